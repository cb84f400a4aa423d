"""What every reader hands on: observations, doubts about them, and how the table was read."""

import math
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

# These are stocks or ratios: a year's figure is not the sum of its months.
LEVELS = frozenset({"population", "treatment_success", "bcg_coverage", "birth_rate", "death_rate"})
CASE_COUNTS = frozenset({"notifications", "incidence", "deaths", "incidence_hiv", "incidence_rr"})
COUNTS = CASE_COUNTS | {"population"}
PERCENTAGES = frozenset({"treatment_success", "bcg_coverage"})


class Period(NamedTuple):
    start: date
    end: date

    @property
    def days(self) -> int:
        return (self.end - self.start).days + 1

    def __str__(self) -> str:
        if (self.start.month, self.start.day, self.end.month, self.end.day) == (1, 1, 12, 31):
            return "-".join(map(str, sorted({self.start.year, self.end.year})))
        if self.start.day == 1 and self.start.month == self.end.month and 28 <= self.days <= 31:
            return f"{self.start:%Y-%m}"
        return f"{self.start} to {self.end}"


class Observation(NamedTuple):
    region: str
    series: str
    period: Period
    value: float
    cell: tuple[int, int]
    lower: float = math.nan
    upper: float = math.nan
    provisional: bool = False
    source: str = ""


class Finding(NamedTuple):
    """A row of the quality table. `detail` holds only numbers and names, in no language."""

    region: str
    series: str
    period: Period
    kind: str
    detail: str


@dataclass(frozen=True)
class Release:
    """Where a published table stands among others. An office's own table has none."""

    publisher: str
    # The last day that each series reaches, in any country: this is what tells editions apart.
    reach: dict[str, date]
    is_export: bool = True
    # The ISO date that it was published or downloaded on, and its number within that day.
    dated: tuple[str, int] | tuple[()] = ()


@dataclass(frozen=True)
class Reading:
    """One table, understood. A table that was passed over has only its `facts`."""

    kind: str
    facts: list[str]
    observations: list[Observation] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    release: Release | None = None


def shown(value: float) -> str:
    return f"{value:.12g}"
