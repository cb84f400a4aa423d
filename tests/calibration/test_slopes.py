"""Derived sensitivities against finite differences, and values against the plain integrator."""

import numpy as np
import pandas as pd
import pytest

from tbflow.calibration.problem import Problem
from tbflow.calibration.search import objective_for
from tbflow.calibration.settings import FitSettings
from tbflow.engine import sensitivity
from tbflow.engine.simulate import simulate
from tbflow.model.library import library_names
from tbflow.model.load import load_model
from tests.calibration.cases import days, months, sir, table, years


def library_problem(name):
    """Every observable, in years and in months across 2020, with a data-driven parameter."""
    model, periods = load_model(name), years(4, 2017) + months(15, 2021)
    parts = [table(series, periods, 500.0, 400, 700) for series in model.spec.observables]
    parts.append(table("treatment_success", years(4, 2017), [70, 90, 80, 85]))
    return Problem(model, pd.concat(parts), FitSettings())


def nearby(problem):
    return problem.start + 0.05 * np.random.default_rng(0).standard_normal(problem.size)


def assert_slopes_agree(problem, tolerance=1e-11):
    weights, at = objective_for(problem).weights, nearby(problem)

    def errors(point):
        return problem.evaluate(point, weights, tolerance, False, True)[0]

    derived = problem.evaluate(at, weights, tolerance, True, True)[1]
    steps = 1e-4 * np.eye(problem.size)
    differences = np.array([errors(at + step) - errors(at - step) for step in steps]).T / 2e-4
    rows = len(problem.rows)
    assert np.abs(derived[:rows, : len(problem.layout.scales)]).max(axis=0).min() > 0
    assert (np.abs(derived - differences) <= 1e-5 * np.abs(derived).max(axis=0)).all()


@pytest.mark.parametrize("name", library_names())
def test_slopes_agree_with_finite_differences(name):
    assert_slopes_agree(library_problem(name))


@pytest.mark.parametrize("noise", ["relative", "absolute", "count"])
def test_slopes_of_each_noise_model(noise):
    data = table("cases", days(6), [0, 150, 330, 700, 0, 3000])
    assert_slopes_agree(Problem(sir("day", {"noise": noise}), data, FitSettings()))


def test_slopes_of_the_stiff_solver(monkeypatch):
    monkeypatch.setattr(sensitivity, "SPARE_STEPS", -100)
    data = pd.concat([table("cases", days(6), 300.0), table("ill", days(6), 300.0)])
    assert_slopes_agree(Problem(sir("day"), data, FitSettings()), 1e-12)


def test_the_fitted_model_simulates_to_the_values_that_were_compared():
    problem = library_problem("tb_latency")
    at = nearby(problem)
    at[len(problem.layout.scales) :] = 0
    model, means = problem.layout.model_at(at), problem.means(at, 1e-9, False)[0][:, 0]
    for compared in problem.compared:
        name, starts, ends = compared.series.name, compared.wanted.starts, compared.wanted.ends
        if level := model.spec.observables[name].level:
            expected = simulate(model, (starts + ends) / 2)[level]
        else:
            expected = np.diff(
                simulate(model, np.r_[starts, ends[-1]]).totals[f"observable:{name}"]
            )
        assert means[compared.rows] == pytest.approx(expected, rel=1e-6)
