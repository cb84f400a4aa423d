"""Exponential smoothing with additive errors and a damped trend, ETS(A,Ad,N), by least squares.

    forecast = level + damping * slope,   error = value - forecast
    level <- forecast + alpha * error,    slope <- damping * slope + alpha * share * error

Errors are linear in the first level and slope, which are therefore solved for exactly. The three
rates are searched on a grid that closes in on its best point, all of a grid's points at once.
"""

from dataclasses import dataclass

import numpy as np

# Rows are alpha, share and damping, within the usual bounds.
_DAMPED = np.array([[1e-4, 1 - 1e-4], [1e-4, 1 - 1e-4], [0.8, 0.98]])
_LEVEL_ONLY = np.array([[1e-4, 1 - 1e-4], [0, 0], [0, 0]])
# A curve that learns nothing from its errors is often best, in a valley too narrow for the grid.
_RIGID = np.array([[1e-4, 1e-4], [1e-4, 1e-4], [0.8, 0.98]])
_POINTS = (11, 5, 7)
_ZOOMS = 4
# With fewer values the AICc of five fitted numbers and a variance is not defined.
_VALUES_FOR_TREND = 8


@dataclass(frozen=True)
class Smoothed:
    alpha: float
    share: float
    damping: float
    level: float
    slope: float
    sum_of_squares: float
    freedom: int

    def mean(self, horizon: int) -> np.ndarray:
        return self.level + self.slope * self._reach(horizon)

    def variance_factors(self, horizon: int) -> np.ndarray:
        """Each horizon's error variance, in units of the one-step variance."""
        carried = self.alpha * (1 + self.share * self._reach(horizon - 1))
        return 1 + np.cumsum([0, *carried**2])

    def _reach(self, horizon: int) -> np.ndarray:
        return np.cumsum(self.damping ** np.arange(1, horizon + 1))


def _best_of(values: np.ndarray, rates: np.ndarray, freedom: int) -> Smoothed:
    alpha, share, damping = rates
    # Three runs: the data from a zero state, then no data from a unit level and a unit slope.
    level, slope = (np.repeat(np.eye(3)[:, [k]], len(alpha), axis=1) for k in (1, 2))
    errors = []
    for value in values:
        slope = damping * slope
        level = level + slope
        if not np.isnan(value):
            error = -level
            error[0] += value
            errors.append(error)
            level, slope = level + alpha * error, slope + alpha * share * error
    stacked = np.stack(errors, axis=-1).swapaxes(0, 1)
    products = stacked @ stacked.swapaxes(1, 2)
    # The ridge leaves the first slope at zero where there is no trend to carry it.
    first = np.linalg.solve(products[:, 1:, 1:] + 1e-12 * np.eye(2), -products[:, 1:, :1])[..., 0]
    mix = np.column_stack([np.ones(len(alpha)), first])
    squares = np.sum(np.einsum("gk,gkt->gt", mix, stacked) ** 2, axis=1)
    best = int(np.argmin(squares))
    last = (float(state[:, best] @ mix[best]) for state in (level, slope))
    return Smoothed(
        alpha[best], share[best], damping[best], next(last), next(last), squares[best], freedom
    )


def _search(values: np.ndarray, limits: np.ndarray, freedom: int) -> Smoothed:
    bounds = limits
    for _ in range(_ZOOMS):
        axes = map(np.unique, map(np.linspace, bounds[:, 0], bounds[:, 1], _POINTS))
        best = _best_of(values, np.reshape(np.meshgrid(*axes), (3, -1)), freedom)
        centre = np.array([[best.alpha], [best.share], [best.damping]])
        bounds = np.clip(centre + np.diff(bounds) * [-0.2, 0.2], limits[:, :1], limits[:, 1:])
    return best


def smooth(values: np.ndarray) -> Smoothed:
    """Fit `values`, in which gaps are NaN. The trend is kept only if it lowers the AICc."""
    count = int(np.count_nonzero(~np.isnan(values)))
    level_only = _search(values, _LEVEL_ONLY, count - 2)
    if count < _VALUES_FOR_TREND:
        return level_only

    def criterion(fit: Smoothed) -> float:
        fitted = count - fit.freedom + 1
        return np.log(fit.sum_of_squares + 1e-12) + 2 * fitted / (count - fitted - 1)

    damped = (_search(values, limits, count - 5) for limits in (_DAMPED, _RIGID))
    return min(level_only, *damped, key=criterion)
