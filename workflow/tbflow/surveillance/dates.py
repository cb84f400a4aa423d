"""From what cells say about time to periods. Dates are read in the one order that is regular."""

import math
from collections.abc import Mapping
from datetime import date, timedelta
from itertools import pairwise
from typing import get_args

from tbflow.errors import InputError
from tbflow.surveillance.options import DateOrder, Frequency, Source
from tbflow.surveillance.periods import months, period_around, week_from
from tbflow.surveillance.records import Period
from tbflow.surveillance.sheet import Sheet, option
from tbflow.surveillance.when import TypedDate, When, full_year

DATE_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy")
_FREQUENCIES: dict[str | None, Frequency] = {name: name for name in get_args(Frequency)}
_YEAR_MARKS = ((1, 1), (12, 31), (6, 30), (7, 1))

Day = date | TypedDate
# Each distinct value, with the first cell that holds it.
Days = Mapping[Day, tuple[int, int]]


def as_date(day: Day, order: DateOrder) -> date | None:
    if isinstance(day, date):
        return day
    year, month, of_month = (day[order.index(letter)] for letter in "ymd")
    try:
        return date(full_year(year), month, of_month)
    except ValueError:
        return None


def readings(sheet: Sheet, days: Days, source: Source) -> dict[DateOrder, dict[Day, date]]:
    """The dates under each order in which all of them exist."""
    found: dict[DateOrder, dict[Day, date]] = {}
    wrong = []
    for order in (source.date_order,) if source.date_order else DATE_ORDERS:
        dates = {day: read for day in days if (read := as_date(day, order))}
        if len(dates) < len(days):
            wrong.append(min(cell for day, cell in days.items() if day not in dates))
        elif dates not in found.values():
            found[order] = dates
    if not found:
        raise sheet.error(
            max(wrong),
            "this is no date in the order of day and month that the others have. Correct it, "
            f"or give the order, as in {option('date_order', 'ymd')}.",
        )
    return found


def _spacing(dates: list[date]) -> Frequency | None:
    """The regular period of sorted, distinct dates. Some periods may be absent."""
    steps = [(after - before).days for before, after in pairwise(dates)]
    if steps and math.gcd(*steps) == 7 and min(steps) == 7:
        return "week"
    month_steps = [(b.year - a.year) * 12 + b.month - a.month for a, b in pairwise(dates)]
    if not steps or min(month_steps) == 0:
        return None
    if min(month_steps) == 1:
        return "month" if min(steps) >= 20 else None
    if min(month_steps) == math.gcd(*month_steps) == 3 and dates[0].month % 3 != 2:
        return "quarter"
    yearly = math.gcd(*month_steps) % 12 == 0
    return "year" if yearly and all((d.month, d.day) in _YEAR_MARKS for d in dates) else None


def ambiguous_order(sheet: Sheet, days: Days) -> InputError:
    cell = min(cell for day, cell in days.items() if as_date(day, "dmy") != as_date(day, "mdy"))
    return sheet.error(
        cell,
        f"this date reads two ways. Set {option('date_order', 'dmy')} if the day comes first, "
        f"or {option('date_order', 'mdy')} if the month does.",
    )


def regular_periods(
    sheet: Sheet, days: Days, source: Source, unit: str | None, ending: bool
) -> tuple[dict[Day, Period], str]:
    """The period that each date stands for, and a sentence that says so.

    `unit` is what the dates' header calls them, and `ending` whether it says that they end a week.
    """
    orders = readings(sheet, days, source)
    options: list[tuple[bool, dict[Day, Period], str]] = []
    for order, dates in orders.items():
        spacing = _spacing(sorted(set(dates.values())))
        # A header counts for less than close, regular spacing: "Month" may head a column of weeks.
        headed = None if spacing in ("week", "month") else _FREQUENCIES.get(unit)
        frequency = source.frequency or headed or spacing
        if frequency is None:
            continue
        if frequency == "week" and (spacing == "week" or len(dates) == 1):
            back = timedelta(days=6 * ending)
            periods = {day: week_from(read - back) for day, read in dates.items()}
        else:
            periods = {day: period_around(read, frequency) for day, read in dates.items()}
        one_each = len(set(periods.values())) == len(set(dates.values()))
        if one_each or source.frequency:
            typed = f", read as {order}," if any(isinstance(day, tuple) for day in days) else ""
            options.append((one_each, periods, f"each date{typed} stands for a {frequency}"))
    best = [found for found in options if found[0]] or options
    if not best:
        raise sheet.error(
            min(days.values()),
            "these dates are not a week, a month, a quarter or a year apart. Say what each stands "
            f"for, as in {option('frequency', 'month')}; days within one period are then added up.",
        )
    if any(periods != best[0][1] for _, periods, _ in best):
        raise ambiguous_order(sheet, days)
    return best[0][1:]


def week_one(year: int, from_sunday: bool) -> date:
    """Week 1 is the week that holds 4 January, in ISO's calendar and in the epidemiological one."""
    fourth = date(year, 1, 4)
    return fourth - timedelta(days=(fourth.weekday() + from_sunday) % 7)


def has_week(year: int, week: int, from_sunday: bool) -> bool:
    return (week_one(year + 1, from_sunday) - week_one(year, from_sunday)).days >= 7 * week


def calendar_period(when: When, year: int, from_sunday: bool = False) -> Period:
    if when.week:
        return week_from(week_one(year, from_sunday) + timedelta(weeks=when.week - 1))
    return months(year, when.month, when.months) if when.month else months(year)
