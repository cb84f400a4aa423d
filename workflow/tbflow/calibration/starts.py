"""Seeded starts, from which the lowest of the local minima is kept."""

from dataclasses import dataclass, replace

import numpy as np

from tbflow.calibration.noise import ABSOLUTE, COUNT
from tbflow.calibration.optimiser import Objective, Point, minimise
from tbflow.calibration.problem import Problem
from tbflow.errors import SolverError
from tbflow.model.curve import Array

# With a prior on everything there is seldom a second basin. Either way, starts are added, up to
# four times as many, until enough have reached the best fit.
GUIDED_STARTS, STARTS, ENOUGH_AGREEING = 4, 24, 3
CANDIDATES = 6
SEARCH_TOLERANCE = 1e-6
_FACTORS = 10.0 ** np.array([-1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6, 6, -7, -8, -9])


@dataclass(frozen=True)
class Starts:
    """How many starts were tried and reached the best fit, and where each that ran ended."""

    tried: int
    agreeing: int
    ends: tuple[Array, ...]


def _best_of(objective: Objective, starts: list[Array]) -> Array | None:
    """A run without slopes is cheap, so a start can be chosen from several."""
    points = filter(None, (objective(start, slopes=False) for start in starts))
    best = min(points, key=lambda point: point.cost, default=None)
    return None if best is None else best.at


def _scanned(objective: Objective) -> Array:
    """Mend values that are out by orders of magnitude: all together, then each alone."""
    layout, best = objective.problem.layout, objective.problem.start
    members = list(layout)
    for chosen in [members, *([member] for member in 2 * members)]:
        values, starts = layout.values(best)[0], [best]
        for factor in _FACTORS:
            starts.append(start := best.copy())
            for unknown, place in chosen:
                value = values[place.start] or 10 * unknown.scale.unit
                start[place] = unknown.scale.coordinate(factor * value)
        if (found := _best_of(objective, starts)) is not None:
            best = found
    return best


def _candidate(problem: Problem, centre: Array, reach: float, random: np.random.Generator) -> Array:
    """A start from the priors, from between the bounds, or within `reach` times `centre`."""
    point, values = problem.start.copy(), problem.layout.values(centre)[0]
    for unknown, place in problem.layout:
        (low, high), scale = unknown.parameter.bounds, unknown.scale
        if unknown.prior:
            point[place] = random.normal(*unknown.prior)
        elif unknown.kind == "disruption":
            continue
        elif np.isfinite(high - low) and random.random() < 0.3:
            point[place] = scale.coordinate(random.uniform(low, high))
        else:
            usual = values[place.start]
            sign = -1 if low < 0 < high and random.random() < 0.1 else 1
            value = sign * (usual or 10 * scale.unit) * reach ** random.uniform(-1, 1)
            if not low < value < high:
                value = usual + random.random() * ((low if value <= low else high) - usual)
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


def _random_start(objective: Objective, centre: Array, index: int, seed: int) -> Array | None:
    problem, random = objective.problem, np.random.default_rng([seed, 0, index])
    reach = (3, 10, 100, 1000)[index // 2 % 4]
    # Every third is taken as it comes: the best basin may look bad from its rim.
    count = CANDIDATES if index % 3 else 1
    start = _best_of(objective, [_candidate(problem, centre, reach, random) for _ in range(count)])
    if start is not None and index % 5 in (1, 3) and not problem.guided:
        return _early_first(objective, start)
    return start


def _blur(objective: Objective) -> float:
    """The cost that the error of integration could make by itself."""
    noise, observed = objective.problem.rows[:, :2].T
    sizes = np.where(noise == ABSOLUTE, observed**2, np.where(noise == COUNT, observed, 1.0))
    return float(objective.tolerance**2 * sizes @ objective.weights[: len(sizes)] ** 2)


def _within(found: list[Point], share: float, blur: float) -> list[Point]:
    lowest = min((point.cost for point in found), default=0.0)
    return [point for point in found if point.cost <= lowest * (1 + share) + blur]


def multistart(objective: Objective, count: int | None, seed: int) -> tuple[Point, Starts]:
    """The first start is the file's values. Of equally good fits, the earliest is kept."""
    problem, guided = objective.problem, objective.problem.guided
    least = count or (GUIDED_STARTS if guided else STARTS)
    patient = replace(objective, tolerance=max(objective.tolerance, SEARCH_TOLERANCE))
    hurried, blur = replace(patient, patient=False), _blur(patient)
    # Fits agree when they differ by a tenth of what one row adds to the cost.
    agreement = 0.1 / len(objective.weights)
    found, centres, tried, stiff = list[Point](), [problem.start], 0, True
    # However few starts were asked for, one that fails is replaced.
    while tried < ((count or 4 * least) if found else max(4 * STARTS, least)):
        if tried >= least and len(_within(found, agreement, blur)) >= ENOUGH_AGREEING:
            break
        if tried == 1 and not guided:
            centres.append(_scanned(hurried))
        # A stiff path is slow and mostly leads nowhere, so few starts may take one, unless the
        # best fit so far is stiff.
        slow = stiff if tried or not guided else hurried(problem.start, slopes=False) is None
        chosen = patient if slow or tried % 8 == 7 else hurried
        start: Array | None = centres[-1]
        if tried >= len(centres):
            start = _random_start(chosen, centres[tried % len(centres)], tried, seed)
        tried += 1
        if start is not None and (point := minimise(chosen, start, 1e-4 if guided else 1e-7, 200)):
            if all(point.cost < other.cost for other in found):
                stiff = hurried(point.at, slopes=False) is None
            found.append(point)
    if not found:
        raise SolverError(
            f"{problem.data.model.structure.document.label}: the model could not be integrated "
            f"over the data from any of {tried} starts. Check the flows for a wrong sign or unit "
            "of time, and give the fitted parameters plausible values and bounds."
        )
    starts = Starts(tried, len(_within(found, agreement, blur)), tuple(p.at for p in found))
    return _within(found, 1e-5, blur)[0], starts
