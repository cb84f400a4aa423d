"""The derived adjoint against central differences of the forward pass."""

from dataclasses import replace

import numpy as np
import pytest

from tbflow import load_model, simulate
from tbflow.control.layout import Layout
from tbflow.control.limits import limits_of
from tbflow.control.merit import merit, slopes
from tbflow.control.problem import Problem
from tbflow.control.settings import Budget
from tbflow.model.curve import Curve
from tbflow.model.goals import Constraint, Objective
from tbflow.model.library import library_names
from tests.control.problems import clinic


def laid_out(problem, seed=1):
    layout = Layout(problem, problem.mesh())
    shares = np.random.default_rng(seed).uniform(0.2, 0.8, layout.chosen.shape)
    layout.chosen[:] = problem.low[:, None] + shares * (problem.high - problem.low)[:, None]
    return layout


def assert_slopes_match_differences(layout):
    forward, backward = layout.problem.passes
    merit(forward, layout.arrays, layout.rows)
    slopes(backward, layout.arrays, layout.rows)
    size, random = len(layout.problem.initial), np.random.default_rng(2)
    controls = layout.arrays.gradient[: layout.chosen.size].reshape(layout.chosen.shape)
    cases = [(layout.states[0, i : i + 1], layout.arrays.adjoints[i : i + 1]) for i in range(size)]
    value = merit(forward, layout.arrays, layout.rows)[0]
    for vector, slope in [*cases, *zip(layout.chosen, controls, strict=True)]:
        kept = vector.copy()
        nudge = 1e-5 * (np.abs(kept) + 0.1) * random.uniform(0, 1, len(kept))
        ends = []
        for moved in (kept + nudge, kept - nudge):
            vector[:] = moved
            ends.append(merit(forward, layout.arrays, layout.rows)[0])
        vector[:] = kept
        difference = (ends[0] - ends[1]) / 2
        assert slope @ nudge == pytest.approx(difference, rel=1e-6, abs=1e-14 * abs(value))


@pytest.mark.parametrize("name", library_names())
def test_every_library_model(name):
    model = load_model(name)
    if model.spec.objective:
        problem = Problem.of(model, "+".join(model.spec.controls), ())
    else:
        ill = " + ".join(model.spec.infected)
        problem = Problem(model.with_time(end=model.start + 20), (), Objective(running=ill), ())
    assert_slopes_match_differences(laid_out(problem))


def varying_clinic():
    beta = Curve([0, 1.23, 5], [0.9, 1.4, 0.5])
    return clinic(rate=0.1).with_curves({"beta": beta, "price": Curve([0, 2.01], [9, 90], "step")})


def test_curves_discounting_and_every_kind_of_limit():
    model = varying_clinic()
    constraints = [
        Constraint(always="treat * I", max=20),
        Constraint(final="I**2", min=900),
        Constraint(integral="teach * S", min=1e4, max=1e4),
    ]
    limits = limits_of(model, Budget(total=100, per_year=15), constraints)
    layout = laid_out(Problem.of(model, "treat+teach", limits))
    layout.rows.penalties[2:] = 100 / layout.scales**2
    layout.rows.multipliers[2:] = 1 / layout.scales
    assert_slopes_match_differences(layout)


def test_the_forward_pass_is_the_engines_rk4():
    model = varying_clinic()
    layout = laid_out(Problem.of(model, "teach", ()))
    layout.forward()
    path = simulate(model.with_curves(layout.plan), layout.mesh.times, substeps=1)
    np.testing.assert_allclose(layout.states, path.states, rtol=1e-11)
    assert layout.cost == pytest.approx(path.totals["economics:cost"][-1], rel=1e-11)


def test_curvature_is_that_of_the_cost_over_each_knots_time():
    problem = Problem.of(clinic(), "teach", ())
    layout = laid_out(replace(problem, model=problem.model.with_values({"price": 7})))
    layout.forward()
    slopes(problem.passes.backward, layout.arrays, layout.rows)
    np.testing.assert_allclose(layout.curvature[0], 2 * 7 * 5 * layout.mesh.mass)
