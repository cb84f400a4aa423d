"""A fit as one least-squares problem: rows of data, then priors, against a vector of coordinates.

The coordinates are the unknowns', then those of effects on the observations alone: a season, and
the error that a series of estimates shares.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import NDArray

from tbflow.calibration.noise import ABSOLUTE, Noise, Row, residuals
from tbflow.calibration.seasons import harmonics_for, season_design, season_sizes
from tbflow.calibration.series import Series, prepare
from tbflow.calibration.settings import FitSettings
from tbflow.calibration.unknowns import RANGE_WIDTH, Layout, lay_out
from tbflow.calibration.walks import penalty
from tbflow.engine.sensitivity import Wanted
from tbflow.errors import InputError
from tbflow.model.curve import Array
from tbflow.model.model import Model

if TYPE_CHECKING:
    import pandas as pd

Role = Literal["data", "prior", "walk", "effect"]
# A typical size in the file counts for as much as this many observations of it.
TYPICAL_WEIGHT = 4.0
LEAST_OBSERVATIONS = 3


@dataclass(frozen=True)
class Group:
    """Rows that share a standard deviation: `size`, which counts for `weight` observations.

    An infinite weight fixes it. Neither an estimate nor an interval assumes less than `least`.
    """

    name: str
    role: Role
    rows: NDArray[np.int64]
    size: float = 1.0
    weight: float = np.inf
    least: float = 0.0
    unweighted: bool = False


@dataclass(frozen=True)
class Compared:
    """A series, its rows, the group of those without bounds, and its season's coordinates."""

    series: Series
    wanted: Wanted
    noise: Noise
    rows: slice
    group: int | None
    harmonics: int
    season: slice


class Problem:
    """`spread` is each row's standard deviation as a multiple of its group's.

    A problem is `guided` if every unknown has a prior.
    """

    def __init__(self, model: Model, table: "pd.DataFrame", settings: FitSettings) -> None:
        self.data = data = prepare(model, table, settings)
        spec = model.spec
        wanted = [Wanted(series.name, *series.periods(data.clock)) for series in data.series]
        edges = np.concatenate([times for item in wanted for times in (item.starts, item.ends)])
        self.layout: Layout = lay_out(data, settings, np.unique(edges))
        self.observations = sum(len(series.values) for series in data.series)
        _require_enough(self.layout, self.observations)
        self.guided = all(u.prior or u.kind == "disruption" for u in self.layout.unknowns)
        self.size = len(self.layout.scales)
        self.groups: list[Group] = []
        self.compared: list[Compared] = []
        self._rows: list[Array] = []
        self._spreads: list[Array] = []
        self._penalties: list[tuple[str, Role, float, slice, Array, Array]] = []
        self._offsets: list[tuple[slice, int, Array]] = []
        for series, item in zip(data.series, wanted, strict=True):
            self._add_series(series, item)
        start = np.array([data.model.start])
        for index, prior in enumerate(spec.priors):
            low, high = prior.range
            wanted.append(Wanted(index, start, start))
            self._rows.append(np.array([Row(ABSOLUTE, (low + high) / 2)]))
            self._add_group(prior.at_start, "prior", np.array([(high - low) / RANGE_WIDTH]))
        self.rows = np.concatenate(self._rows)
        self._add_penalties()
        self.spread = np.concatenate(self._spreads)
        self.sensitivities = self.layout.sensitivities(wanted)
        effects = np.full(self.size - len(self.layout.scales), np.inf)
        self.lower = np.concatenate([self.layout.scales[:, 3], -effects])
        self.upper = np.concatenate([self.layout.scales[:, 4], effects])
        origins = [unknown.origin for unknown in self.layout.unknowns for _ in unknown.times]
        self.start = np.concatenate([origins, np.zeros(len(effects))])

    def _add_group(self, name: str, role: Role, spread: Array, weight: float = np.inf) -> None:
        first = sum(map(len, self._spreads))
        self.groups.append(Group(name, role, first + np.arange(len(spread)), weight=weight))
        self._spreads.append(spread)

    def _add_effect(self, name: str, sizes: Array, weight: float) -> slice:
        place = slice(self.size, self.size + len(sizes))
        self.size = place.stop
        if len(sizes):
            self._penalties.append((name, "effect", weight, place, np.diag(1 / sizes), 0 * sizes))
        return place

    def _add_series(self, series: Series, wanted: Wanted) -> None:
        name, observable = series.name, self.data.model.spec.observables[series.name]
        lengths, first = wanted.ends - wanted.starts, sum(map(len, self._spreads))
        noise, rows = Noise.of(observable, series, lengths), slice(first, first + len(lengths))
        stated, index = noise.from_bounds(series), np.arange(rows.start, rows.stop)
        bounded = np.isfinite(stated)
        own = np.sqrt(
            (1 - observable.shared_error) * stated**2 + noise.beyond_bounds(series.values)
        )
        self._rows.append(noise.rows(series.values))
        self._spreads.append(np.where(bounded, own, noise.spread(lengths)))
        if bounded.any():
            self.groups.append(Group(name, "data", index[bounded], least=1.0))
            if observable.shared_error:
                column = self._add_effect(name, np.ones(1), np.inf).start
                shared = np.sqrt(observable.shared_error) * np.nan_to_num(stated)
                self._offsets.append((rows, column, shared))
        group = None if bounded.all() else len(self.groups)
        if group is not None:
            self.groups.append(self._noise_group(series, noise, index[~bounded]))
        harmonics = harmonics_for(self.data.clock, lengths) if observable.seasonal else 0
        season = self._add_effect(name, season_sizes(harmonics), TYPICAL_WEIGHT)
        self.compared.append(Compared(series, wanted, noise, rows, group, harmonics, season))

    def _noise_group(self, series: Series, noise: Noise, rows: NDArray[np.int64]) -> Group:
        observable = noise.observable
        magnitude = float(np.sqrt(np.mean(series.values**2))) or 1.0
        if observable.sigma:
            # An absolute sigma of 1 is the usual way to ask for no weights, whatever the noise.
            unweighted = observable.noise == "absolute" and observable.sigma == 1
            least = min(1e-4 * magnitude, 1.0) if unweighted else observable.sigma
            return Group(series.name, "data", rows, observable.sigma, np.inf, least, unweighted)
        guess = {"relative": 0.1, "absolute": 0.1 * magnitude, "count": 1.0}[observable.noise]
        # Counts scatter at least as Poisson's do; other noise is not told from rounding error.
        least = 1.0 if observable.noise == "count" else 1e-6 * guess
        if observable.typical_sigma:
            return Group(series.name, "data", rows, observable.typical_sigma, TYPICAL_WEIGHT, least)
        # Beside other rows, a series that could be matched exactly would get infinite weight.
        has_priors = any(u.prior or u.kind != "constant" for u in self.layout.unknowns)
        accompanied = len(rows) < self.observations or has_priors or observable.seasonal
        exact = accompanied and len(rows) <= len(self.layout.scales)
        return Group(series.name, "data", rows, guess, 1.0 if exact else 0.0, least)

    def _add_penalties(self) -> None:
        for unknown, place in self.layout:
            if prior := unknown.prior:
                row, first = np.array([[1 / prior[1]]]), slice(place.start, place.start + 1)
                self._penalties.append(
                    (unknown.name, "prior", np.inf, first, row, row[0] * prior[0])
                )
            if unknown.kind == "varying":
                walk = penalty(unknown)
                self._penalties.append((unknown.name, "walk", TYPICAL_WEIGHT, place, *walk))
            elif unknown.kind == "disruption":
                self._penalties.append((unknown.name, "prior", np.inf, place, *penalty(unknown)))
        # Errors that are linear in the coordinates: `linear @ coordinates - centre`.
        count = len(self.rows) + sum(len(centre) for *_, centre in self._penalties)
        self.linear, self.centre = np.zeros((count, self.size)), np.zeros(count)
        for name, role, weight, place, matrix, centre in self._penalties:
            self._add_group(name, role, np.ones(len(centre)), weight)
            rows = self.groups[-1].rows
            self.linear[rows, place], self.centre[rows] = matrix, centre
        for span, column, shared in self._offsets:
            self.linear[span, column] = shared
        self._seasons = [
            (c.rows, c.season, season_design(self.data.clock, c.wanted, c.harmonics))
            for c in self.compared
            if c.harmonics
        ]

    def means(
        self, point: Array, tolerance: float, slopes: bool, patient: bool = True
    ) -> tuple[Array, Array] | None:
        """Each row's model value and its slopes; and the chain from those to the coordinates."""
        values, chain = self.layout.values(point)
        found = self.sensitivities(values, tolerance, slopes, patient)
        if found is None:
            return None
        if self._seasons and slopes:
            extra = self.size - len(chain)
            found = np.hstack([found, np.zeros((len(found), extra))])
            chain = np.concatenate([chain, np.ones(extra)])
        for rows, place, design in self._seasons:
            found[rows] *= np.exp(design @ point[place])[:, None]
            if slopes:
                found[rows, place.start + 1 : place.stop + 1] = found[rows, :1] * design
        return found, chain

    def evaluate(
        self, point: Array, weights: Array, tolerance: float, slopes: bool, patient: bool
    ) -> tuple[Array, Array] | None:
        """Weighted errors and, with `slopes`, their Jacobian. None if the model cannot be run."""
        means = self.means(point, tolerance, slopes, patient)
        errors, jacobian = np.zeros(len(weights)), np.zeros((len(weights), self.size * slopes))
        if means is None or not residuals(self.rows, *means, weights, errors, jacobian):
            return None
        if self._penalties:
            errors += weights * (self.linear @ point - self.centre)
            if slopes:
                jacobian += weights[:, None] * self.linear
        return errors, jacobian


def _require_enough(layout: Layout, observations: int) -> None:
    unguided = [u.name for u in layout.unknowns if not u.prior and u.kind != "disruption"]
    guided = len(unguided) < len(layout.scales)
    needed = max(len(unguided) + 1, LEAST_OBSERVATIONS if guided else 0)
    if observations < needed:
        fewer = f", fit fewer than these: {', '.join(unguided)}, or give them priors"
        raise InputError(
            f"too little data: fitting {layout.model.name} needs at least {needed} observations, "
            f"and there are {observations}. Add {needed - observations} more"
            f"{fewer if len(unguided) > 1 else ''}."
        )
