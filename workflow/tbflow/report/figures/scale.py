"""From an axis's values to inches on the page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from tbflow.report.figures.chart import Areas, Axis, Band, Bars, Line, Mark, Numbers, Points, Rule

_MARGIN = 0.04
_NEARLY_ZERO = 1e-300


def array(numbers: Numbers) -> np.ndarray:
    return np.asarray(numbers, dtype=float)


def _extent(mark: Mark, side: Literal["x", "y"]) -> Iterator[Numbers]:
    match mark:
        case Line() | Areas():
            yield getattr(mark, side)
        case Points() if side == "y":
            yield from (values for values in (mark.y, mark.lower, mark.upper) if values is not None)
        case Band() if side == "y":
            yield from (mark.lower, mark.upper)
        case Points() | Band():
            yield mark.x
        case Bars() if side == "x":
            yield from (mark.start, mark.end)
        case Rule() if side == mark.axis:
            yield [mark.at]


def limits(axis: Axis, marks: Sequence[Mark], side: Literal["x", "y"]) -> tuple[float, float]:
    """The values at the two ends of an axis."""
    if axis.categories:
        return len(axis.categories) - 0.4, -0.6
    if axis.limits:
        return axis.limits
    is_log = axis.scale == "log"
    values = np.concatenate([[], *(array(v) for mark in marks for v in _extent(mark, side))])
    values = values[np.isfinite(values)]
    values = np.log(values[values > 0]) if is_log else values
    low, high = (values.min(), values.max()) if len(values) else (0.0, 1.0)
    if axis.from_zero and low >= 0:
        return 0, high * (1 + 2 * _MARGIN) or 1
    room = 0 if any(isinstance(mark, Areas) for mark in marks) else _MARGIN * (high - low)
    if high - low <= 1e-9 * abs(high):
        room = 1 if is_log or axis.scale == "year" else 0.1 * abs(high) or 1
    return (np.exp(low - room), np.exp(high + room)) if is_log else (low - room, high + room)


@dataclass(frozen=True)
class Scale:
    """Puts the values `limits` at the inches `ends`."""

    limits: tuple[float, float]
    ends: tuple[float, float]
    is_log: bool

    def __call__(self, numbers: Numbers) -> np.ndarray:
        values, (low, high) = array(numbers), self.limits
        if self.is_log:
            values, low, high = np.log(np.maximum(values, _NEARLY_ZERO)), np.log(low), np.log(high)
        return self.ends[0] + (values - low) / (high - low) * (self.ends[1] - self.ends[0])
