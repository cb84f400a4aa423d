"""Run a plan, and add up its health and its cost."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tbflow.control.mesh import years_of
from tbflow.economics.ledger import Ledger, constant
from tbflow.engine.schedule import merge_times, schedule
from tbflow.engine.simulate import simulate
from tbflow.errors import SolverError
from tbflow.model.clock import UNITS_PER_YEAR
from tbflow.model.curve import Array, Curve
from tbflow.model.model import Model

Plan = Mapping[str, Curve]

# Gauss points lie inside each step, so a control that jumps is read on the right side of it.
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(3)


@dataclass(frozen=True)
class Account:
    """A plan's run, sampled so that `amounts(...)` sums to the integral of a rate."""

    ledger: Ledger
    today: Model
    model: Model
    times: Array
    widths: Array
    states: Array
    final: Array

    @cached_property
    def totals(self) -> dict[str, float]:
        """Each outcome and the cost, discounted to the start, with what falls after the end."""
        totals = {
            name: self.discounted(amounts) + self.later.get(name, 0.0)
            for name, amounts in self.accrued.items()
        }
        for name, total in totals.items():
            if not np.isfinite(total):
                raise SolverError(
                    f"{self.model.name}: the total of {name} is not a finite number. "
                    "Check its expression for a division by zero."
                )
        return totals

    @cached_property
    def accrued(self) -> dict[str, Array]:
        return {name: self._counted(self.model, name) for name in self.ledger.rates}

    @cached_property
    def later(self) -> dict[str, float]:
        # The plan is over by then, so these are read with the controls at rest.
        today, end = self.today, self.today.end
        worth = today.spec.people * float(self._discount(np.array(end)))
        texts = self.ledger.later.items()
        return {name: worth * float(today.evaluate(text, end, self.final)) for name, text in texts}

    def amounts(self, model: Model, text: str) -> Array:
        return self.widths * model.evaluate(text, self.times, self.states)

    def spending(self, control: str | None = None) -> Array:
        """What all the controls, or one alone, add to the cost with the epidemic as it stands."""
        model = self.model
        if control:
            own = {name: curve for name, curve in model.curves.items() if name == control}
            model = self.today.with_curves(own)
        return self._counted(model, "cost") - self._counted(self.today, "cost")

    def discounted(self, amounts: Array) -> float:
        return float((amounts * self._discount(self.times)).sum())

    def yearly_mean(self, amounts: Array) -> float:
        return float(amounts.sum()) / span_in_years(self.model)

    def _counted(self, model: Model, name: str) -> Array:
        weighed = name == "cost" and self.ledger.basis == "weights"
        return (1 if weighed else model.spec.people) * self.amounts(model, self.ledger.rates[name])

    def _discount(self, times: Array) -> Array:
        return np.exp(-constant(self.today, self.ledger.discount) * (times - self.today.start))


def account(today: Model, plan: Plan, ledger: Ledger) -> Account:
    """`today` runs over the plan's span with every control at rest."""
    model = today.with_curves(plan)
    edges = schedule(model, merge_times(model.grid(), years_of(model).edges)).times
    half = np.diff(edges)[:, None] / 2
    times = (edges[:-1, None] + half * (1 + _POINTS)).ravel()
    states = simulate(model, np.append(times, model.end)).states
    return Account(ledger, today, model, times, (half * _WEIGHTS).ravel(), states[:-1], states[-1])


def gains(run: Account, today: Account) -> dict[str, float]:
    """What a plan averts of each outcome, and what it adds to the cost."""
    ours, theirs = run.totals, today.totals
    found = {f"{name}_averted": theirs[name] - ours[name] for name in health(run.ledger)}
    effect = found.get(f"{run.ledger.effect}_averted", np.nan)
    return {"effect": effect, "cost": ours["cost"] - theirs["cost"], **found}


def health(ledger: Ledger) -> list[str]:
    return [name for name in ("infections", "cases", "deaths", "dalys") if name in ledger.rates]


def span_in_years(model: Model) -> float:
    return (model.end - model.start) / UNITS_PER_YEAR[model.spec.time.unit]
