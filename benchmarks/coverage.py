"""How often 95% intervals hold the truth, in 200 seeded trials on simulated data.

    python benchmarks/coverage.py

The data come from SciPy's solver. The noise level is estimated, except where it is stated.
"""

import argparse

import numpy as np
import pandas as pd
from scipy.integrate import solve_ivp

from tbflow.calibration.fit import fit
from tbflow.calibration.settings import FitSettings
from tbflow.model.load import model_from_text

TRUTH = {"beta": 0.9, "gamma": 0.4, "I_0": 200.0}
SPAN = 24
MODEL = """
format: 1
name: sir
time: {unit: year, end: 24}
compartments: {S: 1e5, I: I_0, R: 0}
parameters:
  beta: {value: 1.2, min: 0, fit: true}
  gamma: {value: 0.6, min: 0, fit: true}
  I_0: {value: 100, min: 0, fit: true}
flows:
  - {name: infection, from: S, to: I, rate: beta * S * I / 1e5}
  - {from: I, to: R, rate: gamma * I}
observables:
  cases: {flow: infection, NOISE}
"""


def relative(means, random):
    return means * np.exp(random.normal(0, 0.1, len(means)))


# The observable's noise in the model file, the number of periods, and how data are made.
CASES = {
    "10% noise": ("noise: relative", 24, relative),
    "10% noise, six points": ("noise: relative", 6, relative),
    "10% noise, stated": ("sigma: 0.1", 24, relative),
    "absolute noise": ("noise: absolute", 24, lambda means, random: random.normal(means, 200)),
    "Poisson counts": ("noise: count", 24, lambda means, random: random.poisson(means)),
    "overdispersed counts": (
        "noise: count",
        24,
        lambda means, random: random.negative_binomial(means / 9, 0.1),
    ),
}


def true_table(periods):
    def slope(_, state):
        infection = TRUTH["beta"] * state[0] * state[1] / 1e5
        return -infection, infection - TRUTH["gamma"] * state[1]

    edges = np.linspace(0, SPAN, periods + 1)
    path = solve_ivp(slope, (0, SPAN), [1e5, TRUTH["I_0"]], t_eval=edges, rtol=1e-10, atol=1e-10)
    days = pd.to_datetime([f"{2000 + edge:.0f}-01-01" for edge in edges])
    columns = {"start": days[:-1], "end": days[1:] - pd.Timedelta(days=1)}
    return pd.DataFrame({"series": "cases", **columns, "value": -np.diff(path.y[0])})


def holds(lower, truth, upper):
    """An end that the data do not set excludes nothing. How often that happens is shown too."""
    return (lower is None or lower <= truth) and (upper is None or truth <= upper)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--trials", type=int, default=200)
    trials = parser.parse_args().trials
    print(f"| data | profile: {', '.join(TRUTH)} | bootstrap: {', '.join(TRUTH)} | open-ended |")
    print("|---|---|---|---|")
    for case, (title, (noise, periods, scatter)) in enumerate(CASES.items()):
        model, table = model_from_text(MODEL.replace("NOISE", noise)), true_table(periods)
        held = []
        for trial in range(trials):
            observed = scatter(table["value"].to_numpy(), np.random.default_rng([case, trial]))
            result = fit(model, table.assign(value=observed), FitSettings(starts=3), trial)
            found = [(result.parameters[name], truth) for name, truth in TRUTH.items()]
            held.append(
                [
                    [holds(e.lower, truth, e.upper) for e, truth in found],
                    [holds(e.draws_lower, truth, e.draws_upper) for e, truth in found],
                    [not e.identifiable for e, _ in found],
                ]
            )
        shares = (", ".join(f"{share:.1%}" for share in row) for row in np.mean(held, axis=0))
        print(f"| {title} | {' | '.join(shares)} |")


if __name__ == "__main__":
    main()
