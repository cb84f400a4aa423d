"""The equations whose zeros are equilibria, with the totals that they conserve."""

from dataclasses import dataclass
from functools import cached_property

import casadi
import numpy as np

from tbflow.analysis.algebra import Algebra, Batch, Symbolic, by_sign, column, rows_of, times
from tbflow.analysis.network import Mask, probes
from tbflow.model.curve import Array

_NOTHING = 1e-300


@dataclass(frozen=True, eq=False)
class Field:
    """x' = gains - losses for the member compartments, while the others are empty.

    `laws @ x` stays at `totals`; gains and losses end with the two sides of those equations.
    `held` says that some total is constant only because two values happen to be equal.
    """

    members: Mask
    states: Symbolic
    inputs: Symbolic
    slope: Symbolic
    gains: Symbolic
    losses: Symbolic
    laws: Array
    totals: Symbolic
    held: bool
    scale: Array

    @cached_property
    def _motion(self) -> Batch:
        jacobian = casadi.jacobian(self.slope, self.states)
        return Batch([self.states, self.inputs], [self.slope], [jacobian])

    def motion(self, states: Array, inputs: Array) -> list[Array]:
        """The right-hand side and its Jacobian."""
        return self._motion(states, inputs)

    def log_balance(self, along: int | None = None) -> Batch:
        """log(gains / losses), its Jacobian in log x, and its slope `along` one input.

        Flows are nearly products of powers, so this is nearly linear, is blind to units, and has
        no root on the boundary to attract a search that is meant to find the others.
        """
        against, scaling = self.states, self.states
        if along is not None:
            against, scaling = column([against, self.inputs[along]]), column([scaling, 1])

        def slopes(side: Symbolic) -> Symbolic:
            scaled = casadi.jacobian(side, against) @ casadi.diag(scaling)
            return casadi.diag(1 / (side + _NOTHING)) @ scaled

        residual = casadi.log((self.gains + _NOTHING) / (self.losses + _NOTHING))
        jacobian = slopes(self.gains) - slopes(self.losses)
        return Batch([self.states, self.inputs], [residual], [jacobian])

    @cached_property
    def imbalance(self) -> Batch:
        return self.log_balance()

    def widen(self, states: Array) -> Array:
        """States of the members as states of the whole model."""
        whole = np.zeros((*states.shape[:-1], len(self.members)))
        whole[..., self.members] = states
        return whole


def growth_rates(algebra: Algebra, blocks: Mask) -> Symbolic:
    """N'/N for each block of compartments."""
    members = blocks.astype(float)
    return times(members @ algebra.arrows, algebra.rates) / times(members, algebra.states)


def dilution(algebra: Algebra, blocks: Mask) -> Symbolic:
    """In proportions, x' = f(x) - x N'/N. This is N'/N for each compartment, or 0."""
    return times(blocks.T.astype(float), growth_rates(algebra, blocks))


def jittered(algebra: Algebra, inputs: Array) -> Array:
    """Inputs near these with no coincidences among them. Zeros stay zero."""
    factors = np.ones(len(inputs))
    factors[: algebra.clock] = np.random.default_rng(1).uniform(0.9, 1.0, algebra.clock)
    return inputs * factors


def conservation_laws(slopes: Array, gross: Array) -> Array:
    """Rows l, in echelon form, with l . f = 0 at every sampled state."""
    usable = np.isfinite(slopes).all(axis=1) & np.isfinite(gross).all(axis=1)
    if usable.sum() < slopes.shape[1] or not slopes.size:
        return np.zeros((0, slopes.shape[1]))
    size = gross[usable].max(axis=0)
    size[size == 0] = 1.0
    _, strengths, directions = np.linalg.svd(slopes[usable] / size, full_matrices=False)
    laws, pivot = directions[strengths < 1e-12], -1
    for row in range(len(laws)):
        pivot = int(np.argmax(np.abs(laws[row:]).max(axis=0) > 1e-9))
        best = row + int(np.abs(laws[row:, pivot]).argmax())
        laws[[row, best]] = laws[[best, row]]
        laws[row] /= laws[row, pivot]
        others = np.arange(len(laws)) != row
        laws[others] -= np.outer(laws[others, pivot], laws[row])
    laws = np.where(np.abs(laws) > 1e-9, laws, 0.0) / size
    laws /= laws[np.arange(len(laws)), pivots(laws)][:, None]
    whole = laws.round()
    return np.where(np.abs(laws - whole) < 1e-6 * np.abs(whole), whole, laws)


def pivots(laws: Array) -> list[int]:
    """The compartment that each law determines from the others."""
    return [int(np.flatnonzero(law)[0]) for law in laws]


def build_field(
    algebra: Algebra, members: Mask, blocks: Mask, start: Symbolic, inputs: Array, scale: Array
) -> Field:
    """The members' equations, in proportions within `blocks`, with totals taken from `start`."""
    kept = np.flatnonzero(members)
    into, out_of = np.maximum(algebra.arrows, 0), np.maximum(-algebra.arrows, 0)
    diluted = dilution(algebra, blocks)
    growing, shrinking = by_sign(diluted)
    sides = [
        times(algebra.arrows, algebra.rates) - diluted * algebra.states,
        times(into, algebra.forward) + times(out_of, algebra.backward) + shrinking * algebra.states,
        times(out_of, algebra.forward) + times(into, algebra.backward) + growing * algebra.states,
    ]
    emptied = times(np.diag(members.astype(float)), algebra.states)
    slope, gains, losses = (
        rows_of(casadi.substitute(side, algebra.states, emptied), kept) for side in sides
    )
    states, start = rows_of(algebra.states, kept), rows_of(start, kept)
    sample = Batch([states, algebra.inputs], [slope, gains + losses, start])
    trial = probes(scale, 48 + 3 * len(kept))[:, kept]
    slopes, gross, starting = sample(trial, inputs)
    laws = conservation_laws(slopes, gross)
    slopes, gross, _ = sample(trial, jittered(algebra, inputs))
    held = bool((np.abs(slopes @ laws.T) > 1e-9 * gross @ np.abs(laws.T)).any())
    if held:
        # Whatever a change of values would add to a total is taken from where its people start.
        weighted = (starting[0] + 1e-12 * scale[kept] * (laws @ starting[0] == 0).any()) * laws
        excess = times(weighted.T @ np.linalg.pinv(laws @ weighted.T) @ laws, slope)
        surplus, deficit = by_sign(excess)
        slope, gains, losses = slope - excess, gains + deficit, losses + surplus
    totals = times(laws, start)
    credit, debt = by_sign(totals)
    gains = column([gains, times(np.maximum(laws, 0), states) + debt])
    losses = column([losses, times(np.maximum(-laws, 0), states) + credit])
    return Field(
        members, states, algebra.inputs, slope, gains, losses, laws, totals, held, scale[kept]
    )
