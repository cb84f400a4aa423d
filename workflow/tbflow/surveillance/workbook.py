"""Sheets of xlsx, xls and ods workbooks."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import date, datetime
from typing import IO

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from tbflow.errors import InputError
from tbflow.surveillance import limits
from tbflow.surveillance.sheet import Sheet
from tbflow.surveillance.words import Cell

_REFERENCE = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]{1,4})(\d{1,9})["'][^>]*(?<!/)>""")
_ODS_PART = re.compile(
    rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s/>])([^>]*)>",
)
_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,12})""")
_CHUNK_BYTES = 1 << 22


def _chunks(stream: IO[bytes]) -> Iterator[bytes]:
    """The XML in pieces that end where a tag does."""
    rest = b""
    while chunk := stream.read(_CHUNK_BYTES):
        whole, _, rest = (rest + chunk).rpartition(b">")
        rest = rest[-_CHUNK_BYTES:]
        yield whole + b">"


def _check_xlsx(file: str, stream: IO[bytes]) -> None:
    rows = columns = 0
    for chunk in _chunks(stream):
        references = _REFERENCE.findall(chunk)
        rows = max([rows, *(int(row) for row in {row for _, row in references})])
        for letters in {letters for letters, _ in references}:
            index = sum((code - 64) * 26**place for place, code in enumerate(reversed(letters)))
            columns = max(columns, index)
        limits.check_shape(file, rows, columns)


def _check_ods(file: str, stream: IO[bytes]) -> None:
    row = column = rows = columns = 0
    for chunk in _chunks(stream):
        for tag, attributes in _ODS_PART.findall(chunk):
            repeats = int(match[1]) if (match := _REPEATS.search(attributes)) else 1
            if tag == b"table":
                row = rows = columns = 0
            elif tag == b"table-row":
                row, column = row + repeats, 0
            else:
                column += repeats
                if b"value-type" in attributes and (row > rows or column > columns):
                    rows, columns = max(rows, row), max(columns, column)
                    limits.check_shape(file, rows, columns)


def check_extent(file: str, archive: zipfile.ZipFile) -> None:
    """A sheet is loaded as a full grid, so one far-off cell in a tiny file could fill memory."""
    for name in archive.namelist():
        if name == "content.xml" or re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
            with archive.open(name) as stream:
                (_check_ods if name == "content.xml" else _check_xlsx)(file, stream)


def _cell(value: object) -> Cell:
    if isinstance(value, str | float):
        return value
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    return float(value) if type(value) is int else str(value)


def read_workbook(file: str, content: bytes) -> list[Sheet]:
    sheets = []
    cells = 0
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        tabs = [tab for tab in workbook.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet]
        for tab in tabs:
            sheet = workbook.get_sheet_by_name(tab.name)
            height, width = (last + 1 for last in sheet.end or (-1, -1))
            limits.check_shape(f'{file}, sheet "{tab.name}"', height, width)
            cells += height * width
            limits.check(file, cells, limits.CELLS, "cells")
            rows = [list(map(_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
            merged = tuple((*first, *last) for first, last in sheet.merged_cell_ranges or ())
            hidden = tab.visible != SheetVisibleEnum.Visible
            sheets.append(Sheet(file, rows, tab.name, merged, hidden=hidden))
    except CalamineError as error:
        raise InputError(
            f"{file}: cannot be opened as a workbook ({error}). If it has a password, save it "
            "without one; if it is damaged, save or download it again."
        ) from None
    return sheets
