"""Turn the scenarios of a study into variants of a model."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

import numpy as np

from tbflow.model.curve import Array, Curve
from tbflow.model.model import Model
from tbflow.notices import Notice, notice
from tbflow.projection.settings import Scenario

Operation = Literal["set", "multiply"]


@dataclass(frozen=True)
class Change:
    parameter: str
    operation: Operation
    amount: float

    def __str__(self) -> str:
        return f"{self.parameter}{'=' if self.operation == 'set' else '×'}{self.amount:.15g}"

    def of(self, values: Array) -> Array:
        return (
            np.full_like(values, self.amount) if self.operation == "set" else self.amount * values
        )


@dataclass(frozen=True)
class Variant:
    """One run of a scenario: a single value for each parameter that it changes."""

    id: str
    group: str
    changes: tuple[Change, ...]
    scenario: Scenario


def variants(scenarios: Mapping[str, Scenario], model: Model) -> Iterator[Variant]:
    for group, scenario in scenarios.items():
        if not scenario.applies_to(model.spec):
            continue
        choices = [[Change(n, "set", v) for v in values] for n, values in scenario.set.items()]
        choices += [
            [Change(name, "multiply", factor) for factor in factors]
            for name, factors in scenario.multiply.items()
        ]
        common = tuple(choice[0] for choice in choices if len(choice) == 1)
        tried = [change for choice in choices if len(choice) > 1 for change in choice]
        for change in tried:
            yield Variant(f"{group}: {change}", group, (*common, change), scenario)
        if not tried:
            yield Variant(group, group, common, scenario)


def start_time(model: Model, start: date | str | None, data_end: float | None) -> float | Notice:
    """When a change begins, or why that cannot be said. With no data, their end is the start."""
    if not isinstance(start, date):
        return data_end if start and data_end is not None else model.start
    if model.clock is None:
        return notice(
            "change_no_calendar",
            "This change starts on {day}, and the model has neither data nor a `time.date`.",
            day=start,
        )
    return max(model.start, model.clock.time_of(start))


def bounds(model: Model, name: str) -> tuple[float, float]:
    declared = model.spec.parameters.get(name) or model.spec.controls[name]
    low, high = declared.min, declared.max
    return -np.inf if low is None else low, np.inf if high is None else high


def course(model: Model, name: str, time: float) -> Curve:
    """An input from `time` on, with its first knot there."""
    if (curve := model.curves.get(name)) is None:
        return Curve(np.array([time]), np.array([model.values()[name]]), "step")
    later = curve.times > time
    return Curve(
        np.r_[time, curve.times[later]], np.r_[curve(time), curve.values[later]], curve.kind
    )


def apply(model: Model, changes: Sequence[Change], time: float) -> Model:
    """The model with these changes from `time` on. A product stops at the parameter's bounds."""
    for change in changes:
        name = change.parameter
        after = course(model, name, time)
        values = np.clip(change.of(after.values), *bounds(model, name))
        if time <= model.start and np.ptp(values) == 0:
            model = model.with_values({name: values[0]})
            continue
        times = after.times
        if time > model.start:
            # Two knots at one time make the jump, whichever kind of curve this is.
            before = course(model, name, model.start)
            earlier = before.times < time
            times = np.r_[before.times[earlier], time, times]
            values = np.r_[before.values[earlier], _just_before(before, time), values]
        model = model.with_curves({name: Curve(times, values, after.kind)})
    return model


def _just_before(curve: Curve, time: float) -> float:
    return float(curve.ends(np.array([curve.times[curve.times < time][-1], time]))[0, 1])


def caveats(model: Model, changes: Sequence[Change], time: float) -> Iterator[Notice]:
    """What the reader of a scenario would not expect."""
    spec = model.spec
    texts = [flow.rate for flow in spec.flows] + [o.expression for o in spec.observables.values()]
    used = spec.depends_on(*texts, *(spec.compartments.values() if time <= model.start else ()))
    for change in changes:
        name, before = change.parameter, course(model, change.parameter, time).values
        wanted = change.of(before)
        allowed = np.clip(wanted, *bounds(model, name))
        if (allowed != wanted).any():
            yield notice(
                "scenario_at_bound",
                "The change would take {name} past its bound, so it stops at {bound:g}.",
                name=name,
                bound=float(allowed[allowed != wanted][0]),
            )
        elif name not in used or (change.operation == "multiply" and not before.any()):
            yield notice(
                "scenario_no_effect",
                "Changing {name} does nothing here: no flow uses it, or a zero is multiplied.",
                name=name,
            )
