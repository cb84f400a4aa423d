"""The smallest change of one parameter that would meet a target."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache

import numpy as np

from tbflow.errors import SolverError
from tbflow.model.curve import Array
from tbflow.model.model import Model
from tbflow.projection.scenarios import Change, Operation, apply, bounds, course
from tbflow.projection.settings import Target
from tbflow.projection.targets import Verdict, judge

# With no bound, the search goes down to zero and up to this many times the present value.
WIDEST = 100.0
# Shares of the way to a bound. The response need not be monotone, so each is tried in turn.
LADDER = np.union1d(np.geomspace(1e-4, 1, 13), np.linspace(0.125, 1, 8))
PRECISION = 1e-5
# A direction is given up once it misses by this many times the quantity's present size. Beyond
# that, a target could be met only by an epidemic that burns itself out first.
HOPELESS = 10.0

Trial = Callable[[float], list[Verdict]]


@dataclass(frozen=True)
class Lever:
    """`amount` is the new value of a constant, or the factor on a curve.

    `status` is found, already_met, none_within_bounds, no_effect, too_late or unavailable.
    """

    parameter: str
    status: str
    assumed: bool = False
    operation: Operation | None = None
    current: float | None = None
    amount: float | None = None
    factor: float | None = None
    from_time: float | None = None
    from_date: date | None = None
    searched: tuple[float, float] | None = None
    best_value: float | None = None


def _reach(values: Array, low: float, high: float) -> tuple[Operation, float, float, float]:
    """How to change an input with these values: the amount that does nothing, and the extremes."""
    if np.ptp(values) == 0:
        now = float(values[0])
        far = WIDEST * (abs(now) or 1.0)
        floor = 0.0 if now >= 0 else -far
        return "set", now, low if low > -np.inf else floor, high if high < np.inf else far
    limits = np.sort(np.array([[low], [high]]) / values[values != 0], axis=0)
    return (
        "multiply",
        1.0,
        float(limits[0].clip(0, 1).max()),
        float(limits[1].clip(1, WIDEST).min()),
    )


def _shortfall(target: Target, verdict: Verdict) -> float:
    if verdict.value is None or verdict.threshold is None:
        return np.inf
    return (verdict.value - verdict.threshold) * (1 if target.min is None else -1)


def _climb(trial: Trial, index: int, target: Target, rest: float, edge: float) -> list[float]:
    """Amounts from `rest` towards `edge`, up to the first that meets the target."""
    tried, now = [rest], trial(rest)[index]
    size = max(abs(now.value or 0.0), abs(now.threshold or 0.0))
    for amount in (rest + LADDER * (edge - rest)).tolist() if edge != rest else []:
        try:
            verdict = trial(amount)[index]
        except SolverError:
            break
        if verdict.value is None:
            break
        tried.append(amount)
        if verdict.met or _shortfall(target, verdict) > HOPELESS * size:
            break
    return tried


def _search(lever: Lever, trial: Trial, index: int, target: Target, reach: list[float]) -> Lever:
    from scipy.optimize import brentq

    rest, *edges = reach

    def shortfall(amount: float) -> float:
        return _shortfall(target, trial(amount)[index])

    down, up = (_climb(trial, index, target, rest, edge) for edge in edges)
    found = []
    for missed, met in (tried[-2:] for tried in (down, up) if shortfall(tried[-1]) <= 0):
        margin = PRECISION * (met - missed)
        root = brentq(shortfall, missed, met, xtol=abs(margin) / 2)
        # Step just past the root, so that the amount given does meet the target.
        found.append(root + margin if abs(margin) < abs(met - root) else met)
    lever = replace(lever, searched=(down[-1], up[-1]))
    if found:
        amount = min(found, key=lambda amount: abs(amount - rest))
        factor, value = amount / rest if rest else None, trial(amount)[index].value
        return replace(lever, status="found", amount=amount, factor=factor, best_value=value)
    gaps = [shortfall(amount) for amount in down + up]
    best = trial(min(down + up, key=shortfall))[index].value
    moves = len(gaps) == 2 or np.ptp(gaps) > PRECISION * abs(best or 0.0)
    return replace(lever, status="none_within_bounds" if moves else "no_effect", best_value=best)


def _due(model: Model, target: Target) -> float:
    if target.year and model.clock:
        return model.clock.time_of(date(target.year + 1, 1, 1))
    return target.time or 0.0


def smallest_changes(
    model: Model, targets: Sequence[Target], parameter: str, time: float
) -> list[Lever]:
    """For each target, the least change of `parameter`, made at `time` and kept, that meets it."""
    values = course(model, parameter, time).values
    operation, *reach = _reach(values, *bounds(model, parameter))
    declared = model.spec.parameters.get(parameter)
    lever = Lever(
        parameter,
        "unavailable",
        assumed=bool(declared and declared.assumed),
        operation=operation,
        current=float(values[0]),
        from_time=time,
        from_date=model.clock.date_of(time) if model.clock else None,
    )

    @cache
    def trial(amount: float) -> list[Verdict]:
        return judge(apply(model, [Change(parameter, operation, amount)], time), targets)

    levers = []
    for index, (target, verdict) in enumerate(zip(targets, trial(reach[0]), strict=True)):
        if verdict.status != "missed":
            levers.append(replace(lever, status="already_met") if verdict.met else lever)
        elif time > model.start and _due(model, target) <= time:
            levers.append(replace(lever, status="too_late"))
        else:
            levers.append(_search(lever, trial, index, target, reach))
    return levers
