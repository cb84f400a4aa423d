from datetime import date

import numpy as np
import pytest

from tbflow.errors import InputError
from tbflow.surveillance.records import Period
from tests.validation.made_up import joined, monthly, plan, table, weekly, yearly


def codes(planned):
    return [notice.code for notice in planned.notices]


def test_every_year_from_the_third_is_an_origin():
    planned = plan(yearly([5, 6, 7, 8, 9, 10]))
    assert [origin.date for origin in planned.origins] == [
        date(year, 12, 31) for year in range(2002, 2006)
    ]
    assert planned.holdout.date == date(2003, 12, 31)
    assert planned.holdout.history.values.tolist() == [5, 6, 7, 8]
    assert [period.end.year for period in planned.newest.periods] == [2006, 2007, 2008]


def test_months_after_the_last_whole_year_are_set_aside():
    planned = plan(joined(yearly([100] * 6), monthly([9] * 6, first=2006)))
    assert planned.newest.date == date(2005, 12, 31)
    assert planned.part_period == (Period(date(2006, 1, 1), date(2006, 6, 30)), 54)
    assert codes(planned) == ["part_period_unused"]


def test_twelve_months_make_a_year_and_eleven_do_not():
    months = [10] * 24
    months[3] = np.nan
    history = plan(joined(yearly([100] * 6), monthly(months, first=2006))).newest.history
    np.testing.assert_array_equal(history.values[-3:], [100, np.nan, 120])


def test_months_take_over_from_years_once_there_are_three_years_of_them():
    planned = plan(joined(yearly([100] * 8), monthly([10] * 42, first=2008)))
    frequencies = {o.date: o.history.calendar.frequency for o in planned.origins}
    assert frequencies[date(2009, 12, 31)] == "year"
    assert frequencies[date(2010, 12, 31)] == frequencies[date(2011, 6, 30)] == "month"


def test_months_can_be_forecast_as_years():
    newest = plan(monthly([10] * 40), frequency="year").newest
    assert newest.history.values.tolist() == [120] * 3


def test_monthly_origins_are_quarter_ends_and_the_two_that_follow_the_data():
    planned = plan(monthly([10] * 38))
    irregular = [origin.date for origin in planned.origins if not origin.regular]
    assert irregular == [date(2019, 2, 28), date(2021, 2, 28)]
    assert {o.date.month for o in planned.origins if o.regular} == {3, 6, 9, 12}
    assert planned.newest.periods[-1].end == date(2022, 2, 28)


def test_a_leap_february_is_held_out_whole():
    assert plan(monthly([10] * 50)).holdout.date == date(2020, 2, 29)


def test_the_held_out_origin_stays_when_its_own_year_is_missing():
    planned = plan(yearly([5, 6, 7, 8, np.nan, 9, 10]))
    assert planned.holdout in planned.origins
    assert planned.holdout.date == date(2004, 12, 31)


def test_weeks_keep_their_own_first_day():
    newest = plan(weekly([10] * 60)).newest
    assert newest.periods[0] == Period(date(2022, 2, 27), date(2022, 3, 5))
    assert newest.horizon == 52


def test_fiscal_years_keep_their_own_first_month():
    periods = [Period(date(year, 4, 1), date(year + 1, 3, 31)) for year in range(2010, 2016)]
    planned = plan(table(periods, [10] * 6))
    assert planned.newest.periods[0] == Period(date(2016, 4, 1), date(2017, 3, 31))
    assert planned.holdout.date == date(2014, 3, 31)


@pytest.mark.parametrize(
    ("observations", "message"),
    [
        (yearly([5, 6]), "at least 3 whole years, and the data has 2. Add 1 more"),
        (monthly([5] * 7), "at least 12 whole months, and the data has 7. Add 5 more"),
        (yearly([5, 6, 7], series="population"), 'no "notifications" to forecast'),
        (yearly([5, -6, 7], series="excess"), "negative in 2001"),
    ],
)
def test_what_cannot_be_forecast_says_why(observations, message):
    with pytest.raises(InputError, match=message):
        plan(observations)


def test_years_cannot_be_forecast_as_months():
    with pytest.raises(InputError, match="12 whole months, and the data has 0"):
        plan(yearly([5, 6, 7]), frequency="month")


@pytest.mark.parametrize("years", [2, 5000])
def test_too_long_a_holdout_still_forecasts_and_says_so(years):
    planned = plan(yearly([5, 6, 7, 8]), holdout_years=years)
    assert planned.holdout is None
    assert codes(planned) == ["holdout_too_long"]


def test_a_series_of_the_users_own_is_forecast_when_there_are_no_notifications():
    data = joined(yearly([1, 2, 3], series="prevalence"), yearly([9, 9, 9], series="population"))
    assert plan(data).target == "prevalence"
