"""Which series is forecast, in which periods, and from which origins.

All that describes an origin is decided from the rows that end on or before it.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache

import pandas as pd

from tbflow.errors import InputError, suggest
from tbflow.notices import Notice, notice
from tbflow.surveillance.options import Frequency
from tbflow.surveillance.records import COUNTS, LEVELS, Period
from tbflow.validation.series import (
    PER_YEAR,
    Calendar,
    History,
    Row,
    frequency_of,
    rows_of,
    whole_periods,
)
from tbflow.validation.settings import ValidationSettings

YEARS_AHEAD = 3
# Beside a longer history of years, months take over once they can show a season three times.
_DAYS_TO_TAKE_OVER = 3 * 365


@dataclass(frozen=True, eq=False)
class Origin:
    """`regular` origins fall on fixed dates, so later ones may learn from them.

    The held-out origin and the newest move with the end of the data. Learning from one that is
    not also regular would let the amount of later data change a forecast.
    """

    history: History
    horizon: int
    regular: bool

    @property
    def date(self) -> date:
        return self.history.end

    @property
    def periods(self) -> list[Period]:
        calendar, last = self.history.calendar, self.history.last
        return [calendar.period(last + ahead) for ahead in range(1, self.horizon + 1)]


@dataclass(frozen=True)
class Plan:
    region: str
    target: str
    origins: list[Origin]
    holdout_years: int
    holdout: Origin | None
    part_period: Row | None
    notices: list[Notice]

    @property
    def newest(self) -> Origin:
        return self.origins[-1]


def values_needed(calendar: Calendar) -> int:
    return max(3, calendar.per_year)


def _target(observations: pd.DataFrame, region: str, wanted: str | None) -> str:
    present = sorted(set(observations["series"]))
    if wanted in present:
        return str(wanted)
    if wanted is None:
        if "notifications" in present:
            return "notifications"
        own = [name for name in present if name not in COUNTS | LEVELS]
        candidates = own or [name for name in present if name not in {"population", *LEVELS}]
        if len(candidates) == 1:
            return candidates[0]
    raise InputError(
        f'{region}: there are no "{wanted or "notifications"}" to forecast. Add them to the data, '
        f"or name a series with `validation: {{target: NAME}}`. {suggest(wanted or '', present)}"
    )


def _calendars(rows: Sequence[Row], forced: Frequency | None) -> list[Calendar]:
    """The calendar that suits the data as it stood after each row."""
    finest_first = list(PER_YEAR)
    days: Counter[Frequency] = Counter()
    aligned = {frequency: Calendar(frequency) for frequency in finest_first}
    chosen = []
    for period, _ in rows:
        own = frequency_of(period.days)
        fitting = Calendar.starting(period.start, own)
        if fitting.period(fitting.index(period.start)) == period:
            aligned[own] = fitting
        usable = finest_first[finest_first.index(own) :]
        days.update(dict.fromkeys(usable, period.days))
        enough = min(_DAYS_TO_TAKE_OVER, days["year"] / 2)
        chosen.append(aligned[forced or next(name for name in usable if days[name] >= enough)])
    return chosen


def _too_short(region: str, target: str, history: History) -> InputError:
    unit, needed = history.calendar.frequency, values_needed(history.calendar)
    return InputError(
        f"{region}: a forecast needs {target} for at least {needed} whole {unit}s, and the data "
        f"has {len(history.seen)}. Add {needed - len(history.seen)} more, or widen `years`."
    )


def _years_before(day: date, years: int) -> date:
    # Counted from the next day, so that the end of February stays the end of February.
    following = pd.Timestamp(day) + pd.Timedelta(days=1)
    return (following - pd.DateOffset(years=years, days=1)).date()


def plan_origins(
    observations: pd.DataFrame, region: str, settings: ValidationSettings, holdout_years: int
) -> Plan:
    target = _target(observations, region, settings.target)
    rows = rows_of(observations, target)
    if negative := [row for row in rows if row.value < 0]:
        raise InputError(
            f"{region}: {target} is negative in {negative[0].period}, and forecasts are made on "
            "the log scale. Correct the value, or choose another `validation: {target: NAME}`."
        )
    calendars = _calendars(rows, settings.frequency)
    known = cache(lambda calendar: whole_periods(rows, target, calendar))

    def origin_at(day: date, calendar: Calendar) -> Origin:
        history = History.until(calendar.last_ended(day), known(calendar), calendar)
        horizon = settings.horizon or (YEARS_AHEAD if calendar.per_year == 1 else calendar.per_year)
        every = settings.every or math.ceil(calendar.per_year / 4)
        regular = (history.last + 1) % every == 0 and history.last in known(calendar)
        return Origin(history, horizon, regular)

    def is_enough(origin: Origin) -> bool:
        return len(origin.history.seen) >= values_needed(origin.history.calendar)

    possible = [
        origin
        for (period, _), calendar in zip(rows, calendars, strict=True)
        if calendar.index(period.end) in known(calendar)
        and (origin := origin_at(period.end, calendar)).date == period.end
        and is_enough(origin)
    ]
    if not possible:
        raise _too_short(region, target, origin_at(rows[-1].period.end, calendars[-1]).history)
    newest, notices = possible[-1], []
    origins = {origin.date: origin for origin in possible if origin.regular or origin is newest}

    holdout = None
    if holdout_years:
        cut = _years_before(newest.date, min(holdout_years, newest.date.year - 3))
        before = sum(row.period.end <= cut for row in rows)
        origin = origin_at(cut, calendars[max(before - 1, 0)])
        if is_enough(origin):
            holdout = origins.setdefault(origin.date, replace(origin, regular=False))
        else:
            notices.append(
                notice(
                    "holdout_too_long",
                    "No years were held out: leaving out {years} keeps {kept} values of {series}, "
                    "and a forecast needs {needed}. Lower holdout_years or add earlier data.",
                    years=holdout_years,
                    kept=len(origin.history.seen),
                    series=target,
                    needed=values_needed(origin.history.calendar),
                )
            )

    part = None
    if later := [row for row in rows if row.period.end > newest.date]:
        total = sum(row.value for row in later) / (len(later) if target in LEVELS else 1)
        part = Row(Period(later[0].period.start, later[-1].period.end), total)
        notices.append(
            notice(
                "part_period_unused",
                "The {series} from {start} to {end} do not make a whole period. They are neither "
                "scored nor used in the forecast, which starts from {origin}.",
                series=target,
                start=part.period.start,
                end=part.period.end,
                origin=newest.date,
            )
        )
    in_order = [origins[day] for day in sorted(origins)]
    return Plan(region, target, in_order, holdout_years, holdout, part, notices)
