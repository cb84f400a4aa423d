import numpy as np
import pytest

from tbflow.economics.acceptability import acceptability, best_value

# Four draws of none, A and B. At a threshold of 10 the net benefits are
# (0, 10, 0), (0, 10, 0), (0, -10, -20) and (0, 10, 80), whose means are (0, 5, 15).
COSTS = np.array([[0, 10, 40.0]] * 4)
EFFECTS = np.array([[0, 2, 4], [0, 2, 4], [0, 0, 2], [0, 2, 12.0]])


def test_the_likeliest_winner_need_not_be_the_best_on_average():
    found = acceptability(COSTS, EFFECTS, 10)
    assert found.chances.tolist() == [0.25, 0.5, 0.25]
    assert found.best_on_average == 2
    assert found.information_value == pytest.approx((10 + 10 + 0 + 80) / 4 - 15)


def test_the_cheapest_wins_when_health_is_worth_nothing():
    found = acceptability(COSTS, EFFECTS, 0)
    assert (found.chances.tolist(), found.information_value) == ([1, 0, 0], 0)


def test_a_tie_goes_to_the_cheapest_and_then_the_first():
    assert best_value(np.array([20.0, 10, 10]), np.array([3.0, 2, 2]), 10) == 1
