"""A model's equilibria, each with its eigenvalues and stability."""

from dataclasses import dataclass

import numpy as np

from tbflow.analysis.formula import Formula
from tbflow.analysis.frame import Frame, frame_of
from tbflow.analysis.search import search
from tbflow.analysis.stability import family_dimension, is_stable, spectra
from tbflow.model.curve import Array
from tbflow.model.model import Model


@dataclass(frozen=True)
class Eigenvalue:
    real: float
    imaginary: float


@dataclass(frozen=True)
class Equilibrium:
    """`dimension` is 1 for a point on a line of equilibria, which then stands for the line.

    In proportions, `growth` is the rate at which the population changes. A counter that never
    stops filling has the value None.
    """

    state: dict[str, float | None]
    stable: bool
    stability: str
    kind: str
    strains: tuple[str, ...]
    eigenvalues: tuple[Eigenvalue, ...]
    dimension: int
    growth: float | None
    formula: dict[str, Formula] | None = None


def kind_of(frame: Frame, state: Array) -> str:
    """For a state of the whole model: endemic, disease_free, empty, or other if nobody can tell."""
    if state[frame.network.infected].any():
        return "endemic"
    if not state.any() and (frame.network.susceptible.any() or not frame.model.spec.infected):
        return "empty"
    return "disease_free" if frame.model.spec.infected else "other"


def strains_in(frame: Frame, state: Array) -> tuple[str, ...]:
    present = {name for name, value in zip(frame.algebra.names, state, strict=True) if value > 0}
    strains = frame.model.spec.strains
    return tuple(name for name, members in strains.items() if present.intersection(members))


def representatives(frame: Frame, states: Array) -> tuple[Array, list[int]]:
    """One state for each isolated equilibrium and each family of them, with its dimension."""
    field, inputs = frame.field, frame.inputs
    kept: list[Array] = []
    dimensions: list[int] = []
    for state, values in zip(states, spectra(field, states, inputs), strict=True):
        families = np.array([other for other, size in zip(kept, dimensions, strict=True) if size])
        if len(families) and (values == 0).any():
            between = np.abs(field.imbalance((families + state) / 2, inputs)[0]).max(axis=1)
            if (between < 1e-9).any() or ((families > 0) == (state > 0)).all(axis=1).any():
                continue
        kept.append(state)
        dimensions.append(family_dimension(field, state, inputs, values))
    order = sorted(range(len(kept)), key=lambda i: _order(frame, field.widen(kept[i])))
    return np.array(kept).reshape(-1, states.shape[1])[order], [dimensions[i] for i in order]


def _order(frame: Frame, state: Array) -> tuple[bool, int, float]:
    infected = state[frame.network.infected]
    return kind_of(frame, state) == "empty", int((infected > 0).sum()), float(infected.sum())


def describe(frame: Frame, state: Array, dimension: int) -> Equilibrium:
    """The record of a state of `frame.field`."""
    field, algebra = frame.field, frame.algebra
    values, whole = spectra(field, state[None], frame.inputs), field.widen(state)
    stable = bool(is_stable(values, dimension)[0])
    counters = frame.network.counters
    filling = counters & (algebra.arrows @ algebra.flow_rates(whole, frame.inputs)[0][0] != 0)
    shown = whole / frame.units(frame.blocks)[1]
    return Equilibrium(
        state={
            n: None if f else float(x)
            for n, x, f in zip(algebra.names, shown, filling, strict=True)
        },
        stable=stable,
        stability="stable" if stable else "unstable" if (values.real > 0).any() else "marginal",
        kind=kind_of(frame, whole),
        strains=strains_in(frame, whole),
        eigenvalues=tuple(Eigenvalue(value.real, value.imag) for value in values[0].tolist()),
        dimension=dimension,
        growth=float(frame.growth(whole, frame.blocks)[0]) if len(frame.blocks) else None,
    )


def equilibria(model: Model, time: float | None = None) -> tuple[Equilibrium, ...]:
    """Every non-negative equilibrium that the search finds, with inputs held at `time`."""
    frame = frame_of(model, time)
    states, dimensions = representatives(frame, search(frame)[0])
    return tuple(describe(frame, *found) for found in zip(states, dimensions, strict=True))
