"""What a model lets us count: its health outcomes, and a cost in money or in weights."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from tbflow.economics.effort import effort_of
from tbflow.model.clock import UNITS_PER_YEAR
from tbflow.model.goals import Economics, Objective
from tbflow.model.model import Model
from tbflow.model.schema import Flow

# In the order of preference as the measure of health gained.
EFFECTS = ("dalys", "cases", "infections", "deaths")


@dataclass(frozen=True)
class Ledger:
    """Expressions by outcome: `rates` accrue over the plan, and `later` are read at its end.

    With a basis of weights, the cost is the controls' part of the objective, in its own units.
    `discount` is per unit of the model's time.
    """

    basis: Literal["money", "weights"]
    rates: dict[str, str]
    later: dict[str, str]
    discount: str
    threshold: str | None
    currency: str

    @property
    def effect(self) -> str | None:
        return next((outcome for outcome in EFFECTS if outcome in self.rates), None)


def ledger_of(model: Model, discount_rate: float = 0.0) -> Ledger:
    """`discount_rate` is per year, and serves only where the objective has no discount."""
    spec = model.spec
    economics, objective = spec.economics or Economics(), spec.objective or Objective()
    derived = {
        "infections": _total([flow for flow in spec.flows if flow.new_infection]),
        "recoveries": _total(recovery_flows(model)),
    }
    rates = {name: text for name, text in derived.items() if text} | economics.rates()
    later = {"dalys": economics.later_dalys, "cost": economics.later_cost}
    discount = objective.discount
    if discount_rate and constant(model, discount) == 0:
        discount = repr(discount_rate / UNITS_PER_YEAR[spec.time.unit])
    return Ledger(
        basis="money" if economics.cost else "weights",
        rates=rates | {"cost": economics.cost or effort_of(model)},
        later={name: text for name, text in later.items() if text and name in rates},
        discount=discount,
        threshold=economics.threshold if economics.cost else None,
        currency=economics.currency if economics.cost else "",
    )


def constant(model: Model, text: str) -> float:
    """An expression that holds only parameters."""
    return float(model.evaluate(text, model.start, np.full(len(model.compartments), math.nan)))


def dynamic_names(model: Model) -> set[str]:
    """Every name on which the course of the epidemic depends."""
    spec = model.spec
    return spec.depends_on(*(flow.rate for flow in spec.flows), *spec.compartments.values())


def recovery_flows(model: Model) -> list[Flow]:
    """The flows that take people alive from an infectious compartment to one that is not."""
    infectious = _infectious(model) or set(model.spec.infected)
    return [
        flow
        for flow in model.spec.flows
        if flow.source in infectious and flow.target and flow.target not in infectious
    ]


def _infectious(model: Model) -> set[str]:
    """The compartments whose people cause infections when no other infected person is there."""
    spec = model.spec
    infections = _total([flow for flow in spec.flows if flow.new_infection]) or "0"
    clean = np.array([float(name not in spec.infected) for name in model.compartments])
    seeded = np.vstack([clean, clean + np.eye(len(clean))])
    background, *caused = model.evaluate(infections, model.start, seeded)
    return {
        name
        for name, count in zip(model.compartments, caused, strict=True)
        if name in spec.infected and count > background
    }


def _total(flows: list[Flow]) -> str:
    return " + ".join(f"({flow.rate})" for flow in flows)
