"""Draw a model's flow diagram, with nothing but Matplotlib."""

import io
from functools import lru_cache

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch, PathPatch, Polygon, Rectangle
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from tbflow.model.model import Structure
from tbflow.paper import derive
from tbflow.paper.layout import Points, place
from tbflow.paper.lettering import Lettering, letter_all, lettering
from tbflow.paper.markup import number, row, sign, subscript
from tbflow.paper.routes import Box, Route, route
from tbflow.paper.typeset import Typesetter

INK, INFECTION, OUTSIDE = "#1f2933", "#b3411b", "#66727f"
FILL, INFECTED_FILL = "#e3eef8", "#fbe3d6"
NAME_SIZE = 15
# A wider rate, in points, is given a short name and written out under the diagram.
WIDEST_LABEL = 125
# Up to this many terms are defined there too; more are left to the equations.
MOST_TERMS = 6
MARGIN = 12
MOST_PIXELS = 4000
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


def _xy(points: Points) -> np.ndarray:
    return np.column_stack([points.real, points.imag])


def _arrow(line: Points, colour: str) -> list[Artist]:
    heading = (line[-1] - line[-4]) / abs(line[-1] - line[-4])
    tip = line[-1] + heading * np.array([0, -8 + 3j, -8 - 3j])
    shaft = line[np.abs(line - line[-1]) > 6]
    shaft = np.append(shaft[:-1:4], shaft[-1])
    return [
        PathPatch(Path(_xy(shaft)), fill=False, edgecolor=colour, linewidth=1.1),
        Polygon(_xy(tip), facecolor=colour, linewidth=0),
    ]


def _corner(box: Box) -> tuple[tuple[float, float], float, float]:
    low = box.centre - box.half
    return (low.real, low.imag), 2 * box.half.real, 2 * box.half.imag


def _labels(
    structure: Structure, write: Typesetter
) -> tuple[dict[derive.Arrow, Lettering], list[Lettering]]:
    """Each arrow's label, and the lines that go under the diagram."""
    labels, key = {}, list[Lettering]()
    letter = write.free_letter("f", "F", "phi", "g")
    for ends, rates in derive.arrows(structure.system).items():
        shown = row(*write.pieces(rates))
        labels[ends] = lettering(shown)
        if 2 * labels[ends].half.real > WIDEST_LABEL:
            short = subscript(letter, number(len(key) + 1))
            labels[ends] = lettering(short)
            key.append(lettering(row(short, sign("="), shown)))
    terms = derive.definitions(structure.system, [flow.rate for flow in structure.spec.flows])
    if len(terms) <= MOST_TERMS:
        key += [
            lettering(row(write(term), sign("="), write(value))) for term, value in terms.items()
        ]
    return labels, key


def _boxes(names: list[Lettering], cells: Points, labels: list[Lettering]) -> list[Box]:
    half = complex(max(22, *(name.half.real + 9 for name in names)), 16)
    widest = max(label.half.real for label in labels)
    # Crowded models need room between their arrows.
    room = 12 * min(4.0, max(0.0, len(labels) / 4 - 3))
    across, down = 2 * (half.real + widest) + 62 + room, 112 + room
    return [Box(cell.real * across + 1j * cell.imag * down, half) for cell in cells]


def lay_out(structure: Structure) -> tuple[list[Artist], list[Box], list[Route]]:
    """What to draw; the boxes of the compartments, then of the key; and each arrow's route."""
    spec, write = structure.spec, Typesetter(structure.spec)
    labels, key = _labels(structure, write)
    order = {name: index for index, name in enumerate(spec.compartments)}
    ends = [(order.get(source or ""), order.get(target or "")) for source, target in labels]
    cells = place(len(order), [(a, b) for a, b in ends if a is not None and b is not None])
    names = [lettering(write.shown[name], NAME_SIZE) for name in order]
    boxes = _boxes(names, cells, list(labels.values()))
    routes = route(boxes, ends, [label.half + 2.5 + 2.5j for label in labels.values()])
    infecting = {(flow.source, flow.target) for flow in spec.flows if flow.new_infection}
    colours = [INFECTION if e in infecting else OUTSIDE if None in e else INK for e in labels]
    artists = [a for way, c in zip(routes, colours, strict=True) for a in _arrow(way.line, c)]
    texts = []
    for way, label, colour in zip(routes, labels.values(), colours, strict=True):
        artists.append(Rectangle(*_corner(way.label), facecolor="white", linewidth=0))
        texts.append((label, way.label.centre, colour))
    for name, box, shown in zip(order, boxes, names, strict=True):
        fill = INFECTED_FILL if name in spec.infected else FILL
        style = "round,pad=0,rounding_size=5"
        artists.append(FancyBboxPatch(*_corner(box), style, facecolor=fill, edgecolor=INK))
        texts.append((shown, box.centre, INK))
    low, _ = _extent(boxes, routes)
    for line in key:
        boxes.append(Box(low + line.half.conjugate() - 9j, line.half))
        texts.append((line, boxes[-1].centre, INK))
        low -= 1j * (2 * line.half.imag + 9)
    return [*artists, *letter_all(texts)], boxes, routes


def _extent(boxes: list[Box], routes: list[Route]) -> tuple[complex, complex]:
    every = [*boxes, *(way.label for way in routes)]
    corners = [box.centre + side * box.half for box in every for side in (-1, 1)]
    points = np.concatenate([corners, *(way.line for way in routes)])
    return complex(*_xy(points).min(axis=0)), complex(*_xy(points).max(axis=0))


@lru_cache(maxsize=8)
def diagram(structure: Structure) -> dict[str, bytes]:
    """The diagram by file type. Infected compartments and new infections are in orange."""
    # A user's own Matplotlib settings must not change the bytes.
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams["svg.hashsalt"] = structure.key
        artists, boxes, routes = lay_out(structure)
        low, high = _extent(boxes, routes)
        inches = (high - low + 2 * MARGIN * (1 + 1j)) / 72
        figure = Figure(figsize=(inches.real, inches.imag))
        points = Affine2D().translate(MARGIN - low.real, MARGIN - low.imag).scale(1 / 72)
        for artist in artists:
            if isinstance(artist, PathCollection):
                artist.set_offset_transform(points + figure.dpi_scale_trans)
                artist.set_transform(Affine2D().scale(1 / 72) + figure.dpi_scale_trans)
            else:
                artist.set_transform(points + figure.dpi_scale_trans)
            figure.add_artist(artist)
        files = {}
        for kind, metadata in _UNDATED.items():
            buffer = io.BytesIO()
            dpi = min(200, MOST_PIXELS / max(inches.real, inches.imag))
            figure.savefig(buffer, format=kind, metadata=metadata, dpi=dpi)
            files[kind] = buffer.getvalue()
    return files
