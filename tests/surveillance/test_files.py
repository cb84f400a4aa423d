"""Encodings, separators, workbooks, archives and limits."""

import zipfile
from datetime import date

import openpyxl
import pytest

from tbflow.surveillance import limits
from tests.surveillance.helpers import expect, figures, read, refusal, write, write_workbook

TEXT = "município,ano,casos\nSão João,2020,11\nMaceió,2020,21\n"
WORKBOOKS = pytest.mark.parametrize("suffix", [".xlsx", ".xls", ".ods"])


@pytest.mark.parametrize(
    "content",
    [
        *map(TEXT.encode, ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        *map(TEXT.encode, ("latin-1", "cp850", "mac_roman")),
        TEXT.encode().replace("ó".encode(), "ó".encode("cp1252")),
        ("sep=~\n" + TEXT.replace(",", "~")).encode(),
        TEXT.replace(",", ":").replace("\n", "\r").encode(),
        TEXT.replace(",", " | ").encode() + b"\x1a",
        TEXT.replace("11", '="11"').replace("21", "'21\0").encode(),
    ],
)
def test_text_as_it_is_saved(tmp_path, content):
    expected = expect("São João 2020=11; Maceió 2020=21")
    assert figures(read(write(tmp_path, "a.csv", content))) == expected


def test_a_code_page_that_cannot_be_told_is_asked_for(tmp_path):
    path = write(tmp_path, "a.csv", "region,year,cases\nМосква,2020,11\n".encode("cp1251"))
    assert "a.csv, line 2" in refusal(path)
    assert "`encoding:" in refusal(path, encoding="utf-8")
    assert figures(read(path, encoding="cp1251")) == expect("Москва 2020=11")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7 ...", "not a table"),
        (bytes(range(256)) * 4, "not a table"),
        (b"PK\x03\x04 cut short", "cannot be unpacked"),
        (b"\xd0\xcf\x11\xe0 cut short", "cannot be opened"),
        (b"<!DOCTYPE html><html><body>Sign in</body></html>", "web page"),
    ],
)
def test_what_is_not_a_table(tmp_path, content, cause):
    assert cause in refusal(write(tmp_path, "a.xlsx", content))


def test_a_web_page_named_xls(tmp_path):
    page = """
        <html><table><caption>Kasus TB</caption>
        <tr><th rowspan=2>Kabupaten</th><th colspan=2>Jumlah</th></tr><tr><th>2020<th>2021</tr>
        <tr><td>Garut</td><td>1&nbsp;100</td><td>12<sup>1</sup></td></tr></table>"""
    assert figures(read(write(tmp_path, "a.xls", page))) == expect("Garut 2020=1100 2021=12")


@WORKBOOKS
def test_a_sheet_for_each_year(tmp_path, suffix):
    def rows(cases):
        return [["Kabupaten", "Januari", "Februari"], ["Garut", cases, "-"]]

    sheets = {"2020": rows(5), "Tahun 2021": rows(6), "Catatan": [["Oleh", "Seksi P2"]], "x": [[1]]}
    path = write_workbook(tmp_path / f"a{suffix}", sheets)
    ingested = read(path)
    assert figures(ingested) == expect("Garut 2020-01=5 2021-01=6")
    assert ingested.readings[0]["text"].count("passed over") == 2
    assert figures(read(path, sheet=2020)) == expect("Garut 2020-01=5")
    assert 'Did you mean "Tahun 2021"' in refusal(path, sheet="Tahun 221")


@WORKBOOKS
def test_a_sheet_for_each_region_with_real_dates(tmp_path, suffix):
    rows = [["Dinas Kesehatan Provinsi Jawa Barat"], ["Tanggal", "Kasus"]]
    rows += [[date(2020, 1, 1), 5], [date(2020, 2, 1), 6]]
    path = write_workbook(tmp_path / f"a{suffix}", {"Garut": rows, "Kota Bogor": rows})
    expected = expect("Garut 2020-01=5 2020-02=6; Kota Bogor 2020-01=5 2020-02=6")
    assert figures(read(path)) == expected


def test_a_sheet_for_each_month_and_a_summary(tmp_path):
    sheets = {
        name: [["Kabupaten", "Kasus"], ["Garut", cases]]
        for name, cases in {"Jan": 5, "Feb": 6, "Rekap": 11}.items()
    }
    path = write_workbook(tmp_path / "tb 2020.xlsx", sheets)
    assert figures(read(path)) == expect("Garut 2020-01=5 2020-02=6")


def test_sheets_for_each_sex_are_not_taken_for_regions(tmp_path):
    sheets = {
        "Laki-laki": [["Tahun", "Kasus"], [2020, 5]],
        "Perempuan": [["Tahun", "Kasus"], [2020, 5]],
    }
    assert figures(read(write_workbook(tmp_path / "garut.xlsx", sheets))) == expect("Garut 2020=10")


@pytest.mark.parametrize("suffix", [".xlsx", ".xls"])
def test_merged_cells(tmp_path, suffix):
    rows = [["Kasus TB 2020"], ["Kab", "Bulan", "Kasus", "", "Catatan"], ["", "", "L", "P"]]
    rows += [["Garut", "Jan", 1, 2], ["", "Feb", 3, 4]] + [[k, "Jan", 5, 5] for k in "ABCD"]
    merged = [(0, 0, 0, 4), (1, 0, 2, 0), (1, 1, 2, 1), (1, 2, 1, 3), (3, 0, 4, 0)]
    found = figures(read(write_workbook(tmp_path / f"a{suffix}", {"S": rows}, merged)))
    assert found.items() >= expect("Garut 2020-01=3 2020-02=7; D 2020-01=10").items()


def test_a_message_names_file_sheet_and_cell(tmp_path):
    rows = [[], ["", "Kab", "Kasus"], ["", "Garut", 4], ["", "Subang", -2]]
    path = write_workbook(tmp_path / "a.xlsx", {"2020": rows})
    assert refusal(path).startswith('a.xlsx, sheet "2020", cell C4: "-2" is negative')


def test_a_years_sheet_is_never_passed_over(tmp_path):
    sheets = {"2020": [["Kab", "Kasus"], ["Garut", 4]], "2021": [["Garut", 5], ["Subang", 9]]}
    assert 'sheet "2021": found no header' in refusal(write_workbook(tmp_path / "a.xlsx", sheets))


def test_a_title_that_contradicts_its_sheet(tmp_path):
    rows = [["Kasus TB 2020"], ["Kab", "Kasus"], ["Garut", 4]]
    path = write_workbook(tmp_path / "a.xlsx", {"2021": rows})
    assert "name says 2021, but its title says 2020" in refusal(path)
    assert figures(read(path, year=2021)) == expect("Garut 2021=4")


def test_thousands_that_a_spreadsheet_took_for_decimals(tmp_path):
    rows = [["Tahun", "Kasus"], [2020, 950], [2021, 1.234], [2022, 1.25]]
    path = write_workbook(tmp_path / "garut.xlsx", {"Sheet1": rows})
    assert "cell B3: the count 1.234 may mean 1234" in refusal(path)
    assert figures(read(path, decimal=",")) == expect("Garut 2020=950 2021=1234 2022=1250")


def test_a_percentage_stored_as_a_share(tmp_path):
    rows = [["Tahun", "Keberhasilan (%)"], [2020, 0.85]]
    path = write_workbook(tmp_path / "garut.xlsx", {"Sheet1": rows})
    assert "`scale: 100`" in refusal(path)
    assert figures(read(path, scale=100), "treatment_success") == expect("Garut 2020=85")


def test_a_hidden_sheet_is_read_only_when_named(tmp_path):
    sheets = {
        name: [["Tahun", "Kasus"], [2020, cases]] for name, cases in (("Data", 5), ("Old", 6))
    }
    path = write_workbook(tmp_path / "garut.xlsx", sheets)
    book = openpyxl.load_workbook(path)
    book["Old"].sheet_state = "hidden"
    book.save(path)
    assert figures(read(path)) == expect("Garut 2020=5")
    assert figures(read(path, sheet="old")) == expect("Garut 2020=6")


@pytest.mark.parametrize(
    ("limit", "unit"),
    [("FILE_BYTES", "bytes"), ("ROWS", "rows"), ("COLUMNS", "columns"), ("CELLS", "cells")],
)
@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".xls", ".ods"])
def test_limits(tmp_path, monkeypatch, limit, unit, suffix):
    rows = [line.split(",") for line in TEXT.split("\n")[:3]]
    path = tmp_path / f"a{suffix}"
    path.write_text(TEXT) if suffix == ".csv" else write_workbook(path, {"S": rows})
    monkeypatch.setattr(limits, limit, 2)
    assert f"{unit} or more; the limit is 2." in refusal(path)


def test_a_workbook_that_unpacks_too_large(tmp_path, monkeypatch):
    path = write_workbook(tmp_path / "a.xlsx", {"S": [["x" * 30_000]]})
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 4 * path.stat().st_size)
    assert "bytes unpacked" in refusal(path)


def test_one_far_off_cell_is_refused_before_the_grid_is_made(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["ZZ1000000"] = 1
    book.save(tmp_path / "a.xlsx")
    assert "too large" in refusal(tmp_path / "a.xlsx")


def test_a_zip_of_tables(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for name in ("Garut.csv", "more/Subang.csv", "__MACOSX/._Garut.csv", "README.txt"):
            archive.writestr(name, "year,cases\n2020,5\n")
    assert figures(read(tmp_path / "a.zip")) == expect("Garut 2020=5; Subang 2020=5")
