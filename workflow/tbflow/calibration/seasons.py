"""A yearly cycle in reporting: a factor on each observation that cancels over a whole year."""

import numpy as np

from tbflow.engine.sensitivity import Wanted
from tbflow.model.clock import UNITS_PER_YEAR, Clock
from tbflow.model.curve import Array

# Six harmonics give every month its own factor.
MOST_HARMONICS = 6
TYPICAL_AMPLITUDE = 0.03


def harmonics_for(clock: Clock, lengths: Array) -> int:
    """As many as the shortest period can resolve: none for yearly data."""
    return min(MOST_HARMONICS, int(0.51 * UNITS_PER_YEAR[clock.unit] / lengths.min()))


def season_sizes(harmonics: int) -> Array:
    return np.full(2 * harmonics, TYPICAL_AMPLITUDE)


def season_design(clock: Clock, periods: Wanted, harmonics: int) -> Array:
    """The mean of each sine and cosine over each period."""
    middles = np.array([clock.year_of(time) for time in (periods.starts + periods.ends) / 2])
    years = (periods.ends - periods.starts) / UNITS_PER_YEAR[clock.unit]
    orders = np.arange(1, harmonics + 1)
    angles, damping = 2 * np.pi * np.outer(middles % 1, orders), np.sinc(np.outer(years, orders))
    return np.hstack([damping * np.sin(angles), damping * np.cos(angles)])
