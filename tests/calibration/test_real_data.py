"""The library's models on published figures."""

import numpy as np
import pandas as pd
import pytest

from tbflow import fit, load_model, read_observations, simulate
from tbflow.calibration.predict import predict
from tbflow.calibration.settings import FitSettings
from tests.calibration.cases import months, table, years
from tests.conftest import ROOT

QUICK = FitSettings().quick()
# WHO's rates, each of which its own model lets vary by half.
NATURAL_HISTORY = {"progression": 0.0826, "reactivation": 0.0006}
NATURAL_HISTORY |= {"self_cure": 1 / 6, "untreated_death": 1 / 6}


@pytest.fixture(scope="module")
def indonesia():
    return read_observations(ROOT / "data" / "raw" / "indonesia")


def since(observations, year):
    return observations[observations["start"].dt.year >= year]


@pytest.mark.parametrize("first_year", [2000, 2004])
def test_tb_latency_fits_indonesia_with_plausible_natural_history(indonesia, first_year):
    result = fit(load_model("tb_latency"), since(indonesia, first_year), FitSettings(draws=20))
    assert result.verdict.grade == "good"
    assert result.series["notifications"].mean_error < 0.05
    assert result.series["incidence"].inside_bounds >= 0.9
    assert result.series["deaths"].inside_bounds >= 0.9
    for name, value in NATURAL_HISTORY.items():
        assert result.parameters[name].value == pytest.approx(value, rel=0.5)
    reporting = result.model.curves["reporting"]
    # The data end in 2026, and the model reads its last 25 years.
    began = result.model.clock.day.year
    assert began == max(first_year, 2002)
    assert ("early_data_unused" in [notice.code for notice in result.notices]) == (
        began > first_year
    )
    assert reporting(2015.5 - began) < 0.7 < reporting(2024.5 - began) < 1.15
    for draw in result.draws[:5]:
        assert not simulate(draw.with_time(end=draw.end + 25)).warnings


@pytest.mark.parametrize(
    ("name", "series"), [("two_strain", "incidence_rr"), ("tb_hiv", "incidence_hiv")]
)
def test_published_models_follow_their_own_series(indonesia, name, series):
    result = fit(load_model(name), since(indonesia, 2004), QUICK)
    assert result.series[series].inside_bounds >= 0.9


@pytest.mark.parametrize("name", ["tb_latency", "svitr_relapse", "svir_relapse", "sir_vaccination"])
def test_a_district_with_only_monthly_counts(shared_data, name):
    path = shared_data / "lampung" / "Data Used - Bandar Lampung.csv"
    counts = read_observations(path, value="JML_KSO", series="notifications")
    result = fit(load_model(name), counts, QUICK)
    assert result.series["notifications"].mean_error < 0.2
    said = {item.code: item.values for item in result.notices}
    assert "beta" in said["rests_on_priors"]["names"]
    assert "incidence" in said["observables_without_data"]["names"]


def test_a_population_sets_a_districts_size_but_not_its_clock(shared_data):
    counts = read_observations(shared_data / "jakarta" / "data_tb.csv", value="tb")
    counts = counts[counts["region"] == counts["region"].iloc[0]]
    people = table("population", years(30, 1995), 2.4e6, region=counts["region"].iloc[0])
    result = fit(load_model("tb_latency"), pd.concat([counts, people]), QUICK)
    assert result.model.clock.day == counts["start"].min().date()
    assert result.model.initial_state().sum() == pytest.approx(2.4e6, rel=0.02)
    ahead = np.median(predict(result, "notifications", months(12, counts["end"].max().year + 1)))
    assert 0.8 < ahead / counts["value"][-12:].mean() < 1.5


def test_tb_latency_fits_countries_of_every_kind(shared_data):
    """High HIV, low burden, small, shrinking, and with gaps; none has birth or death rates."""
    folder = shared_data / "who" / "edition-2024"
    files = [*folder.glob("TB_burden_countries*"), *folder.glob("TB_notifications*")]
    everything = since(pd.concat(map(read_observations, files)), 2000)
    for region in ("ZAF", "SWZ", "USA", "FJI", "UKR", "SOM"):
        result = fit(load_model("tb_latency"), everything[everything["region"] == region], QUICK)
        assert result.verdict.grade != "poor", region
        assert result.series["notifications"].mean_error < 0.1, region
