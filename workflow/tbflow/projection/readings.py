"""Read a model's quantities by calendar year, or at moments of its own time."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache

import numpy as np

from tbflow.engine.schedule import merge_times, schedule
from tbflow.engine.simulate import Trajectory, simulate
from tbflow.model.clock import Clock
from tbflow.model.curve import Array
from tbflow.model.model import Model

POPULATION = "population"
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)


@dataclass(frozen=True)
class Moments:
    """Quantities at the times of a trajectory. A flow is its rate per unit of model time."""

    run: Trajectory

    @property
    def model(self) -> Model:
        return self.run.model

    @property
    def labels(self) -> Array:
        """What each reading is known by: here its time."""
        return self.run.times

    @property
    def times(self) -> Array:
        return self.run.times

    @property
    def states(self) -> Array:
        return self.run.states

    def level(self, text: str) -> Array:
        return self.model.evaluate(text, self.times, self.states)

    def flow(self, text: str) -> Array:
        return self.level(text)

    def observable(self, name: str) -> Array:
        return self.level(self.model.spec.observables[name].expression)

    @cached_property
    def population(self) -> Array:
        """People: the observable of that name, or else everyone in the model."""
        spec = self.model.spec
        if POPULATION in spec.observables and spec.observables[POPULATION].level:
            return self.observable(POPULATION)
        return spec.people * self.states.sum(axis=1)

    def per(self, people: float, values: Array) -> Array:
        with np.errstate(all="ignore"):
            return people * values / self.population


@dataclass(frozen=True)
class Years(Moments):
    """Levels at mid-year, and flows summed over the year. `run` holds each half year."""

    years: range

    @property
    def labels(self) -> Array:
        return np.array(self.years)

    @property
    def times(self) -> Array:
        return self.run.times[1::2]

    @property
    def states(self) -> Array:
        return self.run.states[1::2]

    def observable(self, name: str) -> Array:
        if self.model.spec.observables[name].level:
            return super().observable(name)
        return np.diff(self.run.totals[f"observable:{name}"][::2])

    def flow(self, text: str) -> Array:
        # The kernel tallies only what the model file names. Anything else is integrated by
        # Gauss's rule, on pieces no longer than a month or a step, and with no jump inside.
        edges = self.run.times[::2]
        months = np.linspace(edges[0], edges[-1], 12 * len(self.years) + 1)
        cuts = np.concatenate([months, self.model.with_time(end=edges[-1]).grid()])
        pieces = schedule(self.model, merge_times(edges, cuts)).times
        halves = np.diff(pieces) / 2
        nodes = (pieces[:-1] + halves)[:, None] + halves[:, None] * _NODES
        rates = simulate(self.model, nodes.ravel())[text].reshape(nodes.shape)
        return np.add.reduceat(halves * (rates @ _WEIGHTS), np.searchsorted(pieces, edges[:-1]))


def whole_years(model: Model, clock: Clock) -> range:
    """The calendar years that lie wholly between a model's start and its end."""
    first = clock.date_of(model.start)
    late = first != date(first.year, 1, 1) or clock.time_of(first) < model.start - 1e-9
    return range(first.year + late, clock.date_of(model.end).year)


@lru_cache(maxsize=16)
def _half_years(clock: Clock, years: range) -> Array:
    edges = [clock.time_of(date(year, 1, 1)) for year in range(years.start, years.stop + 1)]
    return np.interp(np.arange(2 * len(years) + 1) / 2, np.arange(len(edges)), edges)


def by_year(model: Model, last_year: int) -> Years | None:
    """Each whole year from the model's start, or None if it has no calendar or no such year."""
    if model.clock is None:
        return None
    years = range(whole_years(model, model.clock).start, last_year + 1)
    if not years:
        return None
    return Years(simulate(model, np.maximum(_half_years(model.clock, years), model.start)), years)


def by_time(model: Model, also: list[float]) -> Moments:
    """Each of the model's steps and the times in `also`, as far as the last of either."""
    grid = model.with_time(end=max(model.end, *also)).grid()
    return Moments(simulate(model, merge_times(grid, np.array(also))))
