"""A robust trend that does not carry a shock forward.

Counts grow with the population, plus a growth of their own that is learned slowly and dies away.
A sharp drop is taken for a disruption of services, to be made up in the years that follow.
"""

import math
from collections.abc import Sequence
from datetime import date

import numpy as np

from tbflow.validation.seasons import adjusted, filled
from tbflow.validation.series import History, Row

# Yearly figures on the log scale. docs/methods/validation.md says how they were chosen.
LEARNING_RATE = 0.3
LARGEST_SURPRISE = 0.1
GROWTH_KEPT = 0.7
DAMPING = 0.9
SHARP_DROP = 0.05
SHORTFALL_KEPT = 0.6
UNRECOVERED = 0.4
# Standard deviations: of the true level's change in a year, and of one month's figure around it.
LEVEL_NOISE = 0.15
MONTH_NOISE = 0.06

_POPULATION_YEARS = 5
# Anything beyond these is a moved border or a new census.
_POPULATION_GROWTH = (-0.02, 0.04)


def population_growth(population: Sequence[Row], origin: date) -> float:
    """Yearly log growth over the last years known at `origin`; zero without two figures."""
    known = [row for row in population if row.period.end <= origin and row.value > 0]
    if len(known) < 2:
        return 0.0
    last = known[-1]
    years = [(last.period.end - row.period.end).days / 365.25 for row in known[:-1]]
    first = next((i for i, span in enumerate(years) if span < _POPULATION_YEARS + 0.5), -1)
    growth = math.log(last.value / known[:-1][first].value) / years[first]
    return float(np.clip(growth, *_POPULATION_GROWTH))


def _levels(logs: np.ndarray, history: History, background: float) -> np.ndarray:
    """A Kalman filter for the level, which follows large yearly counts exactly."""
    per_year = history.calendar.per_year
    noise = history.counting_noise**2 + MONTH_NOISE**2 * (per_year - 1) / 11
    level, variance, levels = logs[0], noise, [logs[0]]
    for value in logs[1:].tolist():
        level += background / per_year
        variance += LEVEL_NOISE**2 / per_year
        gain = variance / (variance + noise)
        level, variance = level + gain * (value - level), (1 - gain) * variance
        levels.append(level)
    return np.array(levels)


def _growth_and_shortfall(years: np.ndarray, background: float) -> tuple[float, float]:
    growth = shortfall = spike = 0.0
    for change in np.diff(years).tolist():
        surprise = change - background - growth
        # Neither making up a shortfall nor coming down from a spike says anything of growth.
        recovered = min(max(surprise, 0), shortfall)
        surprise += min(max(-surprise, 0), spike) - recovered
        shortfall = SHORTFALL_KEPT * (shortfall - recovered) + max(-surprise - SHARP_DROP, 0)
        spike = max(surprise - LARGEST_SURPRISE, 0)
        believed = min(max(surprise, -LARGEST_SURPRISE), LARGEST_SURPRISE)
        growth = GROWTH_KEPT * growth + LEARNING_RATE * believed
    return growth, shortfall


def trend(history: History, horizon: int, background: float) -> np.ndarray:
    """The median for each horizon, on the log scale. `background` is the population's growth."""
    per_year, gap = history.calendar.per_year, history.gap
    plain, effects = adjusted(history.recent_logs(), per_year, gap + horizon)
    levels = _levels(filled(plain), history, background)
    years = levels[len(levels) % per_year :].reshape(-1, per_year).mean(axis=1)
    growth, shortfall = _growth_and_shortfall(years, background)
    # What has been regained within the last year is not regained again.
    shortfall = max(shortfall - max(levels[-1] - years[-1], 0), 0)
    ahead = (gap + np.arange(1, horizon + 1)) / per_year
    return (
        levels[-1]
        + background * ahead
        + growth * DAMPING * (1 - DAMPING**ahead) / (1 - DAMPING)
        + shortfall * (1 - UNRECOVERED**ahead)
        + effects[gap:]
    )
