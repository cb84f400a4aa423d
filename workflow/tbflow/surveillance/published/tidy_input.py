"""The tidy table as an input: as tbflow wrote it, or after a spreadsheet has saved it again."""

import unicodedata
from datetime import date

from tbflow.files import unguard_cell
from tbflow.surveillance.dates import DATE_ORDERS, as_date
from tbflow.surveillance.options import Source
from tbflow.surveillance.published.table import Table, body, find_table, with_bounds
from tbflow.surveillance.records import COUNTS, LEVELS, Observation, Period, Reading
from tbflow.surveillance.sheet import Sheet, option
from tbflow.surveillance.tidy import COLUMNS
from tbflow.surveillance.when import parse_when
from tbflow.surveillance.words import text_of


def _is_tidy(names: set[str]) -> bool:
    return {"start", "end"} <= names and ("series" in names or {"lower", "upper"} <= names)


def _periods(table: Table, rows: list[int]) -> dict[int, Period]:
    """Each row's period, in the one order of day and month that gives whole months or weeks."""
    sheet, columns = table.sheet, (table.at["start"], table.at["end"])
    typed = {row: tuple(sheet.rows[row][column] for column in columns) for row in rows}
    first_rows = {cells: row for row, cells in reversed(typed.items())}
    readings, wrong = [], (table.header, 0)
    for order in [table.source.date_order] if table.source.date_order else DATE_ORDERS:
        periods = {}
        for cells, row in first_rows.items():
            whens = [parse_when(cell, "date") for cell in cells]
            start, end = (when and when.day and as_date(when.day, order) for when in whens)
            if not isinstance(start, date) or not isinstance(end, date) or end < start:
                wrong = max(wrong, (row, columns[isinstance(start, date)]))
                break
            periods[cells] = Period(start, end)
        else:
            if periods not in readings:
                readings.append(periods)
    if not readings:
        raise sheet.error(wrong, "start and end must be dates such as 2024-01-31, in that order.")
    if len(readings) > 1:
        readings = [r for r in readings if all(p.days in (7, 28, 29, 30, 31) for p in r.values())]
    if len(readings) != 1:
        raise sheet.error(
            (rows[0], columns[0]),
            f"the dates read two ways. Set {option('date_order', 'dmy')} or "
            f"{option('date_order', 'mdy')}.",
        )
    return {row: readings[0][cells] for row, cells in typed.items()}


def read_tidy_input(sheet: Sheet, source: Source) -> Reading | None:
    table = find_table(sheet, source, _is_tidy)
    if table is None:
        return None
    for name in COLUMNS[:5]:
        if name not in table.at:
            raise sheet.error((table.header, 0), f'a tidy table needs a column "{name}". Add it.')

    def label(row: int, name: str) -> str:
        cell = sheet.rows[row][table.at[name]] if name in table.at else ""
        text = unguard_cell(cell.strip()) if isinstance(cell, str) else text_of(cell)
        text = unicodedata.normalize("NFC", text)
        if not text and name != "source":
            raise sheet.error((row, table.at[name]), f"the {name} is empty. Fill it in.")
        return text

    places: dict[str, dict[int, tuple[str, Period]]] = {}
    for row, period in _periods(table, body(table)).items():
        series = label(row, "series")
        series = series.lower() if series.lower() in COUNTS | LEVELS else series
        places.setdefault(series, {})[row] = label(row, "region"), period
    found: list[Observation] = []
    for series, rows in places.items():
        if source.series in (None, series):
            bounds = table.at.get("lower"), table.at.get("upper")
            found += with_bounds(table, rows, series, table.at["value"], bounds)
    if not found:
        return Reading("passed over", ["a tidy table with none of the series that are wanted"])
    return Reading("tidy table", [], [o._replace(source=label(o.cell[0], "source")) for o in found])
