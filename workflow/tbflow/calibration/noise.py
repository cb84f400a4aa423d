"""Noise models: how far an observation lies from the model, and how it scatters around it."""

import cmath
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tbflow.calibration.scales import TINY
from tbflow.calibration.series import Series
from tbflow.calibration.unknowns import RANGE_WIDTH
from tbflow.engine.native import compiled
from tbflow.model.curve import Array
from tbflow.model.quantities import Observable

RELATIVE, ABSOLUTE, COUNT = 0.0, 1.0, 2.0
_CODES = {"relative": RELATIVE, "absolute": ABSOLUTE, "count": COUNT}


class Row(NamedTuple):
    """One observation, as `residuals` reads it. The model's value is not taken below `floor`."""

    noise: float
    observed: float
    shift: float = 0.0
    floor: float = -np.inf


@dataclass(frozen=True)
class Noise:
    """One series' noise. `shift` is added before a log is taken, if the series has zeros."""

    observable: Observable
    shift: float
    floor: float
    longest: float

    @classmethod
    def of(cls, observable: Observable, series: Series, lengths: Array) -> "Noise":
        positive = series.values[series.values > 0]
        smallest = float(positive.min()) if len(positive) else 1.0
        shifted = observable.noise == "relative" and len(positive) < len(series.values)
        floor = -np.inf if observable.noise == "absolute" else 1e-9 * smallest
        return cls(observable, smallest / 2 if shifted else 0.0, floor, float(lengths.max()))

    def rows(self, values: Array) -> Array:
        rows = np.tile(
            Row(_CODES[self.observable.noise], 0, self.shift, self.floor), (len(values), 1)
        )
        rows[:, 1] = values
        return rows

    def spread(self, lengths: Array) -> Array:
        """Each period's noise relative to the longest's: a month is noisier than a year."""
        observable = self.observable
        if observable.sigma or not observable.flow or observable.noise == "count":
            return np.ones(len(lengths))
        ratio = self.longest / lengths
        ratio = np.where(np.abs(ratio - 1) < 0.2, 1.0, ratio)
        return ratio ** (0.5 if observable.noise == "relative" else -0.5)

    def from_bounds(self, series: Series) -> Array:
        """The standard deviation that 95% bounds imply; NaN where they imply none."""
        lower, upper = series.lower, series.upper
        if self.observable.sigma:
            return np.full(len(lower), np.nan)
        with np.errstate(all="ignore"):
            if self.observable.noise == "relative":
                low, value, high = (np.log(v + self.shift) for v in (lower, series.values, upper))
                width = np.where(np.isfinite(low), high - low, 2 * (high - value))
            elif self.observable.noise == "count":
                width = 2 * (np.sqrt(upper) - np.sqrt(lower))
            else:
                width = upper - lower
        return np.where((width > 0) & np.isfinite(width + lower), width / RANGE_WIDTH, np.nan)

    def beyond_bounds(self, values: Array) -> Array:
        """The variance that bounds leave out: the model's error, and the chance in a count."""
        observable = self.observable
        counted = observable.model_error and observable.flow and observable.noise == "relative"
        return observable.model_error**2 + bool(counted) / np.maximum(values, 1.0)

    def scatter(self, means: Array, sigmas: Array, random: np.random.Generator) -> Array:
        """Observations that might be made of `means`."""
        if self.observable.noise == "count":
            # Negative binomial, with variance sigma² times the mean.
            extra = np.maximum(sigmas**2 - 1, 1e-9)
            rates = random.gamma(np.clip(means, 0, 1e15) / extra, extra)
            return random.poisson(rates).astype(float)
        errors = sigmas * random.standard_normal(means.shape)
        if self.observable.noise == "absolute":
            return means + errors
        return np.maximum((means + self.shift) * np.exp(np.clip(errors, -50, 50)) - self.shift, 0)


@compiled
def residuals(
    rows: Array, found: Array, chain: Array, weights: Array, errors: Array, slopes: Array
) -> bool:
    """Fill weighted `errors` (model less data) and their `slopes`; say whether all are finite.

    `found` has each model value and its slopes, and `chain` the slope of each column's own scale.
    """
    total = 0.0
    for i in range(len(rows)):
        noise, observed, shift = rows[i, 0], rows[i, 1], rows[i, 2]
        mean = complex(found[i, 0], TINY)
        if found[i, 0] < rows[i, 3]:
            mean = complex(rows[i, 3], 0.0)
        if noise == RELATIVE:
            error = cmath.log((mean + shift) / (observed + shift))
        elif noise == ABSOLUTE:
            error = mean - observed
        elif observed == 0.0:
            error = cmath.sqrt(2.0 * mean)
        else:
            # The signed root of the Poisson deviance, by its series where the two terms cancel.
            gap = mean / observed - 1.0
            if abs(gap.real) < 1e-3:
                bend = 1.0 - gap * (2.0 / 3.0 - gap * (0.5 - 0.4 * gap))
            else:
                bend = 2.0 * (gap - cmath.log(mean / observed)) / (gap * gap)
            error = gap * cmath.sqrt(observed * bend)
        errors[i] = weights[i] * error.real
        slope = weights[i] * error.imag / TINY
        total += errors[i] * errors[i]
        for column in range(found.shape[1] - 1):
            slopes[i, column] = slope * found[i, column + 1] * chain[column]
            total += slopes[i, column] * slopes[i, column]
    return total < 1e200
