"""The data-quality table: what a careful reader would query before using the figures."""

import math
from collections.abc import Iterable, Iterator
from datetime import timedelta
from itertools import groupby, pairwise
from statistics import median

import pandas as pd

from tbflow.surveillance.periods import months
from tbflow.surveillance.records import (
    CASE_COUNTS,
    LEVELS,
    Finding,
    Observation,
    Period,
    shown,
)

COLUMNS = ("region", "series", "start", "end", "kind", "detail")
KINDS = {
    "gap": "No figure covers this time",
    "outlier": "Far from the periods on either side (the value; what they suggest)",
    "incomplete_last_period": "The last period is far too low or stops early, so may be incomplete",
    "incomplete_year": "The last year is not yet covered to its end",
    "looks_like_rate": "Given as counts, but the values look like rates",
    "looks_cumulative": "The values rise all through the year, and may be running totals",
    "provisional": "Provisional figures, which may be revised",
    "provisional_replaced": "Provisional figures were replaced by final ones",
    "revised": "Figures were replaced by a newer edition or a file of higher priority",
    "overlap": "Two sources cover the same time in different periods; it is counted once",
    "mixed_sources": "The series is joined from several files, and may jump where they meet",
    "months_and_quarters": "Both months and quarters were given; the fuller of the two is used",
    "total_mismatch": "A total differs from the sum of its parts (the total; the sum)",
    "missing_part": "A part of this sum is missing, so the period has no figure",
    "absent_part": "One sex has no row here, so the figure is the other's alone",
    "undated_rows": "Patients without a date were not counted (their number)",
}
_DAY = timedelta(days=1)
_NEIGHBOURS = 3
# A value is queried when it is this many robust standard deviations from its neighbours,
# and also differs from them by this factor.
_DEVIATIONS, _FACTOR = 5.0, 1.5
_LOW_LAST_SHARE = 0.6


def _gaps(series: list[Observation]) -> Iterator[tuple[Period, str, str]]:
    for before, after in pairwise(series):
        if after.period.start - before.period.end > _DAY:
            yield Period(before.period.end + _DAY, after.period.start - _DAY), "gap", ""


def _outliers(series: list[Observation]) -> Iterator[tuple[Period, str, str]]:
    """A Hampel filter on log values. Counts are taken per day, as periods differ in length."""
    counted = series[0].series in CASE_COUNTS
    if len(series) < 4 or min(o.value for o in series) < 0:
        return
    spans = [1 if o.series in LEVELS else o.period.days for o in series]
    logs = [math.log((o.value + 0.5) / span) for o, span in zip(series, spans, strict=True)]
    # 1.4826 turns a median deviation into a standard one; a difference holds two errors.
    spread = 1.4826 / math.sqrt(2) * median(abs(b - a) for a, b in pairwise(logs))
    for i, observation in enumerate(series):
        reach = min(_NEIGHBOURS, i, len(series) - 1 - i)
        near = logs[i - reach : i + reach + 1] if reach else [logs[i - 1 if i else 1]]
        distance = logs[i] - median(near)
        expected = math.exp(median(near)) * spans[i]
        noise = max(spread, 1 / math.sqrt(expected) if counted else 0)
        is_last = counted and i == len(series) - 1
        if is_last and distance < min(math.log(_LOW_LAST_SHARE), -3 * noise):
            kind = "incomplete_last_period"
        elif abs(distance) > max(_DEVIATIONS * noise, math.log(_FACTOR)):
            kind = "outlier"
        else:
            continue
        usual = shown(float(f"{max(expected - 0.5, 0):.3g}"))
        yield observation.period, kind, f"{shown(observation.value)}; ≈ {usual}"


def _running_totals(series: list[Observation]) -> Iterator[tuple[Period, str, str]]:
    """Months or weeks that only ever rise through a year, as a total since January does."""
    for _, group in groupby(series, key=lambda o: o.period.start.year):
        year = list(group)
        rising = all(before.value < after.value for before, after in pairwise(year))
        if len(year) >= 6 and rising and year[-1].value > len(year) / 2 * year[0].value:
            yield Period(year[0].period.start, year[-1].period.end), "looks_cumulative", ""


def _whole_series(series: list[Observation]) -> Iterator[tuple[Period, str, str]]:
    first, last = series[0], series[-1]
    span = Period(first.period.start, last.period.end)
    if first.series in CASE_COUNTS:
        # Estimates come with bounds, and need not be whole.
        fractions = [o for o in series if o.value % 1 and math.isnan(o.lower)]
        if fractions:
            yield span, "looks_like_rate", shown(fractions[0].value)
        year = last.period.start.year
        if last.period.days < 365 and (span.end + 7 * _DAY).year == year:
            yield Period(months(year).start, span.end), "incomplete_year", ""
    if provisional := [o for o in series if o.provisional]:
        period = Period(provisional[0].period.start, provisional[-1].period.end)
        yield period, "provisional", provisional[-1].source
    sources = dict.fromkeys(o.source for o in series if not math.isnan(o.lower))
    if len(sources) > 1:
        yield span, "mixed_sources", "; ".join(sources)


def inspect(observations: Iterable[Observation]) -> Iterator[Finding]:
    """Findings on observations that are sorted by region, series and time."""
    for (region, name), group in groupby(observations, key=lambda o: (o.region, o.series)):
        series = list(group)
        for check in (_gaps, _outliers, _running_totals, _whole_series):
            yield from (Finding(region, name, *found) for found in check(series))


def quality_table(findings: Iterable[Finding]) -> pd.DataFrame:
    rows = [(f.region, f.series, *f.period, f.kind, f.detail) for f in sorted(set(findings))]
    types = {name: "datetime64[us]" if name in ("start", "end") else "str" for name in COLUMNS}
    return pd.DataFrame(rows, columns=list(COLUMNS)).astype(types)
