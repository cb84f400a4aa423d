"""The time steps of a problem, and the knots at which its controls are chosen."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache
from typing import Literal

import numpy as np

from tbflow.control.passes import Indices
from tbflow.engine.schedule import merge_times
from tbflow.model.clock import UNITS_PER_YEAR
from tbflow.model.curve import Array, Curve
from tbflow.model.model import Model


@dataclass(frozen=True, eq=False)
class Mesh:
    """On interval k a control runs in a line from knot `sides[2k]` to knot `sides[2k + 1]`.

    `knots` holds their times. In a `linear` mesh two knots share a time where the control may jump.
    """

    times: Array
    sides: Indices
    knots: Array
    kind: Literal["linear", "step"]

    @property
    def steps(self) -> int:
        return len(self.times) - 1

    @property
    def step(self) -> float:
        """The longest interval."""
        return float(f"{(self.times[1:] - self.times[:-1]).max():.9g}")

    @cached_property
    def mass(self) -> Array:
        """Each knot's share of the time."""
        widths = (self.times[1:] - self.times[:-1]) / (2 * (self.times[-1] - self.times[0]))
        return np.asarray(np.bincount(self.sides, widths.repeat(2)), dtype=float)

    def curve(self, values: Array) -> Curve:
        return Curve(self.knots, values, self.kind)

    def sample(self, curve: Curve) -> Array:
        """Values at the knots that follow `curve`: exactly so, if this mesh can."""
        ends = curve.ends(self.times).ravel()
        return np.bincount(self.sides, ends) / np.bincount(self.sides)

    @cached_property
    def halved(self) -> tuple["Mesh", Indices]:
        """A mesh of half the step, and for each of its knots the two old ones that it averages."""
        times = np.empty(2 * self.steps + 1)
        times[::2], times[1::2] = self.times, (self.times[1:] + self.times[:-1]) / 2
        left, right = self.sides[::2], self.sides[1::2]
        if self.kind == "step":
            return stepped(times, times[:-1]), np.stack([left.repeat(2)] * 2)
        # Each interval gains a knot, so old knots move up by the number of intervals before them.
        middle = left + np.arange(1, self.steps + 1)
        sides = (middle[:, None] + np.array([-1, 0, 0, 1])).ravel()
        parents = np.empty((2, len(self.knots) + self.steps), dtype=np.int64)
        parents[:, middle - 1], parents[:, middle + 1] = left, right
        parents[0, middle], parents[1, middle] = left, right
        knots = (self.knots[parents[0]] + self.knots[parents[1]]) / 2
        return Mesh(times, sides, knots, "linear"), parents


def nearest(times: Array, wanted: Array) -> Indices:
    return np.searchsorted((times[1:] + times[:-1]) / 2, wanted)


def joined(times: Array, jumps: Array) -> Mesh:
    """Controls that run in lines from each time to the next, and may jump at `jumps`."""
    points = np.arange(1, 2 * len(times) - 1) // 2
    if not len(jumps):
        return Mesh(times, points, times, "linear")
    breaks = np.setdiff1d(nearest(times, jumps), [0, len(times) - 1])
    sides = points + np.searchsorted(2 * breaks, np.arange(len(points)), side="right")
    return Mesh(times, sides, np.sort(np.concatenate([times, times[breaks]])), "linear")


def stepped(times: Array, starts: Array) -> Mesh:
    """Controls that are held from each of `starts` until the next."""
    periods = np.searchsorted(starts, (times[1:] + times[:-1]) / 2) - 1
    return Mesh(times, periods.repeat(2), starts, "step")


@dataclass(frozen=True)
class Years:
    """The years that a model's span touches: calendar years if it has a clock, else 1, 2, ...

    `shares` is the part of each that lies within the span.
    """

    edges: Array
    labels: tuple[int, ...]
    shares: Array


def years_of(model: Model) -> Years:
    if clock := model.clock:
        labels = np.arange(clock.date_of(model.start).year, clock.date_of(model.end).year + 2)
        whole = np.array([clock.time_of(date(year, 1, 1)) for year in labels])
    else:
        length = UNITS_PER_YEAR[model.spec.time.unit]
        labels = np.arange(1, int((model.end - model.start) / length) + 3)
        whole = model.start + length * (labels - 1.0)
    edges = merge_times(np.array([model.start, model.end]), whole)
    inside = np.searchsorted(whole, (edges[1:] + edges[:-1]) / 2) - 1
    return Years(edges, tuple(labels[inside].tolist()), np.diff(edges) / np.diff(whole)[inside])


@lru_cache(maxsize=2)
def _plain_mesh(times: bytes) -> Mesh:
    """Strategies, starts and weights all share one grid, so its mesh and halves are kept."""
    return joined(np.frombuffer(times).copy(), np.empty(0))


def first_mesh(model: Model, yearly: bool) -> Mesh:
    """The model's own grid, with the knots of its curves and, if `yearly`, each new year."""
    times = model.grid()
    jumps = [curve.times for curve in model.curves.values() if curve.kind == "step"]
    if yearly:
        jumps.append(years_of(model).edges)
    if extra := [*jumps, *(curve.times for curve in model.curves.values())]:
        times = merge_times(times, np.concatenate(extra))
    return joined(times, np.concatenate(jumps)) if jumps else _plain_mesh(times.tobytes())
