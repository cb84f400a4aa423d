"""Finding the columns and rows that a user's options name, and the rows that are only notes."""

from collections.abc import Iterable, Sequence

from tbflow.errors import suggest
from tbflow.surveillance.numbers import is_number
from tbflow.surveillance.options import Source
from tbflow.surveillance.regions import clean_name
from tbflow.surveillance.sheet import Sheet, column_letters
from tbflow.surveillance.vocabulary import is_note
from tbflow.surveillance.words import Cell, fold, text_of


def find_columns(sheet: Sheet, row: int, names: Sequence[Sequence[str]], wanted: str) -> list[int]:
    """The columns that answer to `wanted`. Each has `names`, the fullest first, and its letter."""
    for same in (str.strip, fold):
        for depth in range(max(map(len, names))):
            found = [
                column
                for column, its in enumerate(names)
                if depth < len(its) and its[depth] and same(its[depth]) == same(wanted)
            ]
            if found:
                return found
    if found := [column for column in range(len(names)) if column_letters(column) == wanted]:
        return found
    known = dict.fromkeys(its[0] for its in names if its and its[0])
    raise sheet.error((row, 0), f'there is no column "{wanted}". {suggest(wanted, known)}')


def is_note_row(row: Iterable[Cell]) -> bool:
    """Whether a row is a remark. One with figures is not: Sumber is also the name of a place."""
    texts = filter(None, map(text_of, row))
    first = next(texts, "")
    if not is_note(first):
        return False
    figures = [text for text in texts if is_number(text)]
    prose = ":" in first or len(first.split()) > 2
    return not figures or (prose and len(figures) <= 2)


def _comparable(cell: Cell) -> str:
    text = text_of(cell)
    # Signs are kept: "<15" is not "15+", nor "BTA+" "BTA-".
    signs = "".join(sign for sign in text if sign in "<>+") + "-" * text.endswith("-")
    return fold(clean_name(text) if text[-1:].isalpha() and text[:1].isalpha() else text) + signs


def kept_by(sheet: Sheet, header: int, name: str, cells: list[Cell], source: Source) -> list[bool]:
    """For each of a column's cells, whether the `where` condition on that column keeps it."""
    comparable = {cell: _comparable(cell) for cell in dict.fromkeys(cells)}
    wanted = {_comparable(value): value for value in source.where[name]}
    for key, value in wanted.items():
        if key not in comparable.values():
            # Values that never repeat may be people's names.
            repeats = len(comparable) * 2 <= len(cells) and source.rows != "patients"
            fix = suggest(value, filter(None, map(text_of, comparable))) if repeats else ""
            raise sheet.error(
                (header, 0), f'no row has "{value}" under "{name}". {fix or "Check `where`."}'
            )
    return [comparable[cell] in wanted for cell in cells]
