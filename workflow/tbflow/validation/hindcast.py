"""A model's forecasts: at each origin it is fitted afresh to what was known then."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd

from tbflow.calibration.fit import Fit, fit
from tbflow.calibration.predict import predict
from tbflow.calibration.settings import FitSettings
from tbflow.errors import SolverError, TbflowError
from tbflow.model.model import Model
from tbflow.notices import Notice, notice
from tbflow.validation.origins import Origin, Plan
from tbflow.validation.table import LEVELS, Forecasts

# WHO's series reach back to 1980, and origins so old count for little in any weight or verdict.
LONG_IF_BEFORE, EVERY_YEAR_FROM = 2000, 2005


@dataclass(frozen=True)
class Attempt:
    """`grade` is the verdict on the fit at this origin, and `failure` why there was none."""

    origin_date: date
    frequency: str
    grade: str | None = None
    failure: str | None = None


@dataclass(frozen=True)
class Hindcast:
    forecasts: Forecasts
    attempts: list[Attempt]
    notices: list[Notice]


def _quantiles(fitted: Fit, target: str, origin: Origin, seed: int) -> np.ndarray:
    samples = predict(fitted, target, origin.periods, seed=seed)
    if not np.isfinite(samples).all():
        raise SolverError(f"the forecast from {origin.date} is not finite. Narrow the bounds.")
    return np.log1p(np.quantile(samples.clip(0), LEVELS, axis=0).T)


def _failures(name: str, attempts: Sequence[Attempt]) -> Iterator[Notice]:
    if failed := [attempt.origin_date for attempt in attempts if attempt.failure]:
        yield notice(
            "origins_failed",
            "{model} could not be fitted at {failed} of {origins} origins, from {first} to {last}. "
            "It is left out of the ensemble and the scores there; hindcast.json has the reasons.",
            model=name,
            failed=len(failed),
            origins=len(attempts),
            first=failed[0],
            last=failed[-1],
        )


def _for_origins(model: Model, settings: FitSettings) -> FitSettings:
    """With a prior on everything, further starts would triple the cost and seldom find more."""
    fitted = [parameter for parameter in model.spec.parameters.values() if parameter.fit]
    guided = not settings.free and all(p.prior or p.disruption for p in fitted)
    return settings.quick().model_copy(
        update={"starts": settings.starts or (1 if guided else None)}
    )


def _is_refitted(origin: Origin, plan: Plan, first_year: int | None) -> bool:
    """The dates are fixed, so that the amount of later data cannot change a forecast."""
    year = origin.date.year
    if origin in (plan.holdout, plan.newest):
        return True
    if first_year is not None:
        return year >= first_year
    is_long = plan.origins[0].date.year < LONG_IF_BEFORE
    return not is_long or year >= EVERY_YEAR_FROM or year % 5 == 0


def hindcast(
    model: Model,
    plan: Plan,
    observations: pd.DataFrame,
    settings: FitSettings,
    seed: int,
    first_year: int | None = None,
) -> Hindcast:
    """Some early origins are passed over, but never the held-out one or the newest."""
    if plan.target not in model.spec.observables:
        return Hindcast({}, [], [])
    forecasts, attempts, settings = {}, [], _for_origins(model, settings)
    for origin in plan.origins:
        if not _is_refitted(origin, plan, first_year):
            continue
        known = observations[observations["end"] <= pd.Timestamp(origin.date)]
        frequency = origin.history.calendar.frequency
        try:
            fitted = fit(model, known, settings, seed)
            forecasts[origin.date] = _quantiles(fitted, plan.target, origin, seed)
        except TbflowError as error:
            attempts.append(Attempt(origin.date, frequency, failure=str(error)))
        else:
            attempts.append(Attempt(origin.date, frequency, grade=fitted.verdict.grade))
    return Hindcast(forecasts, attempts, list(_failures(model.spec.name, attempts)))
