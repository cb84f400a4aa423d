"""`tbflow control`, as a user runs it."""

import numpy as np
import pytest

from tbflow import load_model, simulate
from tbflow.cli.main import main
from tbflow.control.stored import read_plan
from tbflow.files import read_csv, read_json
from tests.control.problems import CLINIC, clinic, text_of


@pytest.fixture
def command(tmp_path):
    def run(*flags, text=CLINIC):
        (tmp_path / "model.yaml").write_text(text)
        return main(
            ["control", str(tmp_path / "model.yaml"), "--out", str(tmp_path / "out"), *flags]
        )

    return run


def test_writes_the_summary_and_a_trajectory_that_its_controls_reproduce(tmp_path):
    assert main(["control", "svir_relapse", "--strategy", "u2", "--out", str(tmp_path)]) == 0
    summary, table = read_json(tmp_path / "control.json"), read_csv(tmp_path / "trajectory.csv")
    assert summary["converged"] is True
    assert summary["objective"] == pytest.approx(12.6547, rel=2e-5)
    assert list(table.columns) == ["time", "S", "V", "I", "R", "u1", "u2"]
    assert table.iloc[-1, 1:5].to_dict() == summary["final"]
    cost = np.trapezoid(table["I"] + 5 * table["u2"] ** 2, table["time"])
    assert cost == pytest.approx(summary["objective"], rel=1e-4)
    again = simulate(load_model("svir_relapse").with_curves(read_plan(tmp_path)))
    assert again.final == pytest.approx(summary["final"], rel=1e-6)


def test_stored_plans_with_jumps_read_back_exactly(command, tmp_path):
    assert command("--budget-per-year", "40", "--constraint", "integral: teach <= 0.2") == 0
    summary = read_json(tmp_path / "out" / "control.json")
    assert [limit["binding"] for limit in summary["constraints"]] == [True, True]
    for which, stated in (("optimal", summary), *((k, summary[k]) for k in ("yearly", "constant"))):
        path = simulate(clinic().with_curves(read_plan(tmp_path / "out", which)))
        assert path.totals["economics:cost"][-1] == pytest.approx(stated["cost"], rel=1e-8)


def test_a_target_may_name_an_observable(command, tmp_path):
    assert command("--strategy", "treat", "--target", "incidence <= 45", "--by", "3") == 0
    final = read_json(tmp_path / "out" / "control.json")["final"]
    assert 0.9 * final["S"] * final["I"] / 1e4 == pytest.approx(45, rel=1e-5)


def test_none_warns_of_a_broken_limit(command, tmp_path, capsys):
    assert command("--strategy", "none", "--constraint", "always: I <= 200") == 0
    assert "past its limit of 200" in capsys.readouterr().err
    assert read_json(tmp_path / "out" / "control.json")["feasible"] is False
    assert read_plan(tmp_path / "out", "yearly") == {}


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--strategy", "treat+u9"], 'no control "u9"'),
        (["--budget", "30"], "the nearest is 50"),
        (["--budget", "lots"], '"lots" is not a number'),
        (["--budget-extra"], "there is no budget"),
        (["--constraint", "I <= 5"], "begin with the kind"),
        (["--constraint", "always: I"], "then a number"),
        (["--constraint", "final: J <= 5"], 'no name "J"'),
        (["--target", "I <= 0.001"], "cannot be reached; the nearest is"),
        (["--target", "I <= 1", "--by", "soon"], "--by soon"),
        (["--by", "2030"], "there is no target"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(command, tmp_path, capsys, flags, message):
    assert command(*flags) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_failed_solve_exits_1_and_writes_nothing(command, tmp_path):
    text = text_of({"x": (1, "x**2 - u*x")}, "{u: {max: 0.1}}", "{running: x}", end=3)
    assert command(text=text) == 1
    assert not (tmp_path / "out").exists()
