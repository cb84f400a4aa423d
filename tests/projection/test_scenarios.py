from math import exp

import pytest

from tbflow.engine.simulate import simulate
from tbflow.model.curve import Curve
from tbflow.projection.project import project
from tbflow.projection.scenarios import Change, apply, variants
from tests.projection.models import decay, scenarios, undated


def run(model, **scenario):
    return project(model, scenarios(x=scenario)).runs[1]


def codes(found):
    return [notice.code for notice in found.notices]


def test_lists_are_tried_one_at_a_time_with_the_single_values():
    given = scenarios(
        a={"set": {"cure": [0.2, 0.3], "inflow": 5}, "multiply": {"I_0": [2, 3]}},
        b={"set": {"cure": 1}},
        c={"set": {"cure": 1}, "models": ["other"]},
    )
    assert {v.id: list(map(str, v.changes)) for v in variants(given, decay())} == {
        "a: cure=0.2": ["inflow=5", "cure=0.2"],
        "a: cure=0.3": ["inflow=5", "cure=0.3"],
        "a: I_0×2": ["inflow=5", "I_0×2"],
        "a: I_0×3": ["inflow=5", "I_0×3"],
        "b": ["cure=1"],
    }


@pytest.mark.parametrize(
    ("scenario", "final"),
    [
        ({"set": {"cure": 0.3}}, 1000 * exp(-3)),
        ({"multiply": {"cure": 2, "I_0": 3}}, 3000 * exp(-2)),
        ({"set": {"cure": 0.3}, "from": 2014}, 1000 * exp(-0.4 - 1.8)),
        ({"set": {"cure": 0.3}, "from": "2014-02-01"}, 1000 * exp(-3 + 0.2 * 49 / 12)),
        ({"set": {"cure": 0.3}, "from": 1990}, 1000 * exp(-3)),
        ({"set": {"u": 0.2}, "from_time": 7.1}, 1000 * exp(-1 - 0.2 * 2.9)),
        ({"set": {"cure": 0.2}, "end_time": 20}, 1000 * exp(-4)),
    ],
)
def test_a_change_acts_from_its_start(scenario, final):
    found = run(decay(), **scenario)
    assert found.path.run.final["I"] == pytest.approx(final, rel=1e-6)
    assert found.notices == []


@pytest.mark.parametrize(
    ("kind", "change", "time", "area"),
    [
        # The curve rises from 0 at time 0 to 0.4 at time 8, in a line or in one step.
        ("linear", Change("cure", "multiply", 2), 4, 0.4 + 2 * (1.2 + 0.8)),
        ("linear", Change("cure", "multiply", 2), 0, 2 * 2.4),
        ("linear", Change("cure", "multiply", 2), 9, 2.0 + 0.8),
        ("linear", Change("cure", "set", 0.1), 4, 0.4 + 0.6),
        ("linear", Change("cure", "set", 0.1), 0, 1.0),
        ("step", Change("cure", "multiply", 2), 8, 1.6),
        ("step", Change("cure", "set", 0.1), 8, 0.2),
        ("step", Change("cure", "set", 0.1), 9, 0.5),
    ],
)
def test_a_curve_keeps_its_past_and_changes_its_future(kind, change, time, area):
    model = decay().with_curves({"cure": Curve([0, 8], [0, 0.4], kind)})
    assert simulate(apply(model, [change], time)).final["I"] == pytest.approx(
        1000 * exp(-area), rel=1e-6
    )


def test_a_product_stops_at_the_bound_and_says_so():
    found = run(decay(), multiply={"cure": 50}, from_time=9)
    assert found.path.run.final["I"] == pytest.approx(1000 * exp(-0.9 - 2), rel=1e-5)
    assert codes(found) == ["scenario_at_bound"]


@pytest.mark.parametrize(
    ("scenario", "code"),
    [
        ({"set": {"idle": 2}}, "scenario_no_effect"),
        ({"set": {"I_0": 2}, "from": 2015}, "scenario_no_effect"),
        ({"multiply": {"u": 2}}, "scenario_no_effect"),
        ({"set": {"cure": 1}, "from": 2040}, "scenario_after_end"),
    ],
)
def test_a_change_that_does_nothing_says_so(scenario, code):
    found = run(decay(), **scenario)
    assert codes(found) == [code]
    assert found.path.run.final["I"] == pytest.approx(1000 * exp(-1), rel=1e-6)


def test_a_date_needs_a_calendar():
    found = run(undated(), **{"set": {"cure": 1}, "from": 2015})
    assert (found.path, codes(found)) == (None, ["change_no_calendar"])
