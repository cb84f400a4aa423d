"""The speed of a fit, beside lmfit over SciPy's odeint and over libRoadRunner.

    python benchmarks/fit_speed.py

All three fit four parameters of `svitr_relapse` to 22 years of simulated notifications and deaths,
from one start, to the same optimum. Each is warm, with its model and data already loaded.
"""

import time
from dataclasses import replace
from functools import partial

import lmfit
import numpy as np
import pandas as pd
import roadrunner
from scipy.integrate import odeint

from tbflow.calibration.fit import fit
from tbflow.calibration.optimiser import minimise
from tbflow.calibration.problem import Problem
from tbflow.calibration.search import objective_for
from tbflow.calibration.settings import FitSettings
from tbflow.calibration.starts import SEARCH_TOLERANCE
from tbflow.model.library import open_model
from tbflow.model.load import build_model
from tbflow.paper.sbml import sbml_document

YEARS = 22
START = {"beta": 1.1, "k": 0.6, "delta": 0.3, "I_0": 150_000.0}
SERIES = {"notifications": "treatment", "deaths": "tb_death"}
TIMES = np.arange(YEARS + 1.0)
# lmfit's default precision. Each peer integrates at its own default tolerance.
PRECISION = 1.5e-8


def svitr(fitted, tallied=False):
    """The library's model with no priors. Tallied, it sums each series in a compartment."""
    document = open_model("svitr_relapse")
    content = dict(document.content)
    content["parameters"] = {
        name: {"value": given["value"], "min": 0} | fitted.get(name, {})
        for name, given in content["parameters"].items()
    }
    content["observables"] = {name: {"flow": flow, "sigma": 0.05} for name, flow in SERIES.items()}
    if tallied:
        content["compartments"] = content["compartments"] | dict.fromkeys(SERIES, 0)
        content["flows"] = content["flows"] + [{"to": n, "rate": f} for n, f in SERIES.items()]
        del content["observables"]
    return build_model(replace(document, content=content))


def by_odeint(model, tuned=False):
    """As it is usually written; or tuned, with Python's floats in place of NumPy's scalars."""
    fixed, initial = model.values(), model.initial_state()
    theta, mu, gamma, alpha, waning, sigma = (
        fixed[name] for name in ("theta", "mu", "gamma", "alpha", "lambda", "sigma")
    )

    def slope(state, _, beta, k, delta):
        s, v, i, t, r, _, _ = state.tolist() if tuned else state
        n = s + v + i + t + r
        infection = beta * s * i / n
        return (
            theta * n - infection - (mu + alpha) * s + waning * v,
            alpha * s - (waning + mu) * v,
            infection - (mu + delta + k) * i + sigma * r,
            k * i - (mu + gamma) * t,
            gamma * t - (mu + sigma) * r,
            k * i,
            delta * i,
        )

    def run(values):
        initial[2] = values["I_0"]
        rates = (values["beta"], values["k"], values["delta"])
        return odeint(slope, initial, TIMES, rates)[:, 5:]

    return run


def by_roadrunner(model):
    runner = roadrunner.RoadRunner(sbml_document(model))
    runner.timeCourseSelections = list(SERIES)

    def run(values):
        runner.reset()
        # Setting the amount itself is far quicker than setting its initial value.
        runner["I"] = values["I_0"]
        for name in ("beta", "k", "delta"):
            runner[name] = values[name]
        return runner.simulate(0, YEARS, YEARS + 1)

    return run


def peer_fit(run, observed):
    parameters = lmfit.Parameters()
    parameters.add_many(*((name, value, True, 0) for name, value in START.items()))

    def residual(values):
        return np.log(np.diff(run(values.valuesdict()), axis=0) / observed).ravel() / 0.05

    def once():
        with np.errstate(all="ignore"):
            return lmfit.minimize(residual, parameters).chisqr

    return once


def table_of(observed):
    rows = [
        (name, pd.Timestamp(2004 + year, 1, 1), pd.Timestamp(2004 + year, 12, 31), value)
        for name, column in zip(SERIES, observed.T, strict=True)
        for year, value in enumerate(column)
    ]
    return pd.DataFrame(rows, columns=["series", "start", "end", "value"])


def objective_of(model, table):
    problem = Problem(model, table, FitSettings())
    return replace(objective_for(problem), tolerance=SEARCH_TOLERANCE)


def own_fit(model, table):
    objective = objective_of(model, table)
    return lambda: minimise(objective, objective.problem.start, PRECISION).cost


def milliseconds(runs, rounds=9):
    """The median CPU time of each run. They take turns, so that they meet the same conditions."""

    def mean_time(run):
        began, count = time.process_time(), 0
        while (spent := time.process_time() - began) < 0.1:
            run()
            count += 1
        return 1000 * spent / count

    return np.median([[mean_time(run) for run in runs] for _ in range(rounds + 1)][1:], axis=0)


def main():
    truth = svitr({}, tallied=True)
    exact = np.diff(by_odeint(truth)(truth.values()), axis=0)
    observed = exact * np.exp(0.05 * np.random.default_rng(1).standard_normal(exact.shape))
    fitted = {name: {"value": value, "fit": True} for name, value in START.items()}
    model, table = svitr(fitted), table_of(observed)
    bare = FitSettings(starts=1).quick()
    runs = {
        "lmfit over `odeint`": peer_fit(by_odeint(truth), observed),
        "lmfit over libRoadRunner": peer_fit(by_roadrunner(truth), observed),
        "lmfit over `odeint`, tuned by hand": peer_fit(by_odeint(truth, tuned=True), observed),
        "tbflow, the same minimisation": own_fit(model, table),
        "`tbflow.fit`, one start, with set-up and verdict": lambda: (
            fit(model, table, bare).sum_of_squares
        ),
        "`tbflow.fit`, 24 starts, profiles, 100 draws": lambda: fit(model, table).sum_of_squares,
    }
    spent = milliseconds(runs.values())
    print("| fit | ms | sum of squares | `odeint` / this | libRoadRunner / this |")
    print("|---|---|---|---|---|")
    for (name, run), ms in zip(runs.items(), spent, strict=True):
        print(f"| {name} | {ms:.2f} | {run():.4f} | {spent[0] / ms:.1f} | {spent[1] / ms:.1f} |")

    print("\n| parameters that vary yearly | fitted values | ms a Jacobian | ms a minimisation |")
    print("|---|---|---|---|")
    for count in range(4):
        vary = {"vary": {"every": 1, "sd": 0.02}}
        varying = list(START)[:count]
        # A rate that may take any course says nothing of the size of the epidemic: a prior must.
        guided = {n: given | {"prior": [START[n] / 2, START[n] * 2]} for n, given in fitted.items()}
        model = svitr(guided | {name: guided[name] | vary for name in varying})
        objective = objective_of(model, table)
        start = objective.problem.start
        once, whole = milliseconds([partial(objective, start), own_fit(model, table)], 3)
        print(f"| {', '.join(varying) or 'none'} | {len(start)} | {once:.2f} | {whole:.1f} |")


if __name__ == "__main__":
    main()
