"""Intervals around a median, as wide as the same method's earlier errors in the same region."""

import numpy as np

from tbflow.validation.record import Record
from tbflow.validation.table import MEDIAN, Forecasts, medians_of, student_quantiles

# Mean absolute log errors one period ahead, before a region has any of its own.
USUAL_ERROR = {"year": 0.075, "quarter": 0.1, "month": 0.12, "week": 0.15}
# Errors grow as (years ahead) ** GROWTH, above the noise that any one period has.
GROWTH = 0.7
SHARE_OF_NOISE = {"year": 0.0, "quarter": 0.6, "month": 0.6, "week": 0.6}
# A region's character is its median error over these years, against which the usual error counts
# for a few. Its present state is a mean of recent errors, against which its character counts.
CHARACTER_YEARS = 10
USUAL_COUNTS_FOR = 6.0
ERROR_KEPT = 0.65
CHARACTER_COUNTS_FOR = 3.0
LARGEST_ERROR = 3.0
# Student's degrees of freedom. A year's error is mostly shocks, and a month's mostly noise.
FREEDOM = {"year": 3, "quarter": 6, "month": 6, "week": 6}
SCALE_PER_ERROR = 1.15
# For normal errors: the mean absolute error over the median one, and over the standard deviation.
_MEAN_PER_MEDIAN = 1.18
_MEAN_PER_DEVIATION = 0.8
# The 90% interval's width in mean absolute errors, for tails a little heavier than normal.
_WIDTH_PER_MEAN = 4.3
_LEAST_ERROR = 1e-3


def error_shape(record: Record) -> np.ndarray:
    """The error expected at each horizon, as a multiple of that one period ahead."""
    history = record.origin.history
    calendar, noise = history.calendar, history.counting_noise
    years = (history.gap + np.arange(1, record.origin.horizon + 1)) / calendar.per_year
    share, usual = SHARE_OF_NOISE[calendar.frequency], USUAL_ERROR[calendar.frequency]

    def size(ahead: np.ndarray | float) -> np.ndarray:
        return np.hypot(usual * (share + (1 - share) * ahead**GROWTH), noise)

    return size(years) / size(1 / calendar.per_year)


def _early_changes(record: Record) -> np.ndarray:
    """Changes from before the first origin, which stand in for the errors not made then."""
    history = record.origin.history
    since_first = history.last - (record.earlier or [record.origin])[0].history.last
    recent = history.logs[-CHARACTER_YEARS * history.calendar.per_year - 1 :]
    early = recent[: max(len(recent) - since_first, 0)]
    return np.abs(np.diff(early[~np.isnan(early)]))


def _remembered(record: Record, errors: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The recent errors that are known, their ages in years, and the years that each is worth."""
    known = ~np.isnan(errors) & (record.years_ago < CHARACTER_YEARS)
    years_ago = record.years_ago[known]
    # A period counts once, however often it was forecast.
    _, period, repeats = np.unique(years_ago, return_inverse=True, return_counts=True)
    return errors[known], years_ago, _period_worth(record) / repeats[period]


def _period_worth(record: Record) -> float:
    # Neighbouring months err together, so twelve of them are worth fewer than twelve years.
    return record.origin.history.calendar.per_year**-0.5


def _present_state(record: Record, errors: np.ndarray, character: float) -> float:
    errors, years_ago, worth = _remembered(record, errors)
    weights = worth * ERROR_KEPT**years_ago
    total = CHARACTER_COUNTS_FOR * character + weights @ errors.clip(0, LARGEST_ERROR * character)
    return float(total / (CHARACTER_COUNTS_FOR + weights.sum()))


def typical_error(record: Record, medians: Forecasts) -> float:
    """The mean absolute log error to expect one period ahead."""
    history = record.origin.history
    errors = record.errors(medians) / error_shape(record)
    least = max(_MEAN_PER_DEVIATION * history.counting_noise, _LEAST_ERROR)
    usual = np.hypot(USUAL_ERROR[history.calendar.frequency], least)
    (recent, _, worth), changes = _remembered(record, errors), _early_changes(record)
    own = max(_MEAN_PER_MEDIAN * np.median([*changes, *recent] or [usual]), least)
    evidence = _period_worth(record) * len(changes) + worth.sum()
    character = usual * (own / usual) ** (evidence / (evidence + USUAL_COUNTS_FOR))
    return max(_present_state(record, errors, character), least)


def widening(record: Record, forecasts: Forecasts) -> float:
    """A member's earlier errors as a multiple of what its intervals implied; at least 1."""
    widths = record.aligned({day: np.ptp(made, axis=1) for day, made in forecasts.items()})
    implied = np.maximum(widths / _WIDTH_PER_MEAN, _LEAST_ERROR)
    return max(_present_state(record, record.errors(medians_of(forecasts)) / implied, 1.0), 1.0)


def widened(quantiles: np.ndarray, factor: float) -> np.ndarray:
    median = quantiles[:, [MEDIAN]]
    return median + factor * (quantiles - median)


def with_spread(median: np.ndarray, record: Record, typical: float) -> np.ndarray:
    freedom = FREEDOM[record.origin.history.calendar.frequency]
    return student_quantiles(median, SCALE_PER_ERROR * typical * error_shape(record), freedom)
