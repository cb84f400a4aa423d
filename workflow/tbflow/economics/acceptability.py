"""Net benefit, and how often each strategy has the most of it.

Costs and effects have a column for each strategy, and a row for each draw where there are draws.
"""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from tbflow.economics.frontier import TIE
from tbflow.model.curve import Array

Amount = TypeVar("Amount", float, Array)


@dataclass(frozen=True)
class Acceptability:
    """At one threshold. `information_value` is the expected value of perfect information."""

    chances: Array
    best_on_average: int
    information_value: float


def net_benefit(costs: Amount, effects: Amount, threshold: float) -> Amount:
    return threshold * effects - costs


def best_value(costs: Array, effects: Array, threshold: float) -> NDArray[np.intp]:
    """The column of highest net benefit; of several, the cheapest, and then the first."""
    benefits = net_benefit(costs, effects, threshold)
    tie = TIE * (np.abs(costs) + np.abs(threshold * effects)).max(axis=-1, keepdims=True)
    leading = np.where(benefits >= benefits.max(axis=-1, keepdims=True) - tie, costs, np.inf)
    return np.argmax(leading <= leading.min(axis=-1, keepdims=True) + tie, axis=-1)


def acceptability(costs: Array, effects: Array, threshold: float) -> Acceptability:
    draws, strategies = costs.shape
    wins = np.bincount(best_value(costs, effects, threshold), minlength=strategies)
    choice = int(best_value(costs.mean(axis=0), effects.mean(axis=0), threshold))
    benefits = net_benefit(costs, effects, threshold)
    regret = benefits.max(axis=1) - benefits[:, choice]
    return Acceptability(wins / draws, choice, float(regret.mean()))
