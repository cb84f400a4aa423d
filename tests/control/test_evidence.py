"""Several starts, subsets, the other method, and the plans that are held constant."""

from itertools import combinations

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import minimize, minimize_scalar

from tbflow import load_model, optimise
from tbflow.control.evidence import examine
from tbflow.control.settings import Budget
from tbflow.model.goals import Constraint
from tests.control.problems import clinic, problem


def clinic_objective(treatments):
    """With treatment held over equal periods, by SciPy."""
    state = [100.0, 0.0]
    for u in treatments:

        def slope(_, y, u=u):
            return [0.9 * (1e4 - y[0]) * y[0] / 1e4 - (0.4 + u) * y[0], y[0] + 400 * u**2]

        state = solve_ivp(slope, (0, 5 / len(treatments)), state, rtol=1e-10, atol=1e-10).y[:, -1]
    return state[1]


def test_the_evidence_of_a_smooth_problem():
    evidence = examine(load_model("svir_relapse"), "u1+u2", cross_check=True)
    optimum = evidence.optimum
    assert optimum.history[-1] == optimum.objective
    assert optimum.residual < 1e-9
    assert 0 < optimum.step_change < 1e-6
    assert [s.start for s in evidence.starts] == ["default", "rest", "middle", "high", "subset"]
    assert [s.objective for s in evidence.starts] == pytest.approx([6.1091] * 5, rel=2e-5)
    assert evidence.subsets == pytest.approx({"none": 553.067, "u1": 10.4887, "u2": 12.6547}, 2e-5)
    assert evidence.cross_check.method == "direct"
    assert abs(evidence.cross_check.gap) < 1e-6
    assert evidence.warnings == ()


def test_yearly_and_constant_plans_match_an_independent_search():
    evidence = examine(clinic(), "treat")
    yearly, constant = evidence.yearly, evidence.constant
    best = minimize(clinic_objective, [0.5] * 5, bounds=[(0, 1)] * 5)
    assert yearly.objective == pytest.approx(best.fun, rel=1e-6)
    assert [p.controls["treat"] for p in yearly.periods] == pytest.approx(best.x, abs=1e-3)
    assert [period.year for period in yearly.periods] == [1, 2, 3, 4, 5]
    flat = minimize_scalar(lambda u: clinic_objective([u]), bounds=(0, 1))
    assert constant.objective == pytest.approx(flat.fun, rel=1e-6)
    assert 0 < yearly.loss < constant.loss
    gain = clinic_objective([0]) - evidence.optimum.objective
    assert constant.share_of_gain_lost == pytest.approx(constant.loss / gain, rel=1e-6)


def test_simpler_plans_keep_to_the_budget():
    evidence = examine(clinic(), "treat", budget=Budget(total=250))
    assert evidence.yearly.cost == pytest.approx(250, rel=2e-6)
    # 5 * (10 + 400 u^2) = 250
    assert evidence.constant.periods[0].controls["treat"] == pytest.approx(0.1**0.5, rel=1e-5)


def test_it_is_said_when_no_constant_effort_meets_the_limits():
    limits = [Constraint(integral="treat * t", max=1), Constraint(integral="treat", min=1)]
    evidence = examine(clinic(), "treat", constraints=limits)
    assert evidence.constant is None
    assert evidence.yearly is not None
    assert [warning.code for warning in evidence.warnings] == ["no_constant_plan"]


def test_a_better_start_replaces_the_answer():
    # A constant u gives u^2 / 10 + (u^2 - 1)^2 + 0.3 u, which is lower in its left-hand well.
    model = problem(
        {"x": (0, "u")},
        "{u: {min: -2, max: 2, default: 1}}",
        "{running: u**2 / 10, terminal: (x**2 - 1)**2 + 0.3 * x}",
    )
    u = np.linspace(-2, 2, 400_001)
    exact = (u**2 / 10 + (u**2 - 1) ** 2 + 0.3 * u).min()
    evidence = examine(model, "u")
    assert optimise(model, "u").objective > exact + 0.5
    assert evidence.optimum.objective == pytest.approx(exact, abs=1e-8)
    assert "several_optima" in [warning.code for warning in evidence.warnings]


def test_a_subset_is_found_that_no_plain_start_leads_to():
    # Every plain start has u = v, and so stays on the ridge between the two valleys.
    model = problem(
        {"x": (0, "u"), "y": (0, "v")},
        "{u: {}, v: {}}",
        "{running: u**2 + v**2, terminal: 6 * x * y - x - y}",
    )
    assert optimise(model, "u+v").objective == pytest.approx(-1 / 8)
    assert examine(model, "u+v").optimum.objective == pytest.approx(-1 / 4)


@pytest.mark.parametrize("name", ["svir_relapse", "tb_hiv", "sir_vaccination"])
def test_no_strategy_scores_worse_than_a_subset(name):
    model = load_model(name)
    names = list(model.spec.controls)
    mixes = [mix for size in range(len(names) + 1) for mix in combinations(names, size)]
    scores = {mix: examine(model, "+".join(mix) or "none").optimum.objective for mix in mixes}
    for smaller, larger in combinations(mixes, 2):
        assert not set(smaller) < set(larger) or scores[larger] <= scores[smaller]


def test_a_bang_bang_result_has_the_same_evidence():
    model = problem({"x": (5, "x + u")}, "{u: {max: 2}}", "{running: 3*u - 2*x}", end=2)
    evidence = examine(model, "u", cross_check=True)
    assert evidence.optimum.method == "direct"
    assert evidence.optimum.residual < 1e-7
    assert all(start.converged for start in evidence.starts)
    assert abs(evidence.cross_check.gap) < 1e-5
    assert [p.controls["u"] for p in evidence.yearly.periods] == pytest.approx([2, 0], abs=1e-6)
