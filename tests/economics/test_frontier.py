"""The frontier, against tables worked out on paper."""

import math
from itertools import permutations

import numpy as np
import pytest
from scipy.optimize import linprog

from tbflow.economics.frontier import Option, Rank, rank, ratio


def table(**rows):
    return [Option(name, cost, effect) for name, (cost, effect) in rows.items()]


def frontier(options):
    return [name for name, found in rank(options).items() if found.standing == "frontier"]


# D costs more than C and gains less. In order of cost the others' ICERs are A 100/10 = 10,
# B 200/5 = 40, F 50/1 = 50, C 50/14 = 3.6. F falls, as 50 > 3.6; C against B is then
# 100/15 = 6.7, so B falls too. That leaves A 10, C 300/20 = 15 and E 600/10 = 60.
PAPER = table(none=(0, 0), A=(100, 10), B=(300, 15), F=(350, 16), C=(400, 30), D=(500, 25))
PAPER += table(E=(1000, 40))
ANSWER = {
    "none": Rank("frontier"),
    "A": Rank("frontier", 10, "none"),
    "C": Rank("frontier", 15, "A"),
    "E": Rank("frontier", 60, "C"),
    "B": Rank("extended_dominated", beaten_by=("A", "C")),
    "F": Rank("extended_dominated", beaten_by=("A", "C")),
    "D": Rank("dominated", beaten_by=("C",)),
}


def test_the_table_on_paper_in_any_order():
    for order in permutations(PAPER):
        assert rank(order) == ANSWER
    assert frontier(PAPER[::-1]) == ["none", "A", "C", "E"]


def test_a_strategy_that_saves_money_and_lives_dominates_todays_programme():
    assert rank(table(none=(0, 0), A=(-50, 5), B=(10, 8))) == {
        "A": Rank("frontier"),
        "B": Rank("frontier", 20, "A"),
        "none": Rank("dominated", beaten_by=("A",)),
    }


def test_losing_health_is_dominated_unless_it_saves_money():
    assert rank(table(none=(0, 0), harm=(10, -1), cut=(-40, -8), more=(70, 10))) == {
        "cut": Rank("frontier"),
        "none": Rank("frontier", 5, "cut"),
        "more": Rank("frontier", 7, "none"),
        "harm": Rank("dominated", beaten_by=("none",)),
    }


def test_todays_programme_can_fall_by_extended_dominance():
    found = rank(table(none=(0, 0), cut=(-40, -2), more=(20, 10)))
    assert found["none"] == Rank("extended_dominated", beaten_by=("cut", "more"))
    assert found["more"] == Rank("frontier", 5, "cut")


def test_ties():
    options = table(none=(0, 0), A=(10, 5), twin=(10, 5 + 1e-12), dear=(11, 5), weak=(10, 4))
    assert rank(options) == {
        "none": Rank("frontier"),
        "A": Rank("frontier", 2, "none"),
        "twin": Rank("tied", beaten_by=("A",)),
        "dear": Rank("dominated", beaten_by=("A",)),
        "weak": Rank("dominated", beaten_by=("A",)),
    }


def test_twins_off_the_frontier_are_both_off_it():
    found = rank(table(none=(0, 0), A=(9, 1), twin=(9, 1), B=(10, 10)))
    assert found["A"] == found["twin"] == Rank("extended_dominated", beaten_by=("none", "B"))


def test_a_strategy_on_a_straight_stretch_stays():
    assert frontier(table(none=(0, 0), A=(0.1, 1), B=(0.3, 3))) == ["none", "A", "B"]


def test_tables_with_nothing_to_compare():
    assert rank([]) == {}
    assert frontier(table(none=(0, 0), idle=(0, 0))) == ["none"]


@pytest.mark.parametrize("seed", range(10))
def test_the_frontier_holds_those_that_no_mix_can_undercut(seed):
    costs, effects = np.random.default_rng(seed).normal(size=(2, 12))
    options = [Option(str(i), costs[i], effects[i]) for i in range(12)]
    cheapest = [
        linprog(costs, A_ub=[-effects], b_ub=[-effect], A_eq=[np.ones(12)], b_eq=[1]).fun
        for effect in effects
    ]
    assert set(frontier(options)) == {str(i) for i in range(12) if cheapest[i] > costs[i] - 1e-9}


def test_a_ratio_to_health_lost_has_no_value():
    assert ratio(-10, 5) == -2
    assert math.isnan(ratio(10, -5))
    assert math.isnan(ratio(10, 0))
