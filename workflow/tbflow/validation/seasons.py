"""Classical seasonal adjustment on the log scale."""

import numpy as np


def filled(logs: np.ndarray) -> np.ndarray:
    """Gaps bridged by straight lines."""
    known = np.flatnonzero(~np.isnan(logs))
    return np.interp(np.arange(len(logs)), known, logs[known])


def seasonal_effects(logs: np.ndarray, per_year: int) -> np.ndarray:
    """What each season adds, for positions 0, 1, ... of `logs`; zeros where none can be told.

    Each effect is the season's mean distance from the yearly moving average. Noise alone gives
    those means some variance, and only the share above that is kept (empirical Bayes).
    """
    none = np.zeros(per_year)
    if per_year == 1 or len(logs) < 2 * per_year:
        return none
    window = np.convolve(np.ones(per_year), [0.5, 0.5]) / per_year
    average = np.pad(np.convolve(filled(logs), window, "valid"), per_year // 2, mode="edge")
    known = np.flatnonzero(~np.isnan(logs))
    distance, season = (logs - average)[known], known % per_year
    counts = np.bincount(season, minlength=per_year)
    freedom = len(known) - np.count_nonzero(counts)
    if freedom < per_year / 2:
        return none
    distance = distance - distance.mean()
    means = np.bincount(season, distance, per_year) / np.maximum(counts, 1)
    within = np.sum((distance - means[season]) ** 2) / freedom
    between = np.sum(counts * means**2) / (per_year - 1)
    return means * (1 - within / between) if between > within else none


def adjusted(logs: np.ndarray, per_year: int, horizon: int) -> tuple[np.ndarray, np.ndarray]:
    """The logs without their seasons, and the effects to add to the next `horizon` periods."""
    effects = np.resize(seasonal_effects(logs, per_year), len(logs) + horizon)
    return logs - effects[: len(logs)], effects[len(logs) :]
