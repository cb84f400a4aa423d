"""What the Jacobian at the best fit says: how far each coordinate can move, and on whose word."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import special
from scipy.sparse.csgraph import connected_components

from tbflow.calibration.optimiser import refine
from tbflow.calibration.search import Optimum
from tbflow.model.curve import Array

# Exact slopes leave a truly flat direction near 1e-15 of the steepest.
FLAT = 1e-8
# A stated noise level is set aside when a sum of squares so extreme has less than this chance.
CONTRADICTED = 1e-3


def _decompose(jacobian: Array) -> tuple[Array, Array]:
    """The pseudo-inverse, and the flat directions as rows, with every column at unit length."""
    norms = np.sqrt(np.einsum("ij,ij->j", jacobian, jacobian))
    norms[norms <= 1e-14 * norms.max()] = np.inf
    left, values, right = np.linalg.svd(jacobian / norms, full_matrices=False)
    kept = values > FLAT * values[0]
    return (right[kept].T / values[kept] / norms[:, None]) @ left[:, kept].T, right[~kept]


def _nearest_start(optimum: Optimum, flat: Array) -> Optimum:
    """Of fits that are exactly as good, take the one nearest the file's values.

    Nothing holds a search still along a flat direction, so it may have drifted anywhere.
    """
    objective, point = optimum.objective, optimum.point
    allowance = 1e-9 * point.cost + 1e-12
    for _ in range(20):
        norms = np.linalg.norm(point.jacobian, axis=0)
        ways = np.linalg.qr((flat / np.where(norms > 0, norms, 1.0)).T)[0]
        step = ways @ (ways.T @ (objective.problem.start - point.at))
        if (size := np.abs(step).max(initial=0)) < 1e-3:
            break
        if (moved := objective(point.at + step / max(size, 1.0))) is None:
            break
        moved = refine(objective, moved, allowance / 10)[0]
        if moved.cost > optimum.point.cost + allowance:
            break
        point, flat = moved, _decompose(moved.jacobian)[1]
    return replace(optimum, point=point)


@dataclass(frozen=True)
class Curvature:
    """`response` is the change in each coordinate for a unit change in each row's datum."""

    optimum: Optimum
    response: Array
    flat: Array

    @classmethod
    def at(cls, optimum: Optimum) -> "Curvature":
        response, flat = _decompose(optimum.point.jacobian)
        if len(flat):
            optimum = _nearest_start(optimum, flat)
            response, flat = _decompose(optimum.point.jacobian)
        return cls(optimum, response, flat)

    @cached_property
    def variances(self) -> Array:
        return np.einsum("ij,ij->i", self.response, self.response)

    @cached_property
    def noise(self) -> tuple[Array, Array]:
        """For each group, a factor on its standard deviation, and its degrees of freedom.

        The factor differs from 1 where the residuals contradict a stated sigma or bounds.
        """
        point, groups = self.optimum.point, self.optimum.problem.groups
        leverage = np.einsum("ij,ji->i", point.jacobian, self.response)
        factors, freedom = np.ones(len(groups)), self.optimum.levels.freedom.copy()
        for k, group in enumerate(groups):
            if group.role == "data" and group.weight == np.inf:
                errors = point.errors[group.rows]
                spare, squares = max(len(errors) - leverage[group.rows].sum(), 0.5), errors @ errors
                chance, least = special.chdtrc(spare, squares), group.least / group.size
                if chance < CONTRADICTED or (chance > 1 - CONTRADICTED and least < 1):
                    factors[k], freedom[k] = np.maximum(np.sqrt(squares / spare), least), spare
        return factors, freedom

    def threshold(self, index: int) -> float:
        """The rise in cost at the ends of a 95% interval.

        It is Student's t squared, which is 3.84 for known noise. Where several noise levels were
        estimated, the degrees of freedom are Satterthwaite's.
        """
        factors, freedom = self.noise
        row = self.response[index]
        parts = np.array([row[g.rows] @ row[g.rows] for g in self.optimum.problem.groups]) + 1e-300
        widened = parts * factors**2
        pooled = 1 / max(((widened / widened.sum()) ** 2 / freedom).sum(), 1e-9)
        return float(special.stdtrit(pooled, 0.975) ** 2 * widened.sum() / parts.sum())

    def noise_factors(self, count: int, random: np.random.Generator) -> Array:
        """For each of `count` draws, what each group's true noise might be, over its estimate."""
        factors, freedom = self.noise
        freedom = np.minimum(freedom, 1e9)
        return factors * np.sqrt(freedom / random.chisquare(freedom, (count, len(freedom))))

    def disturbances(self, factors: Array, random: np.random.Generator) -> Array:
        """New noise for every row, priors included, in the rows' own weighted units."""
        noise = random.standard_normal((len(factors), self.response.shape[1]))
        for k, group in enumerate(self.optimum.problem.groups):
            noise[:, group.rows] *= factors[:, k, None]
        return noise

    @cached_property
    def confounded(self) -> list[NDArray[np.int64]]:
        """Sets of coordinates that can move together without changing the fit at all."""
        if not len(self.flat):
            return []
        linked = np.abs(self.flat.T @ self.flat) > 1e-7
        labels = connected_components(linked)[1]
        return [np.flatnonzero(labels == label) for label in np.unique(labels[linked.diagonal()])]

    @cached_property
    def from_priors(self) -> NDArray[np.bool_]:
        """The coordinates that owe more than half of their precision to priors."""
        jacobian = self.optimum.point.jacobian.copy()
        priors = [group.rows for group in self.optimum.problem.groups if group.role == "prior"]
        if not priors:
            return np.zeros(len(self.variances), dtype=bool)
        jacobian[np.concatenate(priors)] *= 1e-3
        return (_decompose(jacobian)[0] ** 2).sum(axis=1) > 2 * self.variances
