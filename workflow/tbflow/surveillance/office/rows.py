"""The rows of a table that hold data, with blank labels filled in and sections noted."""

from dataclasses import dataclass
from itertools import compress
from statistics import median

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.numbers import is_missing, is_number
from tbflow.surveillance.office.columns import Column, named
from tbflow.surveillance.office.layout import Layout, filled
from tbflow.surveillance.options import Source
from tbflow.surveillance.selection import is_note_row, kept_by
from tbflow.surveillance.when import parse_when
from tbflow.surveillance.words import Cell, text_of

_LABELS = ("region", "time", "sex", "age", "part", "text")
# A column is taken to be merged downwards when at least this share of it is blank.
_MERGED_SHARE = 0.25
_LONGEST_NAME_WORDS = 7
_MOST_SECTIONS = 200


@dataclass(frozen=True)
class Row:
    number: int
    cells: list[Cell]
    # The headings above it that stand alone in their rows, from first to last.
    sections: tuple[str, ...] = ()
    is_total: bool = False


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
        sparse = guess and sum(blank) >= _MERGED_SHARE * len(rows) and not column.says(known.REMARK)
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
    return None if when and (when.within_year or patients) else text_of(cell)


def data_rows(layout: Layout, columns: list[Column], source: Source) -> list[Row]:
    sheet, patients = layout.sheet, source.rows == "patients"
    stubs = [
        column.index
        for column in columns
        if column.role in ("region", "time", "text", "code") and not column.says(known.REMARK)
    ]
    rows: list[Row] = []
    sections: tuple[str, ...] = ()
    for number in _patients(layout, columns) if patients else _without_footer(layout, columns):
        cells = sheet.rows[number]
        heading = _heading(cells, columns, patients)
        if heading is not None:
            sections = (*sections[-_MOST_SECTIONS:], heading) if heading else sections
            continue
        total = any(known.is_total(cell) for i in stubs if isinstance(cell := cells[i], str))
        rows.append(Row(number, list(cells), sections, total))
    _check_width(layout, columns, [row.number for row in rows])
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
