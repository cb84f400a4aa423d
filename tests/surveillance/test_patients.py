"""Lists with a row for each patient. The people in them are invented."""

import pytest

from tbflow.cli.main import main
from tests.surveillance.helpers import expect, figures, read, refusal, write

LIST = """
    No,Nama Pasien,NIK,Tanggal Lahir,JK,Umur,Alamat,Kabupaten,Puskesmas,Tanggal Diagnosis,Hasil
    1,Zqa Satu,9900000000000001,02/03/1980,L,40,Jl Zqx 1,Garut,Zqp,15/01/2020,Zqsembuh
    2,Zqb Dua,9900000000000002,04/05/1970,P,50,Jl Zqx 2,GARUT,Zqp,03/01/2020,Zqsembuh
    3,Zqc Tiga,9900000000000003,06/07/2010,L,9,Jl Zqx 3,Subang,Zqq,29/03/2020,
    4,Zqd Empat,9900000000000004,08/09/1990,P,29,Jl Zqx 4,Garut,Zqq,02/02/2020,Zqgagal
"""
COUNTS = "Garut 2020-01=2 2020-02=1 2020-03=0; Subang 2020-01=0 2020-02=0 2020-03=1"


def test_counted_by_month_and_district(tmp_path):
    path = write(tmp_path, "register.csv", LIST)
    assert figures(read(path)) == expect(COUNTS)
    assert figures(read(path, frequency="year")) == expect("Garut 2020=3; Subang 2020=1")
    assert figures(read(path, frequency="quarter", where="JK=P")) == expect("Garut 2020-01..03=2")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("name,sex,date\nZqa,M,2020-01-05\nZqb,F,2020-02-25", "Garut 2020-01=1 2020-02=1"),
        ("date,age,weight\n2020-01-05,30,55\n2020-01-05,41,60", "Garut 2020-01=2"),
        ("patient_id,year,tb_type\n71,2020,1\n72,2020,2\n73,2021,1", "Garut 2020=2 2021=1"),
        ("date,district\n2020-01-05,Subang\n2020-01-05,Subang", "Subang 2020-01=2"),
        ("date\n2020-01-05\n2020-01-09", "Garut 2020-01=2"),
        ("nama,umur,bulan,tahun,tb,bb\nZqa,30,Mei,2020,160,50", "Garut 2020-05=1"),
        (
            "Register 2020\nNama,Umur,Kabupaten\nZqa,30,Subang\nZqb,31,",
            "Subang 2020=1; Unknown 2020=1",
        ),
        ("nama,jk,tanggal\nTotal Zqa,L,2020-01-05\nSumber Zqb,P,2020-01-06", "Garut 2020-01=2"),
        ("NIK,tgl daftar,tgl selesai\n1,2020-01-05,2020-07-05\n2,2020-01-06,", "Garut 2020-01=2"),
    ],
)
def test_lists_are_recognised(tmp_path, text, expected):
    assert figures(read(write(tmp_path, "garut.csv", text))) == expect(expected)


def test_undated_patients_are_told_of(tmp_path):
    ingested = read(write(tmp_path, "register.csv", LIST.replace("03/01/2020", "")))
    assert figures(ingested)["Garut 2020-01"] == 1
    undated = ingested.quality.query("kind == 'undated_rows'")
    assert undated[["region", "detail"]].to_numpy().tolist() == [["Garut", "1"]]


@pytest.mark.parametrize(
    ("old", "new", "phrase"),
    [
        ("03/01/2020", "03/01/2002", "cell J3"),
        ("Tanggal Lahir", "Tanggal Lapor", "period_column:"),
    ],
)
def test_doubts_about_dates(tmp_path, old, new, phrase):
    assert phrase in refusal(write(tmp_path, "register.csv", LIST.replace(old, new)))


def test_dates_that_read_two_ways(tmp_path):
    path = write(tmp_path, "register.csv", LIST.replace("15/", "05/").replace("29/", "09/"))
    assert "date_order:" in refusal(path)
    assert figures(read(path, date_order="dmy")) == expect(COUNTS)


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (LIST, []),
        (LIST, ["--where", "Nama Pasien=Someone"]),
        (LIST, ["--rows", "counts", "--value", "Umur"]),
        (LIST.replace("03/01/2020", "Zqb Dua"), []),
        (LIST.replace("Jl Zqx 2", "Jl Zqx, Zqy"), []),
        (LIST.split("Hasil")[1], []),
        ("Zqa,L,Garut,2020-01-15\nZqb,P,Garut,2020-01-16\n", []),
        ("Nama,Tahun,Berat\nZqa,2020,50\nZqb,2020,60\n", []),
        ("Penderita,Tanggal,Berat\nZqa,2020-01-01,50\nZqb,2020-02-01,60\n", []),
    ],
)
def test_nothing_personal_reaches_results_or_messages(tmp_path, capsys, text, flags):
    path, out = write(tmp_path, "register.csv", text), tmp_path / "out"
    main(
        ["ingest", str(path), "--out", str(out / "t.csv"), "--quality", str(out / "q.csv"), *flags]
    )
    shown = "".join([*capsys.readouterr(), *(file.read_text() for file in out.glob("*"))])
    assert shown
    for private in ("zq", "99000", "1980"):
        assert private not in shown.replace(str(tmp_path), "").lower()
