"""Problems whose optima are known exactly."""

from math import e, exp, log, sqrt, tanh

import numpy as np
import pytest

from tbflow import optimise
from tests.control.problems import BOTH_WAYS, FREE, problem

STEER = {"x": (1, "u")}
SPEND = {"x": (1, "-u")}
CART = {"x": (0, "v"), "v": (1, "u")}


def regulator(weight=1, start=1, **options):
    """With weight w, the optimum is x0^2 sqrt(w) tanh(T / sqrt(w))."""
    costs = "{running: x**2 + w * u**2}"
    return problem({"x": (start, "u")}, FREE, costs, parameters={"w": weight}, **options)


def test_regulator_control_state_and_adjoint():
    optimum = optimise(regulator(), "u")
    left = 1 - optimum.times
    assert (optimum.method, optimum.reason) == ("sweep", "smooth")
    assert optimum.objective == pytest.approx(tanh(1), rel=1e-8)
    np.testing.assert_allclose(optimum.controls["u"], -np.sinh(left) / np.cosh(1), atol=1e-4)
    np.testing.assert_allclose(optimum.states[:, 0], np.cosh(left) / np.cosh(1), atol=1e-5)
    np.testing.assert_allclose(optimum.adjoints[:, 0], 2 * np.sinh(left) / np.cosh(1), atol=1e-5)


@pytest.mark.parametrize("start", [1e-9, 1e9])
def test_badly_scaled_states(start):
    optimum = optimise(regulator(start=start), "u")
    assert optimum.objective / start**2 == pytest.approx(tanh(1), rel=1e-7)


@pytest.mark.parametrize(("weight", "end", "step"), [(1, 5, 1), (1e-4, 1, 0.1)])
def test_a_step_too_long_for_the_control_is_refined_and_reported(weight, end, step):
    optimum = optimise(regulator(weight, end=end, step=step), "u")
    assert optimum.objective == pytest.approx(sqrt(weight) * tanh(end / sqrt(weight)), rel=1e-4)
    assert "step_refined" in [warning.code for warning in optimum.warnings]


def test_a_step_too_long_for_rk4_is_refined():
    # The adjoint is (1 - exp(-k (T - t))), u is minus half of it, and J = x0 * adjoint - int u^2.
    k = 900
    model = problem({"x": (1, f"u - {k} * x")}, FREE, f"{{running: {k} * x + u**2}}", step=0.1)
    optimum = optimise(model, "u")
    assert optimum.objective == pytest.approx(1 - (1 - 1.5 / k) / 4, rel=1e-4)
    assert optimum.step < 2.8 / k


@pytest.mark.parametrize(
    "objective",
    [
        "{running: u**2, terminal: x, discount: 0.5}",
        "{running: exp(-t / 2) * u**2, terminal: exp(-t / 2) * x}",
    ],
)
def test_discounting_by_key_or_written_out(objective):
    # u = -exp((t - 1) / 2) / 2
    exact = exp(-0.5) - exp(-1) * (exp(0.5) - 1) / 2
    assert optimise(problem(STEER, FREE, objective), "u").objective == pytest.approx(exact, 1e-8)


@pytest.mark.parametrize(
    ("controls", "objective", "exact"),
    [
        (FREE, "{running: u**4, terminal: 4 * x}", 1),
        ("{u: {max: 10}}", "{running: -log(u), terminal: -2 * x}", log(2) - 1),
        ("{u: {max: .inf}}", "{running: -2 * sqrt(u), terminal: -2 * x}", -2.5),
        ("{u: {max: 5}}", "{running: u**1.5 + 1.5 * x}", 1.375),
        ("{u: {max: 5}}", "{running: u * log(u), terminal: x}", 0),
        (FREE, "{running: (x - 1 - t)**2 + (u + 1)**2}", 0),
        ("{u: {min: -2, max: 2, default: 0}}", "{terminal: x**2}", 0),
    ],
)
def test_other_costs_and_objectives_of_zero_or_less(controls, objective, exact):
    optimum = optimise(problem(SPEND, controls, objective), "u")
    assert optimum.objective == pytest.approx(exact, abs=1e-7)


@pytest.mark.parametrize("step", [0.01, 0.25])
def test_bang_bang(step):
    # The adjoint is 2 - 2 exp(2 - t), so u = 2 until it rises through -3.
    switch = 2 - log(2.5)
    exact = -10 * (e**2 - 1) - 4 * (e**2 - 2.5) + 10 * switch
    model = problem({"x": (5, "x + u")}, "{u: {max: 2}}", "{running: 3*u - 2*x}", end=2, step=step)
    optimum = optimise(model, "u")
    assert (optimum.method, optimum.reason) == ("direct", "linear_cost")
    assert optimum.objective == pytest.approx(exact, rel=1e-4)
    clear = np.abs(optimum.times - switch) > optimum.step
    bang = 2.0 * (optimum.times < switch)
    np.testing.assert_allclose(optimum.controls["u"][clear], bang[clear], atol=1e-3)


def test_a_weight_of_zero_makes_the_cost_linear_and_the_arc_singular():
    costs = "{running: x**2 + w * u**2}"
    optimum = optimise(problem(STEER, BOTH_WAYS, costs, end=2, parameters={"w": 0}), "u")
    assert optimum.reason == "linear_cost"
    assert optimum.objective == pytest.approx(1 / 3, rel=1e-6)
    assert np.abs(optimum.controls["u"][optimum.times > 1.1]).max() < 1e-2


def test_a_corner_that_the_optimum_rides():
    # u = -1 until 0.75, then it falls in a line to zero as x does, at 1.25.
    model = problem(STEER, BOTH_WAYS, '{running: "max(x, -x) + u**2 / 4"}', end=2)
    assert optimise(model, "u").objective == pytest.approx(71 / 96, rel=1e-5)


def test_bryson_and_denhams_state_limit():
    limits = "{always: x, max: 0.125}, {final: x, min: 0, max: 0}, {final: v, min: -1, max: -1}"
    optimum = optimise(problem(CART, FREE, "{running: u**2 / 2}", limits=limits), "u")
    assert (optimum.method, optimum.reason) == ("direct", "state_limit")
    assert optimum.objective == pytest.approx(4 / (9 * 0.125), rel=1e-4)
    assert optimum.states[:, 0].max() <= 0.125 + 1e-7
    assert optimum.limits[0].price == pytest.approx(4 / (9 * 0.125**2), rel=1e-2)


@pytest.mark.parametrize(
    ("bounds", "area"),
    [("min: 2", 2), ("min: 2, max: 2", 2), ("min: -5, max: -1", -1), ("min: -1, max: 3", 0)],
)
@pytest.mark.parametrize("method", ["sweep", "direct"])
def test_isoperimetric(bounds, area, method):
    # u = 3 a (1 - t) encloses the area a for 3 a^2 / 2.
    limits = f"{{integral: x, {bounds}}}"
    model = problem({"x": (0, "u")}, FREE, "{running: u**2 / 2}", limits=limits)
    optimum = optimise(model, "u", method=method)
    assert optimum.objective == pytest.approx(1.5 * area**2, abs=1e-5)
    assert optimum.limits[0].price == pytest.approx(3 * abs(area), abs=1e-3)
    assert optimum.limits[0].binding == (area != 0)


def test_a_control_not_in_use_stays_at_its_default():
    controls = "{u: {min: -9, max: 9, default: 0}, v: {max: 3, default: 2}}"
    model = problem({"x": (0, "u + v")}, controls, "{running: u**2 + v**2, terminal: x}")
    optimum = optimise(model, "u")
    assert optimum.objective == pytest.approx(4 + 2 - 0.25)
    assert (optimum.controls["v"] == 2).all()
    assert optimise(model, "none").objective == pytest.approx(6)
