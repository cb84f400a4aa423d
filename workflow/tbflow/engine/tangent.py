"""Compiled loops that carry a model's state together with its slopes against fitted values.

A block has a row for each quantity. Column 0 is its value and column 1 + k its slope against
value k, so each non-zero of the derived Jacobian costs one vectorised pass along a row.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tbflow.engine.native import call, compiled
from tbflow.model.curve import Array

Indices = NDArray[np.int64]

# Blocks 0 to 6 hold the stages, then come these two, then one for each time of the grid.
STATE, TRIAL, PATH = 7, 8, 9
DONE, FAILED, STIFF = 0, 1, 2

# Dormand and Prince's pair of orders 5 and 4. The last row is the difference between the two.
_NODES = np.array([0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1])
_TABLEAU = np.array(
    [
        [0, 0, 0, 0, 0, 0, 0],
        [1 / 5, 0, 0, 0, 0, 0, 0],
        [3 / 40, 9 / 40, 0, 0, 0, 0, 0],
        [44 / 45, -56 / 15, 32 / 9, 0, 0, 0, 0],
        [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729, 0, 0, 0],
        [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656, 0, 0],
        [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84, 0],
        [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40],
    ]
)


class Derived(NamedTuple):
    """A kernel that gives `rows` values, then a slope for each (row, source) in `entries`.

    Sources count the compartments, then the moving inputs.
    """

    address: int
    rows: int
    entries: Indices


class Space(NamedTuple):
    """The grid, the inputs on it, and scratch memory.

    On interval i, input `moving[j]` is a blend of `values[slots[i, j]]`: the share of the second
    runs from `shares[i, j, 0]` to `shares[i, j, 1]`. `flat` is `blocks` with each block as a row.
    """

    times: Array
    moving: Indices
    slots: Indices
    shares: Array
    values: Array
    inputs: Array
    state: Array
    out: Array
    blocks: Array
    flat: Array


@compiled
def apply(derived: Derived, space: Space, interval: int, time: float, at: int, to: int) -> None:
    """Write to block `to` the kernel's values at block `at`, and their slopes by the chain rule."""
    times, moving, slots, shares, values, inputs, state, out, blocks, flat = space
    address, rows, entries = derived
    size, width = len(state), blocks.shape[2]
    part = (time - times[interval]) / (times[interval + 1] - times[interval])
    for j in range(len(moving)):
        share = shares[interval, j, 0] + part * (shares[interval, j, 1] - shares[interval, j, 0])
        first = values[slots[interval, j, 0]]
        inputs[moving[j]] = first + share * (values[slots[interval, j, 1]] - first)
    for i in range(size):
        state[i] = blocks[at, i, 0]
    call(address, time, state, inputs, out)
    for i in range(flat.shape[1]):
        flat[to, i] = 0.0
    for k in range(len(entries)):
        row, source, slope = entries[k, 0], entries[k, 1], out[rows + k]
        # A power of an empty compartment has a value but may have no slope.
        if not abs(slope) < np.inf:
            continue
        if source < size:
            for column in range(width):
                blocks[to, row, column] += slope * blocks[at, source, column]
            continue
        j = source - size
        share = shares[interval, j, 0] + part * (shares[interval, j, 1] - shares[interval, j, 0])
        if slots[interval, j, 0] + 1 < width:
            blocks[to, row, slots[interval, j, 0] + 1] += slope * (1.0 - share)
        if slots[interval, j, 1] + 1 < width:
            blocks[to, row, slots[interval, j, 1] + 1] += slope * share
    for row in range(rows):
        blocks[to, row, 0] = out[row]


@compiled
def begin(readings: Derived, space: Space, given: Array) -> float:
    """Fill the path's first block, taking `given` where it is a number. Return a small amount."""
    blocks = space.blocks
    apply(readings, space, 0, space.times[0], np.int64(PATH + 1), np.int64(PATH))
    smallest = 1.0
    for i in range(len(given)):
        if not np.isnan(given[i]):
            for column in range(blocks.shape[2]):
                blocks[PATH, i, column] = 0.0
            blocks[PATH, i, 0] = given[i]
        if 0.0 < blocks[PATH, i, 0] < smallest:
            smallest = blocks[PATH, i, 0]
    return 1e-6 * smallest


@compiled
def march(
    rates: Derived, space: Space, floor: float, tolerance: float, longest: float, budget: int
) -> int:
    """Fill the path. Rows after the compartments hold each flow's integral over one interval."""
    times, blocks, flat = space.times, space.blocks, space.flat
    size, length = len(space.state), flat.shape[1]
    proposal, error = longest, 0.0
    for interval in range(len(times) - 1):
        for i in range(length):
            flat[STATE, i] = flat[PATH + interval, i] if i < size * blocks.shape[2] else 0.0
        time, end, first = times[interval], times[interval + 1], 0
        while time < end:
            pieces = np.ceil((end - time) / proposal)
            step = (end - time) / pieces
            budget -= 1
            if budget < 0 or time + step == time:
                return STIFF if budget < 0 and error < np.inf else FAILED
            for stage in range(first, 7):
                for i in range(length):
                    flat[TRIAL, i] = flat[STATE, i]
                for earlier in range(stage):
                    weight = step * _TABLEAU[stage, earlier]
                    for i in range(length):
                        flat[TRIAL, i] += weight * flat[earlier, i]
                apply(rates, space, interval, time + _NODES[stage] * step, np.int64(TRIAL), stage)
            first, error = 1, 1e-10
            for row in range(rates.rows):
                change = 0.0
                for stage in range(7):
                    change += _TABLEAU[7, stage] * blocks[stage, row, 0]
                scale = floor + max(abs(blocks[STATE, row, 0]), abs(blocks[TRIAL, row, 0]))
                relative = abs(step * change) / (tolerance * scale)
                # A flow with no value, perhaps one with no data, must not stop the compartments.
                if row < size and not relative < np.inf:
                    error = np.inf
                elif relative > error and relative < np.inf:
                    error = relative
            growth = min(5.0, max(0.1, 0.9 * error**-0.2))
            if error <= 1.0:
                time = end if pieces == 1.0 else time + step
                for i in range(length):
                    flat[STATE, i] = flat[TRIAL, i]
                    flat[0, i] = flat[6, i]
            proposal = min(longest, step * growth)
        for i in range(length):
            flat[PATH + interval + 1, i] = flat[STATE, i]
    return DONE


@compiled
def observe(readings: Derived, space: Space, targets: Indices, found: Array) -> None:
    """For each (row, first, last): a flow summed between two grid times, or a level at one."""
    times, blocks = space.times, space.blocks
    for k in range(len(targets)):
        row, first, last = targets[k, 0], targets[k, 1], targets[k, 2]
        if first == last:
            interval = min(first, len(times) - 2)
            apply(readings, space, interval, times[first], PATH + first, np.int64(TRIAL))
        for column in range(blocks.shape[2]):
            found[k, column] = blocks[TRIAL, row, column] if first == last else 0.0
        for index in range(first, last):
            for column in range(blocks.shape[2]):
                found[k, column] += blocks[PATH + index + 1, row, column]
