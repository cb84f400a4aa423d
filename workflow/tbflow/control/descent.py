"""The compiled iteration of the sweep: forward, backward, then towards the Hamiltonian's minimum.

The plain sweep moves each control to u - slope / curvature, the minimum of the Hamiltonian at that
moment, within its bounds. It ignores how the state answers, so it can overshoot and cycle. Here
that move is the first guess of a limited-memory BFGS step, which learns the state's answer from
the last few passes, and a step that does not lower the merit is shortened until it does.
"""

import math
from typing import NamedTuple

import numpy as np

from tbflow.control.passes import Arrays, Indices, run
from tbflow.engine.native import compiled
from tbflow.model.curve import Array

MEMORY = 8
MOST_TRIALS = 25
# A control or objective this large has left every model's range.
RUNAWAY = 1e15
SETTLED, STALLED, EXHAUSTED, UNDEFINED, DIVERGED = range(5)


class Rows(NamedTuple):
    """Sums of `Arrays.values`. The first two make the objective; the rest have limits."""

    spans: Indices  # first, stride and count
    low: Array
    high: Array
    multipliers: Array
    penalties: Array
    sums: Array


@compiled
def merit(forward: int, arrays: Arrays, rows: Rows) -> tuple[float, float]:
    """The augmented Lagrangian, and the objective's size were none of its parts to cancel."""
    run(forward, arrays)
    values, spans = arrays.values, rows.spans
    total = size = 0.0
    for row in range(len(spans)):
        amount = bulk = 0.0
        for i in range(spans[row, 2]):
            value = values[spans[row, 0] + i * spans[row, 1]]
            amount += value
            bulk += abs(value)
        rows.sums[row] = amount
        if row < 2:
            total += amount
            size += bulk
        elif rows.penalties[row] > 0.0:
            push = _push(rows, row)
            total += (push * push - rows.multipliers[row] ** 2) / (2.0 * rows.penalties[row])
    return total, size


@compiled
def _push(rows: Rows, row: int) -> float:
    """The slope of the merit in a row's sum, which is also the next guess at its multiplier."""
    multiplier, penalty, amount = rows.multipliers[row], rows.penalties[row], rows.sums[row]
    above = multiplier + penalty * (amount - rows.high[row])
    below = multiplier + penalty * (amount - rows.low[row])
    return above if above > 0.0 else 0.0 if below >= 0.0 else below


@compiled
def _clear(vector: Array) -> None:
    for i in range(len(vector)):
        vector[i] = 0.0


@compiled
def slopes(backward: int, arrays: Arrays, rows: Rows) -> None:
    """The gradient and curvature of the merit, at the controls that `merit` last saw."""
    weights, spans = arrays.weights, rows.spans
    _clear(weights)
    weights[spans[1, 0]] = 1.0
    for row in range(2, len(spans)):
        push = _push(rows, row) if rows.penalties[row] > 0.0 else 0.0
        for i in range(spans[row, 2]):
            weights[spans[row, 0] + i * spans[row, 1]] += push
    _clear(arrays.adjoints)
    _clear(arrays.gradient)
    _clear(arrays.curvature)
    run(backward, arrays)


@compiled
def _dot(a: Array, b: Array, weight: Array) -> float:
    """Four running sums in a fixed order: quick, and the same bits on every processor."""
    s0 = s1 = s2 = s3 = 0.0
    for block in range(len(weight) // 4):
        i = 4 * block
        s0 += a[i] * b[i] * weight[i]
        s1 += a[i + 1] * b[i + 1] * weight[i + 1]
        s2 += a[i + 2] * b[i + 2] * weight[i + 2]
        s3 += a[i + 3] * b[i + 3] * weight[i + 3]
    for i in range(len(weight) // 4 * 4, len(weight)):
        s0 += a[i] * b[i] * weight[i]
    return (s0 + s1) + (s2 + s3)


@compiled
def _add(to: Array, factor: float, vector: Array) -> None:
    for i in range(len(to)):
        to[i] += factor * vector[i]


@compiled
def _gap(
    u: Array, gradient: Array, curvature: Array, mass: Array, low: float, high: float, ease: Array
) -> float:
    """How far one control's Hamiltonian lies above its minimum, summed over time.

    Fills `ease` with 1 / curvature, bounded where the Hamiltonian is nearly or wholly flat.
    """
    largest, pull = 1.0, 0.0
    for i in range(len(mass)):
        largest = max(largest, abs(u[i]))
        pull += abs(gradient[i]) if abs(gradient[i]) < math.inf else 0.0
    span = high - low if 0.0 < high - low < 1e3 * largest else largest
    flattest = pull / span + 1e-300
    gap = 0.0
    for i in range(len(mass)):
        slope, bend = gradient[i], curvature[i]
        room = u[i] - low if slope > 0.0 else high - u[i]
        if 0.0 < bend < math.inf:
            ease[i] = 1.0 / max(bend, FLOOR * flattest * mass[i])
            move = min(room, abs(slope) / bend)
        else:
            ease[i], bend = 1.0 / (flattest * mass[i]), 0.0
            move = min(room, span)
        gap += move * (abs(slope) - 0.5 * bend * move)
    return gap


FLOOR = 1e-3


@compiled
def _accelerate(
    direction: Array, free: Array, ease: Array, moves: Array, changes: Array, first: int, last: int
) -> float:
    """Turn a gradient into a quasi-Newton step among the free knots (the two-loop recursion).

    Returns the factor by which the plain sweep's move had to be scaled.
    """
    shares, products = np.empty(MEMORY), np.empty(MEMORY)
    scale = 0.0
    for pair in range(last - 1, first - 1, -1):
        slot = pair % MEMORY
        move, change = moves[slot], changes[slot]
        products[slot] = _dot(move, change, free)
        if products[slot] > 0.0:
            if scale == 0.0:
                scale = products[slot] / _dot(change, change, ease)
            shares[slot] = _dot(move, direction, free) / products[slot]
            _add(direction, -shares[slot], change)
    scale = scale if scale > 0.0 else 1.0
    for i in range(len(direction)):
        direction[i] *= scale * ease[i]
    for pair in range(first, last):
        slot = pair % MEMORY
        if products[slot] > 0.0:
            back = _dot(changes[slot], direction, free) / products[slot]
            _add(direction, shares[slot] - back, moves[slot])
    return scale


@compiled
def descend(
    forward: int,
    backward: int,
    arrays: Arrays,
    rows: Rows,
    low: Array,
    high: Array,
    mass: Array,
    tolerance: float,
    history: Array,
) -> tuple[int, int, float, float]:
    """Lower the merit from `arrays.u`, whose first rows are the controls in use, until the gap is
    within `tolerance` of the objective's size or `history` is full.

    `mass` is each knot's share of the time. Returns the outcome, the count of iterations, the gap
    and the size.
    """
    u, gradient, curvature = arrays.u, arrays.gradient, arrays.curvature
    knots = len(mass)
    count = len(low) * knots
    work = np.empty((6, count))
    before, slope, direction, free, ease, ones = (
        work[0],
        work[1],
        work[2],
        work[3],
        work[4],
        work[5],
    )
    moves, changes = np.empty((MEMORY, count)), np.empty((MEMORY, count))
    for i in range(count):
        ones[i] = 1.0
    value, size = merit(forward, arrays, rows)
    # An objective that falls to zero cannot be met to a share of itself.
    least = 1e-12 * min(size, 1.0) + 1e-300
    # A literal 0 would have Numba compile `_accelerate` a second time.
    first = last = done = count - count
    scale = 1.0
    while True:
        history[done] = rows.sums[0] + rows.sums[1]
        size = max(size, least)
        slopes(backward, arrays, rows)
        gap = 0.0
        for j in range(len(low)):
            a, b = j * knots, (j + 1) * knots
            gap += _gap(u[a:b], gradient[a:b], curvature[a:b], mass, low[j], high[j], ease[a:b])
        if not abs(value) + gap < math.inf:
            return (DIVERGED if value == -math.inf else UNDEFINED), done, math.inf, size
        if gap <= tolerance * size:
            return SETTLED, done, gap, size
        if done == len(history) - 1:
            return EXHAUSTED, done, gap, size
        if done > 0:
            move, change = moves[last % MEMORY], changes[last % MEMORY]
            for i in range(count):
                move[i], change[i] = u[i] - before[i], gradient[i] - slope[i]
            last += 1
            first = max(first, last - MEMORY)
        for j in range(len(low)):
            for i in range(j * knots, (j + 1) * knots):
                before[i], slope[i] = u[i], gradient[i]
                if abs(u[i]) > RUNAWAY:
                    return DIVERGED, done, gap, size
                aim = u[i] - HOLD * scale * ease[i] * gradient[i]
                free[i] = 1.0 if low[j] < aim < high[j] else 0.0
                ease[i] *= free[i]
        while True:
            for i in range(count):
                direction[i] = slope[i]
            scale = _accelerate(direction, free, ease, moves, changes, first, last)
            for j in range(len(low)):
                for i in range(j * knots, (j + 1) * knots):
                    if free[i] == 0.0:
                        bound = (
                            low[j] if slope[i] > 0.0 else high[j] if slope[i] < 0.0 else before[i]
                        )
                        direction[i] = before[i] - bound
            length, lowered = 1.0, False
            for _ in range(MOST_TRIALS):
                for j in range(len(low)):
                    for i in range(j * knots, (j + 1) * knots):
                        u[i] = min(max(before[i] - length * direction[i], low[j]), high[j])
                promise = 0.0
                for i in range(count):
                    promise += slope[i] * (before[i] - u[i])
                if promise <= 0.0:
                    length *= 0.25
                    continue
                trial, bulk = merit(forward, arrays, rows)
                if trial < value - 1e-4 * promise:
                    value, size, lowered = trial, bulk, True
                    break
                if promise < 1e-16 * size:
                    break
                # The minimum of the parabola through both values and the first slope.
                shorter = 0.5 * promise / (trial - value + promise)
                length *= min(shorter, 0.5) if shorter > 0.1 else 0.1
            if lowered:
                break
            if first == last:
                for i in range(count):
                    u[i] = before[i]
                merit(forward, arrays, rows)
                return STALLED, done, gap, size
            first = last
        done += 1


HOLD = 1.0


@compiled
def state_change(coarse: Array, fine: Array, size: int) -> float:
    """The largest relative difference between the `stages` of a mesh and of its half."""
    worst, nodes = 0.0, len(coarse) // (4 * size) + 1
    for column in range(size):
        floor = 1e-300
        for node in range(nodes):
            floor = max(
                floor, 1e-3 * abs(fine[8 * size * node + column]), 1e-12 * fine[node % size]
            )
        for node in range(nodes):
            a, b = coarse[4 * size * node + column], fine[8 * size * node + column]
            if not abs(a - b) <= worst * (abs(b) + floor):
                worst = abs(a - b) / (abs(b) + floor) if abs(a - b) < math.inf else math.inf
    return worst
