"""The sweep on the library, and against the direct method."""

import numpy as np
import pytest

from tbflow import load_model, optimise
from tbflow.control.direct import direct
from tbflow.control.layout import starting
from tbflow.control.limits import limits_of
from tbflow.control.problem import Problem
from tbflow.control.sweep import sweep
from tbflow.model.library import library_names
from tbflow.model.strategies import list_strategies
from tests.control.problems import problem

WEIGHTS = {
    "svir_relapse": ("W1", "W2"),
    "tb_hiv": ("C1", "C2", "C3"),
    "sir_vaccination": ("c1", "c2"),
    "tb_latency": ("willingness_to_pay",),
}
LIBRARY = [
    (name, strategy)
    for name in library_names()
    for strategy in list_strategies(load_model(name).spec)[1:]
]


def by_ipopt(model, strategy):
    """From a plain start, so that it owes nothing to the sweep's answer."""
    posed = Problem.of(model, strategy, limits_of(model))
    attempt = direct(starting(posed, posed.mesh()), near=False)
    assert attempt.converged
    return attempt.objective


@pytest.mark.parametrize(("name", "strategy"), LIBRARY)
def test_sweep_and_direct_agree_on_the_library(name, strategy):
    model = load_model(name)
    optimum = optimise(model, strategy)
    assert optimum.method == "sweep"
    assert optimum.objective == pytest.approx(by_ipopt(model, strategy), rel=5e-5)


@pytest.mark.parametrize("name", WEIGHTS)
def test_converges_downhill_across_six_decades_of_weights(name):
    model = load_model(name)
    groups = [WEIGHTS[name], *((weight,) for weight in WEIGHTS[name])]
    for group in dict.fromkeys(groups):
        for factor in 10.0 ** np.arange(-3, 4):
            scaled = model.with_values({key: model.values()[key] * factor for key in group})
            for strategy in list_strategies(model.spec)[1:]:
                optimum = optimise(scaled, strategy)
                assert optimum.method == "sweep", (group, factor, strategy)
                assert optimum.residual < 1e-8
                assert (np.diff(optimum.history) < 0).all()


@pytest.mark.parametrize("seed", range(12))
def test_sweep_and_direct_agree_on_random_problems(seed):
    """Seasonal transmission, controls that multiply, a terminal cost, discounting and a limit."""
    random = np.random.default_rng(seed)
    people = 10 ** random.uniform(-2, 9)
    values = {
        "n": people,
        "beta": random.uniform(0.5, 3),
        "k": random.uniform(0.1, 2),
        "gamma": random.uniform(0.1, 1),
        "a": 10 ** random.uniform(-3, 1),
        "b": 10 ** random.uniform(-3, 1),
        "gain": random.uniform(0, 2),
        "r": random.uniform(0, 0.2),
    }
    force = "(1 - u) * (1 - v / 2) * beta * (1 + sin(3 * t) / 3) * S * I / (S + E + I)"
    model = problem(
        {
            "S": ("0.9 * n", f"(gamma + v) * I - {force}"),
            "E": ("0.07 * n", f"{force} - k * E"),
            "I": ("0.03 * n", "k * E - (gamma + v) * I"),
        },
        {"u": {"min": random.uniform(-0.3, 0.1), "max": 0.9}, "v": {"max": random.uniform(1, 2)}},
        "{running: I + n * (a * u**2 + b * (exp(v) - 1 - v)) - gain * S / 10, terminal: gain * E, "
        "discount: r}",
        end=8,
        step=0.05,
        parameters=values,
        limits=f"{{integral: v, max: {random.uniform(0.5, 6)}}}",
    )
    optimum = optimise(model, "u+v")
    assert optimum.method == "sweep"
    assert optimum.objective == pytest.approx(by_ipopt(model, "u+v"), rel=1e-4)


def test_a_sweep_that_is_cut_short_says_so():
    posed = Problem.of(load_model("svir_relapse"), "u1+u2", ())
    attempt = sweep(starting(posed, posed.mesh()), most=3)
    assert not attempt.converged
    assert attempt.residual > 1e-3


def test_the_residual_bounds_what_is_left_to_gain_in_a_convex_problem():
    model = problem({"x": (1, "u")}, "{u: {min: -9, max: 9, default: 0}}", "{running: x**2 + u**2}")
    posed = Problem.of(model, "u", ())
    for most in range(3):
        attempt = sweep(starting(posed, posed.mesh()), most=most)
        assert 0 < attempt.objective - np.tanh(1) <= 1.001 * attempt.residual * attempt.size


def test_the_same_input_gives_the_same_bits():
    first, second = (optimise(load_model("tb_hiv"), "u1+u3") for _ in range(2))
    assert first.objective == second.objective
    assert first.states.tobytes() == second.states.tobytes()
