"""The values on which the advice rests, and what moving each alone does to net benefit."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tbflow.economics.comparison import Comparison, Row
from tbflow.economics.ledger import dynamic_names
from tbflow.economics.settings import EconomicsSettings
from tbflow.model.quantities import Parameter
from tbflow.model.strategies import NONE


@dataclass(frozen=True)
class Assumption:
    parameter: str
    kind: str
    value: float
    unit: str
    description: str
    source: str
    assumed: bool


def assumptions(comparison: Comparison) -> list[Assumption]:
    """Prices, health weights and effect sizes: the parameters that a fit cannot inform.

    One with no source at all counts as assumed.
    """
    today, ledger = comparison.today, comparison.ledger
    spec, dynamic, values = today.spec, dynamic_names(today), today.values()
    texts: dict[str, list[str | None]] = {
        "discount": [ledger.discount],
        "threshold": [ledger.threshold],
        "cost": [ledger.rates["cost"], ledger.later.get("cost")],
        "health": [ledger.rates.get(ledger.effect or ""), ledger.later.get(ledger.effect or "")],
    }
    uses = {kind: spec.depends_on(*filter(None, own)) for kind, own in texts.items()}
    found = []
    for name, given in spec.parameters.items():
        if name in dynamic:
            kind = "effect" if _acts_only_through_controls(comparison, name) else None
        else:
            kind = next((kind for kind, names in uses.items() if name in names), None)
        if kind:
            notes = given.unit, given.description, given.source, given.assumed or not given.source
            found.append(Assumption(name, kind, values[name], *notes))
    return found


def _acts_only_through_controls(comparison: Comparison, name: str) -> bool:
    nudged = 0.9 * comparison.today.values()[name] or 0.01

    def matters(strategy: str) -> bool:
        run = comparison.accounts[strategy]
        spec = run.model.spec
        rates = [flow.rate for flow in spec.flows if name in spec.depends_on(flow.rate)]
        other = run.model.with_values({name: nudged})
        return any(
            not np.allclose(run.amounts(run.model, rate), run.amounts(other, rate), 1e-12, 0)
            for rate in rates
        )

    return not matters(NONE) and any(map(matters, comparison.plans))


def one_way_rows(
    comparison: Comparison, found: Sequence[Assumption], settings: EconomicsSettings
) -> list[Row]:
    """The plans stay as they are: this is the risk of acting on them, not of planning anew."""
    rivals = [name for name in comparison.plans if name != NONE]
    if comparison.best is None or not rivals:
        return []
    # Today's programme has no net benefit to vary, so where it is best its nearest rival is shown.
    shown = comparison.best
    if shown == NONE:
        shown = max(rivals, key=lambda name: comparison.gains[name]["net_benefit"])
    rows = []
    for assumption in found:
        name, value = assumption.parameter, assumption.value
        ends = settings.ranges.get(name) or _range(
            comparison.today.spec.parameters[name], value, settings.spread
        )
        if ends[0] == ends[1] or name in comparison.today.curves:
            continue
        row: Row = {"parameter": name, "kind": assumption.kind, "assumed": assumption.assumed}
        row |= {"value": value, "strategy": shown}
        row["net_benefit"] = comparison.gains[shown]["net_benefit"]
        for end, amount in zip(("low", "high"), ends, strict=True):
            moved = comparison.on(comparison.today.with_values({name: amount}))
            row |= {end: amount, f"best_{end}": moved.best}
            row[f"net_benefit_{end}"] = moved.gains[shown]["net_benefit"]
        rows.append(row)
    return sorted(rows, key=lambda row: -abs(row["net_benefit_high"] - row["net_benefit_low"]))


def _range(parameter: Parameter, value: float, spread: float) -> tuple[float, float]:
    ends = value + spread * abs(value) * np.array([-1, 1])
    low, high = np.clip(ends, parameter.min, parameter.max).tolist()
    return low, high
