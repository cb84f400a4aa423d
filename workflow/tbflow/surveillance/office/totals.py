"""Totals over regions or time: recognised, checked against their parts, and left out."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from itertools import pairwise

from tbflow.surveillance.countries import country_code
from tbflow.surveillance.office.entries import Entry
from tbflow.surveillance.office.measures import Measure
from tbflow.surveillance.office.parts import agree
from tbflow.surveillance.periods import months
from tbflow.surveillance.records import LEVELS, Period
from tbflow.surveillance.regions import match_region, province, split_kind
from tbflow.surveillance.sheet import Sheet

# Unnamed, a row is taken for a total only if chance could hardly have made it one: the product of
# the sums that it matches must reach this.
_BEYOND_CHANCE = 200
_NEARLY = 0.1


@dataclass(frozen=True)
class Mismatch:
    total: Entry
    parts: list[Entry]


@dataclass(frozen=True)
class Checked:
    entries: list[Entry]
    agreements: int
    mismatches: list[Mismatch]


def _sum(entries: list[Entry]) -> float:
    return math.fsum(entry.value for entry in entries)


def _adds_up(total: Entry, parts: list[Entry]) -> bool:
    rounded = any(entry.value % 1 or (entry.value and not entry.value % 10) for entry in parts)
    rounded = rounded and all(entry.value % 1 or not entry.value % 10 for entry in parts)
    return bool(parts) and agree(total.value, _sum(parts), len(parts), rounded)


def _runs(total: Entry, parts: list[Entry], breaks: list[int]) -> Iterator[list[Entry]]:
    """What a total may cover: everything, or the rows up to the total before or after it."""
    yield parts
    row = total.cell[0]
    at = bisect_left(breaks, row)
    above = breaks[at - 1] if at else -1
    below = next((other for other in breaks[at : at + 2] if other > row), math.inf)
    yield [part for part in parts if above < part.cell[0] < row]
    yield [part for part in parts if row < part.cell[0] < below]


def _by_period(entries: list[Entry]) -> dict[Period | None, list[Entry]]:
    groups: dict[Period | None, list[Entry]] = {}
    for entry in entries:
        groups.setdefault(entry.period, []).append(entry)
    return groups


def regions_that_are_totals(entries: list[Entry], areas: list[str], is_rate: bool) -> set[str]:
    """Such as a province listed among its districts. `areas` are named above or beside the table."""
    dated = [e for e in entries if e.region and e.period and not math.isnan(e.value)]
    names = list(dict.fromkeys(entry.region for entry in dated))
    if len(names) < 3:
        return set()
    periods = _by_period(dated)
    titled = {name for area in areas if (name := match_region(area, names))}
    larger: set[str] = set()
    for test in (province, country_code):
        found = {name for name in names if test(name) and (len(name) > 3 or name.isupper())}
        larger |= found if 2 * len(found) < len(names) else set()
    if is_rate:
        return (titled & larger) | {name for name in larger if country_code(name)}
    totals: set[str] = set()
    ends = {name for name in (names[0], names[-1]) if not split_kind(name)[0]}
    # Provinces first, so that a country's total is compared with the districts alone.
    for name in sorted(titled | larger | ends, key=lambda n: (not province(n), n)):
        exact, near, strength, count, fewest = 0, 0, 1.0, 0, len(names)
        for group in periods.values():
            own = next((entry for entry in group if entry.region == name), None)
            parts = [e for e in group if e.region != name and e.region not in totals | larger]
            if own is None or len(parts) < 2:
                continue
            breaks = [e.cell[0] for e in group if e.region in larger or e is own]
            runs = [run for run in _runs(own, parts, sorted(breaks)) if len(run) > 1]
            count += 1
            near += abs(own.value - _sum(parts)) <= _NEARLY * own.value and own.value > max(
                p.value for p in parts
            )
            if any(_adds_up(own, run) for run in runs):
                exact, strength = exact + 1, min(strength * max(own.value, 1), 1e9)
                fewest = min(fewest, sum(part.value > 0 for part in parts))
        if name in titled | larger:
            is_total = 2 * max(exact, near if name in larger or len(names) > 4 else 0) > count
        else:
            convincing = strength >= _BEYOND_CHANCE and (fewest > 2 or exact > 2)
            is_total = exact >= 0.75 * count and convincing
        if is_total:
            totals.add(name)
    return totals


def _nested(entries: list[Entry]) -> set[tuple[str, Period | None]]:
    """Periods that hold others of the same region, such as quarters among months."""
    spans = sorted(
        (entry.region, entry.period.start, -entry.period.days, entry.period)
        for entry in entries
        if entry.period
    )
    return {(a[0], a[3]) for a, b in pairwise(spans) if a[0] == b[0] and b[3].end <= a[3].end}


def _covers(total: Entry, period: Period | None) -> bool:
    if period is None:
        return False
    middle = period.start + timedelta(days=period.days // 2)
    if total.period:
        return total.period.start <= middle <= total.period.end
    when = total.when
    in_months = not when.month or when.month <= middle.month < when.month + when.months
    in_week = not when.week or when.week == middle.isocalendar().week
    return when.year in (None, middle.year) and in_months and in_week


def check_totals(sheet: Sheet, entries: list[Entry], measure: Measure) -> Checked:
    """The entries that are no totals. A year's total stays if none of its parts has a value."""
    entries = [entry for entry in entries if not math.isnan(entry.value)]
    nested = _nested([entry for entry in entries if entry.region])
    leaves, totals = [], []
    for entry in entries:
        is_leaf = entry.region and entry.period and (entry.region, entry.period) not in nested
        (leaves if is_leaf else totals).append(entry)
    by_period = _by_period(leaves)
    by_region: dict[str, list[Entry]] = {}
    for leaf in leaves:
        by_region.setdefault(leaf.region, []).append(leaf)
    leaf_rows = {leaf.cell[0] for leaf in leaves}
    breaks: dict[object, set[int]] = {}
    for total in totals:
        if total.cell[0] not in leaf_rows:
            breaks.setdefault((total.region, total.period or total.when), set()).add(total.cell[0])
    agreements, mismatches, alone = 0, [], []
    for total in totals:
        if total.region:
            pool = by_region.get(total.region, [])
        else:
            pool = by_period.get(total.period, leaves)
        parts = [leaf for leaf in pool if _covers(total, leaf.period)]
        rows = sorted(breaks.get((total.region, total.period or total.when), ()))
        summed = not measure.is_rate and (
            measure.series not in LEVELS or (not total.region and total.period)
        )
        if summed and any(_adds_up(total, run) for run in _runs(total, parts, rows)):
            agreements += 1
        elif not total.labelled:
            raise sheet.error(
                total.cell,
                "this value has no region or no period, and is not the sum of the others. "
                "Fill in its row, or delete it.",
            )
        elif parts and summed:
            runs = [run for run in _runs(total, parts, rows) if run]
            mismatches.append(Mismatch(total, min(runs, key=lambda r: abs(_sum(r) - total.value))))
        elif not parts and total.region and total.when.year and not total.when.within_year:
            alone.append(total._replace(period=months(total.when.year)))
    return Checked(leaves + alone, agreements, mismatches)
