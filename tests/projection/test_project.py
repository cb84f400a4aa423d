import io
import json
from math import exp, log

import numpy as np
import pandas as pd
import pytest

from tbflow.files import json_text
from tbflow.projection.project import project
from tbflow.projection.results import result_files
from tbflow.projection.settings import ProjectionSettings
from tests.projection.models import decay, ill, scenarios, targets, undated

RATES = np.linspace(0.05, 0.15, 21)


def results(*arguments, **keywords):
    files = result_files(project(*arguments, **keywords))
    summary = json.loads(json_text(files.pop("projection.json")))
    return summary, {name[11:-4]: pd.read_csv(io.StringIO(text)) for name, text in files.items()}


@pytest.fixture(scope="module")
def fitted():
    """As if fitted to 2010-2019, with draws of the cure rate that are evenly spread."""
    return results(
        decay(),
        scenarios(faster={"multiply": {"cure": 2}, "from": "data_end"}, past={"set": {"cure": 1}}),
        targets(ill(max=100, year=2030), "indonesia"),
        ProjectionSettings(levers=["cure"]),
        draws=[decay(cure=rate) for rate in RATES],
        observed={"prevalence"},
    )


def test_a_fit_is_projected_to_2050_with_bands_from_the_draws(fitted):
    summary, tables = fitted
    assert (summary["first_year"], summary["last_year"], summary["data_end_year"]) == (
        2010,
        2050,
        2020,
    )
    rows = tables["yearly"].set_index(["scenario", "quantity", "kind", "year"])
    row = rows.loc["baseline", "I", "compartment", 2030]
    expected = [1000 * exp(-20.5 * rate) for rate in (0.1, 0.145, 0.125, 0.1, 0.075, 0.055)]
    assert row[["value", "q05", "q25", "q50", "q75", "q95"]].tolist() == pytest.approx(
        expected, rel=1e-5
    )
    cured = 1000 * (1 - exp(-0.1))
    assert rows.loc["baseline", "incidence", "flow", 2010].value == pytest.approx(cured)
    assert rows.loc["baseline", "incidence", "rate", 2010].value == pytest.approx(cured / 10)


def test_the_chance_is_the_share_of_draws_that_meet_the_target(fitted):
    baseline, faster, _ = fitted[0]["targets"][0]["verdicts"]
    assert (baseline["status"], baseline["reached"]) == ("missed", 2033)
    assert baseline["chance"] == pytest.approx(np.mean(log(10) <= 20.5 * RATES))
    # Each draw doubles its own rate, from the end of the data.
    assert faster["status"] == "met"
    assert faster["chance"] == pytest.approx(np.mean(log(10) <= (10 + 2 * 10.5) * RATES))


def test_a_lever_is_pulled_where_the_data_end(fitted):
    (lever,) = fitted[0]["targets"][0]["levers"]
    assert lever["from_date"] == "2020-01-01"
    assert lever["amount"] == pytest.approx((log(10) - 1) / 10.5, rel=1e-4)


def test_what_the_projection_takes_on_trust_is_said(fitted):
    summary, _ = fitted
    unfitted = [n["values"]["name"] for n in summary["notices"] if n["code"] == "target_not_fitted"]
    assert unfitted == ["incidence", "population"]
    assert [[n["code"] for n in s["notices"]] for s in summary["scenarios"]] == [
        [],
        [],
        ["scenario_rewrites_past"],
    ]
    deaths = summary["targets"][2]
    assert (deaths["reason"]["code"], deaths["verdicts"]) == ("target_no_observable", [])


def test_a_model_without_data_keeps_its_own_span():
    summary, tables = results(undated())
    assert (summary["fitted"], summary["end"], list(tables)) == (False, 10, ["trajectory"])
    path = tables["trajectory"].query("quantity == 'I'")
    assert path.value.to_numpy() == pytest.approx(1000 * np.exp(-0.1 * path.time), rel=1e-6)
    assert results(decay())[1]["yearly"].year.max() == 2019


def test_the_horizon_stretches_to_the_last_target():
    settings = ProjectionSettings(horizon=2025)
    assert results(decay(), settings=settings, observed=())[0]["last_year"] == 2025
    assert (
        results(decay(), {}, targets(ill(max=1, year=2060)), settings, observed=())[0]["last_year"]
        == 2060
    )


def test_a_draw_or_scenario_that_cannot_be_integrated_is_reported():
    summary, _ = results(
        decay(),
        scenarios(wild={"set": {"I_0": 1e308, "cure": 2}}),
        targets(ill(max=1, year=2015)),
        draws=[decay(), decay().with_values({"cure": float("nan")})],
        observed=(),
    )
    assert summary["draws"] == 1
    assert "projection_draws_failed" in [notice["code"] for notice in summary["notices"]]
    assert summary["scenarios"][1]["status"] == "unavailable"
    assert summary["targets"][0]["verdicts"][1]["reason"]["code"] == "scenario_failed"
