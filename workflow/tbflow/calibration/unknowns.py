"""What a fit estimates: constants, and the knots of parameters that change with time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Literal

import numpy as np

from tbflow.calibration.scales import Scale, scale_for, to_values
from tbflow.calibration.series import Data
from tbflow.calibration.settings import FitSettings
from tbflow.engine.sensitivity import Sensitivities, Track, Wanted
from tbflow.model.curve import Array
from tbflow.model.model import Model
from tbflow.model.quantities import Parameter

Kind = Literal["constant", "varying", "disruption"]
# A 95% range of a normal distribution, in standard deviations.
RANGE_WIDTH = 3.919928


@dataclass(frozen=True)
class Unknown:
    """One fitted parameter, with a coordinate for each of its `times`.

    A disruption's times start its steps; it is at `value` before them, and from `until`.
    """

    name: str
    parameter: Parameter
    kind: Kind
    scale: Scale
    value: float
    times: Array
    until: float | None = None

    @property
    def origin(self) -> float:
        """The coordinate of the file's value."""
        return min(max(self.scale.coordinate(self.value), self.scale.low), self.scale.high)

    @property
    def prior(self) -> tuple[float, float] | None:
        """The mean and standard deviation of the first coordinate."""
        if self.parameter.prior is None:
            return None
        low, high = map(self.scale.coordinate, self.parameter.prior)
        return (low + high) / 2, abs(high - low) / RANGE_WIDTH


@dataclass(frozen=True)
class Layout:
    """The unknowns side by side in one vector of coordinates."""

    model: Model
    against: tuple[str, ...]
    unknowns: tuple[Unknown, ...]

    @cached_property
    def places(self) -> tuple[slice, ...]:
        edges = accumulate((len(unknown.times) for unknown in self.unknowns), initial=0)
        return tuple(slice(*pair) for pair in pairwise(edges))

    def __iter__(self) -> Iterator[tuple[Unknown, slice]]:
        return zip(self.unknowns, self.places, strict=True)

    @cached_property
    def scales(self) -> Array:
        return np.array([u.scale for u in self.unknowns for _ in u.times]).reshape(-1, 5)

    @cached_property
    def _normal(self) -> list[float]:
        return [unknown.value for unknown in self.unknowns]

    @cached_property
    def tracks(self) -> dict[str, Track]:
        tracks = {}
        for index, (unknown, place) in enumerate(self):
            times, slots = unknown.times, np.arange(place.start, place.stop)
            if unknown.kind == "disruption":
                normal = len(self.scales) + index
                if times[0] > self.model.start:
                    times, slots = np.r_[self.model.start, times], np.r_[normal, slots]
                if unknown.until is not None:
                    times, slots = np.r_[times, unknown.until], np.r_[slots, normal]
            tracks[unknown.name] = Track(times, slots, unknown.kind == "disruption")
        return tracks

    def sensitivities(self, wanted: Sequence[Wanted]) -> Sensitivities:
        count = len(self.scales)
        return Sensitivities(self.model, self.against, self.tracks, count, self._normal, wanted)

    def values(self, coordinates: Array) -> tuple[Array, Array]:
        """The value at each knot, and its slope against its coordinate."""
        values, slopes = np.empty(len(self.scales)), np.empty(len(self.scales))
        to_values(self.scales, coordinates, values, slopes)
        return values, slopes

    def model_at(self, coordinates: Array) -> Model:
        inside = np.clip(coordinates[: len(self.scales)], self.scales[:, 3], self.scales[:, 4])
        values = np.concatenate([self.values(inside)[0], self._normal])
        # Rounding must not leave a value a hair outside its bound.
        constants = {
            u.name: min(max(values[place.start], u.parameter.bounds[0]), u.parameter.bounds[1])
            for u, place in self
            if u.kind == "constant"
        }
        curves = {n: track.curve(values) for n, track in self.tracks.items() if n not in constants}
        return self.model.with_values(constants).with_curves(curves)


def _cells(edges: Array, least: float) -> Array:
    """Edges at least `least` apart, counted back from the last, so the newest cell is whole."""
    kept = [edges[-1]]
    for edge in edges[-2:0:-1]:
        if kept[-1] - edge >= 0.97 * least and edge - edges[0] >= 0.5 * least:
            kept.append(edge)
    return np.array([edges[0], *reversed(kept)])


def _unknown(data: Data, name: str, value: float, edges: Array) -> Unknown | None:
    model, parameter = data.model, data.model.spec.parameters[name]
    scale = scale_for(parameter, value)
    if parameter.vary:
        cells = _cells(edges, parameter.vary.every)
        knots = np.append((cells[1:] + cells[:-1]) / 2, model.end)
        return Unknown(name, parameter, "varying", scale, value, knots)
    if disruption := parameter.disruption:
        start, end = data.clock.period(disruption.start, disruption.end)
        if start >= model.end - 1e-9 or end <= model.start + 1e-9:
            return None
        inside = np.unique(np.clip(edges, start, end))
        steps = _cells(inside, disruption.every)[:-1]
        until = end if end < model.end - 1e-9 else None
        return Unknown(name, parameter, "disruption", scale, value, steps, until)
    return Unknown(name, parameter, "constant", scale, value, np.array([model.start]))


def lay_out(data: Data, settings: FitSettings, edges: Array) -> Layout:
    """`edges` are the times at which the periods of the data start and end."""
    model, values = data.model, data.model.values()
    against = tuple(n for n, p in model.spec.parameters.items() if p.fit or n in settings.free)
    chosen = [name for name in against if name not in (*settings.fixed, *data.from_data)]
    unknowns = tuple(filter(None, (_unknown(data, n, values[n], edges) for n in chosen)))
    if not unknowns:
        raise model.error(
            ("parameters",),
            "no parameter is left to fit. Mark one as in `beta: {value: 1, min: 0, fit: true}`, or "
            "list it under `fit: free` in config.yaml.",
        )
    return Layout(model, against, unknowns)
