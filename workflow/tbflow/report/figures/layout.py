"""Lay out a panel and a legend on a figure, in inches.

matplotlib's own axes, ticks and legends measure every label several times over, which doubles
the time that a figure takes: too much for a study of every country.
"""

import math
import textwrap
from dataclasses import dataclass
from typing import Any

from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox, TransformedBbox

from tbflow.report.document import Key
from tbflow.report.figures.chart import INK, Panel
from tbflow.report.figures.marks import artists, sample, strokes
from tbflow.report.figures.scale import Scale, limits
from tbflow.report.figures.ticks import ticks
from tbflow.report.language import Language

FONT_SIZE = 8
# In inches, at that size: the width of a digit, and the height of a line.
LETTER, _LINE = 0.07, 0.145
_TICK = 0.04
_GRID = "#e5e7eb"
_SAMPLE, _LEGEND_LINE = 0.3, 0.17


def _wrapped(text: str, inches: float, letter: float = 0.9 * LETTER) -> list[str]:
    return textwrap.wrap(text, int(inches / letter), max_lines=3, placeholder="…")


def _add(figure: Figure, artist: Artist) -> Artist:
    artist.set_transform(figure.dpi_scale_trans)
    return figure.add_artist(artist)


def _write(figure: Figure, x: float, y: float, lines: list[str], **look: Any) -> None:
    figure.text(x, y, "\n".join(lines), transform=figure.dpi_scale_trans, **look)


def draw_panel(say: Language, figure: Figure, panel: Panel, cell: Bbox) -> None:
    x_limits, y_limits = limits(panel.x, panel.marks, "x"), limits(panel.y, panel.marks, "y")
    across = ticks(say, panel.x, *x_limits, most=round(1.5 * cell.width))
    if LETTER * sum(map(len, across.texts)) > cell.width - 1.4:
        across = ticks(say, panel.x, *x_limits, most=3)
    up = ticks(say, panel.y, *y_limits, most=6)
    title = _wrapped(panel.title, cell.width - 0.2, 1.1 * LETTER)
    y_label = _wrapped(up.label, cell.height - 0.55)
    left = cell.x0 + 0.16 + _LINE * len(y_label) + LETTER * max(map(len, up.texts), default=0)
    x_label = _wrapped(across.label, cell.x1 - left)
    bottom, top = cell.y0 + 0.3 + _LINE * len(x_label), cell.y1 - 0.18 - _LINE * len(title)
    right = cell.x1 - 0.26
    x = Scale(x_limits, (left, right), panel.x.scale == "log")
    y = Scale(y_limits, (bottom, top), panel.y.scale == "log")

    columns, rows = x(across.positions), y(up.positions)
    if panel.y.categories:
        _add(figure, strokes((columns, columns), y.ends, _GRID, 0.5, zorder=0))
    else:
        _add(figure, strokes(x.ends, (rows, rows), _GRID, 0.5, zorder=0))
    inside = TransformedBbox(Bbox.from_extents(left, bottom, right, top), figure.dpi_scale_trans)
    for mark in panel.marks:
        for artist in artists(mark, x, y):
            _add(figure, artist).set_clip_box(inside)
    _add(figure, strokes((left, [left, right]), (bottom, [top, bottom]), INK.colour, 0.6))
    _add(figure, strokes((columns, columns), (bottom, bottom - _TICK), INK.colour, 0.6))
    for column, text in zip(columns, across.texts, strict=True):
        _write(figure, column, bottom - 0.17, [text], ha="center")
    for row, text in zip(rows, up.texts, strict=True):
        _write(figure, left - 0.05, row - 0.04, [text], ha="right")
    _write(figure, (left + right) / 2, cell.y0 + 0.08, x_label, ha="center")
    _write(
        figure, cell.x0 + 0.05, (bottom + top) / 2, y_label, va="center", rotation=90, ma="center"
    )
    _write(figure, cell.x0 + 0.05, cell.y1 - 0.1, title, va="top", weight="bold")


@dataclass(frozen=True)
class Legend:
    """Entries in columns, under the panels of a figure that is `width` wide."""

    keys: list[Key]
    width: float

    def _rows(self) -> tuple[list[list[tuple[Key, list[str]]]], float]:
        """The entries of each row with their wrapped labels, and the width of a column."""
        entries = [(key, _wrapped(key.label, self.width - 2 * _SAMPLE)) for key in self.keys]
        longest = max((len(line) for _, lines in entries for line in lines), default=0)
        column = min(self.width - 0.1, 1.7 * _SAMPLE + 0.9 * LETTER * longest)
        count = math.floor((self.width - 0.1) / column)
        return [entries[first : first + count] for first in range(0, len(entries), count)], column

    @property
    def height(self) -> float:
        return 0.08 + _LEGEND_LINE * sum(max(len(n) for _, n in row) for row in self._rows()[0])

    def draw(self, figure: Figure) -> None:
        (rows, column), top = self._rows(), self.height - 0.04
        for row in rows:
            for place, (key, lines) in enumerate(row):
                left = 0.1 + place * column
                _add(figure, sample(key, left, left + _SAMPLE, top - 0.06))
                _write(figure, left + _SAMPLE + 0.07, top, lines, va="top")
            top -= _LEGEND_LINE * max(len(lines) for _, lines in row)
