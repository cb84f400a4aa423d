"""Whether the flows keep every compartment from going negative."""

from dataclasses import dataclass

import numpy as np

from tbflow.analysis.effective import inputs_along
from tbflow.analysis.frame import Frame
from tbflow.analysis.network import probes
from tbflow.analysis.ranges import bounds
from tbflow.model.schema import Flow
from tbflow.notices import Notice, notice

TRIALS = 256


@dataclass(frozen=True)
class Drain:
    flow: str
    compartment: str


@dataclass(frozen=True)
class Positivity:
    holds: bool
    drains: tuple[Drain, ...]

    def warnings(self) -> list[Notice]:
        return [
            notice(
                "flow_drains_empty",
                'The flow "{flow}" can take people from {name} when it is empty, so {name} could '
                "go negative. Make the rate vanish with {name}.",
                flow=drain.flow,
                name=drain.compartment,
            )
            for drain in self.drains
        ]


def _label(flow: Flow) -> str:
    return flow.name or f"{flow.source or ''} -> {flow.target or ''}".strip()


def positivity(frame: Frame) -> Positivity:
    """Empty each compartment in turn, in states of every mixture, at times across the run and
    with controls at rest and in use. No flow may then leave it, forwards or in reverse."""
    model, algebra, random = frame.model, frame.algebra, np.random.default_rng(0)
    inputs = inputs_along(model, random.uniform(model.start, model.end, TRIALS))
    for name in model.spec.controls:
        low, high = np.clip(bounds(frame, name), frame.value(name) - 1, frame.value(name) + 1)
        inputs[::2, frame.index(name)] = random.uniform(low, high, TRIALS // 2)
    states, drains = probes(frame.scale, TRIALS), []
    for index, name in enumerate(algebra.names):
        emptied = states * (np.arange(len(algebra.names)) != index)
        gains = algebra.flow_rates(emptied, inputs)[0] * algebra.arrows[index]
        for flow in np.flatnonzero((gains < 0).any(axis=0)):
            # A negative entry, such as net migration, is harmless while other entries outweigh it.
            if algebra.arrows[index, flow] < 0 or (np.nansum(gains, axis=1) < 0).any():
                drains.append(Drain(_label(model.spec.flows[flow]), name))
    return Positivity(not drains, tuple(drains))
