"""A study's tables as one xlsx workbook, with unrounded numbers and no cell that is a formula."""

import io
import re
from collections.abc import Iterable, Iterator
from datetime import datetime

from xlsxwriter import Workbook

from tbflow.report.document import Table
from tbflow.report.language import Language

Row = dict[str, str | float | None]
_LONGEST_SHEET_NAME = 31
_NARROWEST, _WIDEST = 14, 60
# The format demands a date of creation, and the same results must give the same bytes.
_CREATED = datetime(2000, 1, 1)


def _rows(say: Language, region: str, table: Table) -> Iterator[Row]:
    place: Row = {say("Region"): region} if region else {}
    if table.model:
        place[say("Model")] = table.model
    for cells in table.rows:
        row = dict(place)
        for column, cell in zip(table.columns, cells, strict=True):
            # A column may bear a user's name, which may be any other column's title.
            while column in row:
                column += " "
            row[column] = cell.text if cell.value is None else cell.value
            if cell.bounds:
                row[say("{column}: lower", column=column)] = cell.bounds[0]
                row[say("{column}: upper", column=column)] = cell.bounds[1]
            if cell.mark:
                row[say("{column}: note", column=column)] = cell.mark
        yield row


def _columns(rows: Iterable[Row]) -> list[str]:
    """Every column of any row, each placed after the one that it first follows."""
    columns: list[str] = []
    for layout in dict.fromkeys(tuple(row) for row in rows):
        for position, column in enumerate(layout):
            if column not in columns:
                columns.insert(columns.index(layout[position - 1]) + 1 if position else 0, column)
    return columns


def _sheet_name(title: str, number: int) -> str:
    return re.sub(r"[\[\]:*?/\\']", " ", f"{number} {title}")[:_LONGEST_SHEET_NAME].strip()


def workbook(say: Language, tables: Iterable[tuple[str, Table]]) -> bytes:
    """One sheet for each kind of table, from pairs of a region's name and a table."""
    sheets: dict[tuple[str, str], list[tuple[str, Table]]] = {}
    for region, table in tables:
        sheets.setdefault((table.name.split("/")[0], table.title), []).append((region, table))

    buffer = io.BytesIO()
    book = Workbook(buffer, {"constant_memory": True})
    book.set_properties({"created": _CREATED})
    heading = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "valign": "top"})
    for number, ((_, title), members) in enumerate(sheets.items(), start=1):
        rows = [row for region, table in members for row in _rows(say, region, table)]
        columns = _columns(rows)
        sheet = book.add_worksheet(_sheet_name(title, number))
        for across, column in enumerate(columns):
            sheet.write_string(0, across, column, heading)
            longest = max(len(text) if isinstance(text := r.get(column), str) else 0 for r in rows)
            sheet.set_column(across, across, min(max(longest + 2, _NARROWEST), _WIDEST))
        for down, row in enumerate(rows, start=1):
            for across, column in enumerate(columns):
                if isinstance(value := row.get(column), str):
                    sheet.write_string(down, across, value)
                elif value is not None:
                    sheet.write_number(down, across, value)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows), len(columns) - 1)
    book.close()
    return buffer.getvalue()
