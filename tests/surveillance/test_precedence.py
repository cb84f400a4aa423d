import os

import pytest

from tbflow.errors import InputError
from tbflow.surveillance.ingest import ingest
from tbflow.surveillance.options import Source
from tests.conftest import ROOT
from tests.surveillance.helpers import expect, figures, write

OLDER = "iso3,year,c_newinc\nIDN,2019,9\nIDN,2020,10\nIDN,2021,11\n"
NEWER = "iso3,year,c_newinc\nIDN,2020,20\nIDN,2021,21\nPER,2022,5\n"
NAMES = ("a_2020-01-01.csv", "b_2030-01-01.csv")
YEAR = "kab,tahun,kasus\nGarut,2020,{}\n"
QUARTERS = "kab,tahun,Q1,Q2,Q3,Q4\nKab. Garut,2020,1,2,3,{}\n"


def combine(folder, files, *entries, regions=None):
    for name, text in files.items():
        write(folder, name, text)
    return ingest([Source(path="."), *map(Source.model_validate, entries)], folder, regions)


@pytest.mark.parametrize("names", [NAMES, NAMES[::-1]])
def test_an_edition_is_known_by_its_content_not_its_name_or_time(tmp_path, names):
    os.utime(write(tmp_path, names[1], NEWER), (0, 0))
    ingested = combine(tmp_path, {names[0]: OLDER}, regions=["IDN"])
    assert figures(ingested) == expect("IDN 2019=9 2020=20 2021=21")
    assert list(ingested.observations["source"]) == [names[0], names[1], names[1]]
    assert f"{names[0]} → {names[1]}" in list(ingested.quality.query("kind == 'revised'").detail)


def test_the_later_download_of_one_edition_stands(tmp_path):
    files = {"who_2024-11-01.csv": OLDER, "who_2025-02-01.csv": OLDER.replace(",11", ",12")}
    assert figures(combine(tmp_path, files))["IDN 2021"] == 12
    assert figures(combine(tmp_path, {"who_2025-02-01_2.csv": OLDER}))["IDN 2021"] == 11
    with pytest.raises(InputError, match="two values"):
        combine(tmp_path, {"undated.csv": OLDER.replace(",11", ",13")})


def test_an_export_stands_over_a_copy_of_the_same_reach(tmp_path):
    copy = "year,c_newinc\n2021,99\n"
    assert figures(combine(tmp_path, {"who.csv": OLDER, "indonesia.csv": copy}))["IDN 2021"] == 11
    assert figures(combine(tmp_path, {"indonesia.csv": copy + "2022,100"}))["IDN 2021"] == 99


def test_whos_population_stands_over_the_world_banks(tmp_path):
    bank = "Country Code,Indicator Code,2020,2021\nIDN,SP.POP.TOTL,101,102\n"
    files = {"bank.csv": bank, "who.csv": "iso3,year,e_pop_num\nIDN,2020,100\n"}
    assert figures(combine(tmp_path, files)) == expect("IDN 2020=100 2021=102")


def test_final_years_replace_provisional_months(tmp_path):
    files = {"a.csv": OLDER, "b.csv": "iso3,year,m_01,m_02\nIDN,2021,50,60\nIDN,2022,1,\n"}
    ingested = combine(tmp_path, files)
    assert figures(ingested) == expect("IDN 2019=9 2020=10 2021=11 2022-01=1")
    assert {"provisional_replaced", "provisional"} <= set(ingested.quality["kind"])


@pytest.mark.parametrize(
    ("name", "text", "entries"),
    [
        ("b.csv", "kab,2020*\nGarut,7\n", []),
        ("b.csv", "kab,tahun,kasus,status\nGarut,2020,7,sementara\n", []),
        ("angka sementara.csv", YEAR.format(7), []),
        ("b.csv", YEAR.format(7), [{"path": "b.csv", "status": "provisional"}]),
        ("b.csv", YEAR.format(7), [{"path": "b.csv", "priority": -1}]),
        ("b.csv", YEAR.format(7), [{"path": "b.csv", "skip": True}]),
    ],
)
def test_ways_for_an_offices_figure_to_give_way(tmp_path, name, text, entries):
    ingested = combine(tmp_path, {"a.csv": YEAR.format(10), name: text}, *entries)
    assert figures(ingested) == expect("Garut 2020=10")


def test_equal_sources_may_repeat_but_not_disagree(tmp_path):
    files = {"a.csv": YEAR.format(10), "b.csv": YEAR.format(10) + "Garut,2021,3\nSubang,2020,1\n"}
    assert figures(combine(tmp_path, files)) == expect("Garut 2020=10 2021=3; Subang 2020=1")
    with pytest.raises(InputError) as caught:
        combine(tmp_path, {"a.csv": YEAR.format(11)})
    for phrase in ("b.csv, cell C2", "10 here, but 11 in a.csv, cell C2", "`priority: 1`"):
        assert phrase in str(caught.value)
    assert figures(combine(tmp_path, {}, regions=["subang"])) == expect("Subang 2020=1")
    assert figures(combine(tmp_path, {}, {"path": "a.csv", "priority": 1}))["Garut 2020"] == 11


def test_a_year_and_its_parts_are_counted_once(tmp_path):
    whole = combine(tmp_path, {"a.csv": YEAR.format(10), "b.csv": QUARTERS.format(4)})
    assert list(whole.observations["value"]) == [1, 2, 3, 4]
    assert list(combine(tmp_path, {"b.csv": QUARTERS.format("-")}).observations["value"]) == [10]
    with pytest.raises(InputError, match="10 here, but 11 over 4 periods"):
        combine(tmp_path, {"b.csv": QUARTERS.format(5)})


def test_an_offices_months_beside_whos_years(tmp_path):
    months = "negara,bulan,kasus\nIndonesia,2021-12,2\nIndonesia,2022-01,3\n"
    found = figures(combine(tmp_path, {"who.csv": OLDER, "office.csv": months}))
    assert found == expect("IDN 2019=9 2020=10 2021=11 2022-01=3")


def test_weeks_across_the_end_of_a_year_need_a_choice(tmp_path):
    files = {"a.csv": YEAR.format(10), "b.csv": "kab,minggu,kasus\nGarut,2020-W01,1\n"}
    with pytest.raises(InputError, match="partly overlaps"):
        combine(tmp_path, files)


def test_the_default_data():
    ingested = ingest([Source(path="data/raw/indonesia")], ROOT, ["Indonesia"])
    periods = [key.removeprefix("IDN ") for key in figures(ingested, "notifications")]
    assert periods == [*map(str, range(2000, 2026)), *(f"2026-0{m}" for m in range(1, 7))]
    assert ingested.region_names == {"IDN": "Indonesia"}
    assert ingested.observations["series"].nunique() == 10
