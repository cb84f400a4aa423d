"""The matplotlib artists that show a mark, placed in inches, and its entry in a legend."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D

from tbflow.report.document import Key
from tbflow.report.figures.chart import Areas, Band, Bars, Line, Mark, Numbers, Points, Rule, style
from tbflow.report.figures.scale import Scale, array

_AREA_OPACITY = 0.75


def stroke(
    x: Numbers, y: Numbers, colour: str, width: float, dashes: tuple[float, ...] = (), **more: Any
) -> Line2D:
    pattern: Any = (0, dashes) if dashes else "-"
    return Line2D(x, y, color=colour, linewidth=width, linestyle=pattern, **more)


def strokes(x: Numbers, y: Numbers, colour: str, width: float, **more: Any) -> Line2D:
    """Separate strokes, from a pair of ends each. One broken line is much the quickest to draw."""
    ends = np.broadcast_arrays(*x, *y, np.nan)
    across, up = (np.column_stack([*pair, ends[4]]).ravel() for pair in (ends[:2], ends[2:4]))
    return stroke(across, up, colour, width, **more)


def dots(x: Numbers, y: Numbers, colour: str, marker: str, size: float, **more: Any) -> Line2D:
    more |= {"marker": marker, "markersize": size, "markeredgewidth": 0}
    return Line2D(x, y, color=colour, linestyle="none", **more)


def fill(shapes: list[Any], colour: str, opacity: float = 1, **more: Any) -> PolyCollection:
    return PolyCollection(shapes, facecolors=colour, linewidths=0, alpha=opacity, **more)


def box(left: float, right: float, bottom: float, top: float) -> list[tuple[float, float]]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _points(mark: Points, x: Scale, y: Scale) -> Iterator[Artist]:
    across, look = x(mark.x), mark.style
    if mark.lower is not None:
        yield strokes((across, across), (y(mark.lower), y(mark.upper)), look.colour, 0.7, alpha=0.6)
    # A point on the edge is drawn whole, and one beyond it not at all.
    up = y(mark.y)
    up[(up < y.ends[0] - 1e-9) | (up > y.ends[1] + 1e-9)] = np.nan
    layer = {"alpha": mark.opacity, "zorder": 4 if mark.opacity == 1 else 1, "clip_on": False}
    yield dots(across, up, look.colour, look.marker, mark.size, **layer)


def _band(mark: Band, x: Scale, y: Scale) -> Artist:
    rows = np.column_stack([x(mark.x), y(mark.lower), y(mark.upper)])
    runs = groupby(rows, lambda row: np.isfinite(row).all())
    stretches = [np.array(list(run)) for is_known, run in runs if is_known]
    shapes = [np.vstack([stretch[:, [0, 1]], stretch[::-1, [0, 2]]]) for stretch in stretches]
    return fill(shapes, mark.style.colour, mark.opacity)


def _bars(mark: Bars, x: Scale, y: Scale) -> Artist:
    rows, half = array(mark.rows), mark.thickness / 2
    sides = np.column_stack([x(mark.start), x(mark.end), y(rows - half), y(rows + half)])
    return fill([box(*side) for side in sides if np.isfinite(side).all()], mark.style.colour)


def _areas(mark: Areas, x: Scale, y: Scale) -> Iterator[Artist]:
    across, up = (
        list(pairwise([centres[0], *(centres[1:] + centres[:-1]) / 2, centres[-1]]))
        for centres in (x(mark.x), y(mark.y))
    )
    for kind in range(len(mark.labels)):
        cells = [box(*across[j], *up[i]) for i, j in np.argwhere(array(mark.kinds) == kind)]
        yield fill(cells, style(kind).colour, _AREA_OPACITY, antialiaseds=False)


def artists(mark: Mark, x: Scale, y: Scale) -> Iterator[Artist]:
    match mark:
        case Line():
            steps = "steps-post" if mark.steps else "default"
            look = mark.style
            yield stroke(x(mark.x), y(mark.y), look.colour, 1.4, look.dashes, drawstyle=steps)
        case Rule():
            across = x([mark.at] * 2) if mark.axis == "x" else x.ends
            up = y([mark.at] * 2) if mark.axis == "y" else y.ends
            yield stroke(across, up, mark.style.colour, 0.9, mark.style.dashes)
        case Band():
            yield _band(mark, x, y)
        case Points():
            yield from _points(mark, x, y)
        case Bars():
            yield _bars(mark, x, y)
        case Areas():
            yield from _areas(mark, x, y)


def sample(key: Key, left: float, right: float, middle: float) -> Artist:
    """What stands beside a label in the legend."""
    if key.shape == "area":
        return fill([box(left, right, middle - 0.04, middle + 0.04)], key.colour, key.opacity)
    if key.shape == "point":
        return dots([(left + right) / 2], [middle], key.colour, key.marker, 4.5)
    return stroke([left, right], [middle, middle], key.colour, 1.4, key.dashes)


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
