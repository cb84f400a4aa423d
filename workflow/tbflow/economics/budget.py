"""Health against budget: the optimum, solved again as health is valued less or more.

A plan that minimises cost + price × ill health has the least ill health of all plans that cost
no more. So each price gives the best plan for one budget, and the curve's slope there.
"""

import math
from dataclasses import dataclass

import numpy as np

from tbflow.control.optimise import optimise
from tbflow.economics.accounts import Account, account, gains
from tbflow.economics.comparison import Comparison, Row, outlay
from tbflow.economics.frontier import ratio
from tbflow.economics.weights import free_parameters, lighter_effort, scaling
from tbflow.errors import TbflowError
from tbflow.model.strategies import NONE, parse_strategy

# Powers of ten by which the value of health is moved. Below a tenth of a real threshold little is
# worth buying, whereas a quadratic weight always leaves some effort worthwhile.
PRICE_DECADES = (-1, 1)
WEIGHT_DECADES = (-2, 1)


@dataclass(frozen=True)
class BudgetCurve:
    strategy: str | None
    points: list[Row]
    mix: list[Row]
    failures: int = 0


def budget_curve(comparison: Comparison, count: int, priced: bool) -> BudgetCurve:
    """For the widest strategy. `priced` says that the objective is cost + threshold × effect."""
    today, ledger = comparison.today, comparison.ledger
    strategy = max(comparison.plans, key=lambda name: len(comparison.plans[name]))
    if strategy == NONE or not count or not ledger.effect:
        return BudgetCurve(None, [], [])
    name = ledger.threshold or ""
    priced = priced and name in free_parameters(today)
    valued = scaling(today, [name], 1) if priced else lighter_effort(comparison.accounts[strategy])
    runs, failures = {0.0: comparison.accounts[NONE]}, 0
    decades = np.linspace(*(PRICE_DECADES if priced else WEIGHT_DECADES), count).round(9)
    for factor in np.union1d(10**decades, [1.0]).tolist():
        try:
            plan = optimise(valued(factor), strategy).plan
            runs[factor] = account(today, plan, ledger)
        except TbflowError:
            failures += 1
    points, mix = [], []
    planned = outlay(comparison.accounts[strategy])["spending"]
    for point, (factor, run) in enumerate(runs.items()):
        row: Row = {"point": point} | outlay(run)
        # Under a limit of the study's, its plan is not the one that its threshold alone gives.
        row["chosen"] = factor == 1 and math.isclose(row["spending"], planned, rel_tol=0.01)
        row["price"] = factor * today.values()[name] if priced and factor else None
        points.append(row | gains(run, runs[0.0]))
        mix += [row | own for own in _mix(run, parse_strategy(today.spec, strategy))]
    return BudgetCurve(strategy, points, mix, failures)


def _mix(run: Account, controls: tuple[str, ...]) -> list[Row]:
    """Where controls' costs interact, the total is shared out by what each would cost alone."""
    alone = {name: run.yearly_mean(run.spending(name)) for name in controls}
    shares = {name: ratio(own, sum(alone.values())) for name, own in alone.items()}
    total = run.yearly_mean(run.spending())
    return [
        {
            "control": name,
            "effort": run.amounts(run.model, name).sum() / run.widths.sum(),
            "control_spending": share * total if np.isfinite(share) else alone[name],
            "share": share,
        }
        for name, share in shares.items()
    ]
