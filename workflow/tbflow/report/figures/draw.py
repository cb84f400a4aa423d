"""Draw a chart once, for a paper as a PNG and a PDF, and for the page as a tile for each panel."""

import base64
import io
import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox
from PIL import Image

from tbflow.report.document import Picture, Tile
from tbflow.report.figures.chart import Chart
from tbflow.report.figures.layout import FONT_SIZE, LETTER, Legend, draw_panel
from tbflow.report.figures.marks import legend_keys
from tbflow.report.figures.ticks import shortened
from tbflow.report.language import Language

DPI = 220
_SETTINGS: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "font.size": FONT_SIZE,
    "text.parse_math": False,
    "text.hinting": "none",
    # Subsetting a TrueType font for each PDF would take several times as long as drawing it.
    "pdf.fonttype": 3,
}
# The size of a panel in inches, alone and among others.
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
    width = max(width, 2.2 + LETTER * max(map(len, names), default=0))
    height = max(height, 0.9 + 0.17 * max(len(panel.y.categories) for panel in chart.panels))
    marks = [mark for panel in chart.panels for mark in panel.marks]
    keys = {key.label: key for mark in marks for key in legend_keys(mark)}
    legend = Legend(list(keys.values()), columns * width)
    whole = rows * height + legend.height
    figure = Figure((columns * width, whole), DPI)
    corners = [(i % columns * width, i // columns * height) for i in range(count)]
    for panel, (left, top) in zip(chart.panels, corners, strict=True):
        draw_panel(say, figure, panel, Bbox.from_bounds(left, whole - top - height, width, height))
    legend.draw(figure)
    image, files = _export(figure, file)
    tiles = [
        _tile(
            image.crop((DPI * x, DPI * y, DPI * (x + width), DPI * (y + height))),
            f"{panel.title}: {chart.alt}" if count > 1 else chart.alt,
        )
        for panel, (x, y) in zip(chart.panels, corners, strict=True)
    ]
    return Drawing(Picture(file, chart.caption, tuple(tiles), tuple(legend.keys)), files)
