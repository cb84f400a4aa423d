"""Totals over regions or time: recognised, checked against their parts, and left out."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import timedelta
from itertools import islice, pairwise

from tbflow.errors import InputError
from tbflow.surveillance.countries import country_code
from tbflow.surveillance.office.entries import Entry
from tbflow.surveillance.office.measures import Measure
from tbflow.surveillance.office.parts import BEYOND_CHANCE, agree
from tbflow.surveillance.options import Source
from tbflow.surveillance.periods import months
from tbflow.surveillance.records import LEVELS, Period
from tbflow.surveillance.regions import match_region, province, split_kind
from tbflow.surveillance.sheet import Sheet, option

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


@dataclass(frozen=True)
class _Likeness:
    """How a region compares with the sum of the others: each is a share of its periods."""

    equal: float
    near: float
    largest: float
    beyond_chance: bool


def _in_steps(parts: list[Entry]) -> float:
    """The sum, in the steps that its parts come in: round figures add up by chance more easily."""
    return max(_sum(parts) / (math.gcd(*(round(part.value) for part in parts)) or 1), 1)


def _likeness(
    name: str, periods: Iterable[list[Entry]], aside: set[str], measure: Measure
) -> _Likeness:
    """`aside` are the regions that are, or may be, totals themselves."""
    count = near = largest = 0
    matches: list[list[Entry]] = []
    for group in periods:
        own = next((entry for entry in group if entry.region == name), None)
        parts = [entry for entry in group if entry.region != name and entry.region not in aside]
        if own is None or len(parts) < 2:
            continue
        breaks = sorted(entry.cell[0] for entry in group if entry.region in aside or entry is own)
        runs = (run for run in _runs(own, parts, breaks) if len(run) > 1)
        matches += islice((run for run in runs if agree(own.value, run, measure)), 1)
        is_largest = own.value > max(part.value for part in parts)
        count, largest = count + 1, largest + is_largest
        near += is_largest and abs(own.value - _sum(parts)) <= _NEARLY * own.value
    several = len(matches) > 2 or all(sum(part.value > 0 for part in run) > 2 for run in matches)
    odds = math.prod(map(_in_steps, matches[:10]))
    equal, nearly, above = (n / max(count, 1) for n in (len(matches), near, largest))
    return _Likeness(equal, nearly, above, several and odds >= BEYOND_CHANCE)


def _larger_areas(names: list[str]) -> set[str]:
    """Provinces or countries in a list that is mostly something else."""
    larger: set[str] = set()
    for test in (province, country_code):
        found = {name for name in names if test(name) and (len(name) > 3 or name.isupper())}
        larger |= found if 2 * len(found) < len(names) else set()
    return larger


def regions_that_are_totals(
    sheet: Sheet, entries: list[Entry], areas: list[str], measure: Measure, source: Source
) -> set[str]:
    """Such as a province listed among its districts. `areas` are those named around the table."""
    dated = [e for e in entries if e.region and e.period and not math.isnan(e.value)]
    names = list(dict.fromkeys(entry.region for entry in dated))
    if len(names) < 3 or source.totals == "keep":
        return set()
    titled = {name for area in areas if (name := match_region(area, names))}
    larger = _larger_areas(names)
    ends = {name for name in (names[0], names[-1]) if not split_kind(name)[0]}
    wanted = {match_region(source.region, names) or ""} if source.region else set()
    if measure.is_rate:
        return {name for name in larger if name in titled or country_code(name)} - wanted
    periods = _by_period(dated).values()
    totals: set[str] = set()
    for name in sorted((titled | larger | ends) - wanted, key=lambda n: (n not in larger, n)):
        like = _likeness(name, periods, totals | larger, measure)
        if name in larger:
            is_total = max(like.equal, like.near) > 0.5 or (name in titled and like.largest > 0.5)
            if not is_total and like.largest > 0.5 and name in ends:
                if source.totals is None:
                    raise _unsure(sheet, next(entry for entry in dated if entry.region == name))
                is_total = True
        elif name in titled:
            is_total = like.equal > 0.5 or (like.near > 0.5 and len(names) > 4)
        else:
            is_total = like.equal >= 0.75 and like.beyond_chance
        if is_total:
            totals.add(name)
    return totals


def _unsure(sheet: Sheet, entry: Entry) -> InputError:
    return sheet.error(
        entry.cell,
        f'"{entry.region}" looks like the total of the other rows, but they do not add up to it. '
        f"Set {option('totals', 'parts')} to leave it out, or {option('totals', 'keep')} if it "
        "is a region like the others.",
    )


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
    leaves: list[Entry] = []
    totals: list[Entry] = []
    for entry in entries:
        is_leaf = entry.region and entry.period and (entry.region, entry.period) not in nested
        (leaves if is_leaf else totals).append(entry)
    by_period = _by_period(leaves)
    by_region: dict[str, list[Entry]] = {}
    for leaf in leaves:
        by_region.setdefault(leaf.region, []).append(leaf)
    breaks: dict[object, list[int]] = {}
    for total in sorted(totals, key=lambda entry: entry.cell):
        breaks.setdefault((total.region, total.period or total.when), []).append(total.cell[0])
    agreements, mismatches, alone = 0, [], []
    for total in totals:
        pool = (
            by_region.get(total.region, []) if total.region else by_period.get(total.period, leaves)
        )
        parts = [leaf for leaf in pool if _covers(total, leaf.period)]
        rows = breaks[total.region, total.period or total.when]
        # Without a label, a sum is taken for a total only if it follows its parts.
        runs = [run for run in islice(_runs(total, parts, rows), 3 if total.labelled else 2) if run]
        over_time = bool(total.region) or total.period not in by_period
        adds = not measure.is_rate and not (measure.series in LEVELS and over_time)
        if adds and any(agree(total.value, run, measure) for run in runs):
            agreements += 1
        elif not total.labelled:
            raise sheet.error(
                total.cell,
                "this value has no region or no period, and is not the sum of the others. "
                "Fill in its row, or delete it.",
            )
        elif runs and adds:
            mismatches.append(Mismatch(total, min(runs, key=lambda r: abs(_sum(r) - total.value))))
        elif not parts and total.region and total.when.year and not total.when.within_year:
            alone.append(total._replace(period=months(total.when.year)))
    return Checked(leaves + alone, agreements, mismatches)
