"""Writing small invented tables, and reading them back in a form that is easy to compare."""

from datetime import date
from textwrap import dedent

import pytest

from tbflow.errors import InputError
from tbflow.surveillance.ingest import ingest
from tbflow.surveillance.options import Source


def write(folder, name, text):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else dedent(text).lstrip("\n").encode())
    return path


def read(path, **options):
    return ingest([Source(path=path.name, **options)], path.parent)


def refusal(path, **options):
    with pytest.raises(InputError) as caught:
        read(path, **options)
    return str(caught.value)


def period_name(start, end):
    """2020, 2020-03, 2020-01..03, or the first day of a week."""
    if (end - start).days == 6:
        return f"{start:%Y-%m-%d}"
    assert start.day == 1
    assert end.is_month_end
    if (start.month, end.month) == (1, 12):
        return f"{start:%Y}"
    return f"{start:%Y-%m}" + (f"..{end:%m}" if end.month != start.month else "")


def figures(ingested, series=None):
    """{"Bogor 2020": 12}"""
    table = ingested.observations
    if series:
        table = table[table["series"] == series]
    found = {f"{r.region} {period_name(r.start, r.end)}": r.value for r in table.itertuples()}
    assert len(found) == len(table)
    return found


def expect(text):
    """{"Bogor 2020": 12, "Bogor 2021": 13} from "Bogor 2020=12 2021=13"; ";" starts a region."""
    found = {}
    for part in text.split(";"):
        region = " ".join(word for word in part.split() if "=" not in word)
        for period, value in (word.split("=") for word in part.split() if "=" in word):
            found[f"{region} {period}"] = float(value)
    return found


def write_workbook(path, sheets, merged=()):
    """`sheets` maps names to rows. Each gets the `merged` ranges: (top, left, bottom, right)."""
    {".xlsx": _xlsx, ".xls": _xls, ".ods": _ods}[path.suffix](path, sheets, merged)
    return path


def _xlsx(path, sheets, merged):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
        for top, left, bottom, right in merged:
            sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(path)


def _xls(path, sheets, merged):
    import xlwt

    book, as_date = xlwt.Workbook(), xlwt.easyxf(num_format_str="DD/MM/YYYY")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for top, left, bottom, right in merged:
            sheet.merge(top, bottom, left, right)
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                if cell != "":
                    sheet.write(r, c, cell, *([as_date] if isinstance(cell, date) else []))
    book.save(path)


def _ods(path, sheets, merged):
    from odf import opendocument, table, text

    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        for row in rows:
            line = table.TableRow()
            for cell in row:
                if isinstance(cell, date):
                    element = table.TableCell(valuetype="date", datevalue=cell.isoformat())
                elif isinstance(cell, str):
                    element = table.TableCell(**({"valuetype": "string"} if cell else {}))
                    if cell:
                        element.addElement(text.P(text=cell))
                else:
                    element = table.TableCell(valuetype="float", value=cell)
                line.addElement(element)
            sheet.addElement(line)
        book.spreadsheet.addElement(sheet)
    book.save(str(path))
