"""Adding up the parts of one figure: sexes, ages, and whatever else the user names."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from tbflow.errors import InputError
from tbflow.surveillance.office.entries import Entry
from tbflow.surveillance.office.measures import Measure
from tbflow.surveillance.office.splits import Splits, overlapping_ages
from tbflow.surveillance.options import Source
from tbflow.surveillance.records import Finding, shown
from tbflow.surveillance.sheet import Sheet, option


@dataclass(frozen=True)
class Sums:
    entries: list[Entry]
    findings: list[Finding]
    # How many stated totals equal the sum of their parts.
    agreements: int


def agree(total: float, parts: float, count: int, rounded: bool) -> bool:
    """Whole numbers add up exactly. Rounded ones may each be out by half of the last digit."""
    if not rounded:
        return math.isclose(total, parts)
    return abs(total - parts) <= 0.005 * abs(total) / max(1, 10 / count) + 1e-9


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


def add_up(
    sheet: Sheet,
    entries: list[Entry],
    measure: Measure,
    source: Source,
    clash: Callable[[Entry, Entry], InputError],
) -> Sums:
    """One entry for each region and period. A missing part leaves the sum missing."""
    figures: dict[object, list[Entry]] = {}
    repeats: dict[object, int] = {}
    for entry in entries:
        key: tuple[object, ...] = (entry.region, entry.period or entry.when)
        if not (entry.region and entry.period):
            # Subtotals share their labels, and are told apart by their order.
            repeats[key, entry.splits] = count = repeats.get((key, entry.splits), 0) + 1
            key = (*key, count)
        figures.setdefault(key, []).append(entry)
    sexes = {dict(entry.splits).get("sex") for entry in entries} & {"male", "female"}
    sums, findings, agreements = [], [], 0
    for group in figures.values():
        first = group[0]
        if len(group) == 1 and not first.splits:
            sums.append(first)
            continue
        ways = _breakdowns(group, clash)
        stated = [] if ways[0][0].splits else ways[:1]
        # One group alone, such as children beside everyone, is not a breakdown.
        split = [way for way in ways[len(stated) :] if len(way) > 1] or ([] if stated else ways)
        if (
            stated
            and not math.isnan(stated[0][0].value)
            and (measure.is_rate or source.totals == "stated")
        ):
            split = []
        order = split + stated if source.totals == "parts" else stated + split
        totals = [(_sum(sheet, way, measure), way) for way in order]
        known = [(value, way) for value, way in totals if not math.isnan(value)]
        if known and source.totals != "parts":
            agreements += _check(sheet, known, measure)
        real = first.region and first.period
        if known:
            value, way = known[0]
            present = {dict(part.splits).get("sex") for part in way}
            kind = "absent_part" if present != {None} and sexes - present else ""
            provisional = any(part.provisional for part in way)
            sums.append(way[0]._replace(value=value, splits=(), provisional=provisional))
        else:
            kind = "missing_part" if any(not math.isnan(part.value) for part in group) else ""
            sums.append(first._replace(value=math.nan, splits=()))
        if kind and real and first.period:
            findings.append(Finding(first.region, measure.series, first.period, kind, ""))
    return Sums(sums, findings, agreements)


def _check(sheet: Sheet, sums: list[tuple[float, list[Entry]]], measure: Measure) -> int:
    (total, stated), *others = sums
    checked = 0
    for value, parts in others:
        rounded = bool(measure.scale) or any(part.value % 1 for part in parts)
        if agree(total, value, len(parts), rounded):
            checked += 1
        # The ages shown need not be all of them; a total's own total is checked elsewhere.
        elif (
            stated[0].region and stated[0].period and not (value < total and _only_some_ages(parts))
        ):
            raise sheet.error(
                stated[0].cell,
                f"the total is {shown(total)}, but its parts add up to {shown(value)}. Correct "
                f"the file, or set {option('totals', 'stated')} or {option('totals', 'parts')}.",
            )
    return checked


def _only_some_ages(parts: list[Entry]) -> bool:
    ages = [dict(part.splits).get("age") for part in parts]
    return all(age and "-" in age and not age.endswith("inf") for age in ages)
