"""Profile likelihood: hold one coordinate away from its best value, and refit all the others."""

from dataclasses import dataclass, replace

import numpy as np

from tbflow.calibration.curvature import Curvature
from tbflow.calibration.optimiser import Objective, Point, minimise
from tbflow.calibration.scales import LINEAR
from tbflow.model.curve import Array

MOST_POINTS = 24
# A value that the data let grow by e to this power, about a million times, is not bounded.
FAR = 14.0


@dataclass(frozen=True)
class Profile:
    """The coordinates at which the cost has risen by `threshold`; None where it never does."""

    ends: tuple[float | None, float | None]
    threshold: float
    points: tuple[Point, ...]


def _held(
    objective: Objective, index: int, position: float, near: Array, way: Array
) -> Point | None:
    """The best fit with one coordinate at `position`, starting along `way` from `near`."""
    lower, upper = objective.lower.copy(), objective.upper.copy()
    lower[index] = upper[index] = position
    held = replace(objective, lower=lower, upper=upper)
    guesses = (held(at, slopes=False) for at in (near + (position - near[index]) * way, near))
    start = min(filter(None, guesses), key=lambda point: point.cost, default=None)
    return start and minimise(held, start.at, max(1e-7, 10 * objective.tolerance), 100)


def _one_side(
    curvature: Curvature, index: int, sign: int, threshold: float
) -> tuple[float | None, list[Point]]:
    """Find where the root of the rise, which is nearly straight, reaches that of `threshold`."""
    objective, best = curvature.optimum.objective, curvature.optimum.point
    centre, goal = best.at[index], np.sqrt(threshold)
    far = np.inf if objective.problem.layout.scales[index, 0] == LINEAR else abs(centre) + FAR
    room = min(sign * (objective.lower, objective.upper)[sign > 0][index], far) - sign * centre
    variance = max(curvature.variances[index], 1e-300)
    way = curvature.response @ curvature.response[index] / variance
    near, inside, below, outside, above = best.at, 0.0, 0.0, np.inf, np.inf
    distance, points = min(goal * np.sqrt(variance), 1.0), list[Point]()
    while inside < room and len(points) < MOST_POINTS and outside - inside > 1e-6 * distance:
        distance = min(distance, room)
        point = _held(objective, index, centre + sign * distance, near, way)
        root = np.sqrt(max(point.cost - best.cost, 0.0)) if point else np.inf
        points += [point] if point else []
        if abs(root - goal) < 0.005 * goal:
            return centre + sign * min(distance * goal / root, room), points
        if point and root < goal:
            way = (point.at - near) / (sign * (distance - inside))
            slope = (root - below) / (distance - inside)
            near, inside, below = point.at, distance, root
            distance += min((goal - root) / max(slope, 1e-300), 3 * distance, max(distance, 1.0))
        else:
            outside, above = distance, root
        if outside < np.inf:
            share = np.clip((goal - below) / (above - below), 0.1, 0.97) if above < np.inf else 0.5
            distance = inside + share * (outside - inside)
    # Where the model stopped running before the cost rose, it is not the data that set the end.
    return (centre + sign * outside if above < np.inf else None), points


def profile(curvature: Curvature, index: int) -> Profile:
    threshold = curvature.threshold(index)
    (low, left), (high, right) = (_one_side(curvature, index, s, threshold) for s in (-1, 1))
    points = sorted([*left, curvature.optimum.point, *right], key=lambda point: point.at[index])
    return Profile((low, high), threshold, tuple(points))
