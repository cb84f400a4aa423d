"""One entry for each cell of values, with its region, period and group."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.numbers import is_missing
from tbflow.surveillance.office.columns import Column, named
from tbflow.surveillance.office.layout import Layout
from tbflow.surveillance.office.measures import Measure
from tbflow.surveillance.office.places import as_countries
from tbflow.surveillance.office.rows import Row
from tbflow.surveillance.office.splits import Splits, names_everyone, split_named
from tbflow.surveillance.office.times import periods_of, row_when, surrounding_when
from tbflow.surveillance.options import Source
from tbflow.surveillance.records import Period
from tbflow.surveillance.regions import clean_name
from tbflow.surveillance.when import When, is_provisional
from tbflow.surveillance.words import text_of


class Entry(NamedTuple):
    # "" in a total over regions.
    region: str
    # None in a total over time, which then covers whatever `when` leaves open.
    period: Period | None
    when: When
    splits: Splits
    cell: tuple[int, int]
    provisional: bool
    # False in a row with a blank where its region or period should be: only its sum can explain it.
    labelled: bool = True
    value: float = math.nan


@dataclass(frozen=True)
class Labels:
    """The rows of a table, with the region of each and the columns that give their times."""

    rows: list[Row]
    regions: list[str]
    times: list[Column]


def _row_splits(row: Row, groups: list[Column]) -> Splits:
    splits = dict(row.section.splits)
    for column in groups:
        text = text_of(row.cells[column.index])
        if known.is_total(text) or names_everyone(text) or (not text and row.is_total):
            continue
        name = column.label if column.role == "part" else column.role
        splits[name] = dict(split_named(text)).get(name) or text.casefold()
    return tuple(sorted(splits.items()))


def _is_provisional(row: Row, columns: list[Column]) -> bool:
    texts = [(column, text_of(row.cells[column.index])) for column in columns]
    return any(is_provisional(text) or (c.role == "time" and "*" in text) for c, text in texts)


def _column_regions(values: list[Column]) -> dict[Column, str]:
    names = {
        c: "" if known.is_total(c.region) else clean_name(c.region) for c in values if c.region
    }
    codes = as_countries(set(names.values()) - {""})
    return {column: codes.get(name, name) for column, name in names.items()}


def _column_splits(measure: Measure) -> dict[Column, Splits]:
    """Quantities that the user lists together are parts of one figure."""
    if len(measure.columns) == 1:
        return {column: column.splits for column in measure.columns[0]}
    alone = all(len(group) == 1 for group in measure.columns)
    return {
        column: (*(() if alone else column.splits), ("column", str(number)))
        for number, group in enumerate(measure.columns)
        for column in group
    }


def _totals_over_time(values: list[Column]) -> set[Column]:
    """Columns that name no period, beside others that do: "Total" after the months."""
    timed = any(column.when != When() for column in values)
    return {column for column in values if timed and column.when == When()}


def find_entries(
    layout: Layout, columns: list[Column], measure: Measure, labels: Labels, source: Source
) -> tuple[list[Entry], list[str]]:
    """The entries, still without their values, and what was found out about their periods."""
    values = [column for group in measure.columns for column in group]
    groups = [column for column in columns if column.role in ("sex", "age", "part")]
    remarks = [c for c in columns if c.role == "text" and c.says(known.REMARK)] + labels.times
    across, totals = _column_regions(values), _totals_over_time(values)
    by_row = any(c.role == "value" for name in source.add_up for c in named(layout, columns, name))
    headed = [
        (column, splits, across.get(column), column in totals)
        for column, splits in _column_splits(measure).items()
    ]
    sheet = layout.sheet
    all_provisional = is_provisional(" ".join([*layout.titles, sheet.name, sheet.stem]))
    found: list[tuple[Entry, bool]] = []
    for row, region in zip(labels.rows, labels.regions, strict=True):
        if not groups and all(is_missing(row.cells[c.index], source.missing) for c in values):
            continue
        when, complete = row_when(layout, row, labels.times)
        splits = _row_splits(row, groups) + (("row", str(row.number)),) * by_row
        provisional = all_provisional or _is_provisional(row, remarks)
        for column, its_splits, its_region, is_total in headed:
            entry = Entry(
                region if its_region is None else its_region,
                None,
                column.when.refine(when),
                tuple(sorted(splits + its_splits)),
                (row.number, column.index),
                provisional or column.provisional,
                labelled=row.is_total or (complete and bool(region)),
            )
            found.append((entry, complete and not is_total))
    return _with_periods(layout, found, labels.times, source)


def _with_periods(
    layout: Layout, found: list[tuple[Entry, bool]], times: list[Column], source: Source
) -> tuple[list[Entry], list[str]]:
    rows = layout.sheet.rows
    whens: dict[When, tuple[int, int]] = {}
    for entry, timed in found:
        row, column = entry.cell
        # Dates without values still show the spacing; week 53 of a short year is simply blank.
        if (
            timed
            and entry.when not in whens
            and (entry.when.day or not is_missing(rows[row][column]))
        ):
            whens[entry.when] = (row, times[0].index) if times else (layout.header_row, column)
    around, facts = surrounding_when(layout, set(whens), source)
    complete = {when: when.refine(around) for when in whens}
    cells = {complete[when]: cell for when, cell in whens.items()}
    periods, more = periods_of(layout, cells, times, source)
    # With `frequency`, several dates may fall in one period, and are then parts of it.
    by_day = {when.day: period for when, period in periods.items() if when.day}
    daily = len(set(by_day.values())) < len(by_day)
    entries = []
    for entry, timed in found:
        if not timed:
            entries.append(entry)
        elif entry.when in complete:
            day = (("day", str(entry.when.day)),) if daily and source.frequency else ()
            period = periods[complete[entry.when]]
            entries.append(entry._replace(period=period, splits=entry.splits + day))
    return entries, facts + more
