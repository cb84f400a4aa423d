"""Local minimisation within bounds, with the exact Jacobian."""

from dataclasses import dataclass
from typing import Any

import lmfit
import numpy as np
from numpy.typing import NDArray

from tbflow.calibration.problem import Problem
from tbflow.model.curve import Array

# What a point at which the model cannot be run looks like to the optimiser.
_WALL = 1e110


@dataclass(frozen=True)
class Point:
    """Coordinates, with their weighted errors and Jacobian."""

    at: Array
    errors: Array
    jacobian: Array

    @property
    def cost(self) -> float:
        return float(self.errors.dot(self.errors))


@dataclass(frozen=True)
class Objective:
    """The sum of squares of a problem's weighted errors, less `target`, within limits.

    Equal limits hold a coordinate still.
    """

    problem: Problem
    weights: Array
    tolerance: float
    lower: Array
    upper: Array
    target: Array | None = None
    patient: bool = True

    def __call__(self, at: Array, slopes: bool = True) -> Point | None:
        inside = np.minimum(np.maximum(at, self.lower), self.upper)
        found = self.problem.evaluate(inside, self.weights, self.tolerance, slopes, self.patient)
        if found is None:
            return None
        return Point(inside, found[0] if self.target is None else found[0] - self.target, found[1])

    def pressed(self, point: Point) -> NDArray[np.bool_]:
        """The coordinates that lie on a limit and would go beyond it."""
        low, high = point.at <= self.lower, point.at >= self.upper
        if not np.count_nonzero(low | high):
            return low
        gradient = point.errors @ point.jacobian
        return (low & (gradient >= 0)) | (high & (gradient <= 0))


class _Coordinates(lmfit.Parameters):
    """Made for one minimisation and holding no expressions, so lmfit need not copy them."""

    def __deepcopy__(self, _: Any) -> "_Coordinates":
        return self

    def update_constraints(self) -> None:
        pass


class _Minimizer(lmfit.Minimizer):
    """Intervals come from profiles, so lmfit's costly error bars are not made."""

    def _int2ext_cov_x(self, covariance: Array, _: Array) -> Array:
        return covariance

    def _calculate_uncertainties_correlations(self) -> None:
        pass


# Making `Parameters` starts an interpreter, which takes as long as a small fit. They are reused.
_spare: dict[int, list[_Coordinates]] = {}


def _coordinates(count: int) -> _Coordinates:
    if spare := _spare.setdefault(count, []):
        coordinates = spare.pop()
        for parameter in coordinates.values():
            parameter.value = 1.0
        return coordinates
    coordinates = _Coordinates()
    coordinates.add_many(*((f"x{index}", 1.0) for index in range(count)))
    return coordinates


def _levenberg_marquardt(objective: Objective, start: Point, precision: float, most: int) -> Point:
    """One run of lmfit. Beyond a limit the errors stay as on it, and have no slope."""
    best = latest = start
    offset, lowest = start.at - 1.0, start.cost
    asked, wall = [1.0] * len(offset), np.full(len(start.errors), _WALL)
    errors, at = start.errors, start.at

    def residual(parameters: _Coordinates) -> Array:
        nonlocal best, latest, lowest, asked, errors, at
        if (values := [parameter.value for parameter in parameters.values()]) != asked:
            asked, at = values, offset + values
            point = objective(at)
            errors = wall if point is None else point.errors
            if point is not None:
                latest = point
                if (cost := point.cost) < lowest:
                    best, lowest = point, cost
        return errors

    def jacobian(parameters: _Coordinates) -> Array:
        residual(parameters)
        if not np.count_nonzero((at <= objective.lower) | (at >= objective.upper)):
            return latest.jacobian.copy()
        return latest.jacobian * ~((at != latest.at) | objective.pressed(latest))

    # Every coordinate starts at 1 and is of order 1, so the first step is of order 1 too.
    coordinates = _coordinates(len(offset))
    with np.errstate(all="ignore"):
        _Minimizer(residual, coordinates, nan_policy="propagate").leastsq(
            max_nfev=most,
            Dfun=jacobian,
            ftol=precision,
            xtol=max(precision / 100, 1e-12),
            diag=np.ones(len(offset)),
            factor=1.0,
        )
    _spare[len(offset)].append(coordinates)
    return best


def minimise(objective: Objective, start: Array, precision: float, most: int = 400) -> Point | None:
    """Descend until the cost changes by under `precision` of itself. None if it cannot start."""
    point = objective(start)
    # A coordinate that overshot its limit is stuck there, until a new run lets it back.
    for _ in range(4):
        if point is None:
            return None
        cost, point = point.cost, _levenberg_marquardt(objective, point, precision, most)
        on_limit = (point.at <= objective.lower) | (point.at >= objective.upper)
        if not np.count_nonzero(on_limit != objective.pressed(point)) or point.cost >= cost:
            break
    return point


def refine(objective: Objective, point: Point, gain: float, most: int = 30) -> tuple[Point, bool]:
    """Gauss-Newton from near a minimum, until less than `gain` is to be had; and whether so.

    Solving the normal equations costs a small part of lmfit's factorisation, which counts when
    a hundred nearby problems each have many coordinates.
    """
    damping = 0.0
    for _ in range(most):
        jacobian = point.jacobian * ~objective.pressed(point)
        matrix, gradient = jacobian.T @ jacobian, point.errors @ jacobian
        matrix.flat[:: len(matrix) + 1] += 1e-12 * matrix.diagonal() + damping + 1e-200
        step = np.linalg.solve(matrix, -gradient)
        if (promised := -float(gradient @ step)) < gain:
            return point, True
        trial = objective(point.at + step / max(1.0, np.abs(step).max() / 2))
        if trial is not None and trial.cost < point.cost:
            point, damping = trial, damping / 4
        else:
            damping = 4 * damping + promised / float(step @ step)
    return point, False
