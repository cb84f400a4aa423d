"""What a figure shows, apart from how it is drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

Numbers = Any  # a list, array or column of numbers, in which None and NaN are gaps


@dataclass(frozen=True)
class Style:
    colour: str
    dashes: tuple[float, ...] = ()
    marker: str = "o"


INK = Style("#1b1f24")
GREY = Style("#6b7280", (4, 2), "s")
FAINT = Style("#9ca3af", (1, 1.5))
# Okabe and Ito's colours for colour-blind readers, with Tol's wine and indigo in place of their
# yellow, which is faint on white. Dashes and markers repeat what the colours say.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255", "#332288")
_DASHES = ((), (5, 1.5), (1.2, 1.2), (5, 1.2, 1.2, 1.2), (8, 2), (2.5, 1.2), (4, 1, 1, 1, 1, 1))
_MARKERS = "o^Dvs"


def style(index: int) -> Style:
    return Style(
        _COLOURS[index % len(_COLOURS)],
        _DASHES[index % len(_DASHES)],
        _MARKERS[index % len(_MARKERS)],
    )


BLUE, ORANGE, GREEN = style(0), style(1), style(2)


@dataclass(frozen=True)
class Line:
    x: Numbers
    y: Numbers
    style: Style
    label: str = ""
    steps: bool = False


@dataclass(frozen=True)
class Band:
    x: Numbers
    lower: Numbers
    upper: Numbers
    style: Style
    label: str = ""
    opacity: float = 0.2


@dataclass(frozen=True)
class Points:
    x: Numbers
    y: Numbers
    style: Style
    label: str = ""
    lower: Numbers = None
    upper: Numbers = None
    size: float = 3.5
    opacity: float = 1.0


@dataclass(frozen=True)
class Bars:
    """Horizontal bars from `start` to `end`; `rows` are positions among the axis's categories."""

    rows: Numbers
    start: Numbers
    end: Numbers
    style: Style
    label: str = ""
    thickness: float = 0.7


@dataclass(frozen=True)
class Rule:
    """A line across the whole panel, where `axis` has the value `at`."""

    axis: Literal["x", "y"]
    at: float
    style: Style = FAINT
    label: str = ""


@dataclass(frozen=True)
class Areas:
    """A map: `kinds[row][column]` is the index, among `labels`, of what holds at (x, y)."""

    x: Numbers
    y: Numbers
    kinds: Numbers
    labels: Sequence[str]


Mark = Line | Band | Points | Bars | Rule | Areas


@dataclass(frozen=True)
class Axis:
    label: str = ""
    scale: Literal["linear", "log", "year", "percent", "whole"] = "linear"
    from_zero: bool = False
    limits: tuple[float, float] | None = None
    categories: Sequence[str] = ()


def size_axis(label: str, lines: Sequence[Line]) -> Axis:
    """An axis from zero, or a log one if some lines would otherwise lie flat beside the highest."""
    values = [list(line.y) for line in lines]
    peaks, lowest, end = [max(y) for y in values], min(map(min, values)), min(y[-1] for y in values)
    are_close = len(lines) == 1 or max(peaks) <= min(20 * min(peaks), 2000 * end)
    if are_close or lowest < 0 or min(peaks) <= 0:
        return Axis(label, from_zero=lowest >= 0)
    floor = min(value for line in lines for value in line.y if value > 0)
    return Axis(label, "log", limits=(max(floor, max(peaks) * 1e-6) / 1.5, max(peaks) * 1.5))


@dataclass(frozen=True)
class Panel:
    title: str
    x: Axis
    y: Axis
    marks: Sequence[Mark]


@dataclass(frozen=True)
class Chart:
    """`alt` says in words what the picture shows."""

    name: str
    caption: str
    alt: str
    panels: Sequence[Panel]
