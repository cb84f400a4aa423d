"""Compiled readings of a pass: the merit that the sweep lowers, its slopes, and RK4's error."""

import math
from typing import NamedTuple

from tbflow.control.passes import Arrays, Indices, run
from tbflow.engine.native import compiled
from tbflow.model.curve import Array


class Rows(NamedTuple):
    """Sums of `Arrays.values`. The first two make the objective; the rest have limits."""

    spans: Indices  # first, stride and count
    low: Array
    high: Array
    multipliers: Array
    penalties: Array
    sums: Array
    pushes: Array  # the slope of the merit in each sum: the next guess at its multiplier


@compiled
def merit(forward: int, arrays: Arrays, rows: Rows) -> tuple[float, float]:
    """The augmented Lagrangian, and the objective's size were none of its parts to cancel.

    If `forward` is 0, the last pass is read again.
    """
    if forward:
        run(forward, arrays)
    values, spans = arrays.values, rows.spans
    total = size = 0.0
    for row in range(len(spans)):
        amount = bulk = push = 0.0
        first, stride = spans[row, 0], spans[row, 1]
        for i in range(spans[row, 2]):
            amount += values[first + i * stride]
            bulk += abs(values[first + i * stride])
        multiplier, penalty = rows.multipliers[row], rows.penalties[row]
        if row < 2:
            total += amount
            size += bulk
        elif penalty > 0.0:
            above = multiplier + penalty * (amount - rows.high[row])
            below = multiplier + penalty * (amount - rows.low[row])
            push = above if above > 0.0 else 0.0 if below >= 0.0 else below
            total += (push - multiplier) * (push + multiplier) / (2.0 * penalty)
        rows.sums[row], rows.pushes[row] = amount, push
    return total, size


@compiled
def slopes(backward: int, arrays: Arrays, rows: Rows) -> None:
    """The gradient and curvature of the merit, at the controls that `merit` last saw."""
    weights, spans = arrays.weights, rows.spans
    for vector in (weights, arrays.adjoints, arrays.gradient, arrays.curvature):
        for i in range(len(vector)):
            vector[i] = 0.0
    weights[spans[1, 0]] = 1.0
    for row in range(2, len(spans)):
        for i in range(spans[row, 2]):
            weights[spans[row, 0] + i * spans[row, 1]] += rows.pushes[row]
    run(backward, arrays)


@compiled
def state_change(coarse: Array, fine: Array, size: int) -> float:
    """The largest relative difference between the `stages` of a mesh and of its half.

    A value far below its compartment's peak, or the population, is judged against those instead.
    """
    worst, least, nodes = 0.0, 1e-300, len(coarse) // (4 * size) + 1
    for column in range(size):
        least += 1e-12 * abs(fine[column])
    for column in range(size):
        floor = least
        for node in range(nodes):
            share = 1e-3 * abs(fine[8 * size * node + column])
            floor = share if share > floor else floor
        for node in range(nodes):
            a, b = coarse[4 * size * node + column], fine[8 * size * node + column]
            if not abs(a - b) < math.inf:
                return math.inf
            if abs(a - b) > worst * (abs(b) + floor):
                worst = abs(a - b) / (abs(b) + floor)
    return worst
