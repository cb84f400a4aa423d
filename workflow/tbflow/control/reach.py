"""How the limits stand under a plan, and how near one that cannot be met can be approached."""

import math
from dataclasses import dataclass

import numpy as np

from tbflow.control.layout import LIMITED, Layout
from tbflow.control.limits import Limit
from tbflow.control.sweep import FEASIBLE
from tbflow.errors import InputError

_WHAT = {
    "integral": "the total of {}",
    "per_year": "each year's total of {}",
    "always": "{} at every moment",
    "final": "{} at the end",
}


@dataclass(frozen=True)
class Standing:
    """One limit under one plan. `value` is where it is nearest to a bound, or furthest past it.

    `price` is how much the objective would fall for each unit by which the limit is eased.
    """

    source: str
    kind: str
    expression: str
    min: float | None
    max: float | None
    value: float
    met: bool
    binding: bool
    price: float

    @property
    def bound(self) -> float:
        """The bound that `value` is nearer to."""
        bounds = (bound for bound in (self.min, self.max) if bound is not None)
        return min(bounds, key=lambda bound: abs(bound - self.value))


class Unreachable(InputError):
    """No plan meets a limit. `layout` holds the plan that comes nearest."""

    def __init__(self, layout: Layout, index: int) -> None:
        self.layout, self.standing = layout, standings(layout)[index]
        self.nearest = self.standing.value
        problem, limit = layout.problem, layout.problem.limits[index]
        where = problem.label
        if limit.source == "model":
            place = problem.model.structure.document.where(("constraints", index))
            where = f'{place}, strategy "{problem.strategy}"'
        others = " within the other limits" if index else ""
        super().__init__(
            f"{where}: {_describe(limit, self.standing.bound)}{others}; the nearest is "
            f"{self.nearest:.6g}. Ease it, or use more controls or wider bounds."
        )


def _describe(limit: Limit, bound: float) -> str:
    if limit.source == "budget":
        period = "a year" if limit.kind == "per_year" else "in total"
        return f"a budget of {bound:.6g} {period} cannot be met"
    side = (
        "exactly" if limit.low == limit.high else "at most" if bound == limit.high else "at least"
    )
    what = _WHAT[limit.kind].format(f'"{limit.expression}"')
    noun = "target" if limit.source == "target" else "limit"
    return f"the {noun} on {what}, {side} {bound:.6g}, cannot be reached"


def standings(layout: Layout) -> tuple[Standing, ...]:
    found, rows = [], layout.rows
    for index, limit in enumerate(layout.problem.limits):
        own = np.flatnonzero(layout.owners == index)
        sums, low, high = (side[LIMITED][own] for side in (rows.sums, rows.low, rows.high))
        past = np.maximum(sums - high, low - sums) / layout.scales[own]
        worst = int(past.argmax())
        # A part of a year is shown at the rate of a whole one.
        value = float(((sums - layout.baselines[own]) / layout.shares[own])[worst])
        met, binding = past[worst] <= 10 * FEASIBLE, abs(past[worst]) <= 10 * FEASIBLE
        price = float(np.abs(rows.multipliers[LIMITED][own]) @ layout.shares[own]) * binding
        least, most = (bound if math.isfinite(bound) else None for bound in (limit.low, limit.high))
        named = (limit.source, limit.kind, limit.expression)
        found.append(Standing(*named, least, most, value, bool(met), bool(binding), float(price)))
    return tuple(found)


def meet_limits(layout: Layout) -> None:
    """Move the controls in `layout` to meet each limit in turn, or say which cannot be met."""
    from tbflow.control.direct import Transcription

    layout.forward()
    for index in range(len(layout.problem.limits)):
        if not standings(layout)[index].met:
            attempt = Transcription(layout, eased=index).solve(layout)
            if attempt.converged and not standings(layout)[index].met:
                raise Unreachable(layout, index)
