"""Estimate each group's standard deviation: a series' noise, a walk's roughness, a season's size.

Each is the restricted maximum-likelihood estimate: the group's sum of squares, over its rows less
the share of them that the fit has used up. For one series that is SS / (n - p).
"""

from dataclasses import dataclass

import numpy as np

from tbflow.calibration.optimiser import Objective, Point
from tbflow.calibration.problem import Problem
from tbflow.calibration.walks import TAIL, Roughness
from tbflow.model.curve import Array

SWEEPS = 6


@dataclass(frozen=True)
class Levels:
    """For each group a size and its degrees of freedom; for each row a weight."""

    sizes: Array
    freedom: Array
    weights: Array


def first_levels(problem: Problem) -> Levels:
    weights = 1 / problem.spread
    for group in problem.groups:
        weights[group.rows] /= group.size
    sizes, freedom = np.array([(group.size, group.weight) for group in problem.groups]).T
    return Levels(sizes, freedom, weights)


def _linear_fit(errors: Array, jacobian: Array) -> tuple[Array, Array]:
    """The errors left at the minimum of the linearised problem, and each row's leverage."""
    jacobian = jacobian / (np.sqrt(np.einsum("ij,ij->j", jacobian, jacobian)) + 1e-150)
    matrix = jacobian.T @ jacobian
    matrix.flat[:: len(matrix) + 1] += 1e-13
    solved = jacobian @ np.linalg.inv(matrix)
    return errors - solved @ (errors @ jacobian), np.einsum("ij,ij->i", solved, jacobian)


def estimate_levels(objective: Objective, point: Point, levels: Levels) -> Levels:
    """New levels, from a minimum of the objective that `levels` weights."""
    problem, alone = objective.problem, len(objective.problem.groups) == 1
    sizes, freedom, weights = levels.sizes.copy(), levels.freedom.copy(), levels.weights.copy()
    estimated = [(k, group) for k, group in enumerate(problem.groups) if group.weight < np.inf]
    jacobian = point.jacobian[:, ~objective.pressed(point)]
    for _ in range(0 if not estimated else 1 if alone else SWEEPS):
        change = weights / levels.weights
        errors, leverage = _linear_fit(change * point.errors, change[:, None] * jacobian)
        if alone:
            errors = point.errors
        for k, group in estimated:
            rows, spread = group.rows, problem.spread[group.rows]
            freedom[k] = max(len(rows) - leverage[rows].sum() + group.weight, 0.5)
            squares = sizes[k] ** 2 * (errors[rows] @ errors[rows]) + group.weight * group.size**2
            sizes[k] = max(np.sqrt(squares / freedom[k]), group.least)
            if sizes[k] == group.least:
                freedom[k] = np.inf
            trust = 1.0
            if group.role == "walk":
                # Student's t as a normal whose variance differs by step: the EM update.
                expected = (errors[rows] ** 2 + leverage[rows]) / (weights[rows] * sizes[k]) ** 2
                trust = np.sqrt((TAIL + 1) / (TAIL + expected))
            weights[rows] = trust / (sizes[k] * spread)
    return Levels(sizes, freedom, weights)


def roughness(problem: Problem, levels: Levels) -> dict[str, Roughness]:
    return {
        group.name: Roughness(levels.sizes[k], levels.freedom[k])
        for k, group in enumerate(problem.groups)
        if group.role == "walk"
    }
