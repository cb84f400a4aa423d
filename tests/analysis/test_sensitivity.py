import numpy as np
import pytest
from pytest import approx
from scipy import stats

from tbflow.analysis import sensitivity
from tbflow.analysis.choices import sensitivity_ranges
from tbflow.analysis.frame import frame_of
from tbflow.analysis.outcomes import Runs
from tbflow.analysis.sensitivity import design, global_sensitivity, prcc, sobol
from tbflow.analysis.settings import AnalysisSettings, Outcome, Range
from tbflow.engine.simulate import simulate
from tbflow.model.curve import Curve
from tests.analysis.zoo import zoo


def test_sobol_indices_of_the_ishigami_function():
    x = np.pi * (2 * design(3, 4096, seed=0) - 1)
    found = sobol(np.sin(x[..., 0]) * (1 + 0.1 * x[..., 2] ** 4) + 7 * np.sin(x[..., 1]) ** 2, 0)
    for name, exact in (("first", [0.3139, 0.4424, 0]), ("total", [0.5576, 0.4424, 0.2437])):
        assert found[name] == approx(exact, abs=0.01)
        assert (found[f"{name}_lower"] < exact).all() and (exact < found[f"{name}_upper"]).all()


def test_prcc_is_the_correlation_of_rank_residuals():
    random = np.random.default_rng(0)
    values = random.random((200, 3))
    outcome = np.exp(3 * values[:, 0] - values[:, 1] + random.normal(0, 0.3, 200))
    ranks = stats.rankdata(np.column_stack([values, outcome]), axis=0)
    for column in range(3):
        others = np.column_stack([np.ones(200), np.delete(ranks[:, :3], column, axis=1)])
        pair = ranks[:, [column, 3]]
        residuals = pair - others @ np.linalg.lstsq(others, pair)[0]
        assert prcc(values, outcome)[0][column] == approx(np.corrcoef(residuals.T)[0, 1])
    assert prcc(values, outcome)[1][0] < 1e-10 < 0.05 < prcc(values, outcome)[1][2]


def test_indices_of_r0_match_their_closed_form():
    ranges = {"beta": Range(min=1, max=2), "gamma": Range(min=0.1, max=1, log=True)}
    summary, table, warnings = global_sensitivity(
        frame_of(zoo("closed_sir")), ranges, {}, True, 1024, 0
    )
    means = np.array([1.5, 9 / np.log(10)])
    squares = np.array([7 / 3, 49.5 / np.log(10)])
    first = (squares - means**2) * means[::-1] ** 2 / (squares.prod() - means.prod() ** 2)
    assert table["first"] == approx(first, abs=0.01)
    assert table["total"] == approx(1 - first[::-1], abs=0.01)
    assert table["prcc"][0] > 0.9 > -0.9 > table["prcc"][1]
    assert summary.runs == 4096 and not warnings


def test_outcomes_equal_those_of_single_runs():
    model = zoo("replacement").with_curves({"gamma": Curve([0, 20], [0.4, 0.8])})
    outcomes = {
        "a": Outcome(final="gamma * I"),
        "b": Outcome(peak="I / N"),
        "c": Outcome(integral="beta * S * I / N"),
    }
    frame = frame_of(model, 20)
    inputs = frame.varied({"I_0": [50, 900], "beta": [1.0, 3.0], "gamma": [0.4, 1.2]})
    found = Runs(frame, outcomes)(inputs, np.inf)
    for row, (start, beta, factor) in zip(found, [(50, 1, 0.5), (900, 3, 1.5)], strict=True):
        curve = Curve([0, 20], [0.4 * factor, 0.8 * factor])
        run = simulate(
            model.with_values({"I_0": start, "beta": beta}).with_curves({"gamma": curve})
        )
        expected = [run["gamma * I"][-1], run["I / N"].max(), run.totals["new_infections"][-1]]
        assert row == approx(expected, rel=2e-4)


def test_an_unstable_step_is_never_taken_for_an_answer():
    frame = frame_of(model := zoo("environment", beta=1))
    decays = np.linspace(10, 50, 15)
    outcomes = {"new": Outcome(integral=model.spec.tallies()["new_infections"])}
    found = Runs(frame, outcomes)(frame.varied({"decay": decays}), np.inf)[:, 0]
    runs = [simulate(model.with_values({"decay": decay})) for decay in decays]
    assert found == approx([run.totals["new_infections"][-1] for run in runs], rel=1e-3)


def test_default_ranges_keep_a_share_below_one_and_leave_zeros_out():
    ranges = sensitivity_ranges(frame_of(zoo("vaccination", p=0.9)), AnalysisSettings(), [])
    assert (ranges["p"].min, ranges["p"].max) == (0.675, 1)
    assert (ranges["mu"].min, ranges["mu"].max) == (0.015, 0.025)
    assert "m" not in ranges


@pytest.mark.parametrize(("high", "has_indices"), [(1.1, True), (9, False)])
def test_samples_with_no_value_are_counted(high, has_indices):
    ranges = {"p": Range(min=0, max=high), "mu": Range(min=0.01, max=0.03)}
    _, table, (warning,) = global_sensitivity(frame_of(zoo("vaccination")), ranges, {}, True, 64, 0)
    assert warning.code == "sensitivity_gaps" and bool(table) == has_indices


def test_runs_that_would_take_too_long_are_left_out_with_a_warning(monkeypatch):
    monkeypatch.setattr(sensitivity, "MOST_WORK", 1e3)
    ranges, outcomes = {"beta": Range(min=1, max=2)}, {"ill": Outcome(final="I")}
    summary, _, (warning,) = global_sensitivity(
        frame_of(zoo("closed_sir")), ranges, outcomes, True, None, 0
    )
    assert warning.code == "sensitivity_too_stiff" and list(summary.outcomes) == ["r0"]
