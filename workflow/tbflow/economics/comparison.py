"""Every strategy against today's programme, on the best fit."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import numpy as np

from tbflow.control.mesh import years_of
from tbflow.economics.acceptability import best_value, net_benefit
from tbflow.economics.accounts import Account, Plan, account, gains
from tbflow.economics.frontier import Option, Rank, rank, ratio
from tbflow.economics.ledger import Ledger, constant
from tbflow.model.model import Model
from tbflow.model.strategies import NONE

Row = dict[str, Any]


@dataclass(frozen=True)
class Solved:
    """What the solver made of a strategy. Only today's programme can be `ok` and not `feasible`."""

    strategy: str
    status: Literal["ok", "not_converged", "failed"]
    objective: float | None = None
    method: str = ""
    plan: Plan = field(default_factory=dict)
    feasible: bool = True


@dataclass(frozen=True)
class Comparison:
    """`plans` begins with today's programme, the empty plan."""

    today: Model
    ledger: Ledger
    plans: Mapping[str, Plan]

    @cached_property
    def accounts(self) -> dict[str, Account]:
        return {name: account(self.today, plan, self.ledger) for name, plan in self.plans.items()}

    @cached_property
    def threshold(self) -> float | None:
        text = self.ledger.threshold
        return constant(self.today, text) if text and self.ledger.effect else None

    @cached_property
    def gains(self) -> dict[str, dict[str, float]]:
        found = {name: gains(run, self.accounts[NONE]) for name, run in self.accounts.items()}
        if self.threshold is not None:
            for gain in found.values():
                gain["net_benefit"] = net_benefit(gain["cost"], gain["effect"], self.threshold)
        return found

    @cached_property
    def ranks(self) -> dict[str, Rank]:
        if self.ledger.effect is None:
            return {}
        return rank([Option(name, g["cost"], g["effect"]) for name, g in self.gains.items()])

    @cached_property
    def best(self) -> str | None:
        """The strategy of highest net benefit, where there is a threshold."""
        if self.threshold is None:
            return None
        costs, effects = np.array([(g["cost"], g["effect"]) for g in self.gains.values()]).T
        return list(self.plans)[best_value(costs, effects, self.threshold)]

    def later_share(self, strategy: str) -> float:
        """The share of a strategy's health gain that falls after the end of the plan."""
        effect, runs = self.ledger.effect or "", self.accounts
        later = runs[NONE].later.get(effect, math.nan) - runs[strategy].later.get(effect, math.nan)
        return ratio(later, self.gains[strategy]["effect"])

    def on(self, today: Model) -> "Comparison":
        """The same plans in another version of the model."""
        return Comparison(today, self.ledger, self.plans)


def compare(today: Model, ledger: Ledger, solved: Sequence[Solved]) -> Comparison:
    plans = {found.strategy: found.plan for found in solved if found.status == "ok"}
    return Comparison(today, ledger, {NONE: {}} | plans)


def outlay(run: Account) -> Row:
    spending = run.spending()
    return {"spending": run.discounted(spending), "yearly_spending": run.yearly_mean(spending)}


def strategy_row(comparison: Comparison, solved: Solved) -> Row:
    name, ledger = solved.strategy, comparison.ledger
    row: Row = {"strategy": name, "converged": solved.status == "ok"}
    row |= {"method": solved.method, "status": solved.status}
    if solved.status != "ok":
        return row
    run, gain = comparison.accounts[name], comparison.gains[name]
    row |= {"objective": solved.objective, "basis": ledger.basis, "effect_unit": ledger.effect}
    row |= gain | outlay(run)
    if found := comparison.ranks.get(name):
        row |= {"standing": found.standing, "beaten_by": " & ".join(found.beaten_by) or None}
        row |= {"compared_with": found.compared_with, "icer": found.icer}
    if name != NONE:
        averted = gain.get("infections_averted", math.nan)
        at_rest = comparison.accounts[NONE].totals.get("infections", math.nan)
        row |= {
            "acer": ratio(gain["cost"], gain["effect"]),
            "infection_averted_ratio": ratio(averted, run.totals.get("recoveries", math.nan)),
            "share_averted": ratio(averted, at_rest),
        }
    return row


def yearly_rows(comparison: Comparison) -> list[Row]:
    """Undiscounted amounts in each year of each plan, as a budget would list them."""
    years = years_of(comparison.today)
    starts = years.edges[:-1]

    def by_year(run: Account) -> dict[str, Any]:
        year = np.searchsorted(starts, run.times, side="right") - 1
        amounts = run.accrued | {"spending": run.spending()}
        return {name: np.bincount(year, values) for name, values in amounts.items()}

    sums = {name: by_year(run) for name, run in comparison.accounts.items()}
    return [
        {"strategy": name, "time": start, "year": years.labels[index]}
        | {"share_of_year": years.shares[index]}
        | {column: values[index] for column, values in own.items()}
        | {"extra_cost": own["cost"][index] - sums[NONE]["cost"][index]}
        for name, own in sums.items()
        for index, start in enumerate(starts)
    ]


def calendar_year(model: Model, time: float) -> float | None:
    return round(model.clock.year_of(time), 9) if model.clock else None
