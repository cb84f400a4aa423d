"""The classical fourth-order Runge-Kutta method, at a fixed step."""

import numpy as np
from numpy.typing import NDArray

from tbflow.engine.kernels import Kernel
from tbflow.engine.native import call, compiled
from tbflow.engine.schedule import Schedule
from tbflow.model.curve import Array


@compiled
def _march(
    address: int,
    times: Array,
    inputs: Array,
    varying: NDArray[np.int64],
    ends: Array,
    substeps: int,
    path: Array,
) -> None:
    size = path.shape[1]
    state, trial, slope, total = np.empty(size), np.empty(size), np.empty(size), np.empty(size)
    for i in range(size):
        state[i] = path[0, i]
    for interval in range(len(times) - 1):
        width = times[interval + 1] - times[interval]
        step = width / substeps
        for substep in range(substeps):
            for i in range(size):
                trial[i], total[i] = state[i], 0.0
            for stage in range(4):
                part = (substep + 0.5 * ((stage + 1) // 2)) / substeps
                for j in range(len(varying)):
                    first = ends[interval, j, 0]
                    inputs[varying[j]] = first + part * (ends[interval, j, 1] - first)
                call(address, times[interval] + part * width, trial, inputs, slope)
                weight = 2.0 if stage == 1 or stage == 2 else 1.0
                reach = step if stage == 2 else 0.5 * step
                for i in range(size):
                    total[i] += weight * slope[i]
                    trial[i] = state[i] + reach * slope[i]
            for i in range(size):
                state[i] += step / 6.0 * total[i]
        for i in range(size):
            path[interval + 1, i] = state[i]


def rk4(rates: Kernel, plan: Schedule, initial: Array, substeps: int = 1) -> Array:
    """A row for each time: the state, then the integral so far of the kernel's other outputs."""
    path = np.zeros((len(plan.times), rates.size))
    path[0, : len(initial)] = initial
    _march(rates.address, plan.times, plan.inputs.copy(), plan.varying, plan.ends, substeps, path)
    return path
