"""A grid of cells from any kind of file, and messages that point into it."""

import json
import shlex
from dataclasses import dataclass
from pathlib import PurePosixPath

from tbflow.errors import InputError
from tbflow.surveillance.words import Cell


@dataclass(frozen=True)
class Sheet:
    """Rows of equal length. An empty cell is "". Rows and columns count from 0."""

    file: str
    rows: list[list[Cell]]
    name: str = ""
    # Top row, left column, bottom row and right column of each merged range.
    merged: tuple[tuple[int, int, int, int], ...] = ()
    facts: tuple[str, ...] = ()
    separator: str = ""
    hidden: bool = False
    has_siblings: bool = False

    @property
    def stem(self) -> str:
        return PurePosixPath(self.file).stem

    def place(self, cell: tuple[int, int] | None = None) -> str:
        parts = [self.file]
        if self.name:
            parts.append(f'sheet "{self.name}"')
        if cell:
            parts.append(f"cell {address(cell)}" + ("" if self.name else f" (line {cell[0] + 1})"))
        return ", ".join(parts)

    def error(self, cell: tuple[int, int] | None, message: str) -> InputError:
        return InputError(f"{self.place(cell)}: {message}")


class NoTableError(InputError):
    """A sheet holds nothing like a table. Beside a sheet that does, it is passed over."""


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def address(cell: tuple[int, int]) -> str:
    return f"{column_letters(cell[1])}{cell[0] + 1}"


def option(name: str, value: str | int) -> str:
    """An option as it is written in config.yaml, and on the command line."""
    joint = "=" if str(value).startswith("-") else " "
    flag = f"--{name.replace('_', '-')}{joint}{shlex.quote(str(value))}"
    return f"`{name}: {json.dumps(value, ensure_ascii=False)}` ({flag})"
