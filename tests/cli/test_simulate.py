import math

import pytest

import tbflow
from tbflow.cli.main import main
from tbflow.files import read_csv
from tests.model.examples import DECAY


@pytest.fixture
def model(tmp_path):
    (tmp_path / "m.yaml").write_text(DECAY)
    return str(tmp_path / "m.yaml")


def test_the_trajectory_has_time_then_each_compartment(model, tmp_path):
    assert main(["simulate", model, "--out", str(tmp_path / "out"), "--set", "k=5e-1"]) == 0
    table = read_csv(tmp_path / "out" / "trajectory.csv")
    assert list(table) == ["time", "A", "B"]
    assert table["A"].iloc[-1] == pytest.approx(100 / math.e)


@pytest.mark.parametrize(
    ("setting", "code", "message"),
    [("k", 2, "beta=0.5"), ("k=nan", 2, "beta=0.5"), ("q=1", 2, '"q"'), ("k=-1e4", 1, "past time")],
)
def test_a_failure_is_one_message_and_no_output(model, tmp_path, capsys, setting, code, message):
    assert main(["simulate", model, "--out", str(tmp_path / "out"), "--set", setting]) == code
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line
    assert not (tmp_path / "out").exists()


def test_an_unknown_model_suggests_the_nearest(tmp_path, capsys):
    assert main(["simulate", "svir_relaps", "--out", str(tmp_path)]) == 2
    assert 'Did you mean "svir_relapse"' in capsys.readouterr().err


def test_the_public_api_is_what_was_promised():
    promised = {"load_model", "simulate", "analyse", "optimise", "read_observations", "fit"}
    assert set(tbflow.__all__) == promised | {"InputError", "SolverError"}
    assert all(callable(getattr(tbflow, name)) for name in tbflow.__all__)
