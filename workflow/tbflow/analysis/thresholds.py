"""The value of a parameter at which R0 crosses 1, with every other value unchanged."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize.elementwise import find_root

from tbflow.analysis.frame import Frame, frame_of
from tbflow.analysis.generation import generation_of
from tbflow.analysis.ranges import allowed, bounds
from tbflow.analysis.reproduction import require_strain, unmarked
from tbflow.model.curve import Array
from tbflow.model.model import Model

# Closely spaced near the value now, and out to a million times either way.
_FACTORS = 10 ** (6 * np.linspace(-1, 1, 41) ** 3)


@dataclass(frozen=True)
class Threshold:
    """R0 is under 1 on the side of `value` that `below_one` names."""

    parameter: str
    strain: str | None
    current: float
    value: float
    below_one: str


def _candidates(frame: Frame, name: str) -> Array:
    now, (low, high) = frame.value(name), bounds(frame, name)
    values = now * _FACTORS if now else 10.0 ** np.arange(-15, 7, 0.5)
    if np.isfinite(high - low):
        values = np.concatenate([values, np.linspace(low, high, 17)])
    return allowed(frame, name, values)


def _crossings(
    frame: Frame, origin: Frame, names: Sequence[str], strains: tuple[str | None, ...]
) -> list[Threshold]:
    """The crossing nearest to the value in `origin`, for every name and strain at once."""
    generation = generation_of(frame)
    grids = [_candidates(origin, name) for name in names]
    rows = [origin.varied({name: grid}) for name, grid in zip(names, grids, strict=True)]
    numbers = generation.numbers(np.concatenate(rows), strains)
    tables = np.split(numbers, np.cumsum([len(grid) for grid in grids])[:-1])
    brackets = []
    for name, grid, table in zip(names, grids, tables, strict=True):
        for column, excess in enumerate(table.T - 1):
            crosses = np.flatnonzero(
                (excess[:-1] * excess[1:] <= 0) & (np.abs(np.diff(excess)) > 1e-12)
            )
            if len(crosses):
                at = crosses[
                    np.abs(crosses + 0.5 - np.searchsorted(grid, origin.value(name))).argmin()
                ]
                rising = excess[at + 1] > excess[at]
                brackets.append((grid[at], grid[at + 1], origin.index(name), column, rising))
    if not brackets:
        return []
    low, high, index, columns, rises = map(np.array, zip(*brackets, strict=True))

    def excess_at(values: Array, index: Array, columns: Array) -> Array:
        inputs, each = np.tile(origin.inputs, (len(values), 1)), np.arange(len(values))
        inputs[each, index.astype(int)] = values
        return generation.numbers(inputs, strains)[each, columns.astype(int)] - 1

    roots = find_root(
        excess_at, (low, high), args=(index, columns), tolerances={"fatol": 1e-13}, maxiter=60
    )
    return [
        Threshold(
            frame.model.inputs[i],
            strains[c],
            float(origin.inputs[i]),
            float(x),
            "below" if up else "above",
        )
        for i, c, up, x, miss in zip(index, columns, rises, roots.x, roots.f_x, strict=True)
        if abs(miss) < 1e-8
    ]


def thresholds(
    frame: Frame, names: Sequence[str], strains: tuple[str | None, ...] = (None,)
) -> list[Threshold]:
    """Those crossings that lie within each name's bounds, in the order of `names`."""
    in_use = [name for name in names if frame.value(name)]
    found = _crossings(frame, frame, in_use, strains) if in_use else []
    for name in names:
        if name not in in_use:
            opened = frame.opened({name: min(bounds(frame, name)[1] / 2, 1e-3)})
            found += _crossings(opened, frame, [name], strains)
    return sorted(found, key=lambda crossing: names.index(crossing.parameter))


def threshold(
    model: Model, name: str, strain: str | None = None, time: float | None = None
) -> float | None:
    """The nearest value of a parameter or control at which R0 is 1, if there is one."""
    require_strain(model, strain)
    found = [] if unmarked(model) else thresholds(frame_of(model, time), [name], (strain,))
    return found[0].value if found else None
