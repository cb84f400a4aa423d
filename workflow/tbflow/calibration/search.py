"""The best fit: the lowest of many starts, polished in turn with the noise levels."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from tbflow.calibration.levels import Levels, estimate_levels, first_levels, roughness
from tbflow.calibration.optimiser import Objective, Point, minimise, refine
from tbflow.calibration.problem import Problem
from tbflow.calibration.starts import Starts, multistart
from tbflow.calibration.walks import Outlook
from tbflow.errors import SolverError
from tbflow.model.curve import Array

# The largest error of integration that is of no account, in standard deviations of the noise.
SMALL_STEP_ERROR = 0.01
FINEST_TOLERANCE = 1e-13
_TO_THE_END = 1e-13


@dataclass(frozen=True)
class Optimum:
    """The best point, weighted by `levels`. `step_error` is in standard deviations."""

    objective: Objective
    point: Point
    levels: Levels
    starts: Starts
    converged: bool
    step_error: float

    @property
    def problem(self) -> Problem:
        return self.objective.problem

    @cached_property
    def outlook(self) -> Outlook:
        return Outlook(self.problem.layout, roughness(self.problem, self.levels))


def objective_for(problem: Problem) -> Objective:
    # A model with rates that wander is not known to nine digits, and has many more slopes.
    tolerance = 1e-5 if any(u.kind == "varying" for u in problem.layout.unknowns) else 1e-9
    weights = first_levels(problem).weights
    return Objective(problem, weights, tolerance, problem.lower, problem.upper)


def _ran(point: Point | None, problem: Problem) -> Point:
    if point is None:
        raise SolverError(
            f"{problem.data.model.structure.document.label}: at the best fit found, the model "
            "cannot be integrated accurately. Give the fitted parameters narrower bounds."
        )
    return point


def _scatter(point: Point) -> float:
    """The variance of a row: 1, or more if the stated noise is too small."""
    return max(1.0, point.cost / len(point.errors))


def _balanced(objective: Objective, point: Point) -> tuple[Objective, Point, Levels]:
    """Estimate the noise levels and refit, in turn, until the rows' weights hold still."""
    problem, levels = objective.problem, first_levels(objective.problem)
    turns, still, gain = (3, 0.2, 1e-2) if problem.guided else (10, 1e-3, 1e-8)
    for _ in range(turns):
        levels = estimate_levels(objective, point, levels)
        change = levels.weights / objective.weights
        objective = replace(objective, weights=levels.weights)
        point = Point(point.at, change * point.errors, change[:, None] * point.jacobian)
        if np.ptp(np.log(change)) < 1e-9:
            break
        point = refine(objective, point, gain * _scatter(point))[0]
        if np.ptp(np.log(change)) < still:
            break
    return objective, point, levels


def settle(objective: Objective, start: Array, starts: Starts) -> Optimum:
    """Polish a minimum, and integrate more finely until that changes nothing."""
    problem = objective.problem
    rough = objective(start) if problem.guided else minimise(objective, start, _TO_THE_END, 2000)
    objective, point, levels = _balanced(objective, _ran(rough, problem))
    while True:
        finer = replace(objective, tolerance=objective.tolerance / 100)
        check = finer(point.at, slopes=False)
        moved = np.abs(check.errors - point.errors).max() if check else np.inf
        error = float(moved / np.sqrt(_scatter(point)))
        if error <= SMALL_STEP_ERROR or finer.tolerance < FINEST_TOLERANCE:
            break
        objective, point = finer, _ran(minimise(finer, point.at, _TO_THE_END), problem)
    # The test of convergence is that a different method finds nothing worth having.
    further = refine(objective, point, 1e-2 * _scatter(point))
    converged = further[1] or further[0].cost > point.cost - 1e-2 * _scatter(point)
    return Optimum(objective, further[0], levels, starts, converged, error)


def search(problem: Problem, count: int | None = None, seed: int = 0) -> Optimum:
    objective = objective_for(problem)
    best, starts = multistart(objective, count, seed)
    return settle(objective, best.at, starts)
