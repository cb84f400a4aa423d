"""`tbflow fit`, and the mistakes that it refuses."""

import json

import numpy as np
import pandas as pd
import pytest

from tbflow.calibration.settings import FitSettings
from tbflow.cli.main import main
from tbflow.errors import InputError
from tbflow.surveillance.tidy import write_tidy
from tests.calibration.cases import free, inflow, table, years

MODEL = """
format: 1
name: decay
time: {unit: year, start: 3, end: 10}
compartments: {X: X_0}
parameters:
  X_0: {value: 100, fit: true}
  k: {value: 1, min: 0, fit: true}
flows: [{from: X, rate: k * X}]
observables:
  ill: {level: X}
"""
MIDDLES = np.arange(6) + 0.5
VALUES = 500 * np.exp(-0.3 * MIDDLES) * [1.02, 0.97, 1.01, 1.03, 0.96, 1.01]
DATA = table("ill", years(6), VALUES, region="North")


@pytest.fixture
def run(tmp_path, capsys):
    def run(data, *options, model=MODEL, out="out"):
        (tmp_path / "m.yaml").write_text(model)
        write_tidy(tmp_path / "t.csv", data)
        paths = [str(tmp_path / name) for name in ("m.yaml", "t.csv", out)]
        code = main(["fit", paths[0], "--data", paths[1], "--out", paths[2], *options])
        return code, capsys.readouterr().err, tmp_path / out

    return run


def test_the_files_hold_the_log_linear_regression_and_repeat_to_the_byte(run):
    (code, _, out), (_, _, again) = run(DATA), run(DATA, out="again")
    result = json.loads((out / "fit.json").read_text())
    (slope, intercept), (squares,), *_ = np.polyfit(MIDDLES, np.log(VALUES), 1, full=True)
    assert code == 0 and result["warnings"] == []
    assert result["sum_of_squares"] == pytest.approx(squares, rel=1e-6)
    k = result["parameters"]["k"]
    assert k["lower"] < k["value"] == pytest.approx(-slope) and k["identifiable"] is True
    fitted = pd.read_csv(out / "fit" / "series.csv")["fitted"]
    assert fitted.to_numpy() == pytest.approx(np.exp(intercept + slope * MIDDLES))
    for path in out.rglob("*.*"):
        assert path.read_bytes() == (again / path.relative_to(out)).read_bytes()


def test_a_region_can_be_chosen(run):
    both = pd.concat([DATA, DATA.assign(region="South", value=2 * VALUES)])
    code, message, out = run(both)
    assert code == 2 and "2 regions (North, South)" in message and "--region" in message
    assert run(both, "--region", "South")[0] == 0
    assert json.loads((out / "fit.json").read_text())["parameters"]["X_0"]["value"] > 900


@pytest.mark.parametrize(
    ("data", "model", "words"),
    [
        (DATA[:2], MODEL, "t.csv: too little data: fitting decay needs at least 3 observations"),
        (DATA.assign(series="deaths"), MODEL, "can be fitted to ill, but the data hold deaths"),
        (DATA, MODEL.replace(", fit: true", ""), "parameters: no parameter is left to fit"),
        (DATA, MODEL.partition("observables")[0], "there is nothing to compare with data"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(run, data, model, words):
    code, message, out = run(data, model=model)
    assert code == 2 and words in message and not out.exists()


@pytest.mark.parametrize(
    ("rate", "words"),
    [
        (free(1, prior=[2, 1]), "not below the second"),
        (free(1, prior=3), "two ends of a 95% range"),
        (free(1, min=0, prior=[0, 2]), "strictly between min and max"),
        ({"value": 1, "vary": {"every": 1, "sd": 1}}, "Add `fit: true`"),
        (free(1, vary={"every": 1, "sd": 1, "trend": 1}), "Add `memory`"),
        (free(1, vary={"every": 1, "sd": 1, "toward": 1}), "go together"),
    ],
)
def test_mistakes_in_the_fitting_keys(rate, words):
    with pytest.raises(InputError, match=words):
        inflow(rate)


def test_settings_must_name_what_a_model_has():
    settings = FitSettings(free=("rate",), fixed=("rate", "shok"), series=("cases",))
    faults = dict(settings.faults([inflow(free(1)).spec]))
    assert set(faults) == {("fixed", 1), ("free", 0)}
    assert 'Did you mean "shock"' in faults["fixed", 1]
