import pytest

from tbflow.errors import InputError
from tbflow.surveillance.ingest import ingest
from tbflow.surveillance.options import Source
from tbflow.surveillance.regions import clean_name, match_region, unify
from tests.surveillance.helpers import expect, figures, read, refusal, write


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("75   M e d a n", "Medan"),
        ("10   D  a  i  r  i", "Dairi"),
        ("D e l i   S e r d a n g", "Deli Serdang"),
        ("K O T A   B O G O R", "Kota Bogor"),
        ("KAB. BOGOR", "Kabupaten Bogor"),
        ("3201 - kab bogor*", "Kabupaten Bogor"),
        ("Kota Adm. Jakarta Barat", "Kota Jakarta Barat"),
        ("DKI JAKARTA", "DKI Jakarta"),
        ("Kotawaringin Barat", "Kotawaringin Barat"),
        ("Kabupaten Kota Baru", "Kabupaten Kota Baru"),
        ("1. Toba ", "Toba"),
        ("Zone 12", "Zone 12"),
    ],
)
def test_names_are_cleaned(typed, name):
    assert clean_name(typed) == name


@pytest.mark.parametrize(
    ("tables", "places"),
    [
        ([["Bogor"], ["Kabupaten Bogor"], ["Kota Bogor"]], {"Kabupaten Bogor", "Kota Bogor"}),
        ([["Bogor"], ["Kota Bogor"]], {"Bogor", "Kota Bogor"}),
        ([["Metro"], ["Kota Metro"]], {"Kota Metro"}),
        ([["Alpha", "Kota Alpha"], ["Kabupaten Alpha"]], {"Kabupaten Alpha", "Kota Alpha"}),
        ([["Labuhan Batu"], ["Labuhanbatu"]], {"Labuhan Batu"}),
        ([["Jabar"], ["Jawa Barat"]], {"Jawa Barat"}),
        ([["Zone 1 1", "Zone 11"]], {"Zone 1 1", "Zone 11"}),
    ],
)
def test_one_spelling_for_each_place(tables, places):
    assert set(unify(tables).values()) == places


def test_a_region_is_matched_forgivingly():
    known = ["IDN", "Kabupaten Bogor", "Kota Bogor", "Kota Depok"]
    wanted = ["idn", "Indonesia", "BOGOR", "kota bogor", "Depok", "Bandung"]
    assert [match_region(name, known) for name in wanted] == [known[0], *known, None]


@pytest.mark.parametrize(
    ("name", "title", "region"),
    [
        ("Data Used - Lampung Barat.csv", "", "Lampung Barat"),
        ("kasus_tb_kota_bogor_2020 (1).csv", "", "Kota Bogor"),
        ("tb_jabar.csv", "", "Jawa Barat"),
        ("Viet Nam monthly.csv", "", "VNM"),
        ("indonesia/laporan baru.csv", "", "IDN"),
        ("lampung/Metro.csv", "", "Metro"),
        ("data.csv", "", "Unnamed"),
        ("x1.csv", "Kasus TB di Kab. Sleman Tahun 2020", "Kabupaten Sleman"),
        ("x1.csv", "Tuberculosis cases in Gauteng, by year", "Gauteng"),
        ("x1.csv", "DINAS KESEHATAN PROVINSI JAWA TIMUR", "Jawa Timur"),
        ("x1.csv", "Kasus TB Kota Semarang Provinsi Jawa Tengah", "Kota Semarang"),
        ("x1.csv", "Kasus TB Kabupaten Lima Puluh Kota", "Kabupaten Lima Puluh Kota"),
    ],
)
def test_the_region_outside_the_table(tmp_path, name, title, region):
    write(tmp_path, name, f"{title}\nyear,cases\n2020,5\n")
    assert list(ingest([Source(path=name)], tmp_path).region_names) == [region]


@pytest.mark.parametrize(
    ("name", "period"),
    [
        ("kasus_2020.csv", "2020"),
        ("kasus 2020 (diunduh 2024-06-23).csv", "2020"),
        ("tb_2020-03.csv", "2020-03"),
        ("Laporan Maret 2020.csv", "2020-03"),
        ("tb 2020 tw2.csv", "2020-04..06"),
        ("t1 data set for 2020.csv", "2020"),
    ],
)
def test_the_period_in_a_files_name(tmp_path, name, period):
    assert figures(read(write(tmp_path, name, "kab,kasus\nGarut,5\n"))) == {f"Garut {period}": 5}


@pytest.mark.parametrize(
    ("name", "series"),
    [
        ("tb_population.csv", "population"),
        ("kematian.csv", "deaths"),
        ("angka.csv", "notifications"),
    ],
)
def test_the_series_in_a_files_name(tmp_path, name, series):
    path = write(tmp_path, name, "kab,2020\nGarut,5\n")
    assert figures(read(path), series) == expect("Garut 2020=5")


def test_the_region_option_names_keeps_or_adds_up(tmp_path):
    bare = write(tmp_path, "a.csv", "year,cases\n2020,5\n")
    assert figures(read(bare, region="=My place")) == {"=My place 2020": 5}
    text = "provinsi,kabupaten,tahun,kasus\nJAWA BARAT,Garut,2020,5\nJAWA BARAT,Subang,2020,6\n"
    path = write(tmp_path, "a.csv", text)
    assert figures(read(path, region="subang")) == expect("Subang 2020=6")
    for options in ({"region": "Jawa Barat"}, {"region_column": "provinsi"}):
        assert figures(read(path, **options)) == expect("Jawa Barat 2020=11")
    with pytest.raises(InputError, match='Did you mean "Garut"'):
        ingest([Source(path="a.csv")], tmp_path, ["Garot"])


def test_a_province_that_may_be_the_total(tmp_path):
    path = write(tmp_path, "a.csv", "wilayah,2020\nGarut,5\nSubang,6\nJawa Barat,90\n")
    assert "cell B4" in refusal(path)
    assert len(figures(read(path, totals="keep"))) == 3
    assert len(figures(read(path, totals="parts"))) == 2
    assert figures(read(path, region="jabar")) == expect("Jawa Barat 2020=90")
