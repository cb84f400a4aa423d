"""The compiled iteration of the sweep: forward, backward, then towards the Hamiltonian's minimum.

The plain sweep moves each control to u - slope / curvature, the minimum of the Hamiltonian at that
moment, within its bounds. It ignores how the state answers, so it can overshoot and cycle. Here
that move is the first guess of a limited-memory BFGS step, which learns the state's answer from
the last few passes, and a step that does not lower the merit is shortened until it does.
"""

import math

import numpy as np

from tbflow.control.merit import Rows, merit, slopes
from tbflow.control.passes import Arrays
from tbflow.engine.native import compiled
from tbflow.model.curve import Array

MEMORY = 6
MOST_TRIALS = 25
# The plain sweep's move is held to about this many times a control's range.
LONGEST_MOVE = 1e3
# Where a range is open, a step is at most this many times the control's size. A leap could land
# where RK4 is unstable, and its objective is meaningless.
LONGEST_STEP = 4.0
# A control this large has left every model's range.
RUNAWAY = 1e18
SETTLED, STALLED, EXHAUSTED, UNDEFINED, DIVERGED = range(5)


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
) -> tuple[float, float]:
    """How far one control's Hamiltonian lies above its minimum, summed over time; and its span.

    The span is the control's range or, if that is open, its size. Fills `ease` with
    1 / curvature, bounded where the Hamiltonian is nearly or wholly flat.
    """
    largest, pull = 1.0, 0.0
    for i in range(len(mass)):
        largest = abs(u[i]) if abs(u[i]) > largest else largest
        pull += abs(gradient[i])
    span = high - low if 0.0 < high - low < 1e3 * largest else largest
    flattest = pull / span + 1e-300
    gap = 0.0
    for i in range(len(mass)):
        slope, bend, flat = abs(gradient[i]), curvature[i], flattest * mass[i]
        move = u[i] - low if gradient[i] > 0.0 else high - u[i]
        if flat < LONGEST_MOVE * bend < math.inf:
            ease[i] = 1.0 / bend
            free = slope * ease[i]
        elif 0.0 < bend < math.inf:
            ease[i], free = LONGEST_MOVE / flat, slope / bend
        else:
            ease[i], free, bend = 1.0 / flat, span, 0.0
        move = free if free < move else move
        gap += move * (slope - 0.5 * bend * move)
    return gap, span


@compiled
def _accelerate(
    step: Array, free: Array, ease: Array, moves: Array, changes: Array, first: int, last: int
) -> float:
    """Turn a gradient into a quasi-Newton step among the free knots (the two-loop recursion).

    Returns the factor by which the plain sweep's move had to be scaled.
    """
    notes = np.empty((2, MEMORY))
    scale = 0.0
    for pair in range(last - 1, first - 1, -1):
        slot = pair % MEMORY
        move, change = moves[slot], changes[slot]
        notes[0, slot] = product = _dot(move, change, free)
        if product > 0.0:
            if scale == 0.0:
                scale = product / _dot(change, change, ease)
            notes[1, slot] = share = _dot(move, step, free) / product
            _add(step, -share, change)
    scale = scale if scale > 0.0 else 1.0
    for i in range(len(step)):
        step[i] *= scale * ease[i]
    for pair in range(first, last):
        slot = pair % MEMORY
        if notes[0, slot] > 0.0:
            back = _dot(changes[slot], step, free) / notes[0, slot]
            _add(step, notes[1, slot] - back, moves[slot])
    return scale


@compiled
def _search(
    forward: int, arrays: Arrays, rows: Rows, work: Array, value: float, size: float, length: float
) -> tuple[float, float]:
    """The safeguard: shorten the step until the merit falls. Returns the new merit and size.

    If no length will do, the controls go back to where they were.
    """
    u, before, slope, step, low, high = arrays.u, work[0], work[1], work[2], work[3], work[4]
    for _ in range(MOST_TRIALS):
        for i in range(len(before)):
            aim = before[i] - length * step[i]
            u[i] = low[i] if aim < low[i] else high[i] if aim > high[i] else aim
        promise = 0.0
        for i in range(len(before)):
            promise += slope[i] * (before[i] - u[i])
        shorter = 0.25
        if promise > 0.0:
            trial, bulk = merit(forward, arrays, rows)
            if trial < value - 1e-4 * promise:
                return trial, bulk
            if promise < 1e-16 * size:
                break
            # The minimum of the parabola through both values and the first slope.
            shorter = 0.5 * promise / (trial - value + promise)
        length *= shorter if shorter > 0.1 else 0.1
    for i in range(len(before)):
        u[i] = before[i]
    return merit(forward, arrays, rows)


@compiled
def descend(
    forward: int,
    backward: int,
    arrays: Arrays,
    rows: Rows,
    lows: Array,
    highs: Array,
    mass: Array,
    tolerance: float,
    least: float,
    history: Array,
    ran: bool,
) -> tuple[int, int, float, float]:
    """Lower the merit from `arrays.u`, whose first rows are the controls in use.

    It stops when the gap is within `tolerance` of the objective's size, taken as no less than
    `least`, or when `history` is full. `mass` is each knot's share of the time. Returns the
    outcome, the count of iterations, the gap and the size.
    """
    u, gradient, curvature = arrays.u, arrays.gradient, arrays.curvature
    knots = len(mass)
    count = len(lows) * knots
    work, pairs = np.empty((8, count)), np.empty((2 * MEMORY, count))
    before, slope, step, low, high = work[0], work[1], work[2], work[3], work[4]
    free, ease, spans, moves, changes = work[5], work[6], work[7], pairs[:MEMORY], pairs[MEMORY:]
    for j in range(len(lows)):
        for i in range(j * knots, (j + 1) * knots):
            low[i], high[i] = lows[j], highs[j]
    value, size = merit(0 if ran else forward, arrays, rows)
    # A literal 0 would have Numba compile `_accelerate` a second time.
    first = last = done = count - count
    scale = 1.0
    while True:
        history[done] = rows.sums[0] + rows.sums[1]
        size = least if size < least else size
        slopes(backward, arrays, rows)
        gap = 0.0
        for j in range(len(lows)):
            a, b = j * knots, (j + 1) * knots
            part, spans[j] = _gap(
                u[a:b], gradient[a:b], curvature[a:b], mass, lows[j], highs[j], ease[a:b]
            )
            if spans[j] > RUNAWAY:
                return DIVERGED, done, math.inf, size
            gap += part
        if not abs(value) + gap < math.inf:
            return (DIVERGED if value == -math.inf else UNDEFINED), done, math.inf, size
        if gap <= tolerance * size or done == len(history) - 1:
            return (SETTLED if gap <= tolerance * size else EXHAUSTED), done, gap, size
        if done > 0:
            move, change = moves[last % MEMORY], changes[last % MEMORY]
            for i in range(count):
                move[i], change[i] = u[i] - before[i], gradient[i] - slope[i]
            last += 1
            first += last - first > MEMORY
        for i in range(count):
            before[i], slope[i] = u[i], gradient[i]
            aim = u[i] - scale * ease[i] * gradient[i]
            free[i] = 1.0 if low[i] < aim < high[i] else 0.0
            ease[i] *= free[i]
        while True:
            for i in range(count):
                step[i] = slope[i]
            scale = _accelerate(step, free, ease, moves, changes, first, last)
            # A knot that the plain sweep would take past a bound goes to that bound.
            for i in range(count):
                bound = low[i] if slope[i] > 0.0 else high[i] if slope[i] < 0.0 else before[i]
                step[i] = step[i] if free[i] else before[i] - bound
            length = 1.0
            for j in range(len(lows)):
                if spans[j] < highs[j] - lows[j]:
                    for i in range(j * knots, (j + 1) * knots):
                        if free[i] and length * abs(step[i]) > LONGEST_STEP * spans[j]:
                            length = LONGEST_STEP * spans[j] / abs(step[i])
            was = value
            value, size = _search(forward, arrays, rows, work, value, size, length)
            if value < was:
                break
            if first == last:
                return STALLED, done, gap, (least if size < least else size)
            # What was learnt has misled; try the plain sweep's move.
            first = last
        done += 1
