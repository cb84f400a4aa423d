"""What earlier forecasts turned out to be worth, as far as one origin can know."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tbflow.validation.origins import Origin
from tbflow.validation.table import Forecasts


@dataclass(frozen=True)
class Record:
    """The outcomes known at `origin`: a row for each earlier origin, a column for each horizon."""

    origin: Origin
    earlier: list[Origin]
    outcomes: np.ndarray
    years_ago: np.ndarray

    def aligned(self, by_origin: Forecasts) -> np.ndarray:
        """A number for each earlier forecast, laid out as `outcomes`; NaN where none was made."""
        missing = np.full(self.origin.horizon, np.nan)
        made = [by_origin.get(origin.date, missing) for origin in self.earlier]
        return np.reshape(made, self.outcomes.shape)

    def errors(self, medians: Forecasts) -> np.ndarray:
        """Absolute log errors; NaN where the forecast or the outcome is missing."""
        return np.abs(self.aligned(medians).clip(0) - self.outcomes)


def record_at(origin: Origin, origins: Sequence[Origin]) -> Record:
    history, horizon = origin.history, origin.horizon
    earlier = [
        other
        for other in origins
        if other.regular and other.date < origin.date and other.history.calendar == history.calendar
    ]
    back = np.array([history.last - other.history.last for other in earlier], dtype=int)
    periods_ago = back[:, None] - np.arange(1, horizon + 1)
    # Outcomes are read from the origin's own history, which holds nothing later.
    known = np.append(history.logs, np.full(horizon, np.nan))
    outcomes = known[len(history.logs) - 1 - periods_ago]
    return Record(origin, earlier, outcomes, periods_ago / history.calendar.per_year)
