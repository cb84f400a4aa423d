"""A model in months and thousands of people whose whole appraisal can be worked out on paper.

Infections come at a constant rate, less what two controls prevent, and each costs `harm` DALYs.
So every optimal control is constant: u = (worth * harm * inflow * effect_u - cost_u) / rise.
"""

import math

from tbflow.economics.comparison import Solved
from tbflow.model.curve import Curve
from tbflow.model.load import model_from_text

DYNAMICS = """
format: 1
name: clinic
people: 1000
time: {unit: month, start: 0, end: 30, step: 1.5, date: 2025-01-01}
compartments: {S: 1000, I: 0, R: 0}
infected: [I]
parameters:
  inflow: 2
  gamma: 0.2
  effect_u: {value: 0.5, min: 0, max: 0.6, source: assumed}
  effect_v: {value: 0.25, source: a trial}
  cost_u: {value: 20, min: 0, source: assumed}
  cost_v: {value: 5, source: a price list}
  rise: 100
  harm: 3
  worth: 20
  rate: 0.01
controls: {u: {max: 1}, v: {max: 1}}
terms:
  outlay: cost_u * u + cost_v * v + rise / 2 * (u**2 + v**2)
flows:
  - {name: infection, from: S, to: I, new_infection: true,
     rate: inflow * (1 - effect_u * u - effect_v * v)}
  - {name: cure, from: I, to: R, rate: gamma * I}
observables: {incidence: {flow: infection}}
"""
MONEY = """
objective: {running: outlay + worth * harm * infection, discount: rate}
economics:
  {cases: infection, dalys: harm * infection, cost: outlay, threshold: worth, currency: Rp}
"""
# The present value of 1 a month for 30 months, in people and not thousands.
ANNUITY = 1000 * (1 - math.exp(-0.3)) / 0.01


def clinic(goals=MONEY, **values):
    return model_from_text(DYNAMICS + goals).with_values(values)


def steady(**efforts):
    return {name: Curve([0, 30], [effort, effort]) for name, effort in efforts.items()}


def outlay(u=0.0, v=0.0):
    return 20 * u + 5 * v + 50 * (u**2 + v**2)


def prevented(u=0.0, v=0.0):
    return 2 * (0.5 * u + 0.25 * v)


def solved(**efforts):
    objective = ANNUITY / 1000 * (outlay(**efforts) + 60 * (2 - prevented(**efforts)))
    return Solved("+".join(efforts) or "none", "ok", objective, "sweep", steady(**efforts))


OPTIMA = [solved(), solved(u=0.4), solved(v=0.25), solved(u=0.4, v=0.25)]
