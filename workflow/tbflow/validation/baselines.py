"""The textbook forecasts that a model has to beat, made on the log scale."""

import numpy as np

from tbflow.validation.seasons import adjusted
from tbflow.validation.series import YEARS_USED, History
from tbflow.validation.smoothing import smooth
from tbflow.validation.table import student_quantiles

_YEARS_SMOOTHED_BY_SEASON = 6
# Below this, Student's tails are so long that anything would beat the baseline.
_LEAST_FREEDOM = 3


def _changes(logs: np.ndarray, lag: int) -> tuple[np.ndarray, np.ndarray]:
    """Each change between successive values of a season, and the number of lags that it spans."""
    changes, spans = [], []
    for season in range(lag):
        values = logs[season::lag]
        known = np.flatnonzero(~np.isnan(values))
        changes.append(np.diff(values[known]))
        spans.append(np.diff(known))
    return np.concatenate(changes), np.concatenate(spans)


def _latest(logs: np.ndarray, lag: int, ahead: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each position, the newest value of its season, or else of any, and its age in lags."""
    known = np.flatnonzero(~np.isnan(logs))
    newest = {position % lag: position for position in known.tolist()}
    sources = np.array([newest.get(position % lag, known[-1]) for position in ahead.tolist()])
    return logs[sources], np.ceil((ahead - sources) / lag)


def _random_walk(history: History, horizon: int, drifts: bool) -> np.ndarray:
    logs, lag = history.recent_logs(), history.calendar.per_year
    latest, age = _latest(logs, lag, len(logs) + history.gap + np.arange(horizon))
    changes, spans = _changes(logs, lag)
    if lag > 1 and len(changes) < 3:
        # A single year has no yearly changes; those between periods show the noise instead.
        (changes, spans), drifts = _changes(logs, 1), False
    slope = changes.sum() / spans.sum() if drifts else 0.0
    freedom = len(changes) - drifts
    variance = np.sum((changes - slope * spans) ** 2 / spans) / freedom
    variance = max(variance, history.counting_noise**2)
    scale = np.sqrt(variance * age * (1 + drifts * age / spans.sum()))
    return student_quantiles(latest + slope * age, scale, max(freedom, _LEAST_FREEDOM))


def naive(history: History, horizon: int) -> np.ndarray:
    """The last value; for parts of a year, the last value of the same season."""
    return _random_walk(history, horizon, drifts=False)


def drift(history: History, horizon: int) -> np.ndarray:
    """The naive forecast, plus the mean yearly change."""
    return _random_walk(history, horizon, drifts=True)


def ets(history: History, horizon: int) -> np.ndarray:
    """Damped exponential smoothing of the seasonally adjusted series."""
    per_year, gap = history.calendar.per_year, history.gap
    logs = history.recent_logs(YEARS_USED if per_year == 1 else _YEARS_SMOOTHED_BY_SEASON)
    plain, effects = adjusted(logs, per_year, gap + horizon)
    fit = smooth(plain)
    # Seasonal effects are fitted numbers too.
    freedom = max(fit.freedom - (per_year - 1 if effects.any() else 0), 1)
    variance = max(fit.sum_of_squares / freedom, history.counting_noise**2)
    scale = np.sqrt(variance * fit.variance_factors(gap + horizon)[gap:])
    median = (fit.mean(gap + horizon) + effects)[gap:]
    return student_quantiles(median, scale, max(freedom, _LEAST_FREEDOM))
