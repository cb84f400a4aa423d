"""Where the tables of a sheet are: their titles, header rows and bodies."""

import re
from dataclasses import dataclass
from itertools import islice, pairwise

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.numbers import is_missing, is_number
from tbflow.surveillance.selection import is_note_row
from tbflow.surveillance.sheet import NoTableError, Sheet, option
from tbflow.surveillance.when import UNITS, is_year, parse_when
from tbflow.surveillance.words import Cell, key_of, text_of, vocabulary

_SEARCHED_ROWS = 200
_MOST_HEADER_ROWS = 4
_HEADING_WORDS = frozenset(UNITS).union(
    *known.PLACES,
    known.SEX,
    known.AGE,
    known.CATEGORY,
    vocabulary("no nomor id kode nama name jenis"),
)

Filled = dict[int, Cell]


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    titles: list[str]
    header_row: int
    # Each column's header cells from top to bottom, with those that span it filled in.
    headers: list[tuple[Cell, ...]]
    body: list[int]


def filled(row: list[Cell]) -> Filled:
    return {column: cell for column, cell in enumerate(row) if cell != "" and text_of(cell)}


def is_date(cell: Cell) -> bool:
    when = parse_when(cell)
    return bool(when and when.day)


def _figures(row: Filled) -> Filled:
    return {
        c: cell for c, cell in row.items() if is_number(cell) or is_date(cell) or is_missing(cell)
    }


def _is_heading(cell: Cell) -> bool:
    words = key_of(cell).split()
    return bool(words) and _HEADING_WORDS.issuperset(words)


def _counts_up(cells: list[Cell], restarts: bool = False) -> bool:
    """1, 2, 3 and on. With `restarts`, as months do under each year."""
    texts = [text_of(cell).strip("()[]-").lstrip("0") for cell in cells]
    steps = pairwise(["0", *texts])
    return all(
        a.isdecimal() and (b == str(int(a) + 1) or (restarts and b == "1")) for a, b in steps
    )


def _numbers_columns(sheet: Sheet, number: int, left: int) -> bool:
    """The row "(1) (2) (3)" that statistical tables have under the header."""
    row = filled(sheet.rows[number])
    if len(row) < 2 or min(row) > left or not _counts_up(list(row.values())):
        return False
    if text_of(row[min(row)])[0] in "([-":
        return True
    # Bare, it differs from figures that happen to count up only by standing over names or years.
    below = (cells[column] for cells in sheet.rows[number + 1 : number + 4] for column in row)
    labels = (cell for cell in below if not is_missing(cell))
    return len(row) > 2 and any(not is_number(cell) or is_year(key_of(cell)) for cell in labels)


def _is_aside(row: Filled) -> bool:
    """A note, or a line such as "Tahun : 2024"."""
    texts = [text_of(cell) for cell in row.values()]
    colon = texts[0].endswith(":") or (len(texts) > 1 and texts[1].startswith(":"))
    return colon or (is_note_row(texts) and texts[0] != "#" and len(texts) <= 3)


def _heads_periods(row: Filled, above: Filled) -> bool:
    """Whether a row's figures are periods across the top, and not the first values."""
    figures = _figures(row)
    cells = list(figures.values())
    periods = all(is_year(key_of(cell)) or is_date(cell) for cell in cells)
    numbered = len(cells) > 3 and _counts_up(cells[:4]) and _counts_up(cells, restarts=True)
    if not periods and not numbered:
        return False
    labels = [key_of(above.get(column, "")) for column in figures]
    spanned = any(label in ("", before) for before, label in pairwise(labels))
    under_a_stub = min(row) > min(above) and (len(figures) > 1 or len(row) == 1)
    return spanned or under_a_stub or _is_heading(row[min(row)])


def _is_setting(number: int, rows: dict[int, Filled], above: Filled) -> bool:
    """A line such as "Tahun, 2024" or "Rows, 27" among the titles."""
    row = rows[number]
    if len(row) != 2:
        return False
    later = (rows[n] for n in range(number + 1, number + 8) if n in rows)
    wider = next((other for other in later if len(other) > 2), None)
    header_follows = wider and (not _figures(wider) or _is_heading(wider[min(wider)]))
    return key_of(row[min(row)]) in UNITS or bool(len(above) <= 2 and header_follows)


def _first_data_row(rows: dict[int, Filled], left: int) -> int | None:
    above: Filled = {}
    narrow = all(len(row) == 1 for row in rows.values())
    for number, row in rows.items():
        if _is_aside(row) or (len(row) == 1 and min(row) == left and not narrow):
            continue
        if above and _figures(row) and not _is_setting(number, rows, above):
            covered = 2 * len(above) > len(row) or min(above) > left
            spanned = len(_figures(above)) < len(above) and min(row) in above
            if (covered or spanned) and not _heads_periods(row, above):
                return number
        # A header of several rows is as wide as all of them together.
        above = {**above, **row} if min(row) > left else row
    return None


def _joins(upper: Filled, lower: Filled, left: int) -> bool:
    """Whether `upper` is a further header row, and not a title, above `lower`."""
    if _is_aside(upper):
        return False
    if len(upper) == 1:
        ((column, cell),) = upper.items()
        short = len(key_of(cell).split()) <= 3
        return short and (column > left or column not in lower)
    labels = [key_of(cell) for cell in lower.values()]
    first = min(upper)
    stub_shared = first > left or key_of(lower.get(first, upper[first])) == key_of(upper[first])
    return stub_shared or (len(set(labels)) < len(labels) and len(upper) > 2)


def _header_rows(rows: dict[int, Filled], data: int, left: int) -> list[int]:
    before = [n for n in rows if n < data]
    wide = [n for n in before if len(rows[n]) > 1 or min(rows[n]) > left] or before
    # A first row of data whose figures are all blank looks like a header.
    while len(wide) > 1 and _is_blank_data(rows[wide[-1]], rows[wide[-2]]):
        wide.pop()
    header = wide[-1:]
    for number in reversed([n for n in before if n < header[0]]):
        lower = {c: cell for n in reversed(header) for c, cell in rows[n].items()}
        near = number == header[0] - 1 or left not in lower
        if len(header) == _MOST_HEADER_ROWS or not near or not _joins(rows[number], lower, left):
            break
        header.insert(0, number)
    return header


def _is_blank_data(row: Filled, above: Filled) -> bool:
    headed = any(map(_is_heading, above.values())) and not any(map(_is_heading, row.values()))
    return headed and min(row) == min(above) and set(row) < set(above)


def _headers(sheet: Sheet, header: list[int]) -> list[tuple[Cell, ...]]:
    grid = [filled(sheet.rows[number]) for number in header]
    width = len(sheet.rows[0])
    starts: set[int] = set()
    for level, (number, row) in enumerate(zip(header, grid, strict=True)):
        starts |= set(row)
        beneath = set().union(*grid[level + 1 :])
        merged = {first: last for top, first, _, last in sheet.merged if top == number}
        for column, cell in list(row.items()):
            last = merged.get(column, column)
            # Saved as text, a merged cell is a label followed by blanks.
            if column not in merged and column in beneath:
                while last + 1 in beneath and last + 1 not in starts:
                    last += 1
            row.update(dict.fromkeys(range(column, min(last + 1, width)), cell))
    return [tuple(dict.fromkeys(row[c] for row in grid if c in row)) for c in range(width)]


def _holds_values(row: Filled) -> bool:
    """Numbers in a header are years, or count up as months, weeks and ages do."""
    numbers = {key_of(cell) for cell in row.values() if is_number(cell) and not parse_when(cell)}
    counts = {int(text) for text in numbers if text.isdecimal()}
    return len(counts) < len(numbers) or any(not {n - 1, n + 1} & counts for n in counts)


def no_header(sheet: Sheet) -> NoTableError:
    return NoTableError(
        f"{sheet.place()}: found no header with figures under it. Add a header row, or give its "
        f"number, as in {option('header_row', 1)}. If this is no data, set `skip: true`."
    )


def _locate(sheet: Sheet, start: int, header_row: int | None) -> tuple[list[int], list[str], int]:
    """The header rows of the first table from row `start`, its titles, and its leftmost column."""
    first = header_row - 1 if header_row else start
    found = ((n, filled(sheet.rows[n])) for n in range(first, len(sheet.rows)))
    rows = dict(islice(((n, row) for n, row in found if row), _SEARCHED_ROWS))
    lefts = [min(row) for row in rows.values() if len(row) > 1] or [min(r) for r in rows.values()]
    left = min(lefts, default=0)
    numbering = next((n for n in islice(rows, 1, None) if _numbers_columns(sheet, n, left)), None)
    rows = {number: row for number, row in rows.items() if number != numbering}
    data = _first_data_row(rows, left) if rows else None
    header = _header_rows(rows, data, left) if data is not None else []
    if header_row and rows and header[:1] != [first]:
        header = [first, *(n for n in header if n == first + 1 and min(rows[n]) > left)]
    if not header or (not header_row and any(_holds_values(rows[n]) for n in header)):
        raise no_header(sheet)
    above = [filled(sheet.rows[n]) for n in range(start, header[0])]
    above += [rows[n] for n in header[:-1] if len(rows.get(n, ())) == 1 and min(rows[n]) > left]
    return header, [" ".join(map(text_of, row.values())) for row in above if row], left


def find_tables(sheet: Sheet, header_row: int | None) -> list[Layout]:
    """The tables of a sheet. Another starts wherever the header's first label comes again."""
    tables: list[Layout] = []
    start: int | None = 0
    while start is not None:
        header, titles, left = _locate(sheet, start, None if tables else header_row)
        body, start = _body(sheet, header, left)
        # A later table often leaves out what the first one's title has already said.
        if tables and not re.search(r"\d{4}", " ".join(titles)):
            titles = [*tables[0].titles, *titles]
        tables.append(Layout(sheet, titles, header[-1], _headers(sheet, header), body))
    return tables


def _body(sheet: Sheet, header: list[int], left: int) -> tuple[list[int], int | None]:
    """The rows under a header, and where the next table starts."""
    repeats = [list(map(key_of, sheet.rows[number])) for number in header]
    stub = repeats[0][left]
    body: list[int] = []
    last_header = header[-1]
    for number in range(header[-1] + 1, len(sheet.rows)):
        row = sheet.rows[number]
        if row.count("") == len(row):
            continue
        first = key_of(row[left])
        if first in (stub, "", "1") and len(cells := filled(row)) > 1:
            if (not body or body[-1] < last_header) and _numbers_columns(sheet, number, left):
                continue
            repeated = list(map(key_of, row)) in repeats
            if stub and first == stub and not _holds_values(cells):
                end = len(body)
                while end and not _has_values(sheet.rows[body[end - 1]]):
                    end -= 1
                # With no title above it, the same header is only the top of a printed page.
                if end and (end < len(body) or not repeated):
                    return body[:end], body[end - 1] + 1
            if repeated:
                last_header = number
                continue
        body.append(number)
    return body, None


def _has_values(row: list[Cell]) -> bool:
    cells = filled(row)
    return len(cells) > 1 and bool(_figures(cells)) and not _is_aside(cells)
