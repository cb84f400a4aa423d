import os
import subprocess
import sys
from datetime import date
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from tbflow import analyse
from tbflow.analysis.frame import frame_of
from tbflow.analysis.positivity import Drain, positivity
from tbflow.analysis.settings import AnalysisSettings
from tbflow.cli.main import main
from tbflow.files import read_csv, read_json, write_json
from tbflow.model.curve import Curve
from tbflow.model.library import find_model, library_names
from tbflow.model.variants import dump_variants
from tbflow.stages import analyse as stage
from tbflow.stages.task import DRAWS, FITTED, Task
from tests.analysis.zoo import ZOO, edited, zoo


@pytest.fixture
def command(tmp_path):
    def run(*flags, text=ZOO["replacement"]):
        (tmp_path / "model.yaml").write_text(text)
        return main(
            ["analyse", str(tmp_path / "model.yaml"), "--out", str(tmp_path / "out"), *flags]
        )

    return run


def test_the_command_writes_the_fixed_keys(command, tmp_path, capsys):
    assert command("--set", "beta=0.828") == 0
    result = read_json(tmp_path / "out/analysis.json")
    assert result["r0"] == approx(2) and result["sensitivity"]["beta"] == 1
    assert [(e["state"]["S"], e["stable"]) for e in result["equilibria"]] == [
        (approx(1e4), False),
        (approx(5e3), True),
    ]
    assert set(result["global_sensitivity"]["outcomes"]) == {"r0", "new_infections"}
    crossings = {t["parameter"]: (t["value"], t["below_one"]) for t in result["thresholds"]}
    assert crossings["beta"] == (approx(0.414), "below") and crossings["u"] == (
        approx(0.414),
        "above",
    )
    assert "R0 = beta/(gamma + mu) = 2\n" in capsys.readouterr().out


def test_flags_choose_the_analysis_and_old_tables_go(command, tmp_path):
    flags = "--bifurcation gamma --range gamma=0.1:5:log --map beta u --vary gamma --vary mu"
    assert command(*flags.split(), "--outcome", "peak:I", "--samples", "32") == 0
    result = read_json(tmp_path / "out/analysis.json")
    assert [point["value"] for point in result["bifurcation"]["points"]] == [approx(1.186)]
    assert set(result["map"]["regions"]) == {"disease_free", "endemic"}
    table = read_csv(tmp_path / "out/analysis/sensitivity.csv")
    assert table.outcome.tolist() == ["r0", "r0", "peak:I", "peak:I"]
    assert table.parameter.tolist() == ["gamma", "mu"] * 2
    assert command("--samples", "32") == 0 and not (tmp_path / "out/analysis/map.csv").exists()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--bifurcation bta", '--bifurcation: there is no parameter or control "bta". Did you'),
        ("--map beta beta", "stands twice"),
        ("--range beta=2", "two numbers"),
        ("--range beta=2:1", '--range "beta": min 2 is not below max 1'),
        ("--range beta=0:1:log", "starts above zero"),
        ("--range u=0:2", "Keep within 0 to 1"),
        ("--outcome I", "final:, integral: or peak:"),
        ("--outcome final:J", 'there is no name "J"'),
        ("--at soon", "neither a time nor a date"),
        ("--at 2024-01-01", "has no dates"),
        ("--samples 3", "--samples: "),
    ],
)
def test_bad_flags_are_explained_and_nothing_is_written(command, tmp_path, capsys, flags, message):
    assert command(*flags.split()) == 2
    assert message in capsys.readouterr().err and not (tmp_path / "out").exists()


def test_without_an_r0_the_command_says_why_and_goes_on(command, tmp_path, capsys):
    assert command(text=ZOO["replacement"].replace(", new_infection: true", "")) == 0
    result = read_json(tmp_path / "out/analysis.json")
    assert (result["r0"], result["r0_reason"]["code"]) == (None, "no_new_infection")
    assert len(result["equilibria"]) == 2 and "There is no R0" in capsys.readouterr().err


def test_another_process_writes_the_same_bytes(command, tmp_path):
    assert command("--samples", "32", text=ZOO["rivals"]) == 0
    again = ["-m", "tbflow", "analyse", "model.yaml", "--out", "again", "--samples", "32"]
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    subprocess.run([sys.executable, *again], cwd=tmp_path, env=environment, check=True)
    files = sorted(path.relative_to(tmp_path / "out") for path in (tmp_path / "out").rglob("*.*"))
    assert len(files) == 7
    for path in files:
        assert (tmp_path / "again" / path).read_bytes() == (tmp_path / "out" / path).read_bytes()


def test_time_in_a_rate_is_held_and_stated():
    analysis = analyse(zoo("seasonal"), AnalysisSettings(at=np.pi, samples=32))
    assert analysis.r0 == approx(0.6 / 0.42) and analysis.held.values == {"t": np.pi}
    assert "held_at_time" in [note.code for note in analysis.notes]


def test_the_stage_holds_a_fitted_model_at_the_end_of_its_data(tmp_path):
    model = zoo("replacement")
    dated = model.with_date(date(2010, 1, 1)).with_time(end=10)
    draws = [
        dated.with_curves({"beta": Curve([0, 10], [2, last])}) for last in np.linspace(0.7, 0.9, 21)
    ]
    write_json(tmp_path / "sir" / FITTED, dump_variants([draws[10]]))
    write_json(tmp_path / "sir" / DRAWS, dump_variants(draws))
    study = SimpleNamespace(analysis=AnalysisSettings(samples=32), seed=1)
    for path, text in stage.run(Task(study, "X", tmp_path, True, {"sir": model}, "sir")).items():
        (tmp_path / path.removeprefix("analysis/")).write_text(text)
    result = read_json(tmp_path / "analysis.json")
    assert result["held"] == {
        "time": 10,
        "year": 2020,
        "date": "2020-01-01",
        "values": {"beta": approx(0.8)},
    }
    assert result["r0"] == approx(0.8 / 0.414)
    interval = result["r0_interval"]
    assert [interval["lower"], interval["upper"]] == approx([0.71 / 0.414, 0.89 / 0.414])
    table = read_csv(tmp_path / "effective.csv")
    assert (table.year[0], table.effective[0]) == (2010, approx(0.99 * 2 / 0.414))
    assert table.lower.iloc[-1] < table.effective.iloc[-1] < table.upper.iloc[-1]


@pytest.mark.parametrize(
    ("old", "new", "drain"),
    [
        ("(gamma + u) * I", "gamma * I + 10 * u", Drain("I -> R", "I")),
        ("(gamma + u) * I", "gamma * I + max(t - 40, 0)", Drain("I -> R", "I")),
        ("(gamma + u) * I", "gamma * (I - S)", Drain("I -> R", "R")),
        ('"mu * R"', '"mu * I"', Drain("R ->", "R")),
    ],
)
def test_a_flow_that_can_drain_an_empty_compartment(old, new, drain):
    found = positivity(frame_of(edited("replacement", old, new)))
    assert (found.holds, found.drains) == (False, (drain,))
    assert f"from {drain.compartment} when it is empty" in found.warnings()[0].text


@pytest.mark.parametrize("name", ["capacity", "logistic", "implicit_susceptibles", "vector_host"])
def test_sound_flows_are_not_accused(name):
    assert positivity(frame_of(zoo(name))).holds


def test_the_library_is_listed_and_printed(capsys):
    assert main(["models"]) == 0
    listing = capsys.readouterr().out
    assert [line for line in listing.splitlines() if line[:1].strip()] == library_names()
    assert "u4 (optional)" in listing and "assumed" in listing
    assert main(["models", "two_strain"]) == 0
    assert capsys.readouterr().out == find_model("two_strain").read_text()
    assert main(["models", "two_strains"]) == 2


def test_settings_meant_for_another_model_give_way_to_the_defaults_and_say_so():
    settings = AnalysisSettings(bifurcation="beta_a", outcomes={"a": {"final": "A"}}, samples=32)
    specs = [zoo("replacement").spec, zoo("rivals").spec]
    assert not list(settings.faults(specs)) and len(list(settings.faults(specs[:1]))) == 2
    analysis = analyse(zoo("replacement"), settings)
    assert analysis.bifurcation.parameter == "beta"
    assert {note.code: note.values for note in analysis.notes}["settings_not_used"] == {
        "names": "beta_a, A"
    }
