"""A parametric bootstrap: refit to the fitted values plus new noise.

The centre of each prior is drawn anew as well, so that what rests on a prior varies by as much as
that prior allows. For a linear model the draws are then exactly from the posterior.
"""

from dataclasses import dataclass, replace

import numpy as np

from tbflow.calibration.curvature import Curvature
from tbflow.calibration.optimiser import Point, minimise, refine
from tbflow.model.curve import Array


@dataclass(frozen=True)
class Draws:
    """A row of coordinates for each draw, and one of the model's values for the observations."""

    points: Array
    means: Array


def bootstrap(curvature: Curvature, count: int, random: np.random.Generator) -> Draws:
    objective, best = curvature.optimum.objective, curvature.optimum.point
    problem = objective.problem
    points, means = np.empty((count, problem.size)), np.empty((count, len(problem.rows)))
    for k, noise in enumerate(
        curvature.disturbances(curvature.noise_factors(count, random), random)
    ):
        refit = replace(objective, target=best.errors + noise)
        # A draw lies about one row's cost for each coordinate from the best fit.
        gain = 0.015 * problem.size * np.median(noise**2)
        point, converged = refine(refit, Point(best.at, -noise, best.jacobian), gain, 12)
        if not converged:
            point = minimise(refit, point.at, 1e-4, 40) or point
        found = problem.means(point.at, objective.tolerance, slopes=False)
        points[k], means[k] = point.at, found[0][:, 0] if found else np.nan
    return Draws(points, means)
