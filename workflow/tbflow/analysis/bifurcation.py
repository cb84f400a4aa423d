"""Every branch of equilibria along one parameter, and which way the endemic one leaves R0 = 1."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from tbflow.analysis.continuation import Branch, follow
from tbflow.analysis.equilibria import kind_of
from tbflow.analysis.frame import Frame
from tbflow.analysis.generation import generation_of
from tbflow.analysis.network import Mask
from tbflow.analysis.ranges import Axis, along
from tbflow.analysis.reproduction import Invader, unmarked
from tbflow.analysis.search import same_state
from tbflow.analysis.solve import polish
from tbflow.analysis.stability import is_stable, spectra
from tbflow.analysis.sweep import Cells, healthy_family, sweep
from tbflow.analysis.table import Table
from tbflow.model.curve import Array
from tbflow.notices import Notice, notice

SEEDS = 36
MOST_BRANCHES = 40


@dataclass(frozen=True)
class Point:
    """A `threshold`, `fold`, `hopf` or other `branch_point`, at this value of the parameter."""

    kind: str
    value: float
    r0: float | None
    infected: float
    branch: int


@dataclass(frozen=True)
class Bifurcation(Axis):
    """`backward`: the endemic branch leaves the threshold on the side where R0 is below 1."""

    basis: str
    direction: str | None
    points: tuple[Point, ...]


@dataclass(frozen=True, eq=False)
class Diagram:
    """`at_current` holds states on the branches near the parameter's own value, if any."""

    summary: Bifurcation
    table: Table
    at_current: Array | None
    warnings: tuple[Notice, ...]


def _inputs(frame: Frame, axis: Axis, shares: Array) -> Array:
    return frame.varied({axis.parameter: along(axis, np.atleast_1d(shares))})


def _healthy_branch(frame: Frame, axis: Axis, invader: Invader) -> Branch:
    def rate(share: float) -> float:
        return invader.rate(_inputs(frame, axis, np.array(share)))[0]

    grid = np.linspace(0, 1, 81)
    rates = invader.rate(_inputs(frame, axis, grid))
    grid, rates = grid[np.abs(rates) > 0], rates[np.abs(rates) > 0]
    crossed = np.flatnonzero(rates[:-1] * rates[1:] < 0)
    roots = [brentq(rate, grid[i], grid[i + 1], xtol=1e-15) for i in crossed]
    shares = np.union1d(np.linspace(0, 1, 81), roots)
    inputs = _inputs(frame, axis, shares)
    states = polish(frame.field, frame.disease_free_at(inputs)[:, frame.field.members], inputs)
    found = np.isfinite(states).all(axis=1)
    marks = {int(row): "threshold" for row in np.flatnonzero(np.isin(shares[found], roots))}
    return Branch(shares[found], states[found], marks, (), True)


def _crossings(branch: Branch, places: Array, wanted: Array) -> tuple[Cells, Array]:
    """Which wanted places a branch passes, given the place of each row, and its states there."""
    offsets = places[:, None] - wanted
    rows, which = np.nonzero(offsets[:-1] * offsets[1:] <= 0)
    gaps = np.abs(places[rows + 1] - places[rows])
    part = (np.abs(offsets[rows, which]) / np.where(gaps > 0, gaps, 1))[:, None]
    return which, (1 - part) * branch.states[rows] + part * branch.states[rows + 1]


def _branches(frame: Frame, axis: Axis, branches: list[Branch]) -> tuple[list[Branch], bool]:
    """Follow every isolated equilibrium of a sweep that no branch so far has passed."""
    field, shares = frame.field, np.linspace(0.03, 0.997, SEEDS) ** 2
    inputs = _inputs(frame, axis, shares)
    cells, states, _ = sweep(frame, inputs[None])
    waiting = (spectra(field, states, inputs[cells]) != 0).all(axis=1)
    tallest = np.maximum(states.max(axis=0, initial=0.0), 1e-12 * field.scale)

    def passed(branch: Branch) -> Mask:
        which, guesses = _crossings(branch, branch.shares, shares)
        same = same_state(field, states[:, None], polish(field, guesses, inputs[which]))
        return (same & (cells[:, None] == which)).any(axis=1)

    for branch in branches:
        waiting &= ~passed(branch)
    while waiting.any() and len(branches) < MOST_BRANCHES:
        candidates = np.flatnonzero(waiting)
        seed = candidates[np.lexsort((-cells[candidates], (states[candidates] > 0).sum(axis=1)))[0]]
        branches.append(follow(frame, axis, shares[cells[seed]], states[seed], tallest))
        waiting &= ~passed(branches[-1])
        waiting[seed] = False
    return branches, not waiting.any() and all(branch.complete for branch in branches)


def _direction(frame: Frame, axis: Axis, branches: list[Branch], invader: Invader) -> str | None:
    """Backward if infection persists, just off the threshold, where it could not invade."""
    thresholds = branches[0].shares[list(branches[0].marks)]
    infected, sides = frame.network.infected[frame.field.members], []
    for branch in branches[1:]:
        for row in branch.ends:
            meets = (np.abs(thresholds - branch.shares[row]) < 1e-6).any()
            if meets and not branch.states[row, infected].any():
                tail = branch.shares[::-1] if row else branch.shares
                for share in tail[np.abs(tail - tail[0]) > 1e-8][:1]:
                    sides.append(invader.rate(_inputs(frame, axis, share))[0] < 0)
    return ("backward" if any(sides) else "forward") if sides else None


def _stable(frame: Frame, branch: Branch, inputs: Array, dimension: int) -> Mask:
    """A special point takes the stability of the row before it, so that lines join up."""
    values = spectra(frame.field, branch.states, inputs)
    stable = is_stable(values, dimension)
    unsure = (values.real == 0).sum(axis=1) > dimension
    unsure[[*branch.marks, *branch.ends]] = True
    if len(sure := np.flatnonzero(~unsure)):
        return stable[
            sure[np.maximum(np.searchsorted(sure, np.arange(len(stable)), "right") - 1, 0)]
        ]
    return stable


def _warnings(summary: Bifurcation, complete: bool) -> list[Notice]:
    found = []
    folds = [p.r0 for p in summary.points if p.kind == "fold" and p.r0 is not None and p.r0 < 1]
    if summary.direction == "backward" and folds:
        found.append(
            notice(
                "backward_bifurcation",
                "The bifurcation along {name} is backward: the disease can persist while R0 is "
                "below 1, down to R0 = {r0:.4g}.",
                name=summary.parameter,
                r0=min(folds),
            )
        )
    elif summary.direction == "backward":
        found.append(
            notice(
                "backward_beyond_range",
                "The bifurcation along {name} is backward: the disease can persist while R0 is "
                "below 1, and the branch does not fold within the range shown.",
                name=summary.parameter,
            )
        )
    if not complete:
        found.append(
            notice(
                "branches_incomplete",
                "Not every branch along {name} could be followed to its end.",
                name=summary.parameter,
            )
        )
    return found


def bifurcation(base: Frame, axis: Axis) -> Diagram:
    frame = base.opened({axis.parameter: float(along(axis, np.array(0.5)))})
    field = frame.field
    generation = None if unmarked(frame.model) else generation_of(frame)
    invader = None
    if generation and np.isfinite(generation.numbers(frame.inputs[None])).all():
        invader = Invader(generation)
    first = [_healthy_branch(frame, axis, invader)] if invader else []
    branches, complete = _branches(frame, axis, first)
    basis, divisors = frame.units(frame.blocks)
    pieces, points = list[Table](), list[Point]()
    for number, branch in enumerate(branches):
        inputs, whole = _inputs(frame, axis, branch.shares), field.widen(branch.states)
        dimension = healthy_family(frame) if invader and not number else 0
        r0 = generation.numbers(inputs)[:, 0] if generation else np.full(len(inputs), np.nan)
        values, infected = along(axis, branch.shares), (whole / divisors) @ frame.network.infected
        kind = kind_of(frame, whole.sum(axis=0))
        piece: Table = {
            "branch": [number] * len(r0),
            "kind": [kind] * len(r0),
            "value": values,
            "r0": r0,
        }
        piece |= {"infected": infected, "stable": 1 * _stable(frame, branch, inputs, dimension)}
        for index in np.flatnonzero(field.members):
            piece[f"state:{frame.algebra.names[index]}"] = whole[:, index] / divisors[index]
        pieces.append(piece)
        for row, mark in sorted(
            (dict.fromkeys(branch.ends, "branch_point") | branch.marks).items()
        ):
            point = Point(mark, float(values[row]), float(r0[row]), float(infected[row]), number)
            if not any(_coincide(point, other, axis) for other in points):
                points.append(point)
    direction = _direction(frame, axis, branches, invader) if invader else None
    summary = Bifurcation(**vars(axis), basis=basis, direction=direction, points=tuple(points))
    table = {name: [x for piece in pieces for x in piece[name]] for name in (pieces or [{}])[0]}
    table = table if any(table.values()) else {}
    current = np.array([axis.current])
    near = [_crossings(branch, along(axis, branch.shares), current)[1] for branch in branches]
    at_current = np.concatenate(near) if near and frame is base else None
    return Diagram(summary, table, at_current, tuple(_warnings(summary, complete)))


def _coincide(point: Point, other: Point, axis: Axis) -> bool:
    """Two branches that meet both report the place."""
    place = abs(point.value - other.value) < 1e-6 * (axis.max - axis.min)
    height = abs(point.infected - other.infected) <= 1e-3 * other.infected
    return point.kind == "branch_point" and place and height
