"""A model's inputs laid out on a time grid, as the integrators read them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tbflow.model.curve import Array
from tbflow.model.model import Model


@dataclass(frozen=True)
class Schedule:
    """On interval `i`, input `varying[j]` runs in a line from `ends[i, j, 0]` to `ends[i, j, 1]`.

    Every knot of every curve is in `times`, so no step straddles a jump or a corner.
    """

    times: Array
    inputs: Array
    varying: NDArray[np.int64]
    ends: Array


def merge_times(times: Array, extra: Array) -> Array:
    """`times`, with those of `extra` that lie inside it and are not there already."""
    close = 1e-9 * (times[-1] - times[0])
    extra = np.unique(extra[(extra > times[0]) & (extra < times[-1])])
    after = np.searchsorted(times, extra)
    extra = extra[np.minimum(times[after] - extra, extra - times[after - 1]) > close]
    return np.union1d(times, extra[np.diff(extra, prepend=-np.inf) > close])


def schedule(model: Model, times: Array) -> Schedule:
    curves = list(model.curves.values())
    if curves:
        times = merge_times(times, np.concatenate([curve.times for curve in curves]))
    ends = np.empty((len(times) - 1, len(curves), 2))
    for column, curve in enumerate(curves):
        ends[:, column] = curve.ends(times)
    varying = np.array([model.inputs.index(name) for name in model.curves], dtype=np.int64)
    return Schedule(np.array(times, dtype=float), model.input_vector(), varying, ends)
