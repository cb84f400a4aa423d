from math import exp

import numpy as np
import pytest

from tbflow.model.curve import Curve
from tbflow.projection.targets import judge
from tests.projection.models import decay, ill, targets, undated


def verdict(model, target):
    return judge(model, targets(target))[0]


def cured_in(year, rate=0.1):
    return 1000 * (exp(-rate * (year - 2010)) - exp(-rate * (year - 2009)))


def test_a_level_is_read_at_mid_year_and_beyond_the_models_end():
    found = verdict(decay(), ill(max=200, year=2030))
    assert found.value == pytest.approx(1000 * exp(-2.05), rel=1e-6)
    # 1000 exp(-0.1 t) = 200 at t = 16.09, so mid-2026 is the first reading below.
    assert (found.status, found.reached, found.lasts) == ("met", 2026, True)


@pytest.mark.parametrize("quantity", [{"observable": "incidence"}, {"flow": "cure * I"}])
@pytest.mark.parametrize(("unit", "per_year"), [("year", 1), ("month", 12), ("day", 365.25)])
def test_a_flow_is_the_calendar_years_total_in_any_unit(quantity, unit, per_year):
    model = decay(f"{{unit: {unit}, end: {4 * per_year}, date: 2010-01-01}}", cure=0.1 / per_year)
    # 2012 is a leap year, and a model in days counts its days.
    first, last = (730 / 365.25, 1096 / 365.25) if unit == "day" else (2, 3)
    found = verdict(model, {"name": "x", **quantity, "max": 1, "year": 2012})
    assert found.value == pytest.approx(1000 * (exp(-0.1 * first) - exp(-0.1 * last)), rel=1e-6)


def test_a_flow_that_jumps_within_the_year_is_integrated_exactly():
    model = decay().with_curves({"inflow": Curve([0, 2.31], [0, 100], "step")})
    assert verdict(
        model, {"name": "x", "flow": "onset", "max": 1, "year": 2012}
    ).value == pytest.approx(69)


def test_a_rate_counts_people_whatever_the_compartments_unit():
    for people in (1, 1000):
        found = verdict(decay(people=people), ill(per=100_000, max=1, year=2010))
        assert found.value == pytest.approx(100 * exp(-0.05), rel=1e-6)


def test_a_fall_is_against_the_base_year_and_a_miss_says_when_it_is_made_up():
    goal = {"name": "x", "observable": "incidence", "fall": 50, "base_year": 2011, "year": 2015}
    found = verdict(decay(), goal)
    assert found.base == pytest.approx(cured_in(2011), rel=1e-6)
    assert found.threshold == pytest.approx(cured_in(2011) / 2, rel=1e-6)
    assert (found.status, found.reached) == ("missed", 2018)  # ln 2 / 0.1 = 6.9 years


def test_meeting_the_limit_early_does_not_meet_the_target():
    found = verdict(decay(), ill(min=800, year=2015))
    assert (found.status, found.reached, found.lasts) == ("missed", None, False)
    found = verdict(decay(), ill(min=800, year=2011))
    assert (found.status, found.reached, found.lasts) == ("met", 2010, False)


def test_a_model_without_a_calendar_takes_targets_in_its_own_time():
    found = verdict(undated(), ill(fall=50, time=12.1))
    assert found.value == pytest.approx(1000 * exp(-1.21), rel=1e-6)
    assert (found.status, found.threshold, found.reached) == ("met", 500, 7)


def test_the_built_in_targets_are_the_published_ones():
    found = [
        (t.observable, t.per, t.fall or t.max, t.base_year, t.year)
        for t in targets("end_tb", "indonesia")
    ]
    assert found == [
        *[("incidence", 1e5, f, 2015, y) for f, y in ((50, 2025), (80, 2030), (90, 2035))],
        *[("deaths", None, f, 2015, y) for f, y in ((75, 2025), (90, 2030), (95, 2035))],
        ("incidence", 1e5, 65, None, 2030),
        ("deaths", 1e5, 6, None, 2030),
        ("incidence", 1e6, 1, None, 2050),
    ]
    assert [target.assumed for target in targets("indonesia")] == [False, False, True]


def test_a_target_can_be_kept_to_some_regions_and_models():
    assert targets({"use": "indonesia", "regions": ["IDN"]}, region="PHL") == []
    assert targets({"use": "indonesia", "models": ["other"]}) == []
    assert len(targets({"use": "indonesia", "regions": "IDN", "models": "decay"})) == 3


@pytest.mark.parametrize(
    ("model", "target", "code"),
    [
        (decay, {"name": "x", "observable": "deaths", "max": 1, "year": 2030}, "no_observable"),
        (decay, {"name": "x", "level": "Q", "max": 1, "year": 2030}, "unknown_name"),
        (decay, ill(fall=50, base_year=2009, year=2030), "year_not_covered"),
        (
            lambda: decay("{unit: year, end: 9, date: 2010-04-01}"),
            ill(max=1, year=2010),
            "year_not_covered",
        ),
        (decay, ill(max=1, time=-1), "before_start"),
        (undated, ill(max=1, year=2030), "no_calendar"),
        (
            decay,
            {"name": "x", "flow": "onset", "fall": 50, "base_year": 2011, "year": 2015},
            "undefined",
        ),
    ],
)
def test_a_target_that_cannot_be_judged_says_why(model, target, code):
    found = verdict(model(), target)
    assert (found.status, found.reason.code, found.value) == ("unavailable", f"target_{code}", None)


def test_a_control_plan_counts():
    planned = decay().with_curves({"u": Curve(np.array([0, 5]), np.array([0, 0.4]), "step")})
    found = verdict(planned, ill(max=100, year=2020))
    assert found.met
    assert found.value == pytest.approx(1000 * exp(-0.5 - 0.5 * 5.5), rel=1e-5)
