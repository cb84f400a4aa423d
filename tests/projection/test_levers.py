from math import exp, log

import pytest

from tbflow.model.curve import Curve
from tbflow.projection.levers import smallest_changes
from tbflow.projection.scenarios import Change, apply
from tbflow.projection.targets import judge
from tests.projection.models import decay, ill, targets


def lever(target, parameter="cure", model=None, time=5.0):
    return smallest_changes(model or decay(), targets(target), parameter, time)[0]


def test_the_change_is_the_closed_form_one_and_meets_the_target():
    goal = ill(max=100, year=2020)
    found = lever(goal)
    needed = (log(10) - 0.5) / 5.5  # 1000 exp(-0.1 * 5 - rate * 5.5) = 100
    assert (found.status, found.operation, found.assumed) == ("found", "set", True)
    assert found.amount == pytest.approx(needed, rel=1e-4)
    assert found.factor == pytest.approx(needed / 0.1, rel=1e-4)
    changed = apply(decay(), [Change("cure", "set", found.amount)], 5.0)
    assert judge(changed, targets(goal))[0].met


def test_the_change_may_be_downward_or_from_zero():
    assert lever(ill(min=500, year=2020)).amount == pytest.approx((log(2) - 0.5) / 5.5, rel=1e-4)
    found = lever(ill(max=100, year=2020), "u")
    assert found.amount == pytest.approx((log(10) - 1.05) / 5.5, rel=1e-4)
    assert found.factor is None


def test_a_curve_is_multiplied_within_its_bounds():
    model = decay().with_curves({"cure": Curve([0, 8], [0.1, 0.2], "step")})
    found = lever(ill(max=100, year=2020), model=model)
    assert found.operation == "multiply"
    assert found.amount == pytest.approx((log(10) - 0.5) / (0.3 + 0.5), rel=1e-4)
    assert lever(ill(max=1e-9, year=2020), model=model).searched == pytest.approx((0, 10))


def test_the_nearer_of_two_answers_is_given():
    # (cure - 0.09)² is at least 0.0025 for cure >= 0.14 and for cure <= 0.04.
    goal = {"name": "x", "level": "(cure - 0.09)**2", "min": 0.0025, "year": 2020}
    assert lever(goal).amount == pytest.approx(0.14, rel=1e-4)


def test_none_within_bounds_says_how_near_it_came():
    found = lever(ill(max=1, year=2020), "u")
    assert (found.status, found.amount, found.searched) == ("none_within_bounds", None, (0, 0.5))
    assert found.best_value == pytest.approx(1000 * exp(-1.05 - 0.5 * 5.5), rel=1e-5)


@pytest.mark.parametrize(
    ("target", "parameter", "status"),
    [
        (ill(max=900, year=2020), "cure", "already_met"),
        (ill(max=1, year=2014), "cure", "too_late"),
        (ill(max=1, year=2020), "idle", "no_effect"),
        (ill(max=1, year=2000), "cure", "unavailable"),
    ],
)
def test_no_change_is_offered_where_none_applies(target, parameter, status):
    found = lever(target, parameter)
    assert (found.status, found.amount) == (status, None)


def test_a_direction_that_only_makes_things_far_worse_is_given_up():
    found = lever({"name": "x", "level": "1 + idle", "max": 0.5, "year": 2020}, "idle")
    assert found.status == "none_within_bounds"
    assert found.searched[0] == 0
    assert 19.5 < found.searched[1] < 100
