"""Tables as results hold them: equally long columns by name."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from tbflow.files import csv_text

Table = dict[str, Any]


def from_rows(rows: Iterable[Mapping[str, Any]]) -> Table:
    table: dict[str, list[Any]] = {}
    for row in rows:
        for name, value in row.items():
            table.setdefault(name, []).append(value)
    return table


def as_csv(table: Mapping[str, Sequence[Any]]) -> str:
    return csv_text(list(table), zip(*table.values(), strict=True))
