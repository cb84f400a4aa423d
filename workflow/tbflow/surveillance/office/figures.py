"""From a table's cells to its figures: numbers read, parts added up and totals checked."""

from dataclasses import dataclass
from functools import partial
from statistics import median

from tbflow.errors import InputError
from tbflow.surveillance import numbers
from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.office.columns import Column
from tbflow.surveillance.office.entries import Entry
from tbflow.surveillance.office.layout import Layout
from tbflow.surveillance.office.measures import Measure
from tbflow.surveillance.office.parts import add_up
from tbflow.surveillance.office.rows import Row, distinct
from tbflow.surveillance.office.totals import Checked, check_totals, regions_that_are_totals
from tbflow.surveillance.options import Source
from tbflow.surveillance.origin import areas_named
from tbflow.surveillance.records import (
    PERCENTAGES,
    Finding,
    shown,
)
from tbflow.surveillance.sheet import address, column_letters, option
from tbflow.surveillance.words import key_of, text_of

_SMALLEST_POPULATION = 100_000


@dataclass(frozen=True)
class Table:
    layout: Layout
    columns: list[Column]
    rows: list[Row]
    measure: Measure
    source: Source


@dataclass(frozen=True)
class Figures:
    checked: Checked
    findings: list[Finding]
    agreements: int
    total_regions: set[str]


def choose_rows(layout: Layout, column: Column, row: Row, cause: str, quote: bool) -> InputError:
    value = text_of(row.cells[column.index]) if quote else "VALUE"
    return layout.sheet.error(
        (row.number, column.index),
        f'{cause} The rows differ in "{column.label}": keep one kind, as in '
        f"{option('where', f'{column.label}={value}')}, or add them up with "
        f"{option('add_up', column.label)}.",
    )


def _clash(table: Table, first: Entry, second: Entry) -> InputError:
    cause = (
        f"two values for {second.region}, {second.period}: {shown(first.value)} in cell "
        f"{address(first.cell)} and {shown(second.value)} in cell {address(second.cell)}."
    )
    rows = {row.number: row for row in table.rows}
    one, other = rows[first.cell[0]], rows[second.cell[0]]
    for column in table.columns:
        differs = key_of(one.cells[column.index]) != key_of(other.cells[column.index])
        if differs and (column.role in ("text", "region") or column.unit == "date"):
            # Anything but a category might be a patient's own details.
            return choose_rows(table.layout, column, one, cause, column.says(known.CATEGORY))
    if one is other:
        letter = column_letters(first.cell[1])
        fix = f"Choose the columns by header or by letter, as in {option('value', letter)}."
    else:
        label = table.columns[second.cell[1]].label
        fix = (
            f"Delete one, or add them up with {option('add_up', label)}. If each row is a "
            f"patient, set {option('rows', 'patients')}."
        )
    return table.layout.sheet.error(second.cell, f"{cause} {fix}")


def _figures(table: Table, entries: list[Entry], mark: str) -> Figures:
    sheet, measure, source = table.layout.sheet, table.measure, table.source
    values = [numbers.value_at(sheet, entry.cell, mark, source) for entry in entries]
    values = _thousands_stored_as_decimals(table, entries, values)
    entries = [
        entry._replace(value=numbers.scaled(value, measure.scale))
        for entry, value in zip(entries, values, strict=True)
    ]
    for entry in entries:
        numbers.check_range(sheet, entry.cell, measure.series, entry.value, measure.is_count)
    sums = add_up(sheet, entries, measure, source, partial(_clash, table))
    parents = [distinct(table.rows, column) for column in table.columns if column.role == "region"]
    areas = areas_named(sheet, table.layout.titles) + [p[0] for p in parents if len(p) == 1]
    totals = regions_that_are_totals(sheet, sums.entries, areas, measure, source)
    marked = [e._replace(region="") if e.region in totals else e for e in sums.entries]
    checked = check_totals(sheet, marked, measure)
    return Figures(checked, sums.findings, sums.agreements + checked.agreements, totals)


def _thousands_stored_as_decimals(
    table: Table, entries: list[Entry], values: list[float]
) -> list[float]:
    """Typed into a spreadsheet with English settings, Indonesian 1.234 is stored as a fraction."""
    fractions = [value for value in values if value % 1 > 0]
    if not table.measure.is_count or table.measure.scale or not fractions:
        return values
    if table.source.decimal == ",":
        rows = table.layout.sheet.rows
        stored = [isinstance(rows[entry.cell[0]][entry.cell[1]], float) for entry in entries]
        return [
            numbers.scaled(value, 1000) if is_stored and value % 1 > 0 else value
            for value, is_stored in zip(values, stored, strict=True)
        ]
    three_places = [value for value in fractions if round(value, 2) != value]
    like_thousands = three_places and all(1 < v < 1000 and round(v, 3) == v for v in fractions)
    if like_thousands and not table.source.decimal:
        value = three_places[0]
        raise table.layout.sheet.error(
            entries[values.index(value)].cell,
            f"the count {shown(value)} may mean {shown(value * 1000)}. Set "
            f"{option('decimal', ',')} if it does, or {option('decimal', '.')} if it does not.",
        )
    return values


def read_figures(table: Table, entries: list[Entry]) -> Figures:
    """The figures under the one decimal mark that the cells, wholeness and totals allow."""
    sheet = table.layout.sheet
    cells = {entry.cell: sheet.rows[entry.cell[0]][entry.cell[1]] for entry in entries}
    whole = table.measure.is_count and not table.measure.scale
    marks = numbers.possible_marks(sheet, cells, table.source, whole)
    if len(marks) == 1:
        return _figures(table, entries, marks[0])
    readings, errors = {}, []
    for mark in marks:
        try:
            readings[mark] = _figures(table, entries, mark)
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    most = max(figures.agreements for figures in readings.values())
    marks = [
        mark
        for mark in marks
        if not most or (mark in readings and readings[mark].agreements == most)
    ]
    if len(marks) > 1:
        others = [c.index for c in table.columns if c.role == "value"]
        marks = numbers.proven_marks(row.cells[index] for row in table.rows for index in others)
    if len(marks) != 1 or marks[0] not in readings:
        raise numbers.two_ways(sheet, cells)
    return readings[marks[0]]


def check_units(table: Table, entries: list[Entry]) -> None:
    """Populations are often in thousands, and a spreadsheet stores 85% as 0.85."""
    series = table.measure.series
    fraction = next((entry for entry in entries if entry.value % 1), None)
    if fraction is None or table.measure.scale:
        return
    values = [entry.value for entry in entries]
    if series == "population" and median(values) < _SMALLEST_POPULATION:
        cause, scale = "is not a number of people. If it is in thousands", 1000
    elif series in PERCENTAGES and max(values) <= 1:
        cause, scale = "is very low for a percentage. If it is a share of one", 100
    else:
        return
    raise table.layout.sheet.error(
        fraction.cell,
        f"{series} of {shown(fraction.value)} {cause}, set {option('scale', scale)}; if not, "
        f"{option('scale', 1)}.",
    )
