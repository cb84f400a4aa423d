"""The basic reproduction number, checked against the Jacobian, or the reason that there is none."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import casadi
import numpy as np

from tbflow.analysis.algebra import Batch, input_row, rows_of
from tbflow.analysis.elasticity import elasticities
from tbflow.analysis.frame import Frame, frame_of
from tbflow.analysis.generation import Generation, generation_of, on_cycle, spectral_radius
from tbflow.analysis.network import probes
from tbflow.errors import InputError, suggest
from tbflow.model.curve import Array
from tbflow.model.model import Model
from tbflow.notices import Notice, notice


@dataclass(frozen=True)
class Strain:
    r0: float | None
    sensitivity: dict[str, float | None]


@dataclass(frozen=True)
class Invasion:
    """The rate at which a rare infection grows, and whether its sign is that of R0 - 1."""

    rate: float
    agrees: bool


@dataclass(frozen=True)
class Reproduction:
    """`absolute` is R0 without dilution: the threshold for the number of cases, not their share."""

    r0: float | None = None
    reason: Notice | None = None
    sensitivity: dict[str, float | None] = field(default_factory=dict)
    strains: dict[str, Strain] = field(default_factory=dict)
    disease_free: dict[str, float] | None = None
    absolute: float | None = None
    invasion: Invasion | None = None
    warnings: tuple[Notice, ...] = ()


def unmarked(model: Model) -> Notice | None:
    """Why the model file does not define a reproduction number, if it does not."""
    spec = model.spec
    targets = [flow.target for flow in spec.flows if flow.new_infection]
    if not spec.infected:
        return notice("no_infected_list", "There is no R0: the model has no `infected` list.")
    if not targets:
        return notice("no_new_infection", "There is no R0: no flow has `new_infection: true`.")
    if not generation_of(frame_of(model)).arrivals.any():
        return notice(
            "no_infected_target",
            "There is no R0: no `new_infection` flow leads to a compartment in the `infected` "
            "list. Add the compartments that people enter on infection.",
        )
    return None


def _obstacle(generation: Generation) -> Notice | None:
    frame = generation.frame
    state = frame.disease_free
    new, moves, imported = generation.matrices(state, frame.inputs)
    radius = spectral_radius(new, moves)[0]
    if np.isnan(state).any():
        return notice(
            "no_disease_free_state",
            "There is no R0: without infection the population settles neither in numbers nor in "
            "proportions. The effective reproduction number still applies.",
        )
    if imported[0]:
        return notice(
            "infection_imported",
            "There is no R0: people enter an infected compartment even when nobody is infected, "
            "so no state is free of disease.",
        )
    if not state.any() and not radius > 0 and frame.network.susceptible.any():
        return notice(
            "population_dies_out",
            "There is no R0: the population dies out even without infection. The effective "
            "reproduction number still applies.",
        )
    if np.isnan(radius):
        return notice(
            "r0_not_smooth",
            "There is no R0: at the disease-free state a rate is negative or has no finite slope.",
        )
    if np.isinf(radius):
        return notice(
            "infection_never_ends",
            "R0 is infinite: nothing removes the infected, or their share grows even without "
            "new infections.",
        )
    return None


class Invader:
    """The Jacobian among all classes that are empty without infection, listed or not."""

    def __init__(self, generation: Generation) -> None:
        frame, algebra = generation.frame, generation.frame.algebra
        self.generation = generation
        absent = np.flatnonzero((frame.disease_free == 0) & ~frame.network.counters)
        jacobian = casadi.jacobian(
            rows_of(generation.slope, absent), rows_of(algebra.states, absent)
        )
        self._batch = Batch([algebra.states, algebra.inputs], [], [jacobian])
        links = self._jacobians(frame.disease_free, frame.inputs)[0]
        links[np.abs(links) < 1e-30 * np.abs(links).max()] = 0.0
        entries = np.isin(absent, generation.infected[generation.arrivals.any(axis=1)])
        self._kept = on_cycle(np.diag(entries.astype(float)), links)
        self.classes = absent[self._kept]

    def _jacobians(self, states: Array, inputs: Array) -> Array:
        return np.nan_to_num(self._batch(states + self.generation.nudge, inputs)[0])

    def rate(self, inputs: Array) -> Array:
        """The largest real part of an eigenvalue for each row, with rounding error as zero."""
        states = self.generation.frame.disease_free_at(inputs)
        jacobians = self._jacobians(states, inputs)[:, self._kept][:, :, self._kept]
        rates = np.linalg.eigvals(jacobians).real.max(axis=1)
        noise = 1e-14 * np.abs(np.diagonal(jacobians, axis1=1, axis2=2)).max(axis=1)
        return np.where((np.abs(rates) > noise) & np.isfinite(states).all(axis=1), rates, 0.0)


def _checks(generation: Generation, r0: float) -> tuple[Invasion, list[Notice]]:
    frame, invader = generation.frame, Invader(generation)
    rate, spec = float(invader.rate(frame.inputs[None])[0]), frame.model.spec
    agrees = abs(r0 - 1) < 1e-9 or (r0 > 1) == (rate > 0)
    missing = [frame.algebra.names[i] for i in invader.classes if i not in generation.infected]
    warnings = []
    if not agrees:
        warnings.append(
            notice(
                "r0_disagrees",
                "R0 is {r0:.4g}, on the wrong side of 1: the Jacobian gives a rare infection a "
                "growth rate of {rate:.3g}. Check the `infected` list and `new_infection` flows.",
                r0=r0,
                rate=rate,
            )
        )
    if missing:
        warnings.append(
            notice(
                "infected_incomplete",
                "The `infected` list leaves out {names}, from which people become ill again "
                "without a new infection, so R0 is too low. Add them to the list.",
                names=", ".join(missing),
            )
        )
    if r0 == 0:
        warnings.append(
            notice(
                "r0_zero",
                "R0 is 0: at the disease-free state a first case infects nobody. Either nobody "
                "is susceptible there, a rate is zero, or infection needs more than one case.",
            )
        )
    infected, flows = frame.network.infected, frame.algebra.arrows
    rates = frame.algebra.flow_rates(probes(frame.scale), frame.inputs)[0]
    entering = (infected @ flows > 0) & ((frame.disease_free > 0) @ flows < 0) & rates.any(axis=0)
    for index in np.flatnonzero(entering):
        if not spec.flows[index].new_infection:
            warnings.append(
                notice(
                    "infection_unmarked",
                    "The flow from {source} to {target} infects people but lacks "
                    "`new_infection: true`, so R0 does not count it as new infection.",
                    source=spec.flows[index].source,
                    target=spec.flows[index].target,
                )
            )
    return Invasion(rate, bool(agrees)), warnings


def _absolute(generation: Generation, new: Array, moves: Array) -> float | None:
    frame, blocks = generation.frame, generation.frame.invasion_blocks
    growth = frame.growth(frame.disease_free, blocks)
    if not growth.any():
        return None
    radius = spectral_radius(new, moves - np.diag((growth @ blocks)[generation.infected]))[0]
    return float(radius) if np.isfinite(radius) else None


def _named(frame: Frame) -> dict[str, float]:
    state = frame.disease_free / frame.units(frame.invasion_blocks)[1]
    return dict(zip(frame.algebra.names, state.tolist(), strict=True))


def reproduction(model: Model, time: float | None = None) -> Reproduction:
    """R0 with controls at rest, and with curves and `t` held at `time` (by default the start)."""
    frame = frame_of(model, time)
    if reason := unmarked(model) or _obstacle(generation_of(frame)):
        return Reproduction(
            reason=reason, strains=dict.fromkeys(model.spec.strains, Strain(None, {}))
        )
    generation, names = generation_of(frame), (None, *model.spec.strains)
    new, moves, _ = generation.matrices(frame.disease_free, frame.inputs)
    radii = generation.radii(new, moves, names)[0].tolist()
    overall, *strains = (
        Strain(
            r0 if np.isfinite(r0) else None,
            elasticities(generation, name, r0) if 0 < r0 < np.inf else {},
        )
        for name, r0 in zip(names, radii, strict=True)
    )
    invasion, warnings = _checks(generation, radii[0])
    for name, strain in zip(model.spec.strains, strains, strict=True):
        if strain.r0 == 0 < radii[0]:
            warnings.append(
                notice(
                    "strain_r0_zero",
                    "R0 of strain {name} is 0: at the disease-free state it infects nobody.",
                    name=name,
                )
            )
    if corners := [name for name, value in overall.sensitivity.items() if value is None]:
        warnings.append(
            notice(
                "r0_corner",
                "R0 has no elasticity to {names}: it is not smooth at these values, as when two "
                "strains tie.",
                names=", ".join(corners),
            )
        )
    return Reproduction(
        r0=overall.r0,
        sensitivity=overall.sensitivity,
        strains=dict(zip(model.spec.strains, strains, strict=True)),
        disease_free=_named(frame),
        absolute=_absolute(generation, new, moves),
        invasion=invasion,
        warnings=tuple(warnings),
    )


def require_strain(model: Model, strain: str | None) -> None:
    if strain is not None and strain not in model.spec.strains:
        fix = suggest(strain, model.spec.strains)
        raise InputError(f'{model.name} has no strain "{strain}". {fix}')


def reproduction_numbers(
    models: Sequence[Model], time: float | None = None, strain: str | None = None
) -> Array:
    """R0 of each variant of one model; NaN where there is none."""
    numbers = np.full(len(models), np.nan)
    if not models or unmarked(models[0]):
        return numbers
    require_strain(models[0], strain)
    rows = np.array([input_row(model, model.start if time is None else time) for model in models])
    # Variants share a frame if the same flows are switched off.
    patterns = np.unique(rows[:, : len(models[0].inputs)] == 0, axis=0, return_inverse=True)[1]
    for pattern in np.unique(patterns):
        alike = np.flatnonzero(patterns == pattern)
        generation = generation_of(frame_of(models[alike[0]], time))
        numbers[alike] = generation.numbers(rows[alike], (strain,))[:, 0]
    return numbers
