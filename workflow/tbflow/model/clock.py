"""Convert between a model's time and calendar dates."""

import calendar
import math
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

from tbflow.model.schema import Unit

UNITS_PER_YEAR: dict[str, float] = {"year": 1, "month": 12, "week": 365.25 / 7, "day": 365.25}
_MONTHS = {"year": 12, "month": 1}
_DAYS = {"week": 7, "day": 1}


@lru_cache(maxsize=8192)
def _months(day: date) -> float:
    length = calendar.monthrange(day.year, day.month)[1]
    return day.year * 12 + day.month - 1 + (day.day - 1) / length


@dataclass(frozen=True)
class Clock:
    """Model time `time` is the first moment of `day`.

    In years and months every month is one twelfth of a year; in weeks and days, days are exact.
    """

    unit: Unit
    time: float
    day: date

    def time_of(self, day: date) -> float:
        """The time at which `day` begins."""
        if self.unit in _DAYS:
            return self.time + (day.toordinal() - self.day.toordinal()) / _DAYS[self.unit]
        return self.time + (_months(day) - _months(self.day)) / _MONTHS[self.unit]

    def period(self, first: date, last: date) -> tuple[float, float]:
        """The times that enclose an inclusive range of days."""
        return self.time_of(first), self.time_of(last + timedelta(days=1))

    def date_of(self, time: float) -> date:
        """The day in which `time` falls."""
        elapsed = time - self.time
        if self.unit in _DAYS:
            return self.day + timedelta(days=math.floor(elapsed * _DAYS[self.unit] + 1e-6))
        whole, part = divmod(_months(self.day) + elapsed * _MONTHS[self.unit] + 1e-8, 1)
        year, month = divmod(int(whole), 12)
        return date(year, month + 1, 1 + int(part * calendar.monthrange(year, month + 1)[1]))

    def year_of(self, time: float) -> float:
        """`time` as a decimal calendar year, for axes."""
        if self.unit in _DAYS:
            return _months(self.day) / 12 + (time - self.time) / UNITS_PER_YEAR[self.unit]
        return (_months(self.day) + (time - self.time) * _MONTHS[self.unit]) / 12
