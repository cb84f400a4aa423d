"""Compiled loops that carry a model's state together with its slopes against fitted values.

A block has a row for each quantity. Column 0 is its value and column 1 + k its slope against
value k, so each non-zero of the derived Jacobian costs one vectorised pass along a row.
"""

from typing import Any, NamedTuple, cast

import numba
import numpy as np
from llvmlite import ir
from numba.core.cgutils import for_range
from numba.extending import intrinsic
from numpy.typing import NDArray

from tbflow.engine.native import Function, call, compiled
from tbflow.model.curve import Array

Indices = NDArray[np.int64]

# Blocks 0 to 6 hold the stages, then come these three, then one for each time of the grid.
ZERO, STATE, TRIAL, PATH = 7, 8, 9, 10
DONE, FAILED, STIFF = 0, 1, 2
# A row with slopes, and every block, is padded to a multiple of this many numbers.
LANES = 8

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


def _uncounted(function: Function) -> Function:
    """Leave out reference counts, which would cost more than a small model's arithmetic.

    The function must then allocate nothing.
    """
    cast(Any, function).targetoptions["_nrt"] = False
    return function


@intrinsic
def _blend(_: Any, array: Any, to: Any, base: Any, factor: Any, source: Any, count: Any) -> Any:
    """array[to:] = array[base:] + factor * array[source:], over `count` numbers, LANES at a time.

    LLVM cannot know that the spans never partly overlap, and leaves short loops unvectorised.
    """

    def emit(context: Any, builder: Any, _: Any, arguments: Any) -> None:
        data = context.make_array(array)(context, builder, arguments[0]).data
        to, base, factor, source, count = arguments[1:]
        vector, lanes = ir.VectorType(ir.DoubleType(), LANES), count.type(LANES)
        factors = ir.Constant(vector, ir.Undefined)
        for lane in range(LANES):
            factors = builder.insert_element(factors, factor, ir.IntType(32)(lane))
        with for_range(builder, builder.udiv(count, lanes)) as loop:
            done = builder.mul(loop.index, lanes)
            target, first, second = (
                builder.bitcast(builder.gep(data, [builder.add(at, done)]), vector.as_pointer())
                for at in (to, base, source)
            )
            scaled = builder.fmul(factors, builder.load(second, align=8))
            builder.store(builder.fadd(builder.load(first, align=8), scaled), target, align=8)

    index = numba.intp
    return numba.void(array, index, index, numba.float64, index, index), emit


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


@_uncounted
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
    length = flat.shape[1]
    _blend(flat, to * length, ZERO * length, 0.0, ZERO * length, length)
    for k in range(len(entries) if width > 1 else 0):
        row, source, slope = entries[k, 0], entries[k, 1], out[rows + k]
        # A power of an empty compartment has a value but may have no slope.
        if not abs(slope) < np.inf:
            continue
        if source < size:
            target = to * length + row * width
            _blend(flat, target, target, slope, at * length + source * width, width)
            continue
        j = source - size
        share = shares[interval, j, 0] + part * (shares[interval, j, 1] - shares[interval, j, 0])
        if slots[interval, j, 0] + 1 < width:
            blocks[to, row, slots[interval, j, 0] + 1] += slope * (1.0 - share)
        if slots[interval, j, 1] + 1 < width:
            blocks[to, row, slots[interval, j, 1] + 1] += slope * share
    for row in range(rows):
        blocks[to, row, 0] = out[row]


@_uncounted
@compiled
def begin(readings: Derived, space: Space, given: Array) -> float:
    """Fill the path's first block, taking `given` where it is a number. Return a small amount."""
    blocks = space.blocks
    apply(readings, space, 0, space.times[0], numba.int64(ZERO), numba.int64(PATH))
    smallest = 1.0
    for i in range(len(given)):
        if not np.isnan(given[i]):
            for column in range(blocks.shape[2]):
                blocks[PATH, i, column] = 0.0
            blocks[PATH, i, 0] = given[i]
        if 0.0 < blocks[PATH, i, 0] < smallest:
            smallest = blocks[PATH, i, 0]
    return 1e-6 * smallest


@_uncounted
@compiled
def march(
    rates: Derived, space: Space, floor: float, tolerance: float, longest: float, budget: int
) -> int:
    """Fill the path. Rows after the compartments hold each flow's integral over one interval."""
    times, blocks, flat = space.times, space.blocks, space.flat
    size, length = len(space.state), flat.shape[1]
    zero, state, trial = ZERO * length, STATE * length, TRIAL * length
    proposal, error = longest, 0.0
    for interval in range(len(times) - 1):
        _blend(flat, state, (PATH + interval) * length, 0.0, zero, length)
        for i in range(size * blocks.shape[2], rates.rows * blocks.shape[2]):
            flat[STATE, i] = 0.0
        time, end, first = times[interval], times[interval + 1], 0
        while time < end:
            pieces = np.ceil((end - time) / proposal)
            step = (end - time) / pieces
            budget -= 1
            if budget < 0 or time + step == time:
                return STIFF if budget < 0 and error < np.inf else FAILED
            for stage in range(first, 7):
                for earlier in range(stage):
                    weight = step * _TABLEAU[stage, earlier]
                    _blend(
                        flat, trial, trial if earlier else state, weight, earlier * length, length
                    )
                at = TRIAL if stage else STATE
                apply(rates, space, interval, time + _NODES[stage] * step, at, stage)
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
                _blend(flat, state, trial, 0.0, zero, length)
                _blend(flat, 0, 6 * length, 0.0, zero, length)
            proposal = min(longest, step * growth)
        _blend(flat, (PATH + interval + 1) * length, state, 0.0, zero, length)
    return DONE


@_uncounted
@compiled
def observe(readings: Derived, space: Space, targets: Indices, found: Array) -> None:
    """For each (row, first, last): a flow summed between two grid times, or a level at one."""
    times, blocks = space.times, space.blocks
    for k in range(len(targets)):
        row, first, last = targets[k, 0], targets[k, 1], targets[k, 2]
        if first == last:
            interval = min(first, len(times) - 2)
            apply(readings, space, interval, times[first], PATH + first, numba.int64(TRIAL))
        for column in range(found.shape[1]):
            found[k, column] = blocks[TRIAL, row, column] if first == last else 0.0
        for index in range(first, last):
            for column in range(found.shape[1]):
                found[k, column] += blocks[PATH + index + 1, row, column]
