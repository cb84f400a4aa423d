"""Intervals around a median, as wide as the same method's earlier errors in the same region."""

import numpy as np

from tbflow.validation.record import Record
from tbflow.validation.table import Forecasts, student_quantiles

# Mean absolute log errors one period ahead, before a region has any of its own.
USUAL_ERROR = {"year": 0.075, "quarter": 0.1, "month": 0.12, "week": 0.15}
# Errors grow as (years ahead) ** GROWTH, above the noise that any one period has.
GROWTH = 0.7
SHARE_OF_NOISE = {"year": 0.0, "quarter": 0.6, "month": 0.6, "week": 0.6}
# A long memory gives the region's character, and a short one its present state. Each is
# (share of an error's weight that is left after a year, years that its starting point counts for).
MEMORIES = ((0.9, 8.0), (0.6, 3.0))
LARGEST_ERROR = 2.5
FREEDOM = 3
SCALE_PER_ERROR = 1.1


def error_shape(record: Record) -> np.ndarray:
    """The error expected at each horizon, as a multiple of that one period ahead."""
    history = record.origin.history
    calendar, noise = history.calendar, history.counting_noise
    gap = int(np.argmin(np.isnan(history.values[::-1])))
    years = (gap + np.arange(1, record.origin.horizon + 1)) / calendar.per_year
    share, usual = SHARE_OF_NOISE[calendar.frequency], USUAL_ERROR[calendar.frequency]

    def size(ahead: np.ndarray | float) -> np.ndarray:
        return np.hypot(usual * (share + (1 - share) * ahead**GROWTH), noise)

    return size(years) / size(1 / calendar.per_year)


def typical_error(record: Record, medians: Forecasts) -> float:
    """The absolute log error to expect one period ahead."""
    history = record.origin.history
    errors = record.errors(medians) / error_shape(record)
    known = ~np.isnan(errors)
    errors, years_ago = errors[known], record.years_ago[known]
    # A year's evidence counts once, however many forecasts were made of it.
    _, period, repeats = np.unique(years_ago, return_inverse=True, return_counts=True)
    years_worth = 1 / repeats[period] / history.calendar.per_year**0.5
    # The mean absolute value of a normal variable is 0.8 of its standard deviation.
    least = 0.8 * history.counting_noise
    typical = float(np.hypot(USUAL_ERROR[history.calendar.frequency], least))
    for kept, prior_years in MEMORIES:
        weights = years_worth * kept**years_ago
        capped = np.minimum(errors, LARGEST_ERROR * typical)
        typical = (prior_years * typical + weights @ capped) / (prior_years + weights.sum())
    return max(typical, least)


def with_spread(median: np.ndarray, record: Record, typical: float) -> np.ndarray:
    return student_quantiles(median, SCALE_PER_ERROR * typical * error_shape(record), FREEDOM)
