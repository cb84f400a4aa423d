import json
from datetime import date, timedelta

import pytest

from tbflow.model.clock import Clock
from tbflow.model.curve import Curve
from tbflow.model.load import model_from_text
from tbflow.model.variants import dump_variants, load_variants
from tests.model.examples import SIR


@pytest.mark.parametrize(
    ("unit", "expected"),
    [("year", (1 / 12, 2 / 12)), ("month", (1, 2)), ("week", (31 / 7, 60 / 7)), ("day", (31, 60))],
)
def test_a_leap_february_in_each_unit(unit, expected):
    clock = Clock(unit, 0, date(2020, 1, 1))
    assert clock.period(date(2020, 2, 1), date(2020, 2, 29)) == pytest.approx(expected)


@pytest.mark.parametrize("unit", ["year", "month", "week", "day"])
def test_every_day_survives_the_round_trip(unit):
    clock = Clock(unit, 2004, date(2019, 3, 17))
    days = [date(2018, 12, 1) + timedelta(days=n) for n in range(900)]
    assert [clock.date_of(clock.time_of(day)) for day in days] == days


def test_stored_variants_keep_their_changes_and_take_the_rest_from_the_file():
    fitted = model_from_text(SIR).with_date(date(2010, 1, 1)).with_time(end=7)
    fitted = fitted.with_curves({"gamma": Curve([0, 4], [1, 2], "step")})
    stored = json.dumps(dump_variants([fitted.with_values({"beta": beta}) for beta in (2, 3)]))
    second = load_variants(model_from_text(SIR, {"mu": 0.5}), json.loads(stored))[1]
    assert second.values(5) == {"I_0": 100, "mu": 0.5, "gamma": 2, "beta": 3, "u1": 0}
    assert second.clock.date_of(second.end) == date(2017, 1, 1)
