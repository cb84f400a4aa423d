"""The scale on which each parameter is searched for, and on which its prior is normal.

Without a prior or a time course it is asinh(value / unit): like a logarithm for large values, so
that 1e-8 is no harder than 1, yet able to reach zero or a bound. Otherwise the bounds are built in:
logit between two, log from one, and linear with none.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from tbflow.engine.native import compiled
from tbflow.model.curve import Array
from tbflow.model.quantities import Parameter

ASINH, LOG, LOGIT, LINEAR = 0.0, 1.0, 2.0, 3.0
# The search goes no further than this from its start: a factor of about 1e15.
REACH = 35.0
# For an analytic f, Im f(x + ih) / h is f'(x) to rounding, with no difference taken.
TINY = 1e-100


class Scale(NamedTuple):
    """value = origin + unit * shape(coordinate), for coordinates from `low` to `high`."""

    shape: float
    origin: float
    unit: float
    low: float = -REACH
    high: float = REACH

    def coordinate(self, value: float) -> float:
        ratio = (value - self.origin) / self.unit
        if self.shape == ASINH:
            return math.asinh(ratio)
        if self.shape == LINEAR:
            return ratio
        # A value on a bound starts just inside it.
        if self.shape == LOG:
            return math.log(ratio if ratio > 0 else 1e-3)
        ratio = 1e-3 if ratio <= 0 else 1 - 1e-3 if ratio >= 1 else ratio
        return math.log(ratio / (1 - ratio))

    def values(self, coordinates: Array | float) -> Array:
        at = np.asarray(coordinates, dtype=float)
        scales, flat = np.tile(np.array(self), (at.size, 1)), np.empty(at.size)
        to_values(scales, np.clip(at.ravel(), self.low, self.high), flat, np.empty(at.size))
        return flat.reshape(at.shape)


def scale_for(parameter: Parameter, value: float) -> Scale:
    low, high = parameter.bounds
    if parameter.prior or parameter.vary or parameter.disruption:
        if math.isfinite(high - low):
            return Scale(LOGIT, low, high - low)
        if math.isfinite(low) or math.isfinite(high):
            origin, sign = (low, 1.0) if math.isfinite(low) else (high, -1.0)
            return Scale(LOG, origin, sign * (abs(value - origin) or 1.0))
        width = parameter.prior[1] - parameter.prior[0] if parameter.prior else abs(value) or 1.0
        return Scale(LINEAR, value, width, -1e6, 1e6)
    size = abs(value) or (min(high - low, 1.0) / 10)
    # A sign that may change, or a start at zero, needs a wide linear part to move through.
    unit = size * (1e-3 if value and (low >= 0 or high <= 0) else 0.1)
    ends = (math.asinh(bound / unit) for bound in (low, high))
    return Scale(ASINH, 0.0, unit, *(min(max(end, -REACH), REACH) for end in ends))


@compiled
def to_values(scales: Array, coordinates: Array, values: Array, slopes: Array) -> None:
    """Fill `values` and their `slopes` against the coordinates, one `Scale` to a row."""
    for k in range(len(values)):
        shape, shaped = scales[k, 0], complex(coordinates[k], TINY)
        if shape != LINEAR:
            shaped = cmath.exp(shaped)
        if shape == ASINH:
            shaped = 0.5 * (shaped - 1.0 / shaped)
        elif shape == LOGIT:
            shaped = shaped / (1.0 + shaped)
        values[k] = scales[k, 1] + scales[k, 2] * shaped.real
        slopes[k] = scales[k, 2] * shaped.imag / TINY
