"""WHO's, the World Bank's and Our World in Data's layouts, with invented figures."""

import zipfile

import pytest

from tests.surveillance.helpers import expect, figures, read, refusal, write, write_workbook

WHO = """
    country,iso2,iso3,iso_numeric,g_whoregion,year,e_pop_num,e_inc_100k,e_inc_num,e_inc_num_lo,e_inc_num_hi
    Namibia,NA,NAM,516,AFR,2020,2000000.5,450,9000,7000,12000
    Namibia,NA,NAM,516,AFR,2021,2100000,,,,
    Peru,PE,PER,604,AMR,2021,30000000,100,30000,,
"""
WORLD_BANK = """
    "Data Source","World Development Indicators",

    "Last Updated Date","2024-02-21",

    "Country Name","Country Code","Indicator Name","Indicator Code","2020","2021",
    "Peru","PER","Birth rate, crude (per 1,000 people)","SP.DYN.CBRT.IN","17.125","",
    "World","WLD","Birth rate, crude (per 1,000 people)","SP.DYN.CBRT.IN","17.2345","17",
"""
OUR_WORLD = "Entity,Code,Year,{}\nPeru,PER,2020,90\nAsia,OWID_ASI,2020,80\nAmericas (WHO),,2020,7\n"


def test_who_is_known_by_its_columns(tmp_path):
    ingested = read(write(tmp_path, "anything.txt", WHO))
    assert figures(ingested, "incidence") == expect("NAM 2020=9000; PER 2021=30000")
    assert figures(ingested, "population")["NAM 2020"] == 2_000_000.5
    assert ingested.observations.iloc[0][["lower", "upper"]].tolist() == [7000, 12000]


def test_who_saved_again_by_a_spreadsheet(tmp_path):
    original = read(write(tmp_path, "a.csv", WHO)).observations
    again = "Estimates\n\n" + WHO.upper().replace(",", ";").replace("2000000.5", "2.000.000,5")
    assert read(write(tmp_path, "a.csv", again + "Source: WHO;2024\n")).observations.equals(
        original
    )
    rows = [line.strip().split(",") for line in WHO.strip().splitlines()]
    book = read(write_workbook(tmp_path / "a.xlsx", {"S": rows})).observations
    assert book.drop(columns="source").equals(original.drop(columns="source"))


def test_options_choose_from_who(tmp_path):
    path = write(tmp_path, "a.csv", WHO)
    assert figures(read(path, series="incidence", region="peru")) == expect("PER 2021=30000")
    rate = read(path, value="e_inc_100k", where="g_whoregion=AFR")
    assert figures(rate, "e_inc_100k") == expect("NAM 2020=450")
    assert "rates" in refusal(path, value="e_inc_100k", series="incidence")
    assert 'Did you mean "e_inc_num"' in refusal(path, value="e_inc_nm")
    assert 'Did you mean "Peru"' in refusal(path, region="Perru")


@pytest.mark.parametrize(
    ("old", "new", "phrase"),
    [
        (",9000,", ",-9000,", "cell I2"),
        (",9000,", ",9,000,", "more cells than the header"),
        ("AFR,2021", "AFR,21", "not a year"),
        ("AFR,2021", "AFR,2020", "two values"),
        ("7000,12000", "12000,7000", "lower bound"),
    ],
)
def test_mistakes_made_in_editing(tmp_path, old, new, phrase):
    assert phrase in refusal(write(tmp_path, "a.csv", WHO.replace(old, new)))


def test_success_from_cohorts(tmp_path):
    text = """
        iso3,year,new_sp_coh,new_sp_succ,new_snep_coh,new_snep_succ,newrel_coh,newrel_succ,nrr_tx_coh,nrr_tx_succ
        PER,2011,60,54,40,26,,,,
        PER,2020,,,,,200,170,,
        PER,2021,,,,,0,0,,
        PER,2024,,,,,,,50,45
    """
    found = figures(read(write(tmp_path, "a.csv", text)), "treatment_success")
    assert found == expect("PER 2011=80 2020=85 2024=90")


def test_months_or_quarters_but_never_both(tmp_path):
    text = """
        iso3,year,m_01,m_02,m_03,m_04,q_1,q_2
        PER,2026,5,,,,20,
        NAM,2026,1,2,3,4,6,
    """
    ingested = read(write(tmp_path, "a.csv", text))
    expected = "PER 2026-01..03=20; NAM 2026-01=1 2026-02=2 2026-03=3 2026-04=4"
    assert figures(ingested) == expect(expected)
    assert list(ingested.quality["kind"]).count("months_and_quarters") == 2


def test_world_bank_as_csv_and_as_zip(tmp_path):
    path = write(tmp_path, "API_x.csv", WORLD_BANK)
    with zipfile.ZipFile(tmp_path / "download.zip", "w") as archive:
        archive.write(path, path.name)
        archive.writestr("Metadata_Country_API_x.csv", '"Country Code","Region","IncomeGroup"\n')
    for file in (path, tmp_path / "download.zip"):
        assert figures(read(file), "birth_rate") == expect("PER 2020=17.125")
    assert "rates" in refusal(path, series="population")


def test_world_banks_databank(tmp_path):
    text = """
        Series Name,Series Code,Country Name,Country Code,2020 [YR2020],2021 [YR2021]
        "Population, total",SP.POP.TOTL,Peru,PER,30000000,..
        ,,,,,
        Data from database: World Development Indicators,,,,,
    """
    assert figures(read(write(tmp_path, "a.csv", text)), "population") == expect("PER 2020=3e7")


@pytest.mark.parametrize(
    ("header", "series"),
    [
        ("Tuberculosis vaccine (BCG)", "bcg_coverage"),
        ("Estimated incidence of all forms of tuberculosis", "incidence_per_100k"),
        ("Estimated number of new cases of all forms of tuberculosis", "incidence"),
        ("Population (historical)", "population"),
        ("Deaths", "deaths_owid"),
        ("Case detection rate", "case_detection_rate"),
    ],
)
def test_our_world_in_data(tmp_path, header, series):
    ingested = read(write(tmp_path, "a.csv", OUR_WORLD.format(header)))
    assert figures(ingested) == figures(ingested, series) == expect("PER 2020=90")


def test_a_rate_never_becomes_a_count(tmp_path):
    path = write(tmp_path, "a.csv", OUR_WORLD.format("Incidence of tuberculosis"))
    assert "rates" in refusal(path, series="incidence")
