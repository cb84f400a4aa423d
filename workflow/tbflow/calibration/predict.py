"""What might be observed in any periods, past or future, given a fit."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from tbflow.calibration.fit import Fit
from tbflow.calibration.problem import Compared
from tbflow.calibration.seasons import season_design
from tbflow.calibration.series import periods_on
from tbflow.engine.sensitivity import Wanted
from tbflow.errors import InputError, SolverError, suggest
from tbflow.model.curve import Array


def _wanted(fit: Fit, series: str, periods: Sequence[tuple[date, date]]) -> Wanted:
    data = fit.optimum.problem.data
    model, known = data.model, data.model.spec.observables
    if series not in known:
        raise InputError(f'{model.name} has no observable "{series}". {suggest(series, known)}')
    starts, ends = periods_on(data.clock, *([period[k] for period in periods] for k in (0, 1)))
    if not periods or (starts < model.start).any() or (ends <= starts).any():
        raise InputError(
            f"cannot predict these periods. Give (first day, last day) pairs from {data.clock.day}."
        )
    return Wanted(series, starts, ends)


def _means(fit: Fit, wanted: Wanted, centres: Array, paths: Array) -> Array:
    """Run the model at each centre; carry each path from its centre by the best fit's slopes.

    Positive values are carried on the log scale, on which rates act almost linearly.
    """
    optimum, layout = fit.optimum, fit.optimum.outlook.layout
    sensitivities = layout.sensitivities([wanted])

    def run(at: Array, slopes: bool) -> Array | None:
        values, chain = layout.values(at)
        found = sensitivities(values, optimum.objective.tolerance, slopes)
        if found is None or not np.isfinite(found).all():
            return None
        return found * np.r_[1, chain] if slopes else found[:, 0]

    best = run(optimum.outlook.extend(optimum.point.at[None])[0], True)
    runs = [run(centre, False) for centre in centres]
    if best is None or any(found is None for found in runs):
        raise SolverError(
            f"{layout.model.name}: the fitted model cannot be integrated to the end of the "
            "forecast. Give the fitted parameters narrower bounds, or forecast less far."
        )
    owner = np.arange(len(paths)) % len(centres)
    base, change = np.array(runs)[owner], (paths - centres[owner]) @ best[:, 1:].T
    if layout.model.spec.observables[str(wanted.name)].noise == "absolute":
        return base + change
    return base * np.exp(np.clip(change / np.maximum(best[:, 0], 1e-300), -20, 20))


def _sigmas(fit: Fit, compared: Compared, wanted: Wanted, factors: Array) -> Array:
    """The noise of each period in each sample: the series' own, else that of its newest bounds."""
    if compared.group is None:
        noise, series = compared.noise, compared.series
        return np.sqrt(noise.from_bounds(series) ** 2 + noise.beyond_bounds(series.values))[-1:]
    size = fit.optimum.levels.sizes[compared.group] * factors[:, compared.group, None]
    return size * compared.noise.spread(wanted.ends - wanted.starts)


def predict(
    fit: Fit, series: str, periods: Sequence[tuple[date, date]], samples: int = 1000, seed: int = 0
) -> Array:
    """A row for each sample and a column for each period, given as its first and last day.

    The samples hold the uncertainty of the parameters, the future drift of those that vary, the
    season, and the noise of observation. The first comes from the bootstrap if the fit has draws,
    and otherwise from the curvature at the best fit.
    """
    optimum, curvature, wanted = fit.optimum, fit.curvature, _wanted(fit, series, periods)
    random = np.random.default_rng([seed % 2**64, 3, 1])
    factors = curvature.noise_factors(samples, random)
    if len(centres := fit.resampled.points):
        points = centres[np.arange(samples) % len(centres)]
    else:
        centres = optimum.point.at[None]
        points = centres + curvature.disturbances(factors, random) @ curvature.response.T
    outlook = optimum.outlook
    means = _means(fit, wanted, outlook.extend(centres), outlook.extend(points, random))
    for compared in optimum.problem.compared:
        if compared.series.name == series:
            design = season_design(optimum.problem.data.clock, wanted, compared.harmonics)
            means = means * np.exp(points[:, compared.season] @ design.T)
            return compared.noise.scatter(means, _sigmas(fit, compared, wanted, factors), random)
    return means
