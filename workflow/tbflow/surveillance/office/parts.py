"""Adding up the parts of one figure: sexes, ages, and whatever else the user names."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from tbflow.errors import InputError
from tbflow.surveillance.office.entries import Entry
from tbflow.surveillance.office.measures import Measure
from tbflow.surveillance.office.splits import Splits, is_recognised, overlapping_ages
from tbflow.surveillance.options import Source
from tbflow.surveillance.records import Finding, shown
from tbflow.surveillance.sheet import Sheet, option

_MOST_ROUNDING = 0.01
# With no label to say so, a figure is taken for a total only if chance could hardly have made it
# one: the product of the sums that it matches must reach this.
BEYOND_CHANCE = 200


@dataclass(frozen=True)
class Sums:
    entries: list[Entry]
    findings: list[Finding]
    # How many stated totals equal the sum of their parts.
    agreements: int


def agree(total: float, parts: list[Entry], measure: Measure) -> bool:
    """Counts add up exactly. Rounded figures may each be out by half of their last digit."""
    values = [total, *(part.value for part in parts)]
    slack = 0.0
    if measure.scale or any(value % 1 for value in values):
        places = next((n for n in range(-6, 9) if all(round(v, n) == v for v in values)), 9)
        slack = min(len(values) * 10.0**-places / 2, _MOST_ROUNDING * abs(total))
    return math.isclose(total, math.fsum(values[1:]), abs_tol=slack)


def _breakdowns(
    entries: list[Entry], clash: Callable[[Entry, Entry], InputError]
) -> list[list[Entry]]:
    """The entries by the ways in which they are split, the least split first."""
    ways: dict[tuple[str, ...], dict[Splits, Entry]] = {}
    for entry in entries:
        parts = ways.setdefault(tuple(way for way, _ in entry.splits), {})
        earlier = parts.setdefault(entry.splits, entry)
        if math.isnan(earlier.value):
            parts[entry.splits] = entry
        elif earlier is not entry and not math.isnan(entry.value):
            raise clash(earlier, entry)
    # Everyone has a sex, whereas the ages shown may be only the children's.
    return [
        list(ways[way].values()) for way in sorted(ways, key=lambda w: (len(w), "sex" not in w))
    ]


def _sum(sheet: Sheet, parts: list[Entry], measure: Measure) -> float:
    if len(parts) == 1:
        return parts[0].value
    if measure.is_rate:
        raise sheet.error(
            parts[1].cell,
            "this rate is split into groups, and rates cannot be added up. Keep one group with "
            f"{option('where', 'COLUMN=VALUE')} or `value`.",
        )
    if ages := overlapping_ages({dict(part.splits).get("age", "") for part in parts}):
        raise sheet.error(
            parts[0].cell,
            f"the ages {ages[0]} and {ages[1]} overlap, and cannot be added up. List those to "
            "add under `where` or `value`.",
        )
    return float(f"{math.fsum(part.value for part in parts):.15g}")


def _unmask_totals(entries: list[Entry], measure: Measure) -> list[Entry]:
    """A group with an unknown label, such as sex "3", is the total if it always equals the rest."""
    siblings: dict[tuple[str, object], list[Entry]] = {}
    doubtful = {split for entry in entries for split in entry.splits if not is_recognised(split[1])}
    ways = {way for way, _ in doubtful} - {"row", "day", "column"}
    for entry in entries if ways else ():
        for way in ways.intersection(dict(entry.splits)):
            others = tuple(split for split in entry.splits if split[0] != way)
            key = entry.region, entry.period or entry.when, others
            siblings.setdefault((way, key), []).append(entry)
    odds: dict[tuple[str, str], float] = {}
    for (way, _), group in siblings.items():
        if len(group) < 3 or any(math.isnan(entry.value) for entry in group):
            continue
        largest = max(entry.value for entry in group)
        for entry in group:
            split = way, dict(entry.splits)[way]
            rest = (other for other in group if other is not entry)
            is_sum = entry.value == largest and agree(entry.value, list(rest), measure)
            odds[split] = min(odds.get(split, 1) * max(entry.value, 1) * is_sum, BEYOND_CHANCE)
    totals = {
        split
        for split in doubtful
        # There are seldom three sexes, so there any match will do.
        if odds.get(split, 0) >= (2 if split[0] == "sex" else BEYOND_CHANCE)
    }
    if not totals:
        return entries
    return [e._replace(splits=tuple(s for s in e.splits if s not in totals)) for e in entries]


def _figures(entries: list[Entry]) -> Iterable[list[Entry]]:
    """The entries of each region and period."""
    figures: dict[object, list[Entry]] = {}
    repeats: Counter[object] = Counter()
    for entry in entries:
        key: tuple[object, ...] = (entry.region, entry.period or entry.when)
        if not (entry.region and entry.period):
            # Subtotals share their labels, and are told apart by their order.
            repeats[key, entry.splits] += 1
            key = (*key, repeats[key, entry.splits])
        figures.setdefault(key, []).append(entry)
    return figures.values()


def _candidates(ways: list[list[Entry]], measure: Measure, source: Source) -> list[list[Entry]]:
    """The ways to reach one figure, the most trusted first."""
    stated = [] if ways[0][0].splits else ways[:1]
    if not stated:
        return [way for way in ways if len(way) > 1] or ways
    if not math.isnan(stated[0][0].value) and (measure.is_rate or source.totals == "stated"):
        return stated
    # One group alone, such as children beside everyone, is not a breakdown.
    split = [way for way in ways[1:] if len(way) > 1]
    return split + stated if source.totals == "parts" else stated + split


def add_up(
    sheet: Sheet,
    entries: list[Entry],
    measure: Measure,
    source: Source,
    clash: Callable[[Entry, Entry], InputError],
) -> Sums:
    """One entry for each region and period. A missing part leaves the sum missing."""
    sexes = {dict(entry.splits).get("sex") for entry in entries} & {"male", "female"}
    sums, findings, agreements = [], [], 0
    for group in _figures(_unmask_totals(entries, measure)):
        first = group[0]
        if len(group) == 1 and not first.splits:
            sums.append(first)
            continue
        ways = _candidates(_breakdowns(group, clash), measure, source)
        totals = [(_sum(sheet, way, measure), way) for way in ways]
        known = [(value, way) for value, way in totals if not math.isnan(value)]
        if known:
            agreements += 0 if source.totals == "parts" else _check(sheet, known, measure)
            value, way = known[0]
            present = {dict(part.splits).get("sex") for part in way}
            kind = "absent_part" if present & sexes and sexes - present else ""
            provisional = any(part.provisional for part in way)
            sums.append(way[0]._replace(value=value, splits=(), provisional=provisional))
        else:
            kind = "missing_part" if any(not math.isnan(part.value) for part in group) else ""
        if kind and first.region and first.period:
            findings.append(Finding(first.region, measure.series, first.period, kind, ""))
    return Sums(sums, findings, agreements)


def _check(sheet: Sheet, sums: list[tuple[float, list[Entry]]], measure: Measure) -> int:
    """How many of the other sums agree with the first."""
    (total, stated), *others = sums
    agreements = 0
    for value, parts in others:
        if agree(total, parts, measure):
            agreements += 1
        # A total over regions or time is not a figure that we keep, so it stops nothing.
        elif (
            stated[0].region and stated[0].period and not (value < total and _only_some_ages(parts))
        ):
            raise sheet.error(
                stated[0].cell,
                f"the total is {shown(total)}, but its parts add up to {shown(value)}. Correct "
                f"the file, or set {option('totals', 'stated')} or {option('totals', 'parts')}.",
            )
    return agreements


def _only_some_ages(parts: list[Entry]) -> bool:
    ages = [dict(part.splits).get("age") for part in parts]
    return all(age and "-" in age and not age.endswith("inf") for age in ages)
