"""A table with one header row of known names, wherever in the sheet it starts."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import PurePosixPath

from tbflow.surveillance import numbers
from tbflow.surveillance.options import Source
from tbflow.surveillance.records import COUNTS, Observation, Period, Release
from tbflow.surveillance.selection import find_columns, is_note_row, kept_by
from tbflow.surveillance.sheet import Sheet, option
from tbflow.surveillance.vocabulary import is_total
from tbflow.surveillance.when import parse_when
from tbflow.surveillance.words import text_of

_SEARCHED_ROWS = 30
_SEARCHED_FOR_MARKS = 2000
_DATED = re.compile(r"(\d{4}-\d\d-\d\d)(?:_(\d+)\.)?")


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    source: Source
    header: int
    # Columns by name, in lower case with "_" between words.
    at: dict[str, int]

    def text(self, row: int, name: str) -> str:
        return text_of(self.sheet.rows[row][self.at[name]]) if name in self.at else ""

    def titles(self) -> list[str]:
        rows = self.sheet.rows[: self.header]
        return [" ".join(filter(None, map(text_of, row))) for row in rows if any(row)]

    def column(self, wanted: str) -> int:
        names = [[text_of(cell)] for cell in self.sheet.rows[self.header]]
        return find_columns(self.sheet, self.header, names, wanted)[0]


def name_of(text: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", text.casefold()))


def find_table(sheet: Sheet, source: Source, knows: Callable[[set[str]], bool]) -> Table | None:
    """The table under the first row whose names `knows` accepts."""
    given = source.header_row
    for header in range(given - 1, given) if given else range(_SEARCHED_ROWS):
        if header >= len(sheet.rows):
            break
        names = [name_of(text_of(cell)) for cell in sheet.rows[header]]
        if not knows(set(names)):
            continue
        for column, name in enumerate(names):
            if name and name in names[:column]:
                raise sheet.error((header, column), f'"{name}" heads two columns. Remove one.')
        return Table(sheet, source, header, {name: c for c, name in enumerate(names) if name})
    return None


def body(table: Table) -> list[int]:
    """The rows that hold data and that `where` keeps."""
    sheet, source = table.sheet, table.source
    header, width = sheet.rows[table.header], max(table.at.values()) + 1
    rows: list[int] = []
    for number in range(table.header + 1, len(sheet.rows)):
        row = sheet.rows[number]
        if len(row) - row.count("") < 2 or row == header:
            continue
        first = next(filter(None, map(text_of, row)), "")
        # A tidy row is data, whatever its region is called.
        dated = "start" in table.at and parse_when(row[table.at["start"]], "date")
        if not dated and (not first or is_total(first) or is_note_row(row)):
            continue
        if not rows and not any(map(numbers.is_number, row)) and not dated:  # A row of units.
            continue
        if sheet.separator and any(map(numbers.is_number, row[width:])):
            raise sheet.error(
                (number, width),
                "this line has more cells than the header. Remove the separator from inside a "
                "number, or put the number in quotes.",
            )
        rows.append(number)
    for name in source.where:
        column = table.column(name)
        kept = kept_by(sheet, table.header, name, [sheet.rows[r][column] for r in rows], source)
        rows = [row for row, keep in zip(rows, kept, strict=True) if keep]
    return rows


def year_in(table: Table, row: int) -> int:
    cell = table.sheet.rows[row][table.at["year"]]
    when = parse_when(cell, "year")
    if when and isinstance(when.day, date) and (when.day.month, when.day.day) in ((1, 1), (12, 31)):
        return when.day.year
    if not when or not when.year or when.within_year:
        raise table.sheet.error(
            (row, table.at["year"]), f'"{text_of(cell)[:40]}" is not a year. Write it as 2024.'
        )
    return when.year


def read_values(
    table: Table, rows: list[int], columns: Iterable[int], series: str
) -> dict[tuple[int, int], float]:
    """The numbers in some columns, by cell. Cells without a value are left out."""
    sheet, source = table.sheet, table.source
    cells = {(r, c): cell for c in columns for r in rows if (cell := sheet.rows[r][c]) != ""}
    # Publishers write a decimal point, and so does any spreadsheet that separates with commas.
    as_published = sheet.separator == ","
    # A tidy table may hold a model's output, in which counts are not whole.
    whole = series in COUNTS and not (as_published and "start" in table.at)
    marks = numbers.possible_marks(sheet, cells, source, whole)
    if len(marks) > 1:
        others = (cell for row in rows[:_SEARCHED_FOR_MARKS] for cell in sheet.rows[row])
        marks = numbers.proven_marks(others)
        if len(marks) != 1 and not as_published:
            raise numbers.two_ways(sheet, cells)
        marks = marks or ["."]
    values = {}
    for at in cells:
        value = numbers.scaled(numbers.value_at(sheet, at, marks[0], source), source.scale)
        if not math.isnan(value):
            numbers.check_range(sheet, at, series, value)
            values[at] = value
    return values


def with_bounds(
    table: Table,
    places: dict[int, tuple[str, Period]],
    series: str,
    column: int,
    bounds: tuple[int | None, int | None] = (None, None),
) -> Iterator[Observation]:
    """Observations from a column of values, and those of its lower and upper bounds."""
    present = [c for c in (column, *bounds) if c is not None]
    values = read_values(table, list(places), present, series)
    for row, (region, period) in places.items():
        value, lower, upper = (
            math.nan if c is None else values.get((row, c), math.nan) for c in (column, *bounds)
        )
        if lower > upper:
            raise table.sheet.error((row, column), "the lower bound is above the upper. Swap them.")
        if not math.isnan(value):
            yield Observation(region, series, period, value, (row, column), lower, upper)


def refuse_rate_as_count(table: Table, column: int, series: str) -> None:
    if series in COUNTS:
        raise table.sheet.error(
            (table.header, column),
            f"these values are rates, but {series} is a number of people. Leave `series` out, "
            f"or set {option('series', series + '_rate')}.",
        )


def release(table: Table, publisher: str, found: list[Observation], is_export: bool) -> Release:
    reach: dict[str, date] = {}
    # Provisional months run ahead of an edition, so they date a series only if it has no years.
    final = {o.series for o in found if not o.provisional}
    for o in found:
        if not (o.provisional and o.series in final):
            reach[o.series] = max(reach.get(o.series, date.min), o.period.end)
    stated = _DATED.search(" ".join([*table.titles(), PurePosixPath(table.source.path).name]))
    dated = (stated[1], int(stated[2] or 0)) if stated and is_export else ()
    return Release(publisher, reach, is_export, dated)
