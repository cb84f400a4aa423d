"""Find the best fit: many seeded starts, then the noise levels, then a check of the integration."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from tbflow.calibration.levels import Levels, estimate_levels, first_levels, roughness
from tbflow.calibration.optimiser import Objective, Point, minimise, refine
from tbflow.calibration.problem import Problem
from tbflow.calibration.walks import Outlook
from tbflow.errors import SolverError
from tbflow.model.curve import Array

# Priors on everything leave one basin in practice. Without them there may be many, and starts
# are added until the best has been reached three times.
GUIDED_STARTS, STARTS, MOST_STARTS, ENOUGH_AGREEING = 4, 24, 96, 3
CANDIDATES = 6
# The largest error of integration that is of no account, in standard deviations of the noise.
SMALL_STEP_ERROR = 0.01
SEARCH_TOLERANCE, FINEST_TOLERANCE = 1e-6, 1e-13


@dataclass(frozen=True)
class Starts:
    """How many starts were tried and reached the best fit, and where each that ran ended."""

    tried: int
    agreeing: int
    ends: tuple[Array, ...]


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


def is_guided(problem: Problem) -> bool:
    return all(u.prior or u.kind == "disruption" for u in problem.layout.unknowns)


def objective_for(problem: Problem) -> Objective:
    # A model with rates that wander is not known to nine digits, and has many more slopes.
    tolerance = 1e-5 if any(u.kind == "varying" for u in problem.layout.unknowns) else 1e-9
    weights = first_levels(problem).weights
    return Objective(problem, weights, tolerance, problem.lower, problem.upper)


def _candidate(problem: Problem, random: np.random.Generator, reach: float) -> Array:
    """A start from the priors, from between the bounds, or within a factor of the file's value."""
    point = problem.start.copy()
    for unknown, place in problem.layout:
        (low, high), scale = unknown.parameter.bounds, unknown.scale
        if unknown.prior:
            point[place] = random.normal(*unknown.prior)
        elif unknown.kind == "disruption":
            continue
        elif np.isfinite(high - low) and random.random() < 0.3:
            point[place] = scale.coordinate(random.uniform(low, high))
        else:
            centre = unknown.value or 10 * scale.unit
            sign = -1 if low < 0 < high and random.random() < 0.1 else 1
            value = sign * centre * np.exp(reach * random.uniform(-1, 1))
            if not low < value < high:
                bound = low if value <= low else high
                value = random.uniform(*sorted((bound, unknown.value)))
            point[place] = scale.coordinate(value)
    return point


def _early_first(objective: Objective, start: Array) -> Array:
    """Fit the first third of the data, then two: a late peak or cycle then cannot mislead."""
    problem, model = objective.problem, objective.problem.data.model
    for share in (1 / 3, 2 / 3):
        weights = objective.weights.copy()
        for compared in problem.compared:
            late = compared.wanted.starts > model.start + share * (model.end - model.start)
            weights[compared.rows] *= np.where(late, 1e-4, 1.0)
        if found := minimise(replace(objective, weights=weights), start, 1e-3, 25):
            start = found.at
    return start


def _one_start(objective: Objective, index: int, seed: int, precision: float) -> Point | None:
    problem = objective.problem
    if index == 0:
        return minimise(objective, problem.start, precision)
    random = np.random.default_rng([seed, index])
    reach = np.log((3, 10, 100, 1000)[index % 4])
    # A run without slopes is cheap, so each start is the best of a few candidates, or of one.
    count = CANDIDATES if index % 3 else 1
    tried = [objective(_candidate(problem, random, reach), slopes=False) for _ in range(count)]
    if not (usable := [point for point in tried if point is not None]):
        return None
    start = min(usable, key=lambda point: point.cost).at
    if index % 5 in (1, 3) and not is_guided(problem):
        start = _early_first(objective, start)
    return minimise(objective, start, precision, 150)


def _agreeing(found: list[Point], problem: Problem) -> list[Point]:
    """Those whose cost is the lowest, to well within what the noise could tell apart."""
    lowest = min(point.cost for point in found)
    return [p for p in found if p.cost <= lowest * (1 + 0.1 / len(p.errors)) + 1e-9 * problem.size]


def multistart(objective: Objective, count: int | None, seed: int) -> tuple[Point, Starts]:
    problem, guided = objective.problem, is_guided(objective.problem)
    least = count or (GUIDED_STARTS if guided else STARTS)
    most = count or (4 * GUIDED_STARTS if guided else MOST_STARTS)
    rough = replace(objective, tolerance=max(objective.tolerance, SEARCH_TOLERANCE))
    # Priors that span many orders of magnitude lead through stiff nonsense, which is not followed
    # unless the file's own values are stiff too.
    if guided and (hurried := replace(rough, patient=False))(problem.start, slopes=False):
        rough = hurried
    found: list[Point] = []
    tried = 0
    # However few starts were asked for, one that fails is replaced.
    while tried < (most if found else max(most, STARTS)):
        if point := _one_start(rough, tried, seed, 1e-4 if guided else 1e-7):
            found.append(point)
        tried += 1
        if tried >= least and found and len(_agreeing(found, problem)) >= ENOUGH_AGREEING:
            break
    if not found:
        raise SolverError(
            f"{problem.data.model.structure.document.label}: the model could not be integrated "
            f"over the data from any of {tried} starts. Check the flows for a wrong sign or unit "
            "of time, and give the fitted parameters plausible values and bounds."
        )
    # Among equals the earliest is taken, which is the one nearest the file's own values.
    lowest = min(point.cost for point in found)
    best = next(point for point in found if point.cost <= lowest * (1 + 1e-5) + 1e-12)
    return best, Starts(tried, len(_agreeing(found, problem)), tuple(p.at for p in found))


def _reweighted(point: Point, change: Array) -> Point:
    return Point(point.at, change * point.errors, change[:, None] * point.jacobian)


def settle(objective: Objective, start: Array, starts: Starts) -> Optimum:
    """Polish a minimum, in turn with the noise levels, until finer integration changes nothing."""
    problem, levels = objective.problem, first_levels(objective.problem)
    guided = is_guided(problem) and len(problem.groups) > 1
    point = objective(start) if guided else minimise(objective, start, 1e-13, 2000)
    for turn in range(12):
        if point is None:
            raise SolverError(
                f"{problem.data.model.structure.document.label}: at the best fit found, the model "
                "cannot be integrated accurately. Give the fitted parameters narrower bounds."
            )
        levels = estimate_levels(objective, point, levels)
        change = levels.weights / objective.weights
        objective = replace(objective, weights=levels.weights)
        point, converged = refine(objective, _reweighted(point, change), 1e-2 if guided else 1e-6)
        finer = replace(objective, tolerance=objective.tolerance / 100)
        steady = len(problem.groups) == 1 or np.abs(np.log(change)).max() < (
            0.2 if guided else 1e-3
        )
        if not steady and turn < (2 if guided else 8):
            continue
        check = finer(point.at, slopes=False)
        error = float(np.abs(check.errors - point.errors).max()) if check else np.inf
        if error <= SMALL_STEP_ERROR or finer.tolerance < FINEST_TOLERANCE or turn == 11:
            break
        objective, point = finer, minimise(finer, point.at, 1e-13)
    assert point is not None
    return Optimum(objective, point, levels, starts, converged, error)


def search(problem: Problem, count: int | None = None, seed: int = 0) -> Optimum:
    objective = objective_for(problem)
    best, starts = multistart(objective, count, seed)
    return settle(objective, best.at, starts)
