"""Whether each plan meets each target, and in what share of the draws."""

from collections.abc import Sequence

import numpy as np

from tbflow.economics.accounts import Plan
from tbflow.economics.comparison import Comparison, Row, calendar_year
from tbflow.economics.uncertainty import bounds
from tbflow.errors import SolverError
from tbflow.model.curve import Curve
from tbflow.model.model import Model
from tbflow.projection.settings import Target
from tbflow.projection.targets import judge, obstacle


def between_rests(plan: Plan, today: Model) -> dict[str, Curve]:
    """The plan, with today's programme before and after it: no effort that was not paid for."""
    start, end, rests = today.start, today.end, today.values()
    curves = {}
    for name, curve in plan.items():
        times = np.array([start, *curve.times[(curve.times > start) & (curve.times < end)], end])
        values = [rests[name], *curve(times), rests[name]]
        curves[name] = Curve(np.array([start, *times, end]), np.array(values), curve.kind)
    return curves


def target_rows(
    comparison: Comparison,
    fitted: Model,
    draws: Sequence[Model],
    targets: Sequence[Target],
    interval: float,
) -> list[Row]:
    """A draw that gives no verdict on a target is left out of that target's chance."""
    today = comparison.today
    targets = [target for target in targets if obstacle(fitted, target) is None]
    rows = []
    for strategy, plan in comparison.plans.items() if targets else ():
        curves = between_rests(plan, today)
        drawn = []
        for draw in draws:
            try:
                drawn.append(judge(draw.with_curves(curves), targets))
            except SolverError:
                continue
        verdicts = judge(fitted.with_curves(curves), targets)
        for index, (target, verdict) in enumerate(zip(targets, verdicts, strict=True)):
            row: Row = {"strategy": strategy, "target": target.name, "status": verdict.status}
            row |= {"year": target.year, "time": target.time, "timing": _timing(target, today)}
            row |= {"value": verdict.value, "threshold": verdict.threshold}
            if judged := [own[index] for own in drawn if own[index].status != "unavailable"]:
                row["lower"], row["upper"] = bounds(np.array([v.value for v in judged]), interval)
                row["chance"] = np.mean([own.met for own in judged])
            rows.append(row)
    return rows


def _timing(target: Target, today: Model) -> str:
    start, end = today.start, today.end
    due = target.time or 0.0
    if target.year:
        start, end = (calendar_year(today, time) or 0.0 for time in (start, end))
        due = target.year + 1
    return "before_plan" if due <= start else "after_plan" if due > end else "in_plan"
