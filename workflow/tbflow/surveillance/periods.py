"""Calendar periods."""

import calendar
from datetime import date, timedelta
from functools import cache

from tbflow.surveillance.options import Frequency
from tbflow.surveillance.records import Period

MONTHS_IN = {"year": 12, "quarter": 3, "month": 1}


@cache
def months(year: int, first: int = 1, count: int = 12) -> Period:
    last = first + count - 1
    return Period(date(year, first, 1), date(year, last, calendar.monthrange(year, last)[1]))


def week_from(day: date) -> Period:
    return Period(day, day + timedelta(days=6))


def period_around(day: date, frequency: Frequency) -> Period:
    if frequency == "week":
        return week_from(day - timedelta(days=day.weekday()))
    count = MONTHS_IN[frequency]
    return months(day.year, (day.month - 1) // count * count + 1, count)
