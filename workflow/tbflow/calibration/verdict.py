"""Whether a fit can be trusted. The optimiser's own word for it is not asked."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from tbflow.calibration.curvature import Curvature
from tbflow.calibration.estimates import Estimate, reported
from tbflow.calibration.problem import Compared
from tbflow.calibration.profiles import Profile
from tbflow.calibration.search import SMALL_STEP_ERROR, Optimum
from tbflow.engine.tangent import PATH
from tbflow.model.curve import Array
from tbflow.notices import Notice, notice

# Independent residuals pass this many standard errors of lag-one correlation in 1 fit of 200.
PATTERN = 2.58
# A mean error of this share, with a pattern in it, is a model that does not follow the data.
LARGE_ERROR = 0.2


@dataclass(frozen=True)
class Agreement:
    """How the fit meets one series. `sigma` is None where every row has bounds of its own."""

    points: int
    noise: str
    sigma: float | None
    sigma_estimated: bool
    mean_error: float | None
    inside_bounds: float | None
    patterned: bool


@dataclass(frozen=True)
class Verdict:
    """`step_error` is what far finer integration changes, in standard deviations of the noise."""

    grade: Literal["good", "caution", "poor"]
    converged: bool
    starts: int
    starts_failed: int
    starts_agreeing: int
    at_bound: tuple[str, ...]
    unmoved: tuple[str, ...]
    patterned: tuple[str, ...]
    step_error: float
    step_small_enough: bool


def agreement(optimum: Optimum, compared: Compared, means: Array) -> Agreement:
    series, fitted = compared.series, means[compared.rows]
    errors, counted = optimum.point.errors[compared.rows], series.values != 0
    group = optimum.problem.groups[compared.group] if compared.group is not None else None
    bounded = series.lower < series.upper
    # A pattern well inside the noise, as in a smooth series of estimates, is no fault.
    squares = errors @ errors
    correlation = errors[1:] @ errors[:-1] / squares if squares > 0.5 * len(errors) else 0.0
    inside = (series.lower <= fitted) & (fitted <= series.upper)
    relative = np.abs(fitted[counted] / series.values[counted] - 1)
    return Agreement(
        points=len(fitted),
        noise=compared.noise.observable.noise,
        sigma=float(optimum.levels.sizes[compared.group]) if group else None,
        sigma_estimated=bool(group and group.weight < np.inf),
        mean_error=float(relative.mean()) if counted.any() else None,
        inside_bounds=float(inside[bounded].mean()) if bounded.any() else None,
        patterned=bool(correlation * np.sqrt(len(errors)) > PATTERN),
    )


def _rivals(curvature: Curvature, profiles: Mapping[str, Profile]) -> list[str]:
    """Parameters that another start left outside their interval, at a fit just as good."""
    optimum, names = curvature.optimum, []
    for unknown, index in reported(curvature):
        if found := profiles.get(unknown.name):
            low, high = found.ends
            for end in optimum.starts.ends:
                position, centre = end[index], optimum.point.at[index]
                edge = low if position < centre else high
                if edge is not None and abs(position - centre) > 1.2 * abs(edge - centre) + 1e-3:
                    rival = optimum.objective(end, slopes=False)
                    if rival and rival.cost < optimum.point.cost + found.threshold:
                        names.append(unknown.name)
                        break
    return names


def _failures(optimum: Optimum, series: Mapping[str, Agreement]) -> Iterator[Notice]:
    if not optimum.converged:
        yield notice(
            "fit_not_converged",
            "The search had not settled when it stopped, so better values may exist. Fit fewer "
            "parameters, or give them bounds or priors.",
        )
    if optimum.step_error > SMALL_STEP_ERROR:
        yield notice(
            "fit_step_too_large",
            "Finer integration still moves the fit by {error:.2g} standard deviations of the "
            "noise, so the values may reflect numerical error.",
            error=optimum.step_error,
        )
    for name, met in series.items():
        if met.patterned and (met.mean_error or 0) > LARGE_ERROR and (met.inside_bounds or 0) < 0.9:
            yield notice(
                "fit_misses_series",
                "The model does not follow {series}: it is out by {percent:.0f}% on average, in "
                "long runs. Its parameters and intervals should not be relied on.",
                series=name,
                percent=100 * (met.mean_error or 0),
            )
    model = optimum.problem.data.model
    states = optimum.problem.sensitivities.spaces[0].blocks[PATH:, : len(model.compartments), 0]
    optimum.objective(optimum.point.at, slopes=False)
    if (below := states.min(axis=0) < -1e-4 * np.abs(states).max(axis=0) - 1e-9).any():
        yield notice(
            "fit_negative_compartment",
            "The fit makes {names} negative. Give the fitted parameters bounds, such as `min: 0`.",
            names=", ".join(np.array(model.compartments)[below]),
        )


def _doubts(
    curvature: Curvature, series: Mapping[str, Agreement], rivals: list[str]
) -> Iterator[Notice]:
    starts = curvature.optimum.starts
    if starts.agreeing == 1 < starts.tried:
        yield notice(
            "starts_disagree",
            "Only one of {starts} starts reached the best fit, so a better one may exist. Raise "
            "`fit: starts`, or narrow the bounds.",
            starts=starts.tried,
        )
    if rivals:
        yield notice(
            "rival_fit",
            "Quite different values of {names} fit the data about as well. The intervals describe "
            "only the fit that is shown; bounds would rule the other out.",
            names=", ".join(rivals),
        )
    for name, met in series.items():
        if met.inside_bounds is not None and met.inside_bounds < 0.5:
            yield notice(
                "fit_outside_bounds",
                "The fit lies within the bounds of {series} in only {percent:.0f}% of periods.",
                series=name,
                percent=100 * met.inside_bounds,
            )
        if met.patterned:
            yield notice(
                "residuals_patterned",
                "The residuals of {series} run above and below the fit in stretches: the model "
                "misses something, and the intervals are too narrow.",
                series=name,
            )
    for group, factor in zip(curvature.optimum.problem.groups, curvature.noise[0], strict=True):
        if factor > 1 and not group.unweighted:
            yield notice(
                "noise_understated",
                "{series} scatters {factor:.3g} times as much as its sigma or bounds say. The "
                "intervals were widened to match.",
                series=group.name,
                factor=float(factor),
            )


def _beyond_prior(estimate: Estimate) -> bool:
    low, high = estimate.prior_lower, estimate.prior_upper
    if estimate.kind != "constant" or low is None or high is None:
        return False
    return not low <= estimate.value <= high


def judge(
    curvature: Curvature,
    estimates: Mapping[str, Estimate],
    profiles: Mapping[str, Profile],
    series: Mapping[str, Agreement],
) -> tuple[Verdict, list[Notice]]:
    optimum, starts = curvature.optimum, curvature.optimum.starts
    failures = list(_failures(optimum, series))
    doubts = list(_doubts(curvature, series, _rivals(curvature, profiles)))
    at_bound = tuple(name for name, estimate in estimates.items() if estimate.at_bound)
    for name in at_bound:
        doubts.append(
            notice(
                "parameter_at_bound",
                "{name} ended on its bound, {value:.4g}: the bound set its value, not the data.",
                name=name,
                value=estimates[name].value,
            )
        )
    if strained := [name for name, estimate in estimates.items() if _beyond_prior(estimate)]:
        doubts.append(
            notice(
                "outside_priors",
                "To meet the data, the fit puts {names} outside the range of the prior. The model "
                "may not suit these data, so do not read these values as measurements.",
                names=", ".join(strained),
            )
        )
    # A start that was already right has not moved either, but then its profile says so.
    unmoved = tuple(
        unknown.name
        for unknown, index in reported(curvature)
        if abs(optimum.point.at[index] - unknown.origin) < 1e-9
        and estimates[unknown.name].status != "determined"
    )
    if unmoved:
        doubts.append(
            notice(
                "parameters_unmoved",
                "These never moved from their starting values: {names}.",
                names=", ".join(unmoved),
            )
        )
    statuses = {estimate.status for estimate in estimates.values()}
    settled = statuses <= {"determined", "prior", "not_profiled"} and statuses != {"prior"}
    verdict = Verdict(
        grade="poor" if failures else "caution" if doubts or not settled else "good",
        converged=optimum.converged,
        starts=starts.tried,
        starts_failed=starts.tried - len(starts.ends),
        starts_agreeing=starts.agreeing,
        at_bound=at_bound,
        unmoved=unmoved,
        patterned=tuple(name for name, met in series.items() if met.patterned),
        step_error=optimum.step_error,
        step_small_enough=optimum.step_error <= SMALL_STEP_ERROR,
    )
    return verdict, failures + doubts
