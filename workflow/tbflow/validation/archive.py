"""Score a table of forecasts against whatever has been observed since they were made."""

from datetime import date, timedelta
from functools import cache

import numpy as np
import pandas as pd

from tbflow.validation.scores import weighted_interval_score
from tbflow.validation.series import Calendar, frequency_of, rows_of, whole_periods
from tbflow.validation.table import QUANTILES, by_forecast


@cache
def _calendar(origin: date, horizon: int, end: date) -> Calendar:
    # The table names no frequency, but `horizon` periods lie between its two dates.
    return Calendar.starting(end + timedelta(days=1), frequency_of((end - origin).days / horizon))


def with_outcomes(forecasts: pd.DataFrame, observations: pd.DataFrame) -> pd.DataFrame:
    """One row a forecast, with its `frequency`, and `observed` if its whole period is known."""
    wide = by_forecast(forecasts)
    regions = dict(iter(observations.groupby("region")))

    @cache
    def known(region: str, target: str, calendar: Calendar) -> dict[int, float]:
        rows = rows_of(regions[region], target) if region in regions else []
        return whole_periods(rows, target, calendar)

    ends = wide["target_end_date"]
    calendars = list(map(_calendar, wide["origin_date"], wide["horizon"], ends))
    observed = [
        known(region, target, calendar).get(calendar.index(end), np.nan)
        for region, target, calendar, end in zip(
            wide["location"], wide["target"], calendars, ends, strict=True
        )
    ]
    frequency = [calendar.frequency for calendar in calendars]
    return wide.assign(frequency=frequency, observed=np.array(observed, dtype=float))


def score_known(outcomes: pd.DataFrame) -> pd.DataFrame:
    rows = outcomes.dropna(subset="observed").reset_index(drop=True)
    observed, quantiles = rows["observed"].to_numpy(float), rows[QUANTILES].to_numpy(float)
    lowest, low, median, high, highest = quantiles.T
    return rows.assign(
        error=median - observed,
        log_error=np.log1p(median) - np.log1p(observed),
        wis=weighted_interval_score(np.log1p(observed), np.log1p(quantiles)),
        inside_50=(low <= observed) & (observed <= high),
        inside_90=(lowest <= observed) & (observed <= highest),
    )


def score_archive(forecasts: pd.DataFrame, observations: pd.DataFrame) -> pd.DataFrame:
    """One row for each forecast of a hubverse table whose whole period is in the tidy table."""
    return score_known(with_outcomes(forecasts, observations))
