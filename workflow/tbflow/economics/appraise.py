"""The whole economic appraisal of one model's strategies."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from tbflow.economics import caveats
from tbflow.economics.accounts import span_in_years
from tbflow.economics.budget import budget_curve
from tbflow.economics.comparison import (
    Comparison,
    Row,
    Solved,
    calendar_year,
    compare,
    strategy_row,
    yearly_rows,
)
from tbflow.economics.ledger import constant, ledger_of
from tbflow.economics.sensitivity import assumptions, one_way_rows
from tbflow.economics.settings import EconomicsSettings
from tbflow.economics.tables import COLUMNS
from tbflow.economics.targets import target_rows
from tbflow.economics.uncertainty import acceptability_rows, draw_rows, interval_columns, sample
from tbflow.model.clock import UNITS_PER_YEAR
from tbflow.model.model import Model
from tbflow.notices import notice
from tbflow.projection.settings import Target


@dataclass(frozen=True)
class Appraisal:
    """`tables` holds the rows of each table in `COLUMNS`; a cell with no meaning is None."""

    summary: dict[str, Any]
    tables: dict[str, list[Row]]


def appraise(
    fitted: Model,
    solved: Sequence[Solved],
    settings: EconomicsSettings,
    *,
    draws: Sequence[Model] = (),
    targets: Sequence[Target] = (),
    window: Callable[[Model], Model] = lambda model: model,
) -> Appraisal:
    """`window` cuts the fit, or a draw, down to the span for which the plans were made."""
    today, draws = window(fitted), draws[: settings.draws]
    comparison = compare(today, ledger_of(today, settings.discount_rate), solved)
    priced = caveats.objective_is_net_benefit(comparison, solved)
    drawn = sample(comparison, draws, window)
    intervals = interval_columns(drawn, settings.interval, comparison.threshold)
    curve = budget_curve(comparison, settings.budget_points, priced)
    rests_on = assumptions(comparison) if comparison.ledger.basis == "money" else []
    kept = [draws[index] for index in drawn.kept]
    rows = {
        "strategies": [
            strategy_row(comparison, own) | (intervals[own.strategy] if own.status == "ok" else {})
            for own in solved
        ],
        "draws": draw_rows(drawn),
        "acceptability": acceptability_rows(comparison, drawn),
        "targets": target_rows(comparison, fitted, kept, targets, settings.interval),
        "yearly": yearly_rows(comparison),
        "budget": curve.points,
        "mix": curve.mix,
        "sensitivity": one_way_rows(comparison, rests_on, settings),
    }
    tables = {
        name: [{column: row.get(column) for column in COLUMNS[name]} for row in own]
        for name, own in rows.items()
    }
    best = _best(comparison, solved)
    ranges = [name for name in settings.ranges if name in today.spec.parameters]
    notices = [
        *caveats.basis_notices(comparison, priced),
        *caveats.assumption_notices(rests_on, rows["sensitivity"], ranges, comparison.best),
        *caveats.uncertainty_notices(comparison, drawn, len(draws)),
        *caveats.strategy_notices(comparison, solved, best),
    ]
    if curve.failures:
        notices.append(
            notice(
                "economics_budget_gaps",
                "{count} points of the curve of health against budget have no solution.",
                count=curve.failures,
            )
        )
    headlines = (row for row in tables["strategies"] if row["strategy"] == best)
    summary = _setting(comparison) | {
        "threshold_assumed": any(own.assumed and own.kind == "threshold" for own in rests_on),
        "draws": len(drawn.kept),
        "interval": settings.interval,
        "frontier": [name for name, own in comparison.ranks.items() if own.standing == "frontier"],
        "best": best and next(headlines) | {"later_share": comparison.later_share(best)},
        "best_by": "objective" if comparison.threshold is None else "net_benefit",
        "assumptions": rests_on,
        "assumed": [own.parameter for own in rests_on if own.assumed],
        "budget_strategy": curve.strategy,
        "notices": notices,
    }
    return Appraisal(summary, tables)


def _best(comparison: Comparison, solved: Sequence[Solved]) -> str | None:
    """Today's programme is not called the best merely because every rival failed."""
    usable = {own.strategy: own.objective for own in solved if own.status == "ok" and own.feasible}
    objectives = {name: value for name, value in usable.items() if value is not None}
    if len(comparison.plans) == 1:
        return None
    if comparison.best:
        return comparison.best if comparison.best in usable else None
    return min(objectives, key=lambda name: objectives[name])


def _setting(comparison: Comparison) -> dict[str, Any]:
    today, ledger = comparison.today, comparison.ledger
    controls = today.spec.controls
    return {
        "basis": ledger.basis,
        "effect_unit": ledger.effect,
        "currency": ledger.currency,
        "threshold": comparison.threshold,
        "discount_rate": constant(today, ledger.discount) * UNITS_PER_YEAR[today.spec.time.unit],
        "start": today.start,
        "end": today.end,
        "start_year": calendar_year(today, today.start),
        "end_year": calendar_year(today, today.end),
        "years": span_in_years(today),
        "controls": {name: control.description for name, control in controls.items()},
        "control_limits": {
            name: control.model_dump(include={"min", "max", "unit", "source"})
            for name, control in controls.items()
        },
    }
