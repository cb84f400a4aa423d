"""Observables and their exact slopes against fitted values, by forward sensitivities."""

import math
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from tbflow.engine import tangent
from tbflow.engine.kernels import Formulas, kernel
from tbflow.engine.schedule import merge_times
from tbflow.engine.tangent import DONE, LANES, PATH, STIFF, TRIAL, Derived, Indices, Space
from tbflow.model.curve import Array, Curve
from tbflow.model.expression import TIME, parse
from tbflow.model.model import Model
from tbflow.model.schema import ModelFile

if TYPE_CHECKING:
    from tbflow.model.system import System

# Beyond this many extra steps an explicit method costs more than the stiff solver.
SPARE_STEPS = 8000
MOST_STIFF_STEPS = 20_000


@dataclass(frozen=True)
class Track:
    """An input whose value at each knot stands in a slot of the vector of values."""

    times: Array
    slots: Indices
    stepped: bool = False

    def curve(self, values: Array) -> Curve:
        return Curve(self.times, values[self.slots], "step" if self.stepped else "linear")


@dataclass(frozen=True)
class Wanted:
    """An observable over periods; or, by its index, one of the file's priors at the start."""

    name: str | int
    starts: Array
    ends: Array


def _flows(spec: ModelFile) -> dict[str | int, str]:
    return {name: o.flow for name, o in spec.observables.items() if o.flow}


def _levels(spec: ModelFile) -> dict[str | int, str]:
    levels: dict[str | int, str] = {n: o.level for n, o in spec.observables.items() if o.level}
    return levels | {index: prior.at_start for index, prior in enumerate(spec.priors)}


def _with_slopes(system: "System", rows: list[Any], against: tuple[str, ...]) -> Formulas:
    from tbflow.model.system import jacobian

    entries = jacobian(rows, [*system.states, *(system.symbols[name] for name in against)])
    return Formulas([*rows, *entries.values()], notes=(len(rows), list(entries)))


def _rates(system: "System", against: tuple[str, ...]) -> Formulas:
    flows = map(system.expression, _flows(system.spec).values())
    return _with_slopes(system, [*system.derivatives, *flows], against)


def _readings(system: "System", against: tuple[str, ...]) -> Formulas:
    # A plain initial value is no part of the structure, so it must stay out of the kernel.
    initial = ["0" if type(parse(t)) is float else t for t in system.spec.compartments.values()]
    rows = map(system.expression, [*initial, *_levels(system.spec).values()])
    return _with_slopes(system, list(rows), against)


def _derived(model: Model, derive: Any, against: tuple[str, ...]) -> Derived:
    compiled = kernel(model, derive, against)
    rows, entries = compiled.notes
    return Derived(compiled.address, rows, np.array(entries, dtype=np.int64).reshape(-1, 2))


def _blends(tracks: Sequence[Track], times: Array) -> tuple[Indices, Array]:
    slots = np.empty((len(times) - 1, len(tracks), 2), dtype=np.int64)
    shares, middles = np.zeros(slots.shape), (times[1:] + times[:-1]) / 2
    for j, track in enumerate(tracks):
        if len(track.slots) == 1:
            slots[:, j] = track.slots[0]
            continue
        after = np.searchsorted(track.times, middles)
        left = np.maximum(after - 1, 0)
        right = left if track.stepped else np.minimum(after, len(track.times) - 1)
        slots[:, j, 0], slots[:, j, 1] = track.slots[left], track.slots[right]
        gap = np.where(right > left, track.times[right] - track.times[left], np.inf)
        shares[:, j, 0] = (times[:-1] - track.times[left]) / gap
        shares[:, j, 1] = (times[1:] - track.times[left]) / gap
    return slots, shares


class Sensitivities:
    """Evaluates `wanted` for any fitted values, which fill the first `count` slots.

    `tracks` places the fitted inputs, and `known` fills their other slots. Kernels are compiled
    for slopes against the inputs named in `against`, which must include those of `tracks`.
    """

    def __init__(
        self,
        model: Model,
        against: tuple[str, ...],
        tracks: Mapping[str, Track],
        count: int,
        known: Sequence[float],
        wanted: Sequence[Wanted],
    ) -> None:
        spec, inputs = model.spec, model.values()
        self.rates = _derived(model, _rates, against)
        self.readings = _derived(model, _readings, against)
        moving, values = {}, [0.0] * count + list(known)
        for name in dict.fromkeys([*against, *model.curves]):
            if name in tracks:
                moving[name] = tracks[name]
                continue
            curve = model.curves.get(name) or Curve(np.zeros(1), np.array([inputs[name]]))
            slots = len(values) + np.arange(len(curve.times))
            moving[name] = Track(curve.times, slots, curve.kind == "step")
            values += curve.values.tolist()
        times, self.targets = _grid(model, wanted, list(moving.values()))
        self.given = np.array(
            [
                model.initial.get(name, tree if type(tree := parse(text)) is float else np.nan)
                for name, text in spec.compartments.items()
            ]
        )
        # Error control cannot see a pulse that falls between two stages; the file's step can.
        timed = TIME in spec.depends_on(*(f.rate for f in spec.flows), *_flows(spec).values())
        self.longest = float(model.step if timed else times[-1] - times[0])
        self.least_steps = len(times) + int((times[-1] - times[0]) / self.longest)
        kernels = (self.rates, self.readings)
        shared = (
            times,
            np.array([model.inputs.index(name) for name in moving], dtype=np.int64),
            *_blends(list(moving.values()), times),
            np.array(values, dtype=float),
            np.array(list(inputs.values()), dtype=float),
            np.empty(len(self.given)),
            np.empty(max(k.rows + len(k.entries) for k in kernels)),
        )
        self.spaces = []
        rows = max(k.rows for k in kernels)
        for shape in ((_padded(rows), 1), (rows, _padded(1 + count))):
            blocks = _aligned_zeros((PATH + len(times), *shape))
            self.spaces.append(Space(*shared, blocks, blocks.reshape(len(blocks), -1)))
        self.fitted = self.spaces[0].values[:count]

    def __call__(
        self, values: Array, tolerance: float, slopes: bool = True, patient: bool = True
    ) -> Array | None:
        """A row for each wanted period: its value, then its slopes. None if integration fails.

        Unless `patient`, values at which the model is stiff count as a failure.
        """
        space = self.spaces[slopes]
        self.fitted[:] = values
        floor = tangent.begin(self.readings, space, self.given)
        budget = self.least_steps + (SPARE_STEPS if patient else SPARE_STEPS // 20)
        outcome = tangent.march(self.rates, space, floor, tolerance, self.longest, budget)
        if outcome == STIFF and patient and _stiff(self.rates, space, floor, tolerance):
            outcome = DONE
        if outcome != DONE:
            return None
        found = np.empty((len(self.targets), 1 + slopes * len(values)))
        tangent.observe(self.readings, space, self.targets, found)
        return found


def _padded(count: int) -> int:
    return -(-count // LANES) * LANES


def _aligned_zeros(shape: tuple[int, int, int]) -> Array:
    """Zeros that start on a cache line, so that no vector straddles two."""
    memory = np.zeros(math.prod(shape) + LANES)
    first = -(memory.ctypes.data // 8) % LANES
    return memory[first : first - LANES].reshape(shape)


def _grid(model: Model, wanted: Sequence[Wanted], tracks: list[Track]) -> tuple[Array, Indices]:
    flows, levels = list(_flows(model.spec)), list(_levels(model.spec))
    rows, firsts, lasts = [], [], []
    for item in wanted:
        is_flow, middles = item.name in flows, (item.starts + item.ends) / 2
        row = len(model.compartments) + (flows if is_flow else levels).index(item.name)
        rows += [row] * len(middles)
        firsts.append(item.starts if is_flow else middles)
        lasts.append(item.ends if is_flow else middles)
    edges = np.concatenate([*firsts, *lasts])
    knots = [track.times for track in tracks if len(track.times) > 1]
    span = np.array([model.start, max(edges.max(), model.start + 1e-6 * model.step)])
    times = merge_times(span, np.concatenate([edges, *knots]))
    places = np.searchsorted((times[1:] + times[:-1]) / 2, edges).reshape(2, -1)
    return times, np.ascontiguousarray(np.vstack([rows, places]).T)


def _stiff(rates: Derived, space: Space, floor: float, tolerance: float) -> bool:
    """Fill the path by LSODA. Every column obeys the same matrix, so the Jacobian is banded."""
    from scipy.integrate import odeint

    blocks, times, rows, size = space.blocks, space.times, rates.rows, len(space.state)
    width, inner = blocks.shape[2], rates.entries[:, 1] < size
    row, column = rates.entries[inner].T

    def slope(time: float, state: Array, interval: int) -> Array:
        blocks[TRIAL, :rows] = state.reshape(width, rows).T
        tangent.apply(rates, space, interval, time, TRIAL, 0)
        derivative = blocks[0, :rows].T.copy()
        derivative[:, size:][~np.isfinite(derivative[:, size:])] = 0.0
        return derivative.ravel()

    def jacobian(time: float, state: Array, interval: int) -> Array:
        slope(time, state, interval)
        band = np.zeros((2 * rows - 1, rows))
        band[row - column + rows - 1, column] = space.out[rows : rows + len(inner)][inner]
        return np.tile(np.nan_to_num(band, posinf=0.0, neginf=0.0), width)

    # Steps are chosen for the values. A slope, far less exact in any case, only has to follow.
    floors = np.repeat([floor * tolerance] + [1e100] * (width - 1), rows)
    for interval, (start, end) in enumerate(pairwise(times)):
        state = blocks[PATH + interval, :rows].copy()
        state[size:] = 0.0
        with warnings.catch_warnings(action="ignore"):
            path, account = odeint(
                slope,
                state.T.ravel(),
                (start, end),
                (interval,),
                jacobian,
                full_output=True,
                ml=rows - 1,
                mu=rows - 1,
                rtol=max(tolerance / 10, 1e-13),
                atol=floors,
                tcrit=(end,),
                mxstep=MOST_STIFF_STEPS,
                tfirst=True,
            )
        if "successful" not in account["message"] or not np.isfinite(path).all():
            return False
        blocks[PATH + interval + 1, :rows] = path[-1].reshape(width, rows).T
    return True
