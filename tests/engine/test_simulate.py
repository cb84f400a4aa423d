import numpy as np
import pytest
from scipy.integrate import solve_ivp

from tbflow import SolverError, simulate
from tbflow.model.curve import Curve
from tbflow.model.load import model_from_text
from tests.model.examples import DECAY

AWKWARD = """\
format: 1
name: awkward
time: {unit: day, end: 3, step: 0.1}
compartments: {E: 5, I: 1, Q: 0}
parameters: {lambda: 0.3, pi: 2, gamma: 0.5, β: 1e-1, x0: 0.25, math: 4}
terms: {N: E + I + Q, S: "max(E - 4, 0)"}
flows:
  - {to: E, rate: pi * (1 + sin(t)) * exp(-lambda * t)}
  - {from: E, to: I, rate: β * E * I / sqrt(N) + S * tanh(I)}
  - {from: I, to: Q, rate: "gamma * min(I, math) + x0 * log(1 + I**1.5) * cos(t)**2"}
"""


def test_rk4_converges_at_fourth_order():
    model = model_from_text(DECAY)
    errors = [abs(simulate(model, substeps=n).final["A"] - 100 * np.exp(-2)) for n in (2, 4, 8)]
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx(4, abs=0.1)


def test_rk4_keeps_its_order_when_a_rate_follows_a_curve():
    model = model_from_text(DECAY).with_curves({"k": Curve([0, 2], [0, 2])})
    errors = [abs(simulate(model, substeps=n).final["A"] - 100 * np.exp(-2)) for n in (4, 8, 16)]
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx(4, abs=0.1)


def test_a_step_that_is_too_long_is_shortened():
    result = simulate(model_from_text(DECAY, {"k": 5}))
    assert result.method == "rk4" and result.substeps > 2
    assert result["A"] == pytest.approx(100 * np.exp(-5 * result.times), rel=1e-6)
    assert result.totals["flow:move"] == pytest.approx(100 - result["A"])


@pytest.mark.parametrize("curved", [False, True])
def test_a_stiff_system_falls_back_and_says_so(curved):
    model = model_from_text(DECAY.replace("[{", "[{to: A, rate: 1e6}, {"))
    curve = {"k": Curve([0, 1.1], [1e6, 2e6], "step")}
    result = simulate(model.with_curves(curve) if curved else model.with_values({"k": 2e6}))
    assert result.final == pytest.approx({"A": 0.5, "B": 2e6 + 99.5}, rel=1e-8)
    assert [warning.code for warning in result.warnings] == ["stiff_solver"]


def test_a_jump_between_grid_points_is_met_exactly():
    model = model_from_text(DECAY).with_curves({"k": Curve([0, 0.6], [1, 0.2], "step")})
    result = simulate(model, [0.3, 2.7])
    assert result["A"] == pytest.approx(100 * np.exp([-0.3, -0.6 - 0.2 * 2.1]), rel=1e-6)


def test_an_end_between_steps_is_reached():
    result = simulate(model_from_text(DECAY, {"time.end": 0.6}))
    assert result.times.tolist() == [0, 0.25, 0.5, 0.6]
    assert result.final["A"] == pytest.approx(100 * np.exp(-0.6), rel=1e-6)


def test_every_function_and_awkward_name_against_scipy():
    def slopes(t, state):
        e, i, _ = state
        first = 0.1 * e * i / np.sqrt(sum(state)) + max(e - 4, 0) * np.tanh(i)
        second = 0.5 * min(i, 4) + 0.25 * np.log(1 + i**1.5) * np.cos(t) ** 2
        return 2 * (1 + np.sin(t)) * np.exp(-0.3 * t) - first, first - second, second

    expected = solve_ivp(slopes, (0, 3), [5, 1, 0], rtol=1e-11, atol=1e-12).y[:, -1]
    assert simulate(model_from_text(AWKWARD)).states[-1] == pytest.approx(expected, rel=2e-6)


def test_a_solution_that_blows_up_is_an_error():
    with pytest.raises(SolverError, match=r"past time 0\.0(1|099)"):
        simulate(model_from_text(DECAY.replace("from: A, to: B, rate: k * A", "to: A, rate: A**2")))


def test_a_drained_compartment_is_reported():
    (warning,) = simulate(model_from_text(DECAY.replace("k * A", "k"), {"k": 90})).warnings
    assert warning.values == {"name": "A", "time": 1.25}
