"""The effective reproduction number along a run.

It is the spectral radius of F V^-1 with every rate per person frozen at that moment, so it is
R0 S / N in an SIR model, R0 at the disease-free state, and 1 at an endemic equilibrium.
"""

from collections.abc import Sequence

import casadi
import numpy as np

from tbflow.analysis.algebra import Batch, rows_of
from tbflow.analysis.generation import Generation
from tbflow.analysis.table import Table
from tbflow.engine.simulate import simulate
from tbflow.model.curve import Array
from tbflow.model.model import Model

MOST_TIMES = 201
MOST_DRAWS = 100


def inputs_along(model: Model, times: Array) -> Array:
    """A row of `Algebra.inputs` for each time, for use in rates."""
    rows = np.zeros((len(times), len(model.inputs) + 1 + len(model.compartments)))
    rows[:, : len(model.inputs)], rows[:, len(model.inputs)] = model.input_vector(), times
    for name, curve in model.curves.items():
        rows[:, model.inputs.index(name)] = curve(times)
    return rows


class Effective:
    def __init__(self, generation: Generation) -> None:
        algebra, infected = generation.frame.algebra, generation.infected
        self.generation = generation
        self.leaves = np.maximum(-algebra.arrows[infected], 0)
        self.enters = np.maximum(algebra.arrows[infected], 0)
        # Infections, and entries from outside the infected classes, are laid to who causes them.
        self.caused = generation.arrivals.any(axis=0)
        self.caused |= self.enters.any(axis=0) & ~self.leaves.any(axis=0)
        caused, classes = (
            rows_of(algebra.rates, np.flatnonzero(self.caused)),
            rows_of(algebra.states, infected),
        )
        slopes = casadi.jacobian(caused, classes) @ casadi.diag(classes)
        self._slopes = Batch([algebra.states, algebra.inputs], [caused], [slopes])
        self._rates = Batch([algebra.states, algebra.inputs], [algebra.rates, generation.diluted])

    def _orders(self, states: Array, inputs: Array) -> Array:
        """d log(rate per person) / d log(each infected class), where that is positive."""
        rates, slopes = self._slopes(states, inputs)
        orders = np.nan_to_num(slopes / rates[..., None]) - self.leaves[:, self.caused].T
        return np.where(orders > 1e-9, orders, 0.0)

    def _shares(self, states: Array, inputs: Array) -> Array:
        """Each infected class's part in causing each flow.

        The parts are taken while infection is rare, when N no longer depends on who is infected.
        """
        rare = self._orders(
            states * np.where(self.generation.frame.network.infected, 1e-30, 1), inputs
        )
        total = rare.sum(axis=2, keepdims=True)
        shares = np.where(total > 0, rare / total, np.minimum(self._orders(states, inputs), 1))
        return np.where(shares.any(axis=2, keepdims=True), shares, self.leaves[:, self.caused].T)

    @np.errstate(all="ignore")
    def numbers(self, states: Array, inputs: Array, strains: tuple[str | None, ...]) -> Array:
        generation, infected = self.generation, self.generation.infected
        states = np.maximum(states, 0)
        least = 1e-14 * states[:, infected].sum(axis=1, keepdims=True)
        people = np.maximum(states[:, infected], least + 1e-60 * generation.frame.scale[infected])
        states[:, infected] = people
        rates, diluted = self._rates(states, inputs)
        caused = rates[:, self.caused, None] * self._shares(states, inputs)
        new = generation.arrivals[:, self.caused] @ caused
        passing = ((self.enters * ~self.caused - self.leaves) * rates[:, None]) @ self.leaves.T
        passing += (self.enters - generation.arrivals)[:, self.caused] @ caused
        moves = np.eye(len(infected)) * diluted[:, None, infected] - passing / people[:, None]
        radii = generation.radii(new / people[:, None], moves, strains)
        return np.where(np.isfinite(radii), radii, np.nan)


def effective_table(generation: Generation, draws: Sequence[Model] = ()) -> Table:
    """Overall, with the middle 90% of the draws; by strain too if no class is in two or none."""
    model, effective = generation.frame.model, Effective(generation)
    grid = model.grid()
    times = np.union1d(grid[:: -(-len(grid) // MOST_TIMES)], grid[-1:])
    listed = [name for members in model.spec.strains.values() for name in members]
    strains = tuple(model.spec.strains) if sorted(listed) == sorted(model.spec.infected) else ()

    def along(run: Model, wanted: tuple[str | None, ...]) -> Array:
        return effective.numbers(simulate(run, times).states, inputs_along(run, times), wanted)

    numbers = along(model, (None, *strains))
    table: Table = {"time": times}
    if model.clock:
        table["year"] = [model.clock.year_of(time) for time in times.tolist()]
    table["effective"] = numbers[:, 0]
    if draws:
        paths = [along(draw, (None,))[:, 0] for draw in draws[:: -(-len(draws) // MOST_DRAWS)]]
        # No band is drawn at a time for which any draw has no number.
        table["lower"], table["upper"] = np.quantile(paths, (0.05, 0.95), axis=0)
    return table | {f"effective:{name}": numbers[:, 1 + i] for i, name in enumerate(strains)}
