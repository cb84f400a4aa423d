"""The values that a parameter may take, and the ranges that are used when none is given."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from tbflow.analysis.frame import Frame
from tbflow.analysis.network import Mask, probes
from tbflow.analysis.settings import Range
from tbflow.model.curve import Array


def bounds(frame: Frame, name: str) -> tuple[float, float]:
    spec = frame.model.spec
    own = spec.parameters.get(name) or spec.controls[name]
    return -np.inf if own.min is None else own.min, np.inf if own.max is None else own.max


def sound(frame: Frame, inputs: Array) -> Mask:
    """Whether each row keeps every flow from reversing, as a share above 1 would not."""
    rates, state = frame.algebra.flow_rates, probes(frame.scale, 2)[0]
    forward = rates(state, frame.inputs)[0][0] >= 0
    return np.asarray((rates(state, inputs)[0][:, forward] >= 0).all(axis=1))


def allowed(frame: Frame, name: str, candidates: Array) -> Array:
    """The sound candidates within the declared bounds, with the value now, in rising order."""
    low, high = bounds(frame, name)
    # A share often has no declared max; trying 1 itself keeps that end exact.
    marks = [mark for mark in (low, high, 1.0) if candidates.min() <= mark <= candidates.max()]
    values = np.concatenate([candidates, marks])
    values = values[(values >= low) & (values <= high)]
    return np.union1d(values[sound(frame, frame.varied({name: values}))], [frame.value(name)])


def clipped(frame: Frame, name: str, low: float, high: float) -> Range | None:
    """As much of a range as the parameter may take, if that leaves any."""
    values = allowed(frame, name, np.linspace(min(low, high), max(low, high), 65))
    if len(values) < 2:
        return None
    first, last = (float(f"{value:.12g}") for value in values[[0, -1]])
    return Range(min=first, max=last) if first < last else None


def along(span: "Range | Axis", shares: Array) -> Array:
    """The values that lie these shares of the way along a range."""
    if span.log:
        return span.min ** (1 - shares) * span.max**shares
    return span.min * (1 - shares) + span.max * shares


@dataclass(frozen=True)
class Axis:
    """A parameter, the range that it runs over, and its value in the model."""

    parameter: str
    min: float
    max: float
    log: bool
    current: float


def axis_of(frame: Frame, name: str, span: Range) -> Axis:
    return Axis(name, span.min, span.max, span.log, frame.value(name))


def transmission(frame: Frame, elasticities: Mapping[str, float | None]) -> str | None:
    """The parameter that most plainly scales transmission: of those in a new infection's rate,
    the one to which R0 is most elastic."""
    spec = frame.model.spec
    infecting = spec.depends_on(*(flow.rate for flow in spec.flows if flow.new_infection))
    elsewhere = spec.depends_on(*(flow.rate for flow in spec.flows if not flow.new_infection))

    def merit(name: str) -> tuple[bool, float, bool, bool]:
        elasticity = round(elasticities.get(name) or 0.0, 6)
        customary = name.lower().startswith(("beta", "β"))
        return elasticity > 0 and name in infecting, elasticity, customary, name not in elsewhere

    return max((name for name in spec.parameters if name in infecting), key=merit, default=None)


def spanning(frame: Frame, name: str, critical: float | None, reach: float) -> Range | None:
    """From near zero to past both the value now and `reach` times the critical value."""
    marks = [frame.value(name) * (1.25 if critical else reach), (critical or 0.0) * reach]
    high = max(marks, key=abs) or min(bounds(frame, name)[1], 1.0)
    nearest = min((mark for mark in marks if mark), key=abs, default=0.0)
    return clipped(frame, name, nearest / 100, high)
