"""Follow one branch of equilibria along a parameter, through folds, by pseudo-arclength steps.

The unknowns are the logarithms of the compartments that are present. A branch that meets the
boundary then runs out to minus infinity with no singularity, however narrow its last fold.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from tbflow.analysis.algebra import Batch
from tbflow.analysis.field import Field
from tbflow.analysis.frame import Frame
from tbflow.analysis.network import Mask
from tbflow.analysis.ranges import Axis, along
from tbflow.analysis.solve import UNBOUNDED
from tbflow.analysis.stability import spectra
from tbflow.model.curve import Array

MOST_STEPS = 1500
# The whole range of the parameter counts as this many e-folds of a compartment.
WIDTH = 8.0


@dataclass(frozen=True, eq=False)
class Branch:
    """States, and their shares of the way along the axis. `marks` names special rows.

    `ends` lists the rows at which the branch meets the boundary.
    """

    shares: Array
    states: Array
    marks: dict[int, str]
    ends: tuple[int, ...]
    complete: bool


@lru_cache(maxsize=4)
def _equations(field: Field, index: int) -> Batch:
    return field.log_balance(along=index)


class _Curve:
    """Points are (log x on the face, WIDTH * share of the axis)."""

    def __init__(self, frame: Frame, axis: Axis, face: Mask, tallest: Array) -> None:
        self.frame, self.axis, self.face, self.tallest = frame, axis, face, tallest[face]
        self.index = frame.index(axis.parameter)
        self.equations = _equations(frame.field, self.index)

    def state(self, point: Array) -> Array:
        state = np.zeros(len(self.face))
        state[self.face] = np.exp(point[:-1])
        return state

    def inputs(self, point: Array) -> Array:
        inputs = self.frame.inputs.copy()
        inputs[self.index] = along(self.axis, point[-1] / WIDTH)
        return inputs

    def linearised(self, point: Array) -> tuple[Array, Array]:
        inputs, axis = self.inputs(point), self.axis
        residual, jacobian = self.equations(self.state(point), inputs)
        stretch = (
            inputs[self.index] * np.log(axis.max / axis.min) if axis.log else axis.max - axis.min
        )
        slopes = jacobian[0][:, np.append(self.face, True)]
        slopes[:, -1] *= stretch / WIDTH
        return residual[0], slopes

    def tangent(self, point: Array, heading: Array) -> Array:
        direction = np.linalg.svd(np.nan_to_num(self.linearised(point)[1]))[2][-1]
        return direction if direction @ heading >= 0 else -direction

    def corrected(self, guess: Array, normal: Array) -> Array | None:
        """The point of the branch on the plane through `guess`."""
        point = guess.copy()
        for _ in range(10):
            residual, slopes = self.linearised(point)
            if not (np.abs(residual).max() < 300 and np.isfinite(slopes).all()):
                return None
            step = np.linalg.lstsq(np.vstack([slopes, normal]), np.append(residual, 0))[0]
            point -= step
            if np.abs(step).max() < 1e-8:
                return point if np.abs(residual).max() < 1e-6 else None
        return None

    def past_corner(self, point: Array, tangent: Array) -> tuple[Array, Array] | None:
        """A point and tangent just beyond a corner of a min or max, where the branch may turn."""
        beyond = self.tangent(point + 1e-5 * tangent, tangent)
        for heading in (beyond, -beyond) if beyond @ tangent < 0.97 else ():
            new = self.corrected(point + 1e-4 * heading, heading)
            if new is not None and self.tangent(new, heading) @ heading > 0.999:
                return new, heading
        return None

    def stride(self, point: Array, tangent: Array) -> float:
        """The longest step that still draws a smooth line."""
        heights = np.minimum(np.exp(point[:-1]) / self.tallest, 1)
        pace = np.abs(tangent) * np.append(np.maximum(25 * heights, 1.5), 50 / WIDTH)
        return float(1 / pace.max())

    def vanishing(self, point: Array, tangent: Array) -> Mask:
        """The compartments that are running out while the parameter stands still."""
        falling = tangent[:-1] < -0.01
        slight = np.exp(point[:-1]) < 1e-4 * self.frame.field.scale[self.face]
        return falling & bool(abs(tangent[-1]) < 1e-8 and slight[falling].all())

    def leading(self, point: Array) -> complex:
        values = spectra(self.frame.field, self.state(point)[None], self.inputs(point))[0]
        return complex(values[0]) if len(values) else -1

    def between(self, first: Array, second: Array, test: Callable[[Array], float]) -> Array:
        """The point at which `test` changes sign."""

        def at(part: float) -> Array:
            guess = first + part * (second - first)
            point = self.corrected(guess, second - first) if 0 < part < 1 else None
            return guess if point is None else point

        if not test(at(0)) * test(at(1)) < 0:
            return at(0.5)
        return at(brentq(lambda part: test(at(part)), 0, 1, xtol=1e-10, disp=False))


def _march(curve: _Curve, origin: Array, tangent: Array) -> tuple[list[Array], str, Mask]:
    """The points after `origin`, why they stop, and the compartments that vanish at the end."""
    points, point, step = list[Array](), origin, 0.05
    upright, nothing = np.eye(len(origin))[-1], np.zeros(len(origin) - 1, dtype=bool)
    while len(points) < MOST_STEPS and step > 1e-9:
        step = min(step, curve.stride(point, tangent))
        room = ((WIDTH if tangent[-1] > 0 else 0.0) - point[-1]) / tangent[-1]
        if room < 1e-9:
            return points, "edge", nothing
        at_edge = room <= step
        guess = point + min(step, room) * tangent
        new = curve.corrected(guess, upright if at_edge else tangent)
        inside = new is not None and -1e-12 <= new[-1] <= WIDTH + 1e-12
        if new is None or not inside or (turned := curve.tangent(new, tangent)) @ tangent < 0.97:
            step = min(step, room) / 2
            if step < 1e-7 and (corner := curve.past_corner(point, tangent)):
                (point, tangent), step = corner, 1e-4
                points.append(point)
            continue
        if len(points) > 8 and np.linalg.norm(origin - (point + new) / 2) < 0.6 * step:
            return [*points, origin], "closed", nothing
        points.append(new)
        point, tangent, step = new, turned, 1.6 * step
        if (gone := curve.vanishing(point, tangent)).any():
            return points, "boundary", gone
        if (curve.state(point) > UNBOUNDED * curve.frame.field.scale).any():
            return points, "edge", nothing
    return points, "edge" if min(point[-1], WIDTH - point[-1]) < 1e-5 else "stalled", nothing


def _with_events(curve: _Curve, points: list[Array]) -> tuple[list[Array], dict[int, str]]:
    """The same line with its folds and changes of stability located and put in."""
    states, inputs = (np.array(list(map(of, points))) for of in (curve.state, curve.inputs))
    values = spectra(curve.frame.field, states, inputs)
    growth = values.real.max(axis=1, initial=-np.inf)
    line, marks = points[:1], {}
    before = None
    for index, (first, second) in enumerate(pairwise(points)):
        chord = second - first

        def advance(point: Array, chord: Array = chord) -> float:
            return float(curve.tangent(point, chord)[-1])

        before, after = advance(first) if before is None else before, advance(second)
        if before * after < 0 and max(abs(before), abs(after)) > 1e-11:
            marks[len(line)] = "fold"
            line.append(curve.between(first, second, advance))
        elif growth[index] * growth[index + 1] < 0:
            event = curve.between(first, second, lambda point: curve.leading(point).real)
            marks[len(line)] = "hopf" if curve.leading(event).imag else "branch_point"
            line.append(event)
        line.append(second)
        before = after
    return line, marks


@np.errstate(all="ignore")
def follow(frame: Frame, axis: Axis, share: float, state: Array, tallest: Array) -> Branch:
    """The whole branch through an equilibrium. `tallest` is each compartment's size on a plot."""
    curve = _Curve(frame, axis, state > 0, tallest)
    origin = np.append(np.log(state[state > 0]), WIDTH * share)
    tangent = curve.tangent(origin, np.eye(len(origin))[-1])
    ahead = _march(curve, origin, tangent)
    behind = ([], "closed", ahead[2]) if ahead[1] == "closed" else _march(curve, origin, -tangent)
    line, marks = _with_events(curve, [*behind[0][::-1], origin, *ahead[0]])
    states = np.array(list(map(curve.state, line)))
    shares = np.clip(np.array(line)[:, -1] / WIDTH, 0, 1)
    ends = []
    for row, (_, reason, gone) in ((0, behind), (len(line) - 1, ahead)):
        if reason == "boundary":
            states[row, np.flatnonzero(curve.face)[gone]] = 0.0
            ends += [row] if 1e-6 < shares[row] < 1 - 1e-6 else []
    return Branch(shares, states, marks, tuple(ends), "stalled" not in (ahead[1], behind[1]))
