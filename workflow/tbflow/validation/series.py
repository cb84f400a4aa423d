"""One series of the tidy table, laid on a regular calendar of whole periods."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from tbflow.surveillance.options import Frequency
from tbflow.surveillance.periods import MONTHS_IN
from tbflow.surveillance.records import LEVELS, Period

PER_YEAR: dict[Frequency, int] = {"week": 52, "month": 12, "quarter": 4, "year": 1}
# Older figures come from another surveillance system, and would only weaken a forecast.
YEARS_USED = 20
_MOST_DAYS: dict[Frequency, int] = {"week": 7, "month": 31, "quarter": 92}
_DAY = timedelta(days=1)


class Row(NamedTuple):
    period: Period
    value: float


def rows_of(observations: pd.DataFrame, name: str) -> list[Row]:
    """One region's rows of one series, oldest first."""
    table = observations[observations["series"] == name].sort_values("start")
    starts, ends = (table[side].to_numpy().astype("datetime64[D]") for side in ("start", "end"))
    periods = map(Period, starts.tolist(), ends.tolist())
    return list(map(Row, periods, table["value"].tolist()))


def frequency_of(days: float) -> Frequency:
    """The shortest period that holds so many days."""
    return next((name for name, most in _MOST_DAYS.items() if days <= most), "year")


@dataclass(frozen=True)
class Calendar:
    """Numbers periods consecutively. `shift` allows for fiscal years, and weeks from any day."""

    frequency: Frequency
    shift: int = 0

    @classmethod
    def starting(cls, day: date, frequency: Frequency) -> "Calendar":
        if frequency == "week":
            return cls(frequency, (day.toordinal() - 1) % 7)
        return cls(frequency, (day.month - 1) % MONTHS_IN[frequency])

    @property
    def per_year(self) -> int:
        return PER_YEAR[self.frequency]

    def index(self, day: date) -> int:
        if self.frequency == "week":
            return (day.toordinal() - 1 - self.shift) // 7
        return (day.year * 12 + day.month - 1 - self.shift) // MONTHS_IN[self.frequency]

    def last_ended(self, day: date) -> int:
        """The newest period that is over when `day` is."""
        return self.index(day + _DAY) - 1

    def period(self, index: int) -> Period:
        return Period(self._start(index), self._start(index + 1) - _DAY)

    def _start(self, index: int) -> date:
        if self.frequency == "week":
            return date.fromordinal(index * 7 + self.shift + 1)
        year, month = divmod(index * MONTHS_IN[self.frequency] + self.shift, 12)
        return date(year, month + 1, 1)


def whole_periods(rows: Sequence[Row], name: str, calendar: Calendar) -> dict[int, float]:
    """The value of each period that the rows cover completely. A part is never scaled up."""
    parts: dict[int, list[Row]] = {}
    for row in rows:
        index = calendar.index(row.period.start)
        if index == calendar.index(row.period.end):
            parts.setdefault(index, []).append(row)
    return {
        index: sum(row.value for row in found) / (len(found) if name in LEVELS else 1)
        for index, found in parts.items()
        if sum(row.period.days for row in found) == calendar.period(index).days
    }


@dataclass(frozen=True, eq=False)
class History:
    """What was known when period `last` ended. `values` ends with that period; gaps are NaN."""

    calendar: Calendar
    last: int
    values: np.ndarray

    @classmethod
    def until(cls, last: int, known: dict[int, float], calendar: Calendar) -> "History":
        indices = range(min(known, default=last + 1), last + 1)
        return cls(calendar, last, np.array([known.get(index, np.nan) for index in indices]))

    @cached_property
    def end(self) -> date:
        return self.calendar.period(self.last).end

    @cached_property
    def logs(self) -> np.ndarray:
        """log(1 + value): errors become proportions, and zero stays finite."""
        return np.log1p(self.values)

    @cached_property
    def seen(self) -> np.ndarray:
        return self.values[~np.isnan(self.values)]

    @cached_property
    def gap(self) -> int:
        """How many periods have passed since the last value."""
        return int(np.argmin(np.isnan(self.values[::-1])))

    @cached_property
    def is_count(self) -> bool:
        return bool(np.all(self.seen % 1 == 0))

    @cached_property
    def counting_noise(self) -> float:
        """Poisson's standard deviation on the log scale, which no forecast of a count can beat."""
        recent = self.seen[-max(3, self.calendar.per_year) :].mean()
        return float((recent + 2) ** -0.5) if self.is_count else 0.0

    def recent_logs(self, years: int = YEARS_USED) -> np.ndarray:
        """The logs from the first to the last of the newest so many years' worth of values."""
        known = np.flatnonzero(~np.isnan(self.values))
        return self.logs[known[-years * self.calendar.per_year :][0] : known[-1] + 1]
