"""Which equilibrium is stable, over a grid of two parameters."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from tbflow.analysis.equilibria import kind_of, strains_in
from tbflow.analysis.frame import Frame
from tbflow.analysis.generation import generation_of
from tbflow.analysis.ranges import Axis, along
from tbflow.analysis.reproduction import unmarked
from tbflow.analysis.sweep import sweep
from tbflow.analysis.table import Table
from tbflow.model.curve import Array


@dataclass(frozen=True)
class RegionMap:
    """`regions` gives the share of the grid that each kind of outcome takes."""

    x: Axis
    y: Axis
    regions: dict[str, float]


def _label(frame: Frame, state: Array) -> str:
    strains = strains_in(frame, state)
    return "strain:" + "+".join(strains) if strains else kind_of(frame, state)


def region_map(frame: Frame, x: Axis, y: Axis, points: int) -> tuple[RegionMap, Table]:
    frame = frame.opened({axis.parameter: float(along(axis, np.array(0.5))) for axis in (x, y)})
    shares = np.linspace(0, 1, points)
    across, up = (values.ravel() for values in np.meshgrid(along(x, shares), along(y, shares)))
    inputs = frame.varied({x.parameter: across, y.parameter: up})
    cells, states, stable = sweep(frame, inputs.reshape(points, points, -1))
    outcomes: list[list[str]] = [[] for _ in inputs]
    for cell, state in zip(cells[stable], frame.field.widen(states[stable]), strict=True):
        outcomes[cell].append(_label(frame, state))
    regions = ["|".join(sorted(set(labels))) or "none" for labels in outcomes]
    strains = tuple(frame.model.spec.strains)
    numbers = np.full((len(inputs), 1 + len(strains)), np.nan)
    if not unmarked(frame.model):
        numbers = generation_of(frame).numbers(inputs, (None, *strains))
    table: Table = {"x": across, "y": up, "r0": numbers[:, 0]}
    table |= {f"r0:{strain}": numbers[:, 1 + i] for i, strain in enumerate(strains)}
    table |= {"region": regions, "stable": [len(labels) for labels in outcomes]}
    counted = sorted(Counter(regions).items())
    return RegionMap(x, y, {region: count / len(regions) for region, count in counted}), table
