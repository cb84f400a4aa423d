"""Numbers as they are typed: 1.184,95 and 1,184.95, 12 105, and a dash for no value."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from tbflow.errors import InputError
from tbflow.surveillance.options import Source
from tbflow.surveillance.records import COUNTS, LEVELS, PERCENTAGES, shown
from tbflow.surveillance.sheet import Sheet, option
from tbflow.surveillance.words import Cell, text_of

MARKS = (".", ",")
Cells = Mapping[tuple[int, int], Cell]

_MISSING = re.compile(
    r"[-–—−‒_.…?]*|#?n[./]?a\.?|n[./]d\.?|nan|null|none|missing|kosong"
    r"|no data|not available|(tidak|belum) (ada data|tersedia)|#(div/0!|value!|ref!|num!)",
    re.IGNORECASE,
)
_FOOTNOTE = re.compile(r"\s*(\*+\)?|%|\[\w\])$")


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    # The second form is India's: 12,34,567.
    grouped = rf"[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    return re.compile(rf"([+-]?)({grouped}|\d*)(?:[{decimal}](\d*))?([eE][+-]?\d+)?")


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def is_missing(cell: Cell, markers: Iterable[str] = ()) -> bool:
    if not isinstance(cell, str):
        return any(text_of(cell) == marker for marker in markers)
    text = text_of(cell).casefold()
    return bool(_MISSING.fullmatch(text)) or any(text == m.strip().casefold() for m in markers)


@lru_cache(maxsize=65536)
def _from_text(cell: str, mark: str) -> float | None:
    text = _FOOTNOTE.sub("", text_of(cell)).replace("−", "-").replace("–", "-")
    if text.startswith("(") and text.endswith(")"):  # An accountant's minus.
        text = "-" + text[1:-1]
    match = _PATTERNS[mark].fullmatch(text)
    if not match or not (match[2] or match[3]):
        return None
    whole = "".join(filter(str.isdigit, match[2]))
    value = float(f"{match[1]}{whole}.{match[3] or 0}{match[4] or ''}")
    return value + 0.0 if math.isfinite(value) else None


def number(cell: Cell, mark: str) -> float | None:
    """The cell's value if `mark` is the decimal mark, or None if it is then no number."""
    if isinstance(cell, str):
        return float(cell) if cell.isdecimal() and len(cell) < 16 else _from_text(cell, mark)
    return cell if isinstance(cell, float) and math.isfinite(cell) else None


def is_number(cell: Cell) -> bool:
    return number(cell, ".") is not None or number(cell, ",") is not None


def _distinct_readings(cells: Iterable[Cell]) -> list[tuple[float | None, float | None]]:
    """Both readings of each cell on which the decimal mark has a bearing."""
    texts = {cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell)}
    readings = ((number(text, "."), number(text, ",")) for text in texts)
    return [(point, comma) for point, comma in readings if point != comma]


def proven_marks(cells: Iterable[Cell]) -> list[str]:
    """The marks that some cell cannot be read without."""
    readings = _distinct_readings(cells)
    return [mark for i, mark in enumerate(MARKS) if any(pair[1 - i] is None for pair in readings)]


def possible_marks(sheet: Sheet, cells: Cells, source: Source, whole: bool) -> list[str]:
    """The decimal marks under which `cells` make sense: two if they still read two ways."""
    if source.decimal:
        return [source.decimal]
    readings = _distinct_readings(cells.values())
    proven = proven_marks(cells.values())
    if len(proven) == 2:
        point, comma = (
            next(at for at, cell in cells.items() if proven_marks([cell]) == [mark])
            for mark in MARKS
        )
        raise sheet.error(
            max(point, comma),
            f'"{text_of(cells[point])}" and "{text_of(cells[comma])}" use different decimal '
            "marks. Write them the same way.",
        )
    if proven or not readings:
        return proven or ["."]
    counted = [m for i, m in enumerate(MARKS) if not any((pair[i] or 0) % 1 for pair in readings)]
    return counted if whole and counted else list(MARKS)


def two_ways(sheet: Sheet, cells: Cells) -> InputError:
    at, cell = next((at, cell) for at, cell in cells.items() if _distinct_readings([cell]))
    point, comma = (shown(number(cell, mark) or 0) for mark in MARKS)
    return sheet.error(
        at,
        f'"{text_of(cell)}" may be {point} or {comma}. Set {option("decimal", ".")} for the '
        f"first, or {option('decimal', ',')} for the second.",
    )


def value_at(sheet: Sheet, at: tuple[int, int], mark: str, source: Source) -> float:
    """The number in a cell, or NaN if the cell says that there is none."""
    cell = sheet.rows[at[0]][at[1]]
    value = number(cell, mark)
    if (value is None or source.missing) and is_missing(cell, source.missing):
        return math.nan
    if value is None:
        text = text_of(cell)[:40]
        cause = f' with "{mark}" as the decimal mark' if is_number(cell) else ""
        raise sheet.error(
            at,
            f'"{text}" is not a number{cause}. Correct it, or add {option("missing", text)} if '
            "it stands for no value.",
        )
    return value


def scaled(value: float, scale: float | None) -> float:
    # Rounded, because 169.78 * 1000 is not exactly 169780 in binary.
    return float(f"{value * scale:.15g}") if scale else value


def check_range(
    sheet: Sheet, at: tuple[int, int], series: str, value: float, is_count: bool = False
) -> None:
    if value < 0 and (is_count or series in COUNTS or series in LEVELS):
        text = text_of(sheet.rows[at[0]][at[1]])
        raise sheet.error(
            at,
            f'"{text}" is negative, which {series} cannot be. Correct it, or add '
            f"{option('missing', text)} if it stands for no value.",
        )
    if value > 100 and series in PERCENTAGES:
        raise sheet.error(
            at,
            f"{series} is a percentage, but this is {shown(value)}. If these are numbers of "
            f"people, give them a name of their own, as in {option('series', series + '_count')}.",
        )
