"""Reading an office's table of figures, from its layout to observations."""

import math

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.office.columns import Column, named
from tbflow.surveillance.office.entries import Entry, Labels, find_entries
from tbflow.surveillance.office.figures import (
    Figures,
    Table,
    check_units,
    choose_rows,
    read_figures,
)
from tbflow.surveillance.office.layout import Layout
from tbflow.surveillance.office.measures import Measure, find_measure
from tbflow.surveillance.office.places import choose_region, row_regions
from tbflow.surveillance.office.rows import Row, data_rows, distinct
from tbflow.surveillance.office.times import time_columns
from tbflow.surveillance.options import Source
from tbflow.surveillance.records import (
    COUNTS,
    Finding,
    Observation,
    Period,
    Reading,
    shown,
)
from tbflow.surveillance.sheet import NoTableError, address
from tbflow.surveillance.words import key_of, quoted, text_of

_SHOWN_MISMATCHES = 3


def _refuse_mixtures(
    layout: Layout, columns: list[Column], rows: list[Row], regions: list[str], source: Source
) -> None:
    """Rows of different diseases, units or kinds of case must not be strung into one series."""
    filtered = [named(layout, columns, name)[0] for name in source.where]
    for column in columns:
        if column.role != "text" or column in filtered or column.says(known.REMARK):
            continue
        kinds = distinct(rows, column)
        by_region = {
            (region, key_of(cell))
            for region, row in zip(regions, rows, strict=True)
            if region and (cell := row.cells[column.index])
        }
        # Urban or rural, a category may only describe the region.
        varies = len(by_region) > len(set(regions) - {""})
        subjects = all(map(known.has_subject, kinds))
        mixed = column.says(known.INDICATOR | known.UNIT) or (
            varies and (subjects or column.says(known.CATEGORY))
        )
        if len(kinds) > 1 and mixed:
            row = next(row for row in rows if text_of(row.cells[column.index]) == kinds[0])
            raise choose_rows(layout, column, row, f"the table mixes {quoted(kinds, 4)}.", True)


def _account(table: Table, entries: list[Entry], figures: Figures) -> list[str]:
    measure = table.measure
    labels = [column.label for group in measure.columns for column in group]
    facts = [f"values from {quoted(labels, 4)}, as {measure.series}"]
    if measure.scale:
        facts.append(f"multiplied by {shown(measure.scale)}")
    if measure.unread:
        facts.append(f"not read: {quoted(measure.unread, 6)}")
    if ways := sorted({way for entry in entries for way, _ in entry.splits}):
        facts.append(f"added up over {', '.join(ways)}")
    if figures.total_regions:
        names = quoted(sorted(figures.total_regions))
        facts.append(f"left out as totals of the other rows: {names} (`totals: keep` keeps them)")
    if figures.agreements:
        facts.append(f"totals that equal the sum of their parts: {figures.agreements:,}")
    mismatches = figures.checked.mismatches
    facts += [
        f"warning: the total in cell {address(m.total.cell)} is {shown(m.total.value)}, but its "
        f"parts add up to {shown(math.fsum(part.value for part in m.parts))}; the parts are used"
        for m in mismatches[:_SHOWN_MISMATCHES]
    ]
    if len(mismatches) > _SHOWN_MISMATCHES:
        facts.append(f"warning: so it is with {len(mismatches) - _SHOWN_MISMATCHES} more totals")
    return facts


def _findings(figures: Figures, measure: Measure) -> list[Finding]:
    findings = list(figures.findings)

    def add(entries: list[Entry], kind: str, detail: str) -> None:
        periods = [entry.period for entry in entries if entry.period]
        span = Period(min(p.start for p in periods), max(p.end for p in periods))
        regions = dict.fromkeys(entry.region for entry in entries)
        findings.extend(Finding(region, measure.series, span, kind, detail) for region in regions)

    for mismatch in figures.checked.mismatches:
        parts = math.fsum(part.value for part in mismatch.parts)
        add(mismatch.parts, "total_mismatch", f"{shown(mismatch.total.value)}; {shown(parts)}")
    if measure.is_rate and measure.series in COUNTS and figures.checked.entries:
        add(figures.checked.entries, "looks_like_rate", measure.columns[0][0].label)
    return findings


def read_counts(layout: Layout, columns: list[Column], source: Source) -> Reading:
    rows = data_rows(layout, columns, source)
    texts = {c: distinct(rows, c) for c in columns if c.role == "text"}
    constants = {column: found[0] for column, found in texts.items() if len(found) == 1}
    measure = find_measure(layout, columns, constants, source)
    region, columns = choose_region(layout, columns, rows, source)
    regions, where = row_regions(layout, columns, region, rows, source)
    _refuse_mixtures(layout, columns, rows, regions, source)
    times = time_columns(layout, columns, rows, source)
    entries, about_time = find_entries(
        layout, columns, measure, Labels(rows, regions, times), source
    )
    table = Table(layout, columns, rows, measure, source)
    figures = read_figures(table, entries)
    check_units(table, figures.checked.entries)
    observations = [
        Observation(e.region, measure.series, e.period, e.value, e.cell, provisional=e.provisional)
        for e in figures.checked.entries
        if e.period
    ]
    if not observations:
        raise NoTableError(
            f"{layout.sheet.place((layout.header_row, measure.columns[0][0].index))}: no row has "
            "a value with its region and period. Fill them in, or choose another `value`."
        )
    facts = [
        f"header in row {layout.header_row + 1}",
        "regions across the top" if measure.columns[0][0].region else where,
        *([f"periods from {quoted([column.label for column in times])}"] if times else []),
        *about_time,
        *_account(table, entries, figures),
    ]
    return Reading("office table", facts, observations, _findings(figures, measure))
