"""Doubts about the data, and the files that it came from."""

from collections.abc import Sequence

from tbflow.report import cells
from tbflow.report.document import Block, Table, Text
from tbflow.report.language import Language, as_date, phrase
from tbflow.report.names import SERIES
from tbflow.report.results import Json

KINDS = {
    "gap": phrase("No figure covers this time"),
    "outlier": phrase("Far from the periods on either side"),
    "incomplete_last_period": phrase("Far below the periods before it, and may be incomplete"),
    "incomplete_year": phrase("The year is not yet covered to its end"),
    "looks_like_rate": phrase("Given as counts, but the values look like rates"),
    "provisional": phrase("Provisional figures, which may be revised"),
    "provisional_replaced": phrase("Provisional figures were replaced by final ones"),
    "revised": phrase("Replaced by a newer edition or a file of higher priority"),
    "overlap": phrase("Two sources cover this time in different periods; it is counted once"),
    "mixed_sources": phrase("Joined from several files, and may jump where they meet"),
    "months_and_quarters": phrase("Both months and quarters were given; the fuller is used"),
    "total_mismatch": phrase("A total differs from the sum of its parts"),
    "missing_part": phrase("A part of the sum is missing, so the period has no figure"),
    "absent_part": phrase("One sex has no row here, so the figure is the other's alone"),
    "looks_cumulative": phrase("The values rise all through the year, and may be running totals"),
    "undated_rows": phrase("Patients without a date were not counted"),
}
_PAIRS = {
    "outlier": phrase("{first} reported; {second} expected"),
    "incomplete_last_period": phrase("{first} reported; {second} expected"),
    "total_mismatch": phrase("total {first}; sum {second}"),
}
# Gravest first. Old findings of the last kinds no longer bear on the forecast.
_ALWAYS_WEAKEN = (
    "looks_like_rate",
    "looks_cumulative",
    "incomplete_last_period",
    "undated_rows",
    "provisional",
)
_WEAKEN_IF_RECENT = ("outlier", "gap", "missing_part", "absent_part", "total_mismatch")
_RECENT_YEARS = 3
_LONGEST_OPEN = 12


def _detail(say: Language, finding: Json) -> str:
    first, _, second = finding["detail"].partition("; ")
    if finding["kind"] not in _PAIRS:
        return finding["detail"]
    try:
        numbers = [say.number(float(part.lstrip("≈ ")), 12) for part in (first, second)]
    except ValueError:
        return finding["detail"]
    return say(_PAIRS[finding["kind"]], first=numbers[0], second=numbers[1])


def _row(say: Language, finding: Json) -> list[str]:
    period = say.period(finding["start"], finding["end"])
    kind = say.term(KINDS, finding["kind"])
    return [say.term(SERIES, finding["series"]), period, kind, _detail(say, finding)]


def warnings(say: Language, findings: list[Json], series: Sequence[str], year: int) -> list[str]:
    """The findings that weaken a forecast from these series, whose data ends in `year`."""
    recent = [f for f in findings if as_date(f["end"]).year > year - _RECENT_YEARS]
    return [
        "{2} ({0}, {1}).".format(*_row(say, finding))
        for kinds, candidates in ((_ALWAYS_WEAKEN, findings), (_WEAKEN_IF_RECENT, recent))
        for kind in kinds
        for finding in candidates
        if finding["kind"] == kind and finding["series"] in series
    ]


def block(say: Language, findings: list[Json], name: str) -> Block:
    if not findings:
        return Text(say("The checks found no gap, outlier or incomplete period."))
    return cells.table(
        name,
        say("Data quality"),
        [say("Series"), say("Period"), say("Finding"), say("Detail")],
        [_row(say, finding) for finding in findings],
        folded=len(findings) > _LONGEST_OPEN,
        shared=True,
    )


def files_table(say: Language, readings: list[Json]) -> Table:
    return cells.table(
        "files",
        say("The files that were read"),
        [say("File"), say("Series"), say("Values read"), say("Values used")],
        [
            [
                reading["file"],
                ", ".join(say.term(SERIES, name) for name in reading["series"]),
                *(cells.count(say, reading[key], 12) for key in ("values_read", "values_used")),
            ]
            for reading in readings
        ],
        shared=True,
    )
