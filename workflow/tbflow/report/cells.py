"""Cells and tables, rounded for the reader and exact for the workbook."""

from collections.abc import Iterable, Sequence
from typing import Any

from tbflow.report.document import Cell, Table
from tbflow.report.language import Language
from tbflow.report.rounding import known


def exact(value: float | None) -> float | None:
    return float(value) if value is not None and known(value) else None


def number(say: Language, value: float | None, digits: int = 3) -> Cell:
    return Cell(say.number(value, digits), exact(value))


def count(say: Language, value: float | None, digits: int = 3) -> Cell:
    return Cell(say.count(value, digits), exact(value))


def ratio(say: Language, value: float | None, decimals: int = 2) -> Cell:
    return Cell(say.fixed(value, decimals), exact(value))


def percent(say: Language, share: float | None) -> Cell:
    return Cell(say.percent(share), exact(share))


def estimate(
    say: Language,
    value: float | None,
    lower: float | None,
    upper: float | None,
    whole: bool = False,
) -> Cell:
    bounds = (exact(lower), exact(upper))
    text = say.estimate(value, lower, upper, whole)
    return Cell(text, exact(value), None if bounds == (None, None) else bounds)


def table(
    name: str,
    title: str,
    columns: Sequence[str],
    rows: Iterable[Sequence[Cell | str]],
    **options: Any,
) -> Table:
    """A table of cells and plain text, without any column that is empty throughout."""
    cells = [[Cell(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]
    kept = [i for i in range(len(columns)) if any(row[i].text not in ("", "–") for row in cells)]
    body = tuple(tuple(row[i] for i in kept) for row in cells)
    return Table(name, title, tuple(columns[i] for i in kept), body, **options)
