"""How large a file may be. Each limit is far above any surveillance file seen in use."""

from tbflow.errors import InputError

FILE_BYTES = 200_000_000
UNPACKED_BYTES = 500_000_000
ROWS = 2_000_000
COLUMNS = 5_000
CELLS = 30_000_000


def check(place: str, amount: int, limit: int, unit: str) -> None:
    if amount > limit:
        raise InputError(
            f"{place}: too large, at {amount:,} {unit} or more; the limit is {limit:,}. "
            "Split the file, or delete what is not needed and save it again."
        )


def check_shape(place: str, rows: int, columns: int) -> None:
    check(place, rows, ROWS, "rows")
    check(place, columns, COLUMNS, "columns")
    check(place, rows * columns, CELLS, "cells")
