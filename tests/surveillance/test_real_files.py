"""Published files, against the right answers that are recorded beside them."""

import csv

import pytest

from tbflow.errors import InputError
from tbflow.surveillance.ingest import ingest, read_observations
from tbflow.surveillance.options import Source
from tests.conftest import ROOT
from tests.surveillance.helpers import figures


def read(root, *sources, regions=None):
    return ingest([Source.model_validate(source) for source in sources], root, regions)


def by_year(table):
    return table.groupby(table["start"].dt.year)["value"].sum()


def test_a_whole_who_edition(shared_data):
    ingested = read(shared_data, "who/edition-2024")
    table = ingested.observations
    notified = table[table["series"] == "notifications"]
    assert (len(notified), notified["value"].sum()) == (8795, 203_682_656)
    assert notified["end"].max().year == 2023
    assert ingested.region_names["NAM"] == "Namibia"
    assert set(table["series"]) == {
        *("notifications", "incidence", "deaths", "population"),
        *("incidence_hiv", "incidence_rr", "treatment_success"),
    }
    estimates = table[table["series"].isin(["incidence", "deaths"])].dropna()
    assert len(estimates) > 9000
    assert estimates.eval("lower <= value <= upper").all()
    assert [r["kind"] for r in ingested.readings].count("passed over") == 2


@pytest.mark.parametrize(
    ("editions", "incidence"),
    [
        (["edition-2023"], 1_060_000),
        (["edition-2024", "edition-2023"], 1_080_000),
        (["edition-2023", "edition-2026-excerpts", "edition-2024"], 1_050_000),
    ],
)
def test_the_newest_edition_stands(shared_data, editions, incidence):
    files = [f"who/{edition}/TB_burden*" for edition in editions]
    assert figures(read(shared_data, *files, regions=["IDN"]), "incidence")["IDN 2022"] == incidence


def test_the_2026_edition(shared_data):
    ingested = read(shared_data, "who/edition-2026-excerpts")
    notified, success = figures(ingested, "notifications"), figures(ingested, "treatment_success")
    assert notified["IDN 2025"] == 849_740
    assert "IDN 2025-01" not in notified
    assert "IDN 2026-06" in notified
    # Rows with both months and quarters count once.
    assert [key for key in notified if key.startswith("CRI")] == ["CRI 2026-01..03"]
    assert sum(key.startswith("MRT") for key in notified) == 4
    assert not any(key.startswith("IND") for key in figures(ingested, "incidence"))
    # Against the percentages that WHO itself published in the edition before.
    with (ROOT / "data/raw/indonesia/indonesia-yearly.csv").open() as stream:
        published = {f"IDN {row['year']}": row["c_new_tsr"] for row in csv.DictReader(stream)}
    assert 80 < success.pop("IDN 2024") < 90
    assert len(success) == 6
    assert all(round(value) == int(published[key]) for key, value in success.items())


def test_older_exports(shared_data):
    ingested = read(shared_data, "who/older", regions=["indonesia", "ALB"])
    notified = figures(ingested)
    assert {"IDN 2017", "IDN 2020-01", "IDN 2023-03", "ALB 2020-01..03"} <= set(notified)


def test_every_publisher_beside_the_default_data(shared_data):
    default = ROOT / "data/raw/indonesia"
    alone = read(shared_data, str(default))
    folders = ("who/edition-2024", "who/older", "worldbank", "bcg", "owid")
    together = read(shared_data, *folders, str(default), regions=["IDN"])
    for series in set(alone.observations["series"]):
        assert figures(alone, series).items() <= figures(together, series).items()
    assert "IDN 1960" in figures(together, "population")
    assert max(figures(together, "incidence_per_100k").values()) < 1000


@pytest.mark.parametrize(
    ("path", "series"),
    [
        ("worldbank/API_SP.POP*", "population"),
        ("worldbank/API_SP.DYN.CBRT*", "birth_rate"),
        ("worldbank/API_SP.DYN.CDRT*", "death_rate"),
        ("bcg", "bcg_coverage"),
        ("owid", "incidence_per_100k"),
    ],
)
def test_countries_without_their_groups(shared_data, path, series):
    table = read_observations(shared_data / path)
    regions = set(table["region"])
    assert set(table["series"]) == {series}
    assert {"IDN", "NAM"} <= regions
    assert len(regions) > 150
    assert all(len(region) == 3 for region in regions)
    assert not regions & {"WLD", "AFE", "EUU", "HIC", "SAS", "EAS"}


@pytest.mark.parametrize(
    ("file", "sums"),
    [
        ("kasus_penyakit_tuberkulosis.csv", {2019: 109_463, 2024: 229_683}),
        ("kasus_tuberkulosis.csv", {2019: 109_463, 2024: 229_683}),
        ("kasus_tbc_jabar.xlsx", {2022: 94_601}),
    ],
)
def test_west_java(shared_data, file, sums):
    table = read_observations(shared_data / "west-java" / file)
    assert table["region"].nunique() == 27
    assert by_year(table)[list(sums)].to_dict() == sums


def test_west_javas_files_disagree_until_one_is_chosen(shared_data):
    with pytest.raises(InputError, match=r"two values .* `priority: 1`"):
        read(shared_data, "west-java")
    sums = []
    for file in ("kasus_penyakit_tuberkulosis.csv", "kasus_tuberkulosis.csv"):
        table = read(shared_data, "west-java", {"path": f"west-java/{file}", "priority": 1})
        table = table.observations
        assert set(table.groupby("series")["region"].nunique()) == {27}
        assert table["region"].nunique() == 27
        sums.append(by_year(table[table["series"] == "notifications"]))
    assert {years[2021] for years in sums} == {89_255, 90_793}
    assert sums[0][2022] == 160_661


def test_lampung(shared_data):
    with pytest.raises(InputError, match=r'"JML_KSO", "JML_KRO"'):
        read(shared_data, "lampung")
    people = {"path": "lampung", "value": "JML_PENDUDUK"}
    with pytest.raises(InputError, match="scale: 1000"):
        read(shared_data, people)
    both = read(shared_data, {"path": "lampung", "value": "JML_KSO"}, {**people, "scale": 1000})
    cases = figures(both, "notifications")
    assert (len(cases), sum(cases.values())) == (900, 86_313)
    assert len(both.region_names) == 15
    assert figures(both, "population")["Bandar Lampung 2021-01"] == 1_184_950


@pytest.mark.parametrize(
    ("path", "values", "total", "regions", "one"),
    [
        ("jakarta", 180, 100_090, 5, "Jakarta Barat"),
        ("brazil", 84, 623_995, 1, "BRA"),
        ("bps/*Sumatera Utara*", 33, 33_779, 33, "Medan"),
    ],
)
def test_offices(shared_data, path, values, total, regions, one):
    ingested = read(shared_data, path)
    table = ingested.observations
    assert (len(table), table["value"].sum(), table["region"].nunique()) == (values, total, regions)
    assert one in ingested.region_names
    assert set(table["series"]) == {"notifications"}
    assert "total_mismatch" not in set(ingested.quality["kind"])


@pytest.mark.parametrize("options", [{}, {"value": "Jumlah Kasus Penyakit - Angka Penemuan TBC"}])
def test_a_detection_rate_is_not_a_count(shared_data, options):
    with pytest.raises(InputError, match="rate"):
        read(shared_data, {"path": "bps/*2024.csv", **options})
