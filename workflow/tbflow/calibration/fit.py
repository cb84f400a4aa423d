"""Calibrate a model to one region's observations."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from tbflow.calibration.bootstrap import Draws, bootstrap
from tbflow.calibration.curvature import Curvature
from tbflow.calibration.estimates import Estimate, estimate_all, explain, profile_all
from tbflow.calibration.problem import Problem
from tbflow.calibration.profiles import Profile
from tbflow.calibration.search import Optimum, objective_for, search, settle
from tbflow.calibration.settings import FitSettings
from tbflow.calibration.verdict import Agreement, Verdict, agreement, judge
from tbflow.model.curve import Array
from tbflow.model.model import Model
from tbflow.notices import Notice, notice

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Fit:
    """The best fit, its uncertainty and its verdict.

    `sum_of_squares` holds data terms only. Each is divided by its stated sigma or by the standard
    deviation of its bounds, and by nothing where the noise level had to be estimated.
    """

    parameters: Mapping[str, Estimate]
    sum_of_squares: float
    series: Mapping[str, Agreement]
    verdict: Verdict
    notices: tuple[Notice, ...]
    means: Array = field(repr=False)
    curvature: Curvature = field(repr=False)
    profiles: Mapping[str, Profile] = field(repr=False)
    resampled: Draws = field(repr=False)
    seed: int = field(repr=False)

    @property
    def warnings(self) -> list[str]:
        return [item.text for item in self.notices]

    @property
    def optimum(self) -> Optimum:
        return self.curvature.optimum

    @cached_property
    def model(self) -> Model:
        """The fitted model over the span of the data. Its curves go on as a forecast assumes."""
        outlook = self.optimum.outlook
        return outlook.layout.model_at(outlook.extend(self.optimum.point.at[None])[0])

    @cached_property
    def draws(self) -> list[Model]:
        """A model for each bootstrap draw, whose curves wander on by chance beyond the data."""
        outlook, random = self.optimum.outlook, np.random.default_rng([self.seed, 2])
        return [outlook.layout.model_at(at) for at in outlook.extend(self.resampled.points, random)]


def _profiled(optimum: Optimum) -> tuple[Curvature, dict[str, Profile]]:
    """Profiles walk far from the best fit. If they pass a better one, the fit moves there."""
    for turns_left in (2, 1, 0):
        curvature = Curvature.at(optimum)
        profiles = profile_all(curvature)
        better = [
            point
            for found in profiles.values()
            for point in found.points
            if point.cost < optimum.point.cost - 0.02 * found.threshold
        ]
        if not better or not turns_left:
            break
        start = min(better, key=lambda point: point.cost).at
        optimum = settle(objective_for(optimum.problem), start, optimum.starts)
    return curvature, profiles


def _sum_of_squares(optimum: Optimum) -> float:
    total = 0.0
    for group, size in zip(optimum.problem.groups, optimum.levels.sizes, strict=True):
        if group.role == "data":
            errors = optimum.point.errors[group.rows] * (size if group.weight < np.inf else 1.0)
            total += float(errors @ errors)
    return total


def _data_notices(curvature: Curvature) -> Iterator[Notice]:
    problem = curvature.optimum.problem
    for group, factor in zip(problem.groups, curvature.noise[0], strict=True):
        if group.unweighted and factor != 1:
            yield notice(
                "sigma_replaced",
                "The scatter of {series} is far from its sigma of 1, so the intervals use "
                "{sigma:.3g} instead.",
                series=group.name,
                sigma=float(factor),
            )
    yield from problem.data.notices
    compared = {item.series.name: item for item in problem.compared}
    if unseen := [name for name in problem.data.model.spec.observables if name not in compared]:
        yield notice(
            "observables_without_data",
            "The fit saw no data on {names}. What the model says of these follows from its "
            "structure and priors, and is not an estimate for this region.",
            names=", ".join(unseen),
        )
    for name, item in compared.items():
        if item.noise.shift:
            yield notice(
                "zeros_shifted",
                "{series} has zeros, so {shift:.3g} was added to both data and model before their "
                "ratio was taken. For small counts, `noise: count` is better.",
                series=name,
                shift=item.noise.shift,
            )


def fit(
    model: Model,
    observations: "pd.DataFrame",
    settings: FitSettings | None = None,
    seed: int = 0,
) -> Fit:
    """Fit the parameters marked `fit: true` to a tidy table of one region.

    Every observable with a series of its name is used. Nothing but `observations` is read.
    """
    settings, seed = settings or FitSettings(), seed % 2**64
    problem = Problem(model, observations, settings)
    optimum = search(problem, settings.starts, seed)
    curvature, profiles = _profiled(optimum) if settings.profiles else (Curvature.at(optimum), {})
    optimum = curvature.optimum
    draws = bootstrap(curvature, settings.draws, np.random.default_rng([seed, 1, 1]))
    estimates = estimate_all(curvature, profiles, draws.points)
    found = problem.means(optimum.point.at, optimum.objective.tolerance, slopes=False)
    assert found is not None
    means = found[0][:, 0]
    series = {item.series.name: agreement(optimum, item, means) for item in problem.compared}
    verdict, findings = judge(curvature, estimates, profiles, series)
    notices = (*findings, *explain(curvature, estimates), *_data_notices(curvature))
    total = _sum_of_squares(optimum)
    return Fit(estimates, total, series, verdict, notices, means, curvature, profiles, draws, seed)
