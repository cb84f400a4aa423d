"""Every forecast of one region: the baselines, the trend, the models and their ensemble."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

import pandas as pd

from tbflow.validation import baselines
from tbflow.validation.ensemble import Blend, blend
from tbflow.validation.origins import Plan
from tbflow.validation.record import record_at
from tbflow.validation.series import rows_of
from tbflow.validation.settings import BASELINES, ENSEMBLE, TREND
from tbflow.validation.spread import typical_error, widened, widening, with_spread
from tbflow.validation.table import Forecasts, forecast_table
from tbflow.validation.trend import population_growth, trend


@dataclass(frozen=True)
class Forecasted:
    """`widenings` has the factor on each baseline's and model's intervals at each origin."""

    table: pd.DataFrame
    blends: dict[date, Blend]
    widenings: dict[str, dict[date, float]]


def forecast_all(
    plan: Plan, observations: pd.DataFrame, models: Mapping[str, Forecasts]
) -> Forecasted:
    methods = baselines.naive, baselines.drift, baselines.ets
    stated: dict[str, Forecasts] = {
        name: {origin.date: method(origin.history, origin.horizon) for origin in plan.origins}
        for name, method in zip(BASELINES, methods, strict=True)
    }
    stated |= models
    population = rows_of(observations, "population")
    medians = {
        origin.date: trend(
            origin.history,
            origin.horizon,
            population_growth(population, origin.date) if origin.history.is_count else 0.0,
        )
        for origin in plan.origins
    }
    records = [record_at(origin, plan.origins) for origin in plan.origins]
    widenings = {
        name: {r.origin.date: widening(r, made) for r in records if r.origin.date in made}
        for name, made in stated.items()
    }
    members: dict[str, Forecasts] = {
        name: {day: widened(stated[name][day], factor) for day, factor in factors.items()}
        for name, factors in widenings.items()
    }
    members[TREND] = {
        day: with_spread(median, record, typical_error(record, medians))
        for (day, median), record in zip(medians.items(), records, strict=True)
    }
    blends = blend(members, records)
    members[ENSEMBLE] = {day: one.quantiles for day, one in blends.items()}
    return Forecasted(forecast_table(members, plan), blends, widenings)
