"""The rows of a table that hold data, with blank labels filled in and sections noted."""

from dataclasses import dataclass
from itertools import compress, pairwise
from statistics import median

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.numbers import is_missing, is_number
from tbflow.surveillance.office.columns import Column, named
from tbflow.surveillance.office.layout import Layout, filled
from tbflow.surveillance.office.sections import Section, under
from tbflow.surveillance.office.splits import split_named
from tbflow.surveillance.options import Source
from tbflow.surveillance.regions import is_known_place, kind_named
from tbflow.surveillance.selection import is_note_row, kept_by
from tbflow.surveillance.when import parse_when
from tbflow.surveillance.words import Cell, text_of

_LABELS = ("region", "time", "sex", "age", "part", "text")
# A column is taken to be merged downwards when at least this share of it is blank.
_MERGED_SHARE = 0.25
_LONGEST_NAME_WORDS = 7


@dataclass(frozen=True)
class Row:
    number: int
    cells: list[Cell]
    section: Section
    is_total: bool


def _check_width(layout: Layout, columns: list[Column], numbers: list[int]) -> None:
    """Unquoted, "1,234" spills into the next column and would be read as 1."""
    last = max((column.index for column in columns if column.parts), default=0)
    if not layout.sheet.separator or last + 1 >= len(columns):
        return
    for number in numbers:
        inside, beyond = layout.sheet.rows[number][last : last + 2]
        if (
            text_of(beyond)
            and (is_number(beyond) or columns[last].role != "value")
            and inside != ""
        ):
            raise layout.sheet.error(
                (number, last + 1),
                "this line has more cells than the header. Give the column a header, or put "
                "quotes around a number or name that holds the separator.",
            )


def _without_footer(layout: Layout, columns: list[Column]) -> list[int]:
    rows = layout.sheet.rows
    values = [column.index for column in columns if column.role == "value"]
    labels = [column.index for column in columns if column.role in _LABELS]
    times = [column for column in columns if column.role == "time"]

    def is_dated(number: int) -> bool:
        return any(parse_when(rows[number][c.index], c.unit) for c in times)

    def is_prose(number: int) -> bool:
        first = next(filter(None, map(text_of, rows[number])), "")
        return len(first.split()) > _LONGEST_NAME_WORDS

    def has_figures(number: int) -> bool:
        figures = any(is_number(rows[number][index]) for index in values)
        return is_dated(number) or (figures and not is_prose(number))

    def carries_on(number: int, before: int) -> bool:
        """A row whose figure is mistyped follows straight on from the others, and is labelled."""
        after_total = any(known.is_total(text_of(rows[before][index])) for index in labels)
        labelled = any(text_of(rows[number][index]) for index in labels)
        return number == before + 1 and labelled and not after_total and not is_prose(number)

    body = [n for n in layout.body if not is_note_row(rows[n]) or (is_dated(n) and not values)]
    end = len(body)
    while end and not has_figures(body[end - 1]):
        end -= 1
    while 0 < end < len(body) and carries_on(body[end], body[end - 1]):
        end += 1
    return body[:end]


def _patients(layout: Layout, columns: list[Column]) -> list[int]:
    """Notes, totals and signatures have no date, and fill fewer cells than a patient does."""
    rows = layout.sheet.rows
    sizes = {number: len(filled(rows[number])) for number in layout.body}
    usual = median(sizes.values() or [0])
    times = [column for column in columns if column.role == "time"]

    def is_patient(number: int) -> bool:
        cells = rows[number]
        dated = any(parse_when(cells[column.index], column.unit) for column in times)
        if sizes[number] <= 2 < usual and (
            is_note_row(cells) or any(known.is_total(text_of(c)) for c in cells)
        ):
            return False
        return dated or sizes[number] == 1 or 2 * sizes[number] > usual

    return list(filter(is_patient, layout.body))


def _fill_down(layout: Layout, columns: list[Column], rows: list[Row], guess: bool) -> None:
    """Repeat merged labels. Saved as text, they are a column that is often blank."""
    sheet = layout.sheet
    labels = [column for column in columns if column.role in _LABELS]
    for column in labels:
        index = column.index
        merged = {
            number
            for top, left, bottom, _ in sheet.merged
            if left == index
            for number in range(top + 1, min(bottom + 1, len(sheet.rows)))
        }
        blank = [not text_of(row.cells[index]) for row in rows]
        given = [row.cells[index] for row in compress(rows, (not b for b in blank))]
        sparse = (
            guess
            and sum(blank) >= _MERGED_SHARE * len(rows)
            and all(before != after for before, after in pairwise(given))
            and not column.says(known.REMARK)
            and not (column is labels[-1] and column.role in ("sex", "age", "part"))
        )
        above: Cell = ""
        for row, is_blank in zip(rows, blank, strict=True):
            if not is_blank:
                above = row.cells[index]
            elif row.number in merged or (
                sparse
                and not row.is_total
                and any(text_of(sheet.rows[row.number][other.index]) for other in labels)
            ):
                row.cells[index] = above


def _heading(cells: list[Cell], columns: list[Column], patients: bool) -> str | None:
    """The text of a row that holds nothing else, apart from a serial number."""
    if len(columns) == 1 or any(cells[c.index] != "" for c in columns if c.role == "value"):
        return None
    present = filled(cells)
    texts = [index for index in present if columns[index].role != "code"] or list(present)
    if len(texts) != 1:
        return None if texts else ""
    column, cell = columns[texts[0]], present[texts[0]]
    when = parse_when(cell, column.unit) if column.role == "time" else None
    is_blank_group = column.role in dict(split_named(text_of(cell)))
    if is_blank_group or (when and (when.within_year or patients)):
        return None
    # Alone in a list of patients, any other text may be a name.
    is_safe = not patients or parse_when(cell) or is_known_place(text_of(cell))
    return text_of(cell) if is_safe else ""


def _is_derived(cells: list[Cell], stubs: list[Column], places: set[int]) -> bool:
    """Rows at the foot that are worked out from the others, or give earlier years to compare."""
    for column in (stub for stub in stubs if not stub.says(known.UNIT | known.CATEGORY)):
        text = text_of(cells[column.index])
        if known.is_statistic(text) or (column.role != "text" and known.is_ratio(text)):
            return True
        if column.index in places and (when := parse_when(text)) and when.year:
            return True
    return False


def _refuse_side_by_side(layout: Layout, columns: list[Column], rows: list[Row]) -> None:
    first: dict[str, Column] = {}
    for column in (c for c in columns if c.role in ("region", "time") and c.parts):
        other = first.setdefault(column.label.casefold(), column)
        if any(row.cells[other.index] != row.cells[column.index] for row in rows):
            raise layout.sheet.error(
                (layout.header_row, column.index),
                f'"{column.label}" heads two different columns. If two tables stand side by side, '
                "put one under the other.",
            )


def data_rows(layout: Layout, columns: list[Column], source: Source) -> list[Row]:
    sheet, patients = layout.sheet, source.rows == "patients"
    stubs = [
        column
        for column in columns
        if column.role in ("region", "time", "text", "code") and not column.says(known.REMARK)
    ]
    numbers = _patients(layout, columns) if patients else _without_footer(layout, columns)
    places = {
        c.index
        for c in stubs
        if c.role == "region" and numbers and not is_number(sheet.rows[numbers[0]][c.index])
    }
    rows: list[Row] = []
    section = Section()
    for number in numbers:
        cells = list(sheet.rows[number])
        if (heading := _heading(cells, columns, patients)) is not None:
            section = under(section, heading) if heading else section
            continue
        if not patients and _is_derived(cells, stubs, places):
            continue
        for index in places if len(places) == 1 and not patients else ():
            # "Kota" with figures is both a heading and the subtotal of the rows under it.
            if kind := kind_named(text_of(cells[index])):
                section, cells[index] = section._replace(kind=kind), "Subtotal"
        total = any(known.is_total(cell) for c in stubs if isinstance(cell := cells[c.index], str))
        rows.append(Row(number, cells, section, total))
    _check_width(layout, columns, [row.number for row in rows])
    if not (patients or source.region_column or source.period_column):
        _refuse_side_by_side(layout, columns, rows)
    _fill_down(layout, columns, rows, guess=not patients)
    for name in source.where:
        index = named(layout, columns, name)[0].index
        kept = kept_by(sheet, layout.header_row, name, [row.cells[index] for row in rows], source)
        rows = list(compress(rows, kept))
    return rows


def distinct(rows: list[Row], column: Column) -> list[str]:
    """The different texts in a column. "Jumlah" is left out, but not "Jumlah kematian"."""
    cells = dict.fromkeys(row.cells[column.index] for row in rows)
    texts = (text_of(cell) for cell in cells if not is_missing(cell))
    return list(
        {
            text.casefold(): text
            for text in texts
            if not known.is_total(text) or (column.role == "text" and known.has_subject(text))
        }.values()
    )
