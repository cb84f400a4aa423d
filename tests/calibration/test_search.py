"""The global optimum, on problems whose answer is certified or known."""

from datetime import timedelta

import numpy as np
import pandas as pd
import pytest

from tbflow.calibration.fit import fit
from tbflow.calibration.settings import FitSettings
from tbflow.errors import SolverError
from tests.calibration.cases import (
    FIRST,
    SIR_TRUTH,
    build,
    days,
    free,
    months,
    sir,
    sir_series,
    solve,
    table,
    years,
)

QUICK = FitSettings().quick()
PLAIN = {"noise": "absolute", "sigma": 1}


def values(result):
    return {name: estimate.value for name, estimate in result.parameters.items()}


def read_at(times, observed):
    """Periods whose midpoints are these numbers of days from the first."""
    return table("y", [(FIRST, FIRST + timedelta(round(2 * t) - 1)) for t in times], observed)


def saturation(b1, b2):
    flows = [{"to": "Y", "rate": "b2 * (b1 - Y)"}]
    return build(
        {"Y": 0}, {"b1": free(b1), "b2": free(b2)}, flows, {"y": {"level": "Y"} | PLAIN}, "day"
    )


# Data, starts and certified values of NIST's Statistical Reference Datasets.
@pytest.mark.parametrize("start", [(1, 1), (100, 0.75)])
def test_nist_boxbod(start):
    data = read_at([1, 2, 3, 5, 7, 10], [109, 149, 149, 191, 213, 224])
    result = fit(saturation(*start), data, QUICK)
    assert result.sum_of_squares == pytest.approx(1168.0088766, rel=1e-7)
    assert values(result) == pytest.approx({"b1": 213.80940889, "b2": 0.54723748542}, rel=1e-6)


def test_nist_misra1a_in_tenths():
    x = [776, 1149, 1411, 1908, 2399, 2890, 3328, 3784, 4348, 4773, 5368, 5931, 6891, 7600]
    y = [1007, 1473, 1794, 2393, 2961, 3518, 4002, 4482, 5076, 5505, 6101, 6640, 7547, 8178]
    result = fit(saturation(500, 1e-5), read_at(x, np.array(y) / 100), QUICK)
    assert result.sum_of_squares == pytest.approx(0.12455138894, rel=1e-6)
    assert values(result) == pytest.approx({"b1": 238.94212918, "b2": 5.5015643181e-5}, rel=1e-6)


def test_nist_rat42_with_a_fitted_initial_value():
    model = build(
        {"Y": "b1 / (1 + exp(b2))"},
        {"b1": free(100), "b2": free(1), "b3": free(0.1)},
        [{"to": "Y", "rate": "b3 * Y * (1 - Y / b1)"}],
        {"y": {"level": "Y"} | PLAIN},
        "day",
    )
    observed = [8.93, 10.8, 18.59, 22.33, 39.35, 56.11, 61.73, 64.62, 67.08]
    result = fit(model, read_at([9, 14, 21, 28, 42, 57, 63, 70, 79], observed), QUICK)
    assert result.sum_of_squares == pytest.approx(8.0565229338, rel=1e-7)
    certified = {"b1": 72.462237576, "b2": 2.6180768402, "b3": 0.067359200066}
    assert values(result) == pytest.approx(certified, rel=1e-6)


@pytest.mark.parametrize("noise", ["relative", "absolute", "count"])
@pytest.mark.parametrize(
    ("unit", "periods", "length"),
    [
        ("year", years(30), 1),
        ("month", months(30), 1),
        ("week", days(30, 7), 1),
        ("day", days(8, 7), 7),
    ],
)
def test_simulated_data_gives_its_parameters_back(noise, unit, periods, length):
    cases, _ = sir_series(length * np.arange(len(periods) + 1.0))
    result = fit(
        sir(unit, {"noise": noise}), table("cases", periods, cases), FitSettings(starts=6).quick()
    )
    assert values(result) == pytest.approx(SIR_TRUTH, rel=1e-5)
    assert result.verdict.converged and result.verdict.step_small_enough


def test_yearly_and_monthly_series_with_gaps_at_once():
    yearly, _ = sir_series(np.arange(21.0))
    monthly, ill = sir_series(np.arange(301) / 12)
    data = pd.concat(
        [
            table("cases", years(20), yearly).drop([3, 4, 11]),
            table("cases", months(300), monthly)[240:],
            table("ill", months(300), ill)[5::17],
        ]
    )
    result = fit(sir(), data.sample(frac=1, random_state=0), FitSettings(starts=3).quick())
    assert values(result) == pytest.approx(SIR_TRUTH, rel=1e-5)


def test_many_starts_escape_the_false_minima_of_a_cycle():
    truth = {"a": 1.1, "b": 0.04, "c": 0.7, "d": 0.02}
    model = build(
        {"X": 30, "Y": 5},
        {
            name: free(start, min=0)
            for name, start in zip(truth, (0.3, 0.01, 0.2, 0.1), strict=True)
        },
        [{"to": "X", "rate": "a * X - b * X * Y"}, {"to": "Y", "rate": "d * X * Y - c * Y"}],
        {"x": {"level": "X"} | PLAIN, "y": {"level": "Y"} | PLAIN},
    )

    def slope(_, state):
        x, y = state
        return 1.1 * x - 0.04 * x * y, 0.02 * x * y - 0.7 * y

    x, y = solve(slope, [30, 5], np.arange(30) + 0.5)
    data = pd.concat([table("x", years(30), x), table("y", years(30), y)])
    assert fit(model, data, FitSettings(starts=1).quick()).sum_of_squares > 1000
    assert values(fit(model, data, QUICK)) == pytest.approx(truth, rel=1e-6)


def test_a_stiff_model():
    model = build(
        {"A": 1, "B": 0, "C": 0},
        {"k1": free(0.1, min=0), "k2": 3e7, "k3": free(3e3, min=0)},
        [
            {"from": "A", "to": "B", "rate": "k1 * A - k3 * B * C"},
            {"from": "B", "to": "C", "rate": "k2 * B**2"},
        ],
        {"a": {"level": "A"}},
        "day",
    )

    def robertson(_, state):
        a, b, c = state
        return 1e4 * b * c - 0.04 * a, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b

    data = table("a", days(8, 20), solve(robertson, [1, 0, 0], 20 * np.arange(8) + 10.0)[0])
    result = fit(model, data, FitSettings(starts=1).quick())
    assert values(result) == pytest.approx({"k1": 0.04, "k3": 1e4}, rel=1e-4)


def explosive(start, **bounds):
    flows = [{"to": "X", "rate": "k * X**2"}]
    return build({"X": 1}, {"k": free(start, **bounds)}, flows, {"x": {"level": "X"}})


EXPLOSIVE_DATA = table("x", years(10), 1 / (1 - 0.05 * (np.arange(10) + 0.5)))


def test_a_failed_integration_costs_one_start():
    result = fit(explosive(0.3, min=0), EXPLOSIVE_DATA, QUICK)
    assert result.verdict.starts_failed > 0
    assert values(result) == pytest.approx({"k": 0.05}, rel=1e-6)


def test_a_model_that_never_runs_is_a_solver_error():
    with pytest.raises(SolverError, match="could not be integrated"):
        fit(explosive(2, min=1), EXPLOSIVE_DATA, QUICK)


def test_a_start_on_a_bound_leaves_it():
    result = fit(explosive(0, min=0, max=0.08), EXPLOSIVE_DATA, FitSettings(starts=1).quick())
    assert values(result) == pytest.approx({"k": 0.05}, rel=1e-6)
