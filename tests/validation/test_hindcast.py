from datetime import date
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from tbflow.calibration.settings import FitSettings
from tbflow.files import json_text, write_csv, write_json
from tbflow.model.load import load_model, model_from_text
from tbflow.stages import hindcast, score
from tbflow.stages.task import REGION_DATA, Task
from tbflow.surveillance.ingest import read_observations
from tbflow.surveillance.tidy import write_tidy
from tbflow.validation.settings import ValidationSettings
from tests.conftest import ROOT
from tests.validation.made_up import yearly

DECAY = """
format: 1
name: decay
time: {unit: year, start: 0, end: 20, step: 0.1}
compartments: {I: I_0}
parameters:
  I_0: {value: 5e5, min: 1e3, max: 1e8, fit: true}
  gamma: {value: 0.1, min: 0.001, max: 2, fit: true}
flows:
  - {name: cure, from: I, rate: gamma * I}
observables:
  notifications: {flow: cure}
"""


def decaying(years):
    """The closed form of the model, for I_0 = 1e6 and gamma = 0.2, with 1% noise."""
    exact = -np.diff(1e6 * np.exp(-0.2 * np.arange(years + 1)))
    return np.round(exact * np.exp(np.random.default_rng(0).normal(0, 0.01, years)))


def run_stages(folder, observations, model, **settings):
    """Both stages, through their files."""
    write_tidy(folder / REGION_DATA, observations)
    study = SimpleNamespace(
        validation=ValidationSettings(**settings), holdout_years=2, fit=FitSettings(), seed=0
    )
    models = {model.spec.name: model}
    task = Task(study, observations["region"].iloc[0], folder, True, models, model.spec.name)
    made = hindcast.run(task)
    write_csv(task.folder / "hindcast.csv", made["hindcast.csv"])
    write_json(task.folder / "hindcast.json", made["hindcast.json"])
    outputs = score.run(task)
    write_csv(folder / "forecasts.csv", outputs["forecasts.csv"])
    json_text(outputs["validation.json"])
    return outputs


def lines_until(folder, year):
    lines = (folder / "forecasts.csv").read_bytes().splitlines()[1:]
    return [line for line in lines if int(line.split(b",")[3][:4]) <= year]


def test_the_true_model_forecasts_well_and_leads_the_ensemble(tmp_path):
    values = decaying(15)
    account = run_stages(tmp_path, yearly(values[:14]), model_from_text(DECAY))["validation.json"]
    assert account["forecast"]["decay"][0]["q50"] == pytest.approx(values[14], rel=0.03)
    assert account["verdicts"]["decay"].wis_vs_naive < 0.1
    weights = account["weights"][-1]["weights"]
    assert max(weights, key=weights.get) == "decay"
    assert account["scores"]["recent"]["ensemble"]["wis_vs_naive"] < 0.25


def test_nothing_after_an_origin_reaches_the_model_or_the_ensemble(tmp_path):
    data = read_observations(ROOT / "data/raw/indonesia")
    data = data[data["start"].dt.year >= 2014]
    model = load_model("tb_latency")
    whole = run_stages(tmp_path / "whole", data, model)["forecasts.csv"]
    fitted = sorted({day.year for day in whole.query("model_id == 'tb_latency'")["origin_date"]})
    assert fitted[-7:] == list(range(2019, 2026))
    for year in fitted:
        later = data["end"] > pd.Timestamp(year, 12, 31)
        altered = data.assign(
            **{
                name: data[name].mask(later, data[name] * 0.6)
                for name in ("value", "lower", "upper")
            }
        )
        # Origins after the next add nothing to the proof.
        altered = altered[altered["start"].dt.year <= year + 1]
        run_stages(tmp_path / str(year), altered, model)
        assert lines_until(tmp_path / str(year), year) == lines_until(tmp_path / "whole", year)


def test_an_origin_that_cannot_be_fitted_is_reported_and_the_rest_go_on(tmp_path):
    text = DECAY.replace("rate: gamma * I", "rate: gamma * I + a + b * t").replace(
        "parameters:",
        "parameters:\n  a: {value: 1, min: 0, max: 9, fit: true}"
        "\n  b: {value: 1, min: 0, max: 9, fit: true}",
    )
    account = run_stages(tmp_path, yearly(decaying(8)), model_from_text(text))["validation.json"]
    (failed,) = (notice for notice in account["notices"] if notice.code == "origins_failed")
    assert failed.values["first"] == "2002-12-31"
    assert "decay" not in account["weights"][0]["weights"]
    assert "decay" in account["weights"][-1]["weights"]


def test_a_model_that_does_not_observe_the_target_is_not_validated(tmp_path):
    model = model_from_text(DECAY.replace("notifications:", "deaths:"))
    account = run_stages(tmp_path, yearly(decaying(8)), model)["validation.json"]
    assert account["verdicts"]["decay"].verdict == "not_validated"


def test_first_origin_never_drops_the_held_out_one(tmp_path):
    outputs = run_stages(tmp_path, yearly(decaying(8)), model_from_text(DECAY), first_origin=2030)
    days = set(outputs["forecasts.csv"].query("model_id == 'decay'")["origin_date"])
    assert days == {date(2005, 12, 31), date(2007, 12, 31)}


def test_the_early_origins_of_a_long_series_are_thinned(tmp_path):
    outputs = run_stages(tmp_path, yearly(decaying(16), first=1992), model_from_text(DECAY))
    days = outputs["forecasts.csv"].query("model_id == 'decay'")["origin_date"]
    assert {day.year for day in days} == {1995, 2000, 2005, 2006, 2007}


def test_settings_that_do_not_suit_the_models_are_faults():
    spec = model_from_text(DECAY.replace("name: decay", "name: drift")).spec
    target, name = ValidationSettings(target="notification").faults([spec])
    assert target[0] == ("target",)
    assert 'Did you mean "notifications"?' in target[1]
    assert "built-in forecast" in name[1]
