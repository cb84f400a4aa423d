"""The same plans in every calibration draw, each against today's programme in that draw."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from tbflow.economics.acceptability import acceptability
from tbflow.economics.comparison import Comparison, Row
from tbflow.errors import SolverError
from tbflow.model.curve import Array
from tbflow.model.model import Model

# The acceptability curves run from nothing to three times the threshold.
MULTIPLES = np.arange(61) / 20


@dataclass(frozen=True)
class Sample:
    """Each of `gains` has a row for each draw in `kept`, and a column for each strategy."""

    strategies: tuple[str, ...]
    kept: tuple[int, ...]
    gains: dict[str, Array]


def sample(
    comparison: Comparison, draws: Sequence[Model], window: Callable[[Model], Model]
) -> Sample:
    """A draw that cannot be run under one plan is left out for all, to keep them comparable."""
    found = {}
    for index, draw in enumerate(draws):
        try:
            found[index] = comparison.on(window(draw)).gains
        except SolverError:
            continue
    columns = next(iter(comparison.gains.values())) if found else ()
    gains = {
        column: np.array([[gain[column] for gain in own.values()] for own in found.values()])
        for column in columns
    }
    return Sample(tuple(comparison.plans), tuple(found), gains)


def bounds(values: Array, interval: float) -> Array:
    """The lower and upper ends of the central interval, over the first axis."""
    return np.quantile(values, [(1 - interval) / 2, (1 + interval) / 2], axis=0)


def interval_columns(drawn: Sample, interval: float, threshold: float | None) -> dict[str, Row]:
    """For each strategy, its intervals and its chances of being best and of beating today's."""
    columns: dict[str, Array] = {}
    for name, values in drawn.gains.items():
        columns[f"{name}_lower"], columns[f"{name}_upper"] = bounds(values, interval)
    if drawn.kept and threshold is not None:
        costs, effects = drawn.gains["cost"], drawn.gains["effect"]
        columns["chance_best"] = acceptability(costs, effects, threshold).chances
        columns["chance_worthwhile"] = (drawn.gains["net_benefit"] > 0).mean(axis=0)
    return {
        strategy: {name: float(values[index]) for name, values in columns.items()}
        for index, strategy in enumerate(drawn.strategies)
    }


def draw_rows(drawn: Sample) -> list[Row]:
    return [
        {"draw": draw + 1, "strategy": strategy}
        | {name: drawn.gains[name][row, column] for name in ("effect", "cost")}
        for row, draw in enumerate(drawn.kept)
        for column, strategy in enumerate(drawn.strategies)
    ]


def acceptability_rows(comparison: Comparison, drawn: Sample) -> list[Row]:
    """With no threshold, the curves are scaled by the frontier's highest ICER."""
    icers = [found.icer for found in comparison.ranks.values() if found.icer]
    scale = comparison.threshold or max(icers, default=0.0)
    if not (drawn.kept and scale and comparison.ledger.basis == "money"):
        return []
    rows = []
    for threshold in scale * MULTIPLES:
        found = acceptability(drawn.gains["cost"], drawn.gains["effect"], threshold)
        rows += [
            {
                "threshold": threshold,
                "strategy": strategy,
                "chance_best": found.chances[index],
                "best_on_average": index == found.best_on_average,
                "information_value": found.information_value,
            }
            for index, strategy in enumerate(drawn.strategies)
        ]
    return rows
