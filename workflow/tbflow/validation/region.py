"""One region's validation: its forecasts, their scores, and the account that the report shows."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from tbflow.notices import Notice, notice
from tbflow.surveillance.records import Period
from tbflow.validation.archive import score_known, with_outcomes
from tbflow.validation.forecast import Forecasted, forecast_all
from tbflow.validation.origins import Origin, Plan
from tbflow.validation.scores import MEASURES, summarise
from tbflow.validation.settings import BASELINES, ENSEMBLE, TREND
from tbflow.validation.table import QUANTILES, Forecasts
from tbflow.validation.verdict import LEAST_ORIGINS, Verdict, judge

RECENT_YEARS = 10
_NOTABLE_WIDENING = 1.25
_KINDS = {**dict.fromkeys(BASELINES, "baseline"), TREND: "statistical", ENSEMBLE: "ensemble"}
_SCORE_KEYS = ["region", "target", "frequency", "scope", "horizon", "model_id"]


@dataclass(frozen=True)
class Validation:
    forecasts: pd.DataFrame
    scores: pd.DataFrame
    account: dict[str, Any]


def _scopes(scored: pd.DataFrame, plan: Plan) -> dict[str, pd.DataFrame]:
    days = pd.to_datetime(scored["origin_date"])
    since = pd.Timestamp(plan.newest.date) - pd.DateOffset(years=RECENT_YEARS)
    held_out = scored["origin_date"] == (plan.holdout and plan.holdout.date)
    return {"holdout": scored[held_out], "recent": scored[days >= since], "rolling": scored}


def _score_table(scopes: Mapping[str, pd.DataFrame], plan: Plan) -> pd.DataFrame:
    rows = [
        (plan.region, plan.target, frequency, scope, str(horizon), *measures)
        for scope, scored in scopes.items()
        for frequency, alike in scored.groupby("frequency")
        for horizon, part in (("all", alike), *alike.groupby("horizon"))
        for measures in summarise(part).itertuples(index=False, name=None)
    ]
    return pd.DataFrame(rows, columns=[*_SCORE_KEYS, *MEASURES])


def _year(day: date) -> float:
    """The decimal year at which `day` ends."""
    return day.year + day.timetuple().tm_yday / date(day.year, 12, 31).timetuple().tm_yday


def _placed(period: Period) -> dict[str, Any]:
    middle = _year(period.end) - period.days / 365.25 / 2
    return {"start": period.start, "end": period.end, "year": round(middle, 2)}


def _points(outcomes: pd.DataFrame, origin: Origin | None) -> dict[str, list[dict[str, Any]]]:
    if origin is None:
        return {}
    periods, points = origin.periods, dict[str, list[dict[str, Any]]]()
    for row in outcomes[outcomes["origin_date"] == origin.date].to_dict("records"):
        point = {name: row[name] for name in ("horizon", *QUANTILES, "observed")}
        points.setdefault(row["model_id"], []).append(_placed(periods[row["horizon"] - 1]) | point)
    return points


def _observed(origin: Origin) -> list[dict[str, Any]]:
    history = origin.history
    indices = range(history.last + 1 - len(history.values), history.last + 1)
    return [
        _placed(history.calendar.period(index)) | {"value": value}
        for index, value in zip(indices, history.values.tolist(), strict=True)
        if not np.isnan(value)
    ]


def _verdicts(scored: pd.DataFrame, names: Sequence[str]) -> dict[str, Verdict]:
    scores = summarise(scored).set_index("model_id")
    origins = scored.groupby("model_id")["origin_date"].nunique()
    return {
        name: judge(scores.loc[name], int(origins[name]))
        if name in scores.index
        else Verdict("not_validated")
        for name in names
    }


def _cautions(plan: Plan, made: Forecasted, ensemble: Verdict) -> Iterator[Notice]:
    for name, factors in made.widenings.items():
        if name in BASELINES:
            continue
        if (factor := factors.get(plan.newest.date, 1)) >= _NOTABLE_WIDENING:
            yield notice(
                "intervals_widened",
                "The intervals of {model} proved too narrow on earlier years, so its forecast's "
                "are {factor:.1f} times as wide as its own. Its projections are not widened.",
                model=name,
                factor=factor,
            )
        if not factors:
            yield notice(
                "model_not_forecast",
                "{model} made no forecast of {series}, so it is not validated and is not in the "
                "ensemble.",
                model=name,
                series=plan.target,
            )
    if ensemble.origins < LEAST_ORIGINS:
        yield notice(
            "few_origins",
            "Forecasts could be checked from {origins} origins, and a verdict needs {needed}. "
            "The ensemble's weights and intervals rest mostly on defaults. Add earlier data.",
            origins=ensemble.origins,
            needed=LEAST_ORIGINS,
        )


def validate(
    plan: Plan,
    observations: pd.DataFrame,
    models: Mapping[str, Forecasts],
    notices: Sequence[Notice] = (),
) -> Validation:
    """`models` has an entry for each of the study's models, empty if it made no forecast."""
    made = forecast_all(plan, observations, models)
    names = [*BASELINES, TREND, *models, ENSEMBLE]
    outcomes = with_outcomes(made.table, observations).sort_values(
        "model_id", key=lambda column: column.map(names.index), kind="stable"
    )
    scopes = _scopes(score_known(outcomes), plan)
    scores = _score_table(scopes, plan)
    frequency = plan.newest.history.calendar.frequency
    overall = scores[(scores["horizon"] == "all") & (scores["frequency"] == frequency)]
    recent = scopes["recent"]
    verdicts = _verdicts(recent[recent["frequency"] == frequency], names[len(BASELINES) :])
    part = plan.part_period
    account = {
        "target": plan.target,
        "frequency": frequency,
        "horizon": plan.newest.horizon,
        "holdout_years": plan.holdout_years,
        "newest_origin": plan.newest.date,
        "holdout_origin": plan.holdout and plan.holdout.date,
        "members": [{"model_id": name, "kind": _KINDS.get(name, "model")} for name in names],
        "observed": _observed(plan.newest),
        "part_period": part and {**part.period._asdict(), "value": part.value},
        "forecast": _points(outcomes, plan.newest),
        "holdout": _points(outcomes, plan.holdout),
        "scores": {
            scope: overall[overall["scope"] == scope]
            .set_index("model_id")[MEASURES]
            .to_dict("index")
            for scope in scopes
        },
        "verdicts": verdicts,
        "weights": [
            {
                "origin_date": day,
                "year": round(_year(day), 2),
                "weights": blend.weights,
                "spread": blend.spread,
                "errors_seen": blend.errors_seen,
                "widening": {name: by[day] for name, by in made.widenings.items() if day in by},
            }
            for day, blend in made.blends.items()
        ],
        "notices": [*plan.notices, *notices, *_cautions(plan, made, verdicts[ENSEMBLE])],
    }
    return Validation(made.table, scores, account)
