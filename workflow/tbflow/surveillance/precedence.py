"""Which figure stands where sources overlap. The rule is set out in docs/data.md."""

import math
import shlex
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from pathlib import PurePosixPath
from typing import NamedTuple

from tbflow.surveillance.records import (
    LEVELS,
    Finding,
    Observation,
    Period,
    Release,
    shown,
)
from tbflow.surveillance.sheet import Sheet


@dataclass(frozen=True, eq=False)
class Origin:
    """The table that an observation came from. Its `sheet` only names places: it has no rows."""

    sheet: Sheet
    priority: int
    release: Release | None


class Claim(NamedTuple):
    observation: Observation
    origin: Origin


def _status(claim: Claim) -> tuple[int, bool]:
    return claim.origin.priority, not claim.observation.provisional


def _edition(claim: Claim) -> tuple[bool, date, bool]:
    release, series = claim.origin.release, claim.observation.series
    if release is None:
        return False, date.min, False
    # WHO's rates rest on its own population, so that one goes with its other figures.
    preferred = series == "population" and release.publisher == "WHO"
    return preferred, release.reach[series], release.is_export


def _dated(claim: Claim) -> tuple[str, int] | tuple[()]:
    return claim.origin.release.dated if claim.origin.release else ()


def _outranks(first: Claim, second: Claim) -> bool:
    if _status(first) != _status(second):
        return _status(first) > _status(second)
    if first.origin.release is None or second.origin.release is None:
        return False
    if _edition(first) != _edition(second):
        return _edition(first) > _edition(second)
    return _dated(first) > _dated(second) > ()


def _choose(claim: Claim, other: Claim) -> str:
    file = claim.origin.sheet.file
    if other.origin.sheet.file == file:
        return "Correct one of them, or keep one with the option `where`, `sheet` or `value`."
    return (
        f"Neither file outranks the other. Add `priority: {claim.origin.priority + 1}` to the "
        f"entry of the one to trust (--priority {shlex.quote(PurePosixPath(file).name)})."
    )


def _check_equals(claim: Claim, equals: list[Claim]) -> bool:
    """Whether sources of equal rank already cover all of a period. They must not disagree."""
    ours, first = claim.observation, equals[0]
    periods = [equal.observation.period for equal in equals]
    if len(equals) == 1 and periods[0].days > ours.period.days:
        _check_equals(first, [claim])
        return True
    elsewhere = first.origin.sheet.place(first.observation.cell)
    if periods[0].start < ours.period.start or periods[-1].end > ours.period.end:
        raise claim.origin.sheet.error(
            ours.cell,
            f"{ours.series} in {ours.region} for {ours.period} partly overlaps the periods from "
            f"{elsewhere}. {_choose(claim, first)}",
        )
    complete = sum(period.days for period in periods) == ours.period.days
    total = math.fsum(equal.observation.value for equal in equals)
    comparable = ours.series not in LEVELS or periods == [ours.period]
    # Months that add up to their "year" are all of it so far.
    if comparable and math.isclose(total, ours.value):
        return True
    if comparable and (complete or total > ours.value):
        parts = f" over {len(equals)} periods" if len(equals) > 1 else ""
        raise claim.origin.sheet.error(
            ours.cell,
            f"two values for {ours.series} in {ours.region}, {ours.period}: {shown(ours.value)} "
            f"here, but {shown(total)}{parts} in {elsewhere}. {_choose(claim, first)}",
        )
    return complete


def _settle(claims: list[Claim]) -> tuple[list[Claim], list[tuple[Claim, Claim]]]:
    """The claims that stand, in order of time, and each other one with the claim that beat it."""
    # Among equals the finer periods come first, so that a year is checked against all its months.
    claims.sort(key=lambda c: (c.observation.period.days, c.observation.period.start))
    claims.sort(key=lambda c: (_status(c), _edition(c), _dated(c)), reverse=True)
    kept: list[Claim] = []
    beaten: list[tuple[Claim, Claim]] = []
    for claim in claims:
        start, end = claim.observation.period
        first = bisect_left(kept, start, key=lambda c: c.observation.period.end)
        last = bisect_right(kept, end, key=lambda c: c.observation.period.start)
        overlapping = kept[first:last]
        winner = next((other for other in overlapping if _outranks(other, claim)), None)
        if winner or (overlapping and _check_equals(claim, overlapping)):
            beaten.append((claim, winner or overlapping[0]))
        else:
            beaten += [(other, claim) for other in overlapping]
            kept[first:last] = [claim]
    return kept, beaten


def _set_aside(beaten: list[tuple[Claim, Claim]]) -> Iterable[Finding]:
    """One finding for each pair of files, unless they only repeat one another."""
    spans: dict[tuple[str, str], list[Observation]] = {}
    for loser, winner in beaten:
        lost, won = loser.observation, winner.observation
        if (lost.period, lost.value) == (won.period, won.value):
            continue
        if lost.provisional and not won.provisional:
            kind = "provisional_replaced"
        else:
            kind = "revised" if _outranks(winner, loser) else "overlap"
        spans.setdefault((kind, f"{lost.source} → {won.source}"), []).append(lost)
    for (kind, detail), losers in spans.items():
        span = Period(min(o.period.start for o in losers), max(o.period.end for o in losers))
        yield Finding(losers[0].region, losers[0].series, span, kind, detail)


def resolve(claims: Iterable[Claim]) -> tuple[list[Claim], list[Finding]]:
    """The claims that stand, by region, series and time, so that no two periods overlap."""

    def series(claim: Claim) -> tuple[str, str]:
        return claim.observation.region, claim.observation.series

    standing: list[Claim] = []
    findings: list[Finding] = []
    for _, group in groupby(sorted(claims, key=series), key=series):
        kept, beaten = _settle(list(group))
        standing += kept
        findings += _set_aside(beaten)
    return standing, findings
