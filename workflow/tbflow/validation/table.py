"""Forecasts as quantiles, and as the hubverse table."""

from collections.abc import Mapping
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from tbflow.files import read_csv
from tbflow.validation.hubverse import COLUMNS, KEYS
from tbflow.validation.origins import Plan

LEVELS = np.array([0.05, 0.25, 0.5, 0.75, 0.95])
QUANTILES = ["q05", "q25", "q50", "q75", "q95"]
MEDIAN = 2
_DATES = ["origin_date", "target_end_date"]
_LARGEST_LOG = 50.0

# By origin: one row for each horizon and one column for each level, as log(1 + value).
Forecasts = Mapping[date, np.ndarray]


def medians_of(forecasts: Forecasts) -> Forecasts:
    return {day: quantiles[:, MEDIAN] for day, quantiles in forecasts.items()}


def student_quantiles(median: np.ndarray, scale: np.ndarray, freedom: float) -> np.ndarray:
    standard = np.where(LEVELS == 0.5, 0.0, stdtrit(freedom, LEVELS))
    return median[:, None] + scale[:, None] * standard


def forecast_table(forecasts: Mapping[str, Forecasts], plan: Plan) -> pd.DataFrame:
    ends = {origin.date: [period.end for period in origin.periods] for origin in plan.origins}
    # Ten digits undo the rounding of log and exp, so that a repeated count is that count.
    rows = [
        (name, plan.region, plan.target, day, ahead, end, "quantile", level, float(f"{value:.10g}"))
        for name, by_origin in forecasts.items()
        for day, logs in by_origin.items()
        for ahead, (end, values) in enumerate(
            zip(ends[day], np.expm1(logs.clip(0, _LARGEST_LOG)).tolist(), strict=True), start=1
        )
        for level, value in zip(LEVELS.tolist(), values, strict=True)
    ]
    return pd.DataFrame(rows, columns=COLUMNS)


def forecasts_in(table: pd.DataFrame) -> Forecasts:
    """The inverse of `forecast_table`, for one model."""
    return {
        day: np.log1p(rows["value"].to_numpy(float)).reshape(-1, len(LEVELS))
        for day, rows in table.groupby("origin_date")
    }


def with_dates(table: pd.DataFrame) -> pd.DataFrame:
    return table.assign(**{name: pd.to_datetime(table[name]).dt.date for name in _DATES})


def read_forecasts(path: Path) -> pd.DataFrame:
    return with_dates(read_csv(path, text=["model_id", "location", "target", *_DATES]))


def by_forecast(table: pd.DataFrame) -> pd.DataFrame:
    """One row for each forecast that has all five quantiles, which become columns."""
    ours = table[table["output_type"] == "quantile"].astype({"output_type_id": float})
    wide = with_dates(ours).pivot(index=KEYS, columns="output_type_id", values="value")
    return wide.reindex(columns=LEVELS).set_axis(QUANTILES, axis=1).dropna().reset_index()
