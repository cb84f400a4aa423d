"""Put one mark on a matplotlib axes, and say how a legend shows it."""

from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap

from tbflow.report.document import Key
from tbflow.report.figures.chart import Areas, Band, Bars, Line, Mark, Numbers, Points, Rule, style

_AREA_OPACITY = 0.75


def _array(numbers: Numbers) -> np.ndarray:
    return np.asarray(numbers, dtype=float)


def line_style(dashes: tuple[float, ...]) -> tuple[float, tuple[float, ...]] | Literal["-"]:
    return (0, dashes) if dashes else "-"


def _points(axes: Axes, mark: Points) -> None:
    x, colour = _array(mark.x), mark.style.colour
    if mark.lower is not None:
        # One broken line is much quicker to draw than a bar for each point.
        ends = np.column_stack([_array(mark.lower), _array(mark.upper), np.full(len(x), np.nan)])
        axes.plot(np.repeat(x, 3), ends.ravel(), color=colour, linewidth=0.7, alpha=0.6)
    axes.plot(
        x,
        _array(mark.y),
        linestyle="none",
        marker=mark.style.marker,
        markersize=mark.size,
        markeredgewidth=0,
        color=colour,
        alpha=mark.opacity,
        zorder=4 if mark.opacity == 1 else 1,
    )


def _bars(axes: Axes, mark: Bars) -> None:
    half = mark.thickness / 2
    corners = []
    for row, start, end in zip(mark.rows, _array(mark.start), _array(mark.end), strict=True):
        if np.isfinite(start + end):
            corners += [[start, end, end, start], [row - half, row - half, row + half, row + half]]
    axes.fill(*corners, color=mark.style.colour, linewidth=0)


def _areas(axes: Axes, mark: Areas) -> None:
    count = len(mark.labels)
    tints = [_tint(style(index).colour) for index in range(count)]
    axes.pcolormesh(
        _array(mark.x),
        _array(mark.y),
        _array(mark.kinds),
        cmap=ListedColormap(tints),
        vmin=-0.5,
        vmax=count - 0.5,
        rasterized=True,
    )


def _tint(colour: str) -> tuple[float, ...]:
    return tuple(1 - _AREA_OPACITY * (1 - part / 255) for part in bytes.fromhex(colour[1:]))


def place(axes: Axes, mark: Mark) -> None:
    match mark:
        case Line():
            axes.plot(
                _array(mark.x),
                _array(mark.y),
                color=mark.style.colour,
                linestyle=line_style(mark.style.dashes),
                drawstyle="steps-post" if mark.steps else "default",
            )
        case Rule():
            across = axes.axvline if mark.axis == "x" else axes.axhline
            dashes = line_style(mark.style.dashes)
            across(mark.at, color=mark.style.colour, linestyle=dashes, linewidth=0.9)
        case Band():
            limits = _array(mark.x), _array(mark.lower), _array(mark.upper)
            axes.fill_between(*limits, color=mark.style.colour, alpha=mark.opacity, linewidth=0)
        case Points():
            _points(axes, mark)
        case Bars():
            _bars(axes, mark)
        case Areas():
            _areas(axes, mark)


def legend_keys(mark: Mark) -> list[Key]:
    match mark:
        case Areas():
            return [
                Key(label, "area", style(index).colour, opacity=_AREA_OPACITY)
                for index, label in enumerate(mark.labels)
            ]
        case Line() | Rule():
            key = Key(mark.label, "line", mark.style.colour, mark.style.dashes)
        case Band():
            key = Key(mark.label, "area", mark.style.colour, opacity=mark.opacity)
        case Points():
            key = Key(mark.label, "point", mark.style.colour, marker=mark.style.marker)
        case Bars():
            key = Key(mark.label, "area", mark.style.colour)
    return [key] if mark.label else []
