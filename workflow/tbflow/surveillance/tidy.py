"""The tidy table: one row for each region, series and period."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from tbflow import files
from tbflow.errors import InputError
from tbflow.surveillance.records import Observation

# The header identifies the format: a later format will have another.
FORMAT = 1
COLUMNS = ("region", "series", "start", "end", "value", "lower", "upper", "source")
_TEXT = ("region", "series", "source")
_TYPES = {
    **dict.fromkeys(_TEXT, "str"),
    **dict.fromkeys(("start", "end"), "datetime64[us]"),
    **dict.fromkeys(("value", "lower", "upper"), "float64"),
}


def _in_order(table: pd.DataFrame) -> pd.DataFrame:
    typed = table[list(COLUMNS)].astype(_TYPES)
    return typed.sort_values(["region", "series", "start"], kind="stable", ignore_index=True)


def tidy_table(observations: Iterable[Observation]) -> pd.DataFrame:
    rows = [
        (o.region, o.series, *o.period, o.value, o.lower, o.upper, o.source) for o in observations
    ]
    return _in_order(pd.DataFrame(rows, columns=list(COLUMNS)))


def write_tidy(path: Path, table: pd.DataFrame) -> None:
    ordered = _in_order(table)
    for column in ("start", "end"):
        ordered[column] = ordered[column].to_numpy().astype("datetime64[D]").astype(str)
    files.write_csv(Path(path), ordered)


def read_tidy(path: Path) -> pd.DataFrame:
    """Read a table exactly as `write_tidy` writes it. `read_observations` is more forgiving."""
    fix = "Make the file with `tbflow ingest`."
    try:
        table = files.read_csv(Path(path), text=(*_TEXT, "start", "end"))
    except ValueError as error:
        raise InputError(f"{path}: not a tidy table ({str(error).strip()}). {fix}") from None
    if tuple(table.columns) != COLUMNS:
        raise InputError(f"{path}, line 1: the header must be {','.join(COLUMNS)}. {fix}")

    def refuse(wrong: pd.Series, cause: str) -> None:
        if wrong.any():
            raise InputError(f"{path}, line {wrong[wrong].index[0] + 2}: {cause}. {fix}")

    for column in ("start", "end"):
        table[column] = pd.to_datetime(table[column], format="%Y-%m-%d", errors="coerce")
        refuse(table[column].isna(), f"{column} is not a date such as 2024-01-31")
    for column in ("value", "lower", "upper"):
        needed = table[column].notna() | (column == "value")
        table[column] = pd.to_numeric(table[column], errors="coerce").astype(float)
        refuse(needed & ~np.isfinite(table[column]), f"{column} is not a number")
    refuse((table["region"] == "") | (table["series"] == ""), "the region or series is empty")
    refuse(table["end"] < table["start"], "the period ends before it starts")
    by_start = table.sort_values("start", kind="stable")
    previous_end = by_start.groupby(["region", "series"])["end"].shift()
    refuse(by_start["start"] <= previous_end, "the period overlaps another of the same series")
    return _in_order(table)
