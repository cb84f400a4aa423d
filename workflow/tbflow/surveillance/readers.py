"""Choosing the reader for each table of a file."""

from datetime import date
from pathlib import Path

from tbflow.surveillance.containers import open_file
from tbflow.surveillance.options import Source
from tbflow.surveillance.records import Observation, Period, Reading
from tbflow.surveillance.sheet import Sheet
from tbflow.surveillance.tidy import COLUMNS, read_tidy
from tbflow.surveillance.who import read_who


def read_file(source: Source, root: Path) -> list[tuple[Sheet, Reading]]:
    (sheet,) = open_file(source, root)
    if tuple(sheet.rows[0]) != COLUMNS:
        return [(sheet, read_who(sheet, source))]
    rows = [
        Observation(
            g, s, Period(date(*a.timetuple()[:3]), b.date()), v, (i, 4), lo, hi, source=name
        )
        for i, g, s, a, b, v, lo, hi, name in read_tidy(root / source.path).itertuples()
    ]
    return [(sheet, Reading("tidy table", [], rows))]
