"""Invented series for the tests."""

from datetime import date, timedelta

import numpy as np
import pandas as pd

from tbflow.surveillance.periods import months, week_from
from tbflow.surveillance.records import Observation
from tbflow.surveillance.tidy import tidy_table
from tbflow.validation.origins import plan_origins
from tbflow.validation.region import validate
from tbflow.validation.settings import ValidationSettings


def table(periods, values, series="notifications"):
    return tidy_table(
        Observation("X", series, period, float(value), (0, 0))
        for period, value in zip(periods, values, strict=True)
        if not np.isnan(value)
    )


def yearly(values, first=2000, series="notifications"):
    return table([months(first + i) for i in range(len(values))], values, series)


def monthly(values, first=2018, length=1):
    starts = (divmod(i * length, 12) for i in range(len(values)))
    return table([months(first + year, month + 1, length) for year, month in starts], values)


def weekly(values, first=date(2021, 1, 3)):
    return table([week_from(first + timedelta(weeks=i)) for i in range(len(values))], values)


def joined(*tables):
    return pd.concat(tables, ignore_index=True)


def wandering(count, seed=1, level=50_000, step=0.06):
    return np.round(level * np.exp(np.cumsum(np.random.default_rng(seed).normal(0, step, count))))


def seasonal(count, seed=1, per_year=12, level=400):
    wave = 0.3 * np.sin(2 * np.pi * np.arange(count) / per_year)
    return np.random.default_rng(seed).poisson(level * np.exp(wave)).astype(float)


def plan(observations, holdout_years=2, **settings):
    return plan_origins(observations, "X", ValidationSettings(**settings), holdout_years)


def history(observations):
    return plan(observations).newest.history


def validated(observations, models=None, holdout_years=2, **settings):
    return validate(plan(observations, holdout_years, **settings), observations, models or {})
