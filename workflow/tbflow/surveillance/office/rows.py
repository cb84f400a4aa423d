"""The rows of a table that hold data, with blank labels filled in and sections noted."""

from dataclasses import dataclass
from itertools import compress

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.numbers import is_missing, is_number
from tbflow.surveillance.office.columns import Column, named
from tbflow.surveillance.office.layout import Layout, filled
from tbflow.surveillance.options import Source
from tbflow.surveillance.selection import kept_by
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
    # The headings above it that stand alone in their rows, from first to last.
    sections: tuple[str, ...] = ()
    is_total: bool = False


def _check_width(layout: Layout, columns: list[Column], numbers: list[int]) -> None:
    """Unquoted, "1,234" spills into the next column and would be read as 1."""
    last = max((column.index for column in columns if column.parts), default=0)
    if layout.sheet.name or last + 1 >= len(columns):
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

    def has_figures(number: int) -> bool:
        first = next(iter(filled(rows[number]).values()), "")
        prose = len(text_of(first).split()) > _LONGEST_NAME_WORDS and not is_dated(number)
        figures = any(is_number(rows[number][index]) for index in values)
        return not prose and (figures or is_dated(number))

    def is_note(number: int) -> bool:
        first = next(filter(None, map(text_of, rows[number])), "")
        return not first or (known.is_note(first) and not is_dated(number))

    body = [number for number in layout.body if not is_note(number)]
    end = len(body)
    while end and not has_figures(body[end - 1]):
        end -= 1
    # A last row whose figure is mistyped follows straight on, and has its label: it is kept.
    while 0 < end < len(body) and body[end] == body[end - 1] + 1:
        row, before = rows[body[end]], rows[body[end - 1]]
        if any(known.is_total(text_of(before[index])) for index in labels):
            break
        texts = [text_of(row[index]) for index in labels if text_of(row[index])]
        if (
            not texts
            or len(texts[0].split()) > _LONGEST_NAME_WORDS
            or (times and values and len(texts) < len(labels))
        ):
            break
        end += 1
    return body[:end]


def _fill_down(layout: Layout, columns: list[Column], rows: list[Row], guess: bool) -> None:
    labels = [column for column in columns if column.role in _LABELS]
    for column in labels:
        index = column.index
        merged = {
            number
            for top, left, bottom, _ in layout.sheet.merged
            if left == index
            for number in range(top + 1, min(bottom + 1, len(layout.sheet.rows)))
        }
        blank = [not text_of(row.cells[index]) for row in rows]
        sparse = guess and sum(blank) >= _MERGED_SHARE * len(rows) and not column.says(known.REMARK)
        if not any(blank) or not (sparse or merged):
            continue
        above: Cell = ""
        for row, is_blank in zip(rows, blank, strict=True):
            if not is_blank:
                above = row.cells[index]
            elif row.number in merged:
                row.cells[index] = above
            elif sparse and not known.is_total(text_of(above)):
                others = [text_of(layout.sheet.rows[row.number][c.index]) for c in labels]
                group_total = any(
                    known.is_total(text) and c.role in ("sex", "age", "part")
                    for c, text in zip(labels, others, strict=True)
                )
                if any(others) and (not row.is_total or group_total):
                    row.cells[index] = above


def data_rows(layout: Layout, columns: list[Column], source: Source) -> list[Row]:
    sheet, counts = layout.sheet, source.rows != "patients"
    values = [column.index for column in columns if column.role == "value"] if counts else []
    others = [c.index for c in columns if c.role in (*_LABELS, "code") and not c.says(known.REMARK)]
    timed = {column.index: column.unit for column in columns if column.role == "time"}
    rows: list[Row] = []
    sections: tuple[str, ...] = ()
    for number in _without_footer(layout, columns):
        cells = sheet.rows[number]
        present = filled(cells) if all(cells[index] == "" for index in values) else {}
        heading = [index for index in present if columns[index].role != "code"] or list(present)
        if len(heading) == 1 and len(columns) > 1:
            cell = present[heading[0]]
            when = parse_when(cell, timed.get(heading[0]))
            if counts and not (when and when.within_year and heading[0] in timed):
                sections = (*sections[-20:], text_of(cell))
            if counts or not when and len(present) == 1:
                continue
        total = any(known.is_total(text_of(cells[i])) for i in others if isinstance(cells[i], str))
        rows.append(Row(number, list(cells), sections, total))
    _check_width(layout, columns, [row.number for row in rows])
    _fill_down(layout, columns, rows, guess=counts)
    for name in source.where:
        index = named(layout, columns, name)[0].index
        kept = kept_by(sheet, layout.header_row, name, [row.cells[index] for row in rows], source)
        rows = list(compress(rows, kept))
    return rows


def distinct(rows: list[Row], column: Column) -> list[str]:
    """The different texts in a column, outside rows of totals."""
    cells = dict.fromkeys(row.cells[column.index] for row in rows if not row.is_total)
    texts = (text_of(cell) for cell in cells if not is_missing(cell))
    return list({text.casefold(): text for text in texts}.values())
