"""One small structure with closed-form answers: I' = inflow - (cure + u) I, in a fixed town."""

from pydantic import TypeAdapter

from tbflow.model.load import model_from_text
from tbflow.projection.settings import Scenarios, Targets
from tbflow.projection.targets import chosen_targets

TEXT = """
format: 1
name: decay
people: {people}
time: {time}
compartments: {{I: I_0, R: 1e6 - I_0}}
parameters:
  I_0: 1000
  cure: {{value: 0.1, min: 0, max: 2, source: assumed}}
  inflow: 0
  idle: 1
controls:
  u: {{max: 0.5}}
flows:
  - {{name: onset, from: R, to: I, rate: inflow}}
  - {{name: recovery, from: I, to: R, rate: (cure + u) * I}}
observables:
  incidence: {{flow: recovery}}
  prevalence: {{level: I}}
"""


def decay(time="{unit: year, end: 10, step: 0.25, date: 2010-01-01}", people=1, **values):
    return model_from_text(TEXT.format(time=time, people=people), values)


def undated():
    return decay("{unit: year, end: 10, step: 0.25}")


def targets(*given, model=None, region="IDN"):
    return chosen_targets(TypeAdapter(Targets).validate_python(given), model or decay(), region)


def scenarios(**given):
    return TypeAdapter(Scenarios).validate_python(given)


def ill(**rule):
    return {"name": "ill", "level": "I", **rule}
