"""The equations whose zeros are equilibria, with the totals that they conserve."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import casadi
import numpy as np

from tbflow.analysis.algebra import Algebra, Batch, Symbolic, by_sign, column, rows_of, times
from tbflow.analysis.network import Mask, Network, probes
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

    @cached_property
    def velocity(self) -> Batch:
        return Batch([self.states, self.inputs], [self.slope])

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


def _echelon(rows: Array) -> Array:
    """The reduced row echelon form of orthonormal rows."""
    for row in range(len(rows)):
        pivot = int(np.argmax(np.abs(rows[row:]).max(axis=0) > 1e-9))
        best = row + int(np.abs(rows[row:, pivot]).argmax())
        rows[[row, best]] = rows[[best, row]]
        rows[row] /= rows[row, pivot]
        others = np.arange(len(rows)) != row
        rows[others] -= np.outer(rows[others, pivot], rows[row])
    return np.where(np.abs(rows) > 1e-9, rows, 0.0)


def conservation_laws(slopes: Array, gross: Array, known: Array) -> Array:
    """Rows l, in echelon form, with l . f = 0 at every sampled state; and the `known` rows."""
    usable = np.isfinite(slopes).all(axis=1) & np.isfinite(gross).all(axis=1)
    if usable.sum() < slopes.shape[1] or not slopes.size:
        return np.zeros((0, slopes.shape[1]))
    size = gross[usable].max(axis=0)
    size[size == 0] = size.max() or 1.0
    _, strengths, directions = np.linalg.svd(slopes[usable] / size, full_matrices=False)
    scaled = known * size / np.linalg.norm(known * size, axis=1, keepdims=True)
    laws = np.vstack([directions[strengths < 1e-12], scaled])
    _, strengths, directions = np.linalg.svd(laws, full_matrices=False)
    laws = _echelon(directions[strengths > 1e-9]) / size
    laws /= laws[np.arange(len(laws)), pivots(laws)][:, None]
    simple = np.reshape(
        [float(Fraction(x).limit_denominator(10_000)) for x in laws.flat], laws.shape
    )
    return np.where(np.abs(laws - simple) < 1e-6 * np.abs(simple), simple, laws)


def pivots(laws: Array) -> list[int]:
    """The compartment that each law determines from the others."""
    return [int(np.flatnonzero(law)[0]) for law in laws]


def build_field(
    algebra: Algebra,
    network: Network,
    members: Mask,
    blocks: Mask,
    start: Symbolic,
    inputs: Array,
    scale: Array,
) -> Field:
    """The members' equations, in proportions within `blocks`, with totals taken from `start`."""
    kept = np.flatnonzero(members)
    into, out_of = np.maximum(algebra.arrows, 0), np.maximum(-algebra.arrows, 0)
    diluted = dilution(algebra, blocks & members)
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
    other_slopes, other_gross, _ = sample(trial, jittered(algebra, inputs))

    def broken(rows: Array, slopes: Array, gross: Array) -> Mask:
        return np.asarray(~(np.abs(slopes @ rows.T) <= 1e-12 * gross @ np.abs(rows.T)).all(axis=0))

    # A law whose weights depend on the values is left to show as a line of equilibria.
    groups = np.vstack([network.groups, members])[:, kept].astype(float)
    groups = groups[groups.any(axis=1) & ~broken(groups, slopes, gross)]
    laws = conservation_laws(
        np.vstack([slopes, other_slopes]), np.vstack([gross, other_gross]), groups
    )
    held = bool(broken(groups, other_slopes, other_gross).any())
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
