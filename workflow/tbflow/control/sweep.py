"""The forward-backward sweep, with a search for the multipliers of any limits."""

import math
from dataclasses import dataclass

import numpy as np

from tbflow.control.descent import DIVERGED, SETTLED, UNDEFINED, descend
from tbflow.control.layout import LIMITED, Layout
from tbflow.control.settings import Method
from tbflow.model.curve import Array

# The residual that is aimed at, and the largest that is accepted when rounding stops progress.
TOLERANCE = 1e-10
ACCEPTED = 1e-6
# A limit is met within this share of its bound.
FEASIBLE = 1e-6
# A plan within this share of its limits is a fair start for IPOPT.
NEAR = 1e-2
MOST_ITERATIONS = 4000
MOST_ROUNDS = 40


@dataclass(frozen=True)
class Attempt:
    """The end of one solve, whose controls, states and adjoints are in `layout`.

    `residual` is the Hamiltonian's height above its minimum, summed over time, over `size`: the
    objective's magnitude, were none of its parts to cancel.
    """

    layout: Layout
    method: Method
    converged: bool
    history: Array
    residual: float
    size: float
    diverged: bool = False

    @property
    def objective(self) -> float:
        return self.layout.objective

    @property
    def scale(self) -> float:
        """What a change in the objective is measured against, even if the objective is zero."""
        return max(abs(self.objective), 1e-2 * self.size, self.layout.floor)

    def within(self, share: float) -> bool:
        """Whether the plan has an objective, and is within this share of its limits."""
        return math.isfinite(self.objective) and self.layout.violation() <= share


def iterate(
    layout: Layout, tolerance: float, most: int, ran: bool = False
) -> tuple[int, Array, float, float]:
    """One compiled descent at fixed multipliers: its outcome, history, residual and size."""
    problem, history = layout.problem, np.empty(most + 1)
    outcome, done, gap, size = descend(
        *problem.passes,
        layout.arrays,
        layout.rows,
        problem.low,
        problem.high,
        layout.mesh.mass,
        tolerance,
        layout.floor,
        history,
        ran,
    )
    return outcome, history[: done + 1], gap / size, size


def sweep(
    layout: Layout, tolerance: float = TOLERANCE, most: int = MOST_ITERATIONS, *, ran: bool = False
) -> Attempt:
    """Solve from the controls in `layout`, which is changed in place.

    `ran` says that the layout already holds their forward pass.
    """
    if layout.problem.limits and layout.problem.controls:
        return _within_limits(layout, tolerance, most)
    outcome, history, residual, size = iterate(layout, tolerance, most, ran)
    converged = outcome == SETTLED or (outcome != DIVERGED and residual <= ACCEPTED)
    return Attempt(layout, "sweep", converged, history, residual, size, outcome == DIVERGED)


def _within_limits(layout: Layout, tolerance: float, most: int) -> Attempt:
    """The method of multipliers: each round minimises the objective plus a price on each limit.

    A penalty on the excess steers the prices, and stiffens whenever the excess falls too slowly.
    """
    rows, scales = layout.rows, layout.scales
    multipliers, penalties = rows.multipliers[LIMITED], rows.penalties[LIMITED]
    unit = 1 / (scales**2 * np.bincount(layout.owners)[layout.owners])
    if not penalties.any():
        # A plan that costs nothing says nothing of scale; the floor comes from one that does.
        size = layout.forward()
        penalties[:] = 10 * unit * (size if layout.floor < size < math.inf else 1e6 * layout.floor)
    histories, error, settled = list[Array](), math.inf, False
    # No round may use up the iterations that later prices need.
    each = most // 8
    for _ in range(MOST_ROUNDS):
        # Early prices are rough, so an exact minimum at them would be wasted.
        aim = max(tolerance, min(1e-6, 1e-3 * error**2))
        outcome, history, residual, size = iterate(layout, aim, min(most, each))
        histories.append(history[bool(histories) :])
        most -= len(history)
        if outcome in (DIVERGED, UNDEFINED):
            settled = False
            break
        shifted = rows.sums[LIMITED] + multipliers / penalties
        miss = rows.sums[LIMITED] - np.clip(shifted, rows.low[LIMITED], rows.high[LIMITED])
        prices = multipliers + penalties * miss
        before, error = error, np.abs(miss / scales).max()
        # To first order, meeting the limits exactly would change the objective by this much.
        residual += float(np.abs(prices * miss).sum()) / size
        settled = error <= FEASIBLE and residual <= max(tolerance, ACCEPTED)
        multipliers[:] = prices
        finished = error <= FEASIBLE / 10 and residual <= max(tolerance, 1e-8)
        if finished or (settled and tolerance > ACCEPTED) or most <= 0:
            break
        if error > before / 10:
            penalties *= 5
    whole = np.concatenate(histories)
    return Attempt(layout, "sweep", bool(settled), whole, residual, size, outcome == DIVERGED)
