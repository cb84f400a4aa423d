"""Small models, and data simulated for them by SciPy from equations written out here."""

from datetime import date, timedelta

import numpy as np
import pandas as pd
import yaml
from scipy.integrate import solve_ivp

from tbflow.model.load import model_from_text

FIRST = date(2001, 1, 1)


def table(series, periods, values, lower=np.nan, upper=np.nan, region="X"):
    starts, ends = (pd.to_datetime(list(days)) for days in zip(*periods, strict=True))
    columns = {"region": region, "series": series, "start": starts, "end": ends, "value": values}
    return pd.DataFrame(columns | {"lower": lower, "upper": upper, "source": "simulated"})


def years(count, first=FIRST.year):
    return [(date(year, 1, 1), date(year, 12, 31)) for year in range(first, first + count)]


def months(count, first=FIRST.year):
    starts = [date(first + index // 12, index % 12 + 1, 1) for index in range(count + 1)]
    return [(starts[index], starts[index + 1] - timedelta(1)) for index in range(count)]


def days(count, length=1):
    starts = [FIRST + timedelta(index * length) for index in range(count)]
    return [(start, start + timedelta(length - 1)) for start in starts]


def solve(slope, initial, times):
    return solve_ivp(slope, (0, times[-1]), initial, "LSODA", times, rtol=1e-11, atol=1e-14).y


def build(compartments, parameters, flows, observables, unit="year", **more):
    content = {"format": 1, "name": "case", "time": {"unit": unit, "end": 10, "step": 5}}
    content |= {"compartments": compartments, "parameters": parameters, "flows": flows}
    content |= {"observables": observables, **more}
    return model_from_text(yaml.safe_dump(content, sort_keys=False))


def free(value, **more):
    return {"value": value, "fit": True, **more}


def sir(unit="year", cases=None, ill=None, **parameters):
    """Mass action among a million people. The same parameters fitted share compiled kernels."""
    given = {"beta": free(1e-6, min=0), "c": 1, "gamma": free(0.2, min=0), "I_0": free(50, min=0)}
    return build(
        {"S": 1e6, "I": "I_0"},
        given | {"idle": 1} | parameters,
        [
            {"name": "infection", "from": "S", "to": "I", "rate": "beta * c * S * I"},
            {"from": "I", "rate": "gamma * I"},
        ],
        {"cases": {"flow": "infection", **(cases or {})}, "ill": {"level": "I", **(ill or {})}},
        unit,
    )


SIR_TRUTH = {"beta": 9e-7, "gamma": 0.4, "I_0": 200.0}


def sir_series(edges, beta=9e-7, gamma=0.4, ill=200.0):
    """Cases between the edges, and the number ill midway between them."""
    times = np.sort(np.r_[edges, (edges[1:] + edges[:-1]) / 2])

    def slope(_, state):
        infection = beta * state[0] * state[1]
        return -infection, infection - gamma * state[1], infection

    path = solve(slope, [1e6, ill, 0], times)
    return np.diff(path[2, ::2]), path[1, 1::2]


def inflow(rate, cases=None, **more):
    """People arrive at `rate` times `shock`, so each period's total is known in closed form."""
    parameters = {"rate": rate, "shock": free(1, min=0)} | more
    flows = [{"name": "arrival", "to": "X", "rate": "rate * shock"}]
    return build({"X": 0}, parameters, flows, {"cases": {"flow": "arrival", **(cases or {})}})
