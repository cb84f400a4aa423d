"""Combine the members' medians, by weights learned from earlier origins in the same region."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from tbflow.validation.record import Record
from tbflow.validation.settings import BASELINES, TREND
from tbflow.validation.spread import error_shape, typical_error, with_spread
from tbflow.validation.table import Forecasts, medians_of

# Weights before any forecast has been checked. The models share theirs.
DEFAULT_WEIGHTS = {TREND: 0.55, "naive": 0.05, "drift": 0.05, "ets": 0.05}
MODELS_WEIGHT = 0.3
# weight = default * (the trend's error / the member's error) ** SHARPNESS
SHARPNESS = 4.0
ERROR_KEPT = 0.85
PRIOR_YEARS = 3.0
# A member this many typical errors from the weighted median loses half its weight, and one much
# further loses nearly all: a fit can go wild at one origin, whatever its record.
FAR = 1.5


@dataclass(frozen=True)
class Blend:
    """The ensemble at one origin. `spread` is the absolute log error expected one period ahead."""

    quantiles: np.ndarray
    weights: dict[str, float]
    spread: float
    errors_seen: int


def _merits(record: Record, medians: Mapping[str, Forecasts]) -> np.ndarray:
    """Each member against the trend, on the forecasts that both made; 1 if there are none."""
    shape = error_shape(record)
    reference = record.errors(medians[TREND]) / shape
    checked = ~np.isnan(reference)
    if not checked.any():
        return np.ones(len(medians))
    per_year = checked.sum() / (np.ptp(record.years_ago[checked]) + 1)
    recency = ERROR_KEPT**record.years_ago / per_year
    prior = PRIOR_YEARS * reference[checked].mean() + 1e-9
    merits = []
    for member in medians.values():
        errors = record.errors(member) / shape
        both = ~np.isnan(errors)
        merits.append(
            (prior + recency[both] @ reference[both]) / (prior + recency[both] @ errors[both])
        )
    return np.array(merits) ** SHARPNESS


def _weights(record: Record, medians: Mapping[str, Forecasts]) -> np.ndarray:
    merits = _merits(record, medians)
    is_model = np.array([name not in (*BASELINES, TREND) for name in medians])
    defaults = np.array([DEFAULT_WEIGHTS.get(name, MODELS_WEIGHT) for name in medians])
    # Shared by merit, so that adding a bad model takes nothing from a good one.
    defaults[is_model] *= merits[is_model] / merits[is_model].sum()
    return defaults * merits / (defaults @ merits)


def _without_outliers(weights: np.ndarray, points: np.ndarray, typical: np.ndarray) -> np.ndarray:
    middle = np.quantile(points, 0.5, axis=0, weights=weights, method="inverted_cdf")
    distance = np.mean(np.abs(points - middle) / typical, axis=1)
    kept = weights / (1 + (distance / FAR) ** 4)
    return kept / kept.sum()


def blend(members: Mapping[str, Forecasts], records: Sequence[Record]) -> dict[date, Blend]:
    """The ensemble at each origin in turn. A member with no forecast there is left out there."""
    medians = {name: medians_of(forecasts) for name, forecasts in members.items()}
    own: dict[date, np.ndarray] = {}
    blends = {}
    for record in records:
        day = record.origin.date
        present = {name: made for name, made in medians.items() if day in made}
        points = np.array([made[day] for made in present.values()])
        spread = typical_error(record, own)
        weights = _without_outliers(_weights(record, present), points, spread * error_shape(record))
        own[day] = weights @ points
        blends[day] = Blend(
            with_spread(own[day], record, spread),
            dict(zip(present, weights.tolist(), strict=True)),
            spread,
            int(np.count_nonzero(~np.isnan(record.outcomes))),
        )
    return blends
