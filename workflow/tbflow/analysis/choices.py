"""What to vary and over what range: the user's settings where they fit the model, else defaults."""

from collections.abc import Sequence

import casadi
import numpy as np

from tbflow.analysis.algebra import column, initial_state, times
from tbflow.analysis.frame import Frame
from tbflow.analysis.ranges import Axis, axis_of, clipped, spanning, transmission
from tbflow.analysis.reproduction import Reproduction
from tbflow.analysis.settings import AnalysisSettings, Outcome, Range, declared
from tbflow.analysis.thresholds import Threshold
from tbflow.model.expression import names, parse
from tbflow.model.model import Model


def in_dynamics(model: Model) -> list[str]:
    """The parameters and controls that a flow or an initial value uses."""
    spec = model.spec
    used = spec.depends_on(*(flow.rate for flow in spec.flows), *spec.compartments.values())
    return [name for name in model.inputs if name in used]


def _axis(
    frame: Frame,
    settings: AnalysisSettings,
    name: str | None,
    crossings: Sequence[Threshold],
    reach: float,
) -> Axis | None:
    if name is None:
        return None
    critical = next((found.value for found in crossings if found.parameter == name), None)
    span = settings.ranges.get(name) or spanning(frame, name, critical, reach)
    return axis_of(frame, name, span) if span else None


def bifurcation_axis(
    frame: Frame, settings: AnalysisSettings, basic: Reproduction, crossings: Sequence[Threshold]
) -> Axis | None:
    name = settings.bifurcation
    if name not in frame.model.inputs:
        name = transmission(frame, basic.sensitivity)
    return _axis(frame, settings, name, crossings, 2.0)


def map_axes(
    frame: Frame, settings: AnalysisSettings, basic: Reproduction, crossings: Sequence[Threshold]
) -> tuple[Axis, Axis] | None:
    """By default, the transmission parameters of the first two strains."""
    chosen: Sequence[str | None] = settings.map or ()
    if not chosen or not set(chosen) <= set(frame.model.inputs):
        chosen = [transmission(frame, strain.sensitivity) for strain in basic.strains.values()]
    if len(set(chosen[:2])) < 2:
        return None
    by_strain = sorted(crossings, key=lambda found: found.strain is None)
    # Unequal reaches keep cells off the line on which the two strains tie.
    x, y = (
        _axis(frame, settings, n, by_strain, r) for n, r in zip(chosen, (3.0, 3.1), strict=False)
    )
    return (x, y) if x and y else None


def outcomes_for(model: Model, settings: AnalysisSettings) -> dict[str, Outcome]:
    known, tallies = set(declared(model.spec)), model.spec.tallies()
    chosen = {
        label: outcome
        for label, outcome in settings.outcomes.items()
        if known.issuperset(names(parse(outcome.expression)))
    }
    if chosen:
        return chosen
    for label, tally in (("incidence", "observable:incidence"), ("new_infections",) * 2):
        if tally in tallies:
            return {label: Outcome(integral=tallies[tally])}
    watched = model.spec.infected or model.compartments[-1:]
    return {"infected" if model.spec.infected else watched[0]: Outcome(final=" + ".join(watched))}


def _acting(frame: Frame, outcomes: Sequence[Outcome]) -> list[str]:
    """The parameters, other than zeros, that still appear once every zero is written in."""
    algebra, model = frame.algebra, frame.model
    texts = [outcome.expression for outcome in outcomes]
    everything = column([algebra.rates, initial_state(model), *map(algebra.value, texts)])
    live = [bool(frame.value(name)) or name in model.curves for name in model.inputs]
    kept = np.ones(len(frame.inputs))
    kept[: len(live)] = live
    everything = casadi.substitute(everything, algebra.inputs, times(np.diag(kept), algebra.inputs))
    used = casadi.which_depends(everything, algebra.inputs, 1, False)
    return [
        name
        for name, acts in zip(model.spec.parameters, used, strict=False)
        if acts and frame.value(name)
    ]


def sensitivity_ranges(
    frame: Frame, settings: AnalysisSettings, outcomes: Sequence[Outcome]
) -> dict[str, Range]:
    """By default every parameter that acts, within `spread` of its value, and all with a range."""
    inputs = frame.model.inputs
    usual = {*_acting(frame, outcomes), *settings.ranges}
    chosen = [name for name in settings.vary if name in inputs] or [n for n in inputs if n in usual]
    ranges = {}
    for name in chosen:
        value = frame.value(name)
        ends = (value * (1 - settings.spread), value * (1 + settings.spread))
        default = clipped(frame, name, *ends) if value else spanning(frame, name, None, 1.0)
        if span := settings.ranges.get(name) or default:
            ranges[name] = span
    return ranges
