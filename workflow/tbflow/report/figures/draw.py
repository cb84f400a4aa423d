"""Draw a chart, as a PNG and a PDF for a paper and as tiles for the page.

Every panel has a cell of its own, laid out in inches from the lengths of its labels: matplotlib's
automatic layouts would draw each figure twice more.
"""

import base64
import io
import math
import textwrap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from PIL import Image

from tbflow.report.document import Key, Picture, Tile
from tbflow.report.figures.chart import Axis, Chart, Panel
from tbflow.report.figures.marks import legend_keys, line_style, place
from tbflow.report.figures.ticks import shortened, ticks
from tbflow.report.language import Language

DPI = 220
_SETTINGS: dict[Any, Any] = {
    "font.size": 8,
    "text.parse_math": False,
    "text.hinting": "none",
    # Subsetting a TrueType font for each PDF would triple the time that a figure takes.
    "pdf.fonttype": 3,
    "lines.linewidth": 1.4,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.xmargin": 0.03,
    "xtick.major.width": 0.6,
    "ytick.major.size": 0,
    "grid.color": "#e5e7eb",
    "grid.linewidth": 0.5,
    "axes.axisbelow": True,
}
# In inches, at the font size above.
_LETTER, _LINE = 0.068, 0.145
_SINGLE, _CELL = (4.3, 2.7), (3.2, 2.3)


@dataclass(frozen=True)
class Drawing:
    picture: Picture
    files: dict[str, bytes]


@contextmanager
def house_style() -> Iterator[None]:
    """The same look whatever the user's matplotlibrc says."""
    defaults = {key: value for key, value in mpl.rcParamsDefault.items() if key != "backend"}
    with mpl.rc_context(defaults | _SETTINGS), warnings.catch_warnings():
        # A name in a script that the font lacks is still whole in the caption and the alt text.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


def _wrapped(text: str, inches: float, letter: float = _LETTER) -> list[str]:
    return textwrap.wrap(text, int(inches / letter), max_lines=3, placeholder="…")


def _limits(axis: Axis, automatic: tuple[float, float]) -> tuple[float, float]:
    if axis.categories:
        return len(axis.categories) - 0.4, -0.6
    low, high = axis.limits or automatic
    if axis.from_zero:
        return (0, high * 1.03) if high > 0 else (0, 1)
    return low, high


def _panel(
    say: Language, figure: Figure, panel: Panel, cell: tuple[float, float, float, float]
) -> None:
    left, bottom, width, height = cell
    axes: Axes = figure.add_axes((0, 0, 1, 1))
    for axis, set_scale in ((panel.x, axes.set_xscale), (panel.y, axes.set_yscale)):
        if axis.scale == "log":
            set_scale("log")
            axes.minorticks_off()
    for mark in panel.marks:
        place(axes, mark)
    x_limits, y_limits = _limits(panel.x, axes.get_xlim()), _limits(panel.y, axes.get_ylim())
    x = ticks(say, panel.x, *x_limits, most=6 if width > _CELL[0] else 5)
    y = ticks(say, panel.y, *y_limits, most=6)
    axes.set_xticks(x.positions, x.texts)
    axes.set_yticks(y.positions, y.texts)
    axes.set(xlim=x_limits, ylim=y_limits)
    axes.grid(axis="x" if panel.y.categories else "y")

    title = _wrapped(panel.title, width - 0.2, _LETTER * 1.12)
    y_label = _wrapped(y.label, height - 0.45, _LETTER * 0.92)
    margin = 0.16 + _LINE * len(y_label) + _LETTER * max(map(len, y.texts), default=0)
    x_label = _wrapped(x.label, width - margin, _LETTER * 0.92)
    below, above = 0.3 + _LINE * len(x_label), 0.18 + _LINE * len(title)
    inner = (width - margin - 0.24, height - below - above)
    size = figure.get_size_inches()
    axes.set_position(
        ((left + margin) / size[0], (bottom + below) / size[1], *(inner / size)),
    )
    inches = figure.dpi_scale_trans
    axes.set_xlabel("\n".join(x_label), va="bottom")
    axes.xaxis.set_label_coords(left + margin + inner[0] / 2, bottom + 0.06, inches)
    axes.set_ylabel("\n".join(y_label), va="top")
    axes.yaxis.set_label_coords(left + 0.05, bottom + below + inner[1] / 2, inches)
    # Giving a title's height stops matplotlib from measuring every label to find one.
    axes.set_title("", y=1)
    top = bottom + height - 0.1
    figure.text(left + 0.05, top, "\n".join(title), va="top", weight="bold", transform=inches)


def _handle(key: Key) -> Line2D | Patch:
    if key.shape == "area":
        return Patch(color=key.colour, alpha=key.opacity, linewidth=0)
    if key.shape == "point":
        return Line2D([], [], color=key.colour, marker=key.marker, markersize=4, linestyle="none")
    return Line2D([], [], color=key.colour, linestyle=line_style(key.dashes))


def _legend_layout(keys: list[Key], width: float) -> tuple[list[str], int, float]:
    """The legend's wrapped labels, its number of columns, and the height that it needs."""
    labels = [_wrapped(key.label, width - 0.6) for key in keys]
    longest = max((len(line) for label in labels for line in label), default=0)
    columns = max(1, min(len(keys), int(width / (0.6 + _LETTER * longest))))
    lines = math.ceil(len(keys) / columns) + sum(len(label) - 1 for label in labels)
    return ["\n".join(label) for label in labels], columns, 0.1 + 0.175 * lines


def _png(image: Image.Image) -> bytes:
    buffer = io.BytesIO()
    image.save(buffer, "PNG", dpi=(DPI, DPI), compress_level=4)
    return buffer.getvalue()


def _export(figure: Figure, file: str) -> tuple[Image.Image, dict[str, bytes]]:
    """The figure's pixels, and its two files."""
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    pixels = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba())
    image = pixels.convert("RGB")
    pdf = io.BytesIO()
    figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
    return image, {f"{file}.png": _png(image), f"{file}.pdf": pdf.getvalue()}


def _tile(image: Image.Image, alt: str) -> Tile:
    small = image.quantize(128, Image.Quantize.FASTOCTREE)
    # The palette holds the mean of each group of colours, which would leave the paper grey.
    palette = small.getpalette() or []
    colours = zip(palette[::3], palette[1::3], palette[2::3], strict=True)
    small.putpalette([part for rgb in colours for part in ((255,) * 3 if min(rgb) > 249 else rgb)])
    return Tile(base64.b64encode(_png(small)).decode(), image.width, image.height, alt)


def file_tile(png: Path, alt: str) -> Tile:
    """A picture that another stage drew, at the same scale as our own."""
    with Image.open(png) as original:
        scale = DPI / original.info.get("dpi", (DPI,))[0]
        image = original.convert("RGB")
    image.thumbnail((scale * image.width, scale * image.height))
    return _tile(image, alt)


def draw(say: Language, chart: Chart, file: str) -> Drawing:
    count = len(chart.panels)
    columns = min(count, 2 if count in (2, 4) else 3)
    rows = math.ceil(count / columns)
    width, height = _SINGLE if count == 1 else _CELL
    names = [shortened(name) for panel in chart.panels for name in panel.y.categories]
    width = max(width, 2.2 + _LETTER * max(map(len, names), default=0))
    height = max(height, 0.9 + 0.17 * max(len(panel.y.categories) for panel in chart.panels))
    corners = [(i % columns * width, i // columns * height) for i in range(count)]
    marks = [mark for panel in chart.panels for mark in panel.marks]
    keys = list({key.label: key for mark in marks for key in legend_keys(mark)}.values())
    labels, across, room = _legend_layout(keys, columns * width)
    figure = Figure((columns * width, rows * height + room), DPI)
    for panel, (left, top) in zip(chart.panels, corners, strict=True):
        _panel(say, figure, panel, (left, room + (rows - 1) * height - top, width, height))
    handles = [_handle(key) for key in keys]
    figure.legend(handles, labels, loc="lower center", ncols=across, frameon=False)
    image, files = _export(figure, file)
    tiles = [
        _tile(
            image.crop((DPI * x, DPI * y, DPI * (x + width), DPI * (y + height))),
            f"{panel.title}: {chart.alt}" if count > 1 else chart.alt,
        )
        for panel, (x, y) in zip(chart.panels, corners, strict=True)
    ]
    return Drawing(Picture(file, chart.caption, tuple(tiles), tuple(keys)), files)
