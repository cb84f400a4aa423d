"""Route the arrows of a flow diagram, and find a clear spot for each label. Lengths are points."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from tbflow.model.curve import Array
from tbflow.paper.layout import Points

STUBS = (30.0, 60.0)
GAP = 3.0
_ALONG = np.linspace(0, 1, 81)
_BENDS: tuple[float, ...] = (0.0, 0.12, -0.12, 0.25, -0.25, 0.4, -0.4)
_SPOTS = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)
_HEADINGS = np.exp(
    1j * np.radians([-90, 90, -45, -135, 45, 135, 0, 180, -68, -112, 68, 112, -22, -158, 22, 158])
)


@dataclass(frozen=True)
class Box:
    """A rectangle: its centre, and half its width + i half its height."""

    centre: complex
    half: complex

    def holds(self, points: Points, margin: complex = 0) -> np.ndarray:
        offset, reach = points - self.centre, self.half + margin
        return (np.abs(offset.real) < reach.real) & (np.abs(offset.imag) < reach.imag)

    def edge(self, heading: complex) -> float:
        """The distance from the centre to the edge in a direction."""
        return 1 / max(abs(heading.real) / self.half.real, abs(heading.imag) / self.half.imag)


@dataclass(frozen=True)
class Route:
    line: Points
    label: Box


class _Sheet:
    """What has been drawn so far."""

    def __init__(self, boxes: Sequence[Box]) -> None:
        self.boxes = list(boxes)
        self.lines: list[Points] = []

    def covered(self, label: Box, own: Points | None = None) -> float:
        """How much a label here would hide."""
        margin = 2 * GAP * (1 + 1j)
        hidden = sum(bool(label.holds(x, margin).any()) for x in self.lines if x is not own)
        centre = np.array([label.centre])
        return hidden + 3 * sum(bool(b.holds(centre, label.half + margin)) for b in self.boxes)

    def blocked(self, line: Points, clearance: float = 7) -> float:
        """How much a line here would run through boxes, or along and across other lines."""
        through = sum(box.holds(line, 2 + 2j).any() for box in self.boxes)
        others = np.concatenate([np.empty(0, complex), *self.lines])
        near = np.abs(line[::4, None] - others[None, ::2]).min(axis=1, initial=np.inf) < clearance
        return float(10 * through + 6 * near.mean())


def _arc(tail: Box, head: Box, bend: float) -> Points:
    """A parabola from the edge of one box to the edge of the other."""

    def at(shares: Array) -> Points:
        bowed = (shares + 2j * bend * shares * (1 - shares)).astype(complex)
        return tail.centre + (head.centre - tail.centre) * bowed

    shares, margin = np.linspace(0, 1, 600), GAP * (1 + 1j)
    outside = shares[~tail.holds(at(shares), margin) & ~head.holds(at(shares), margin)]
    return at(outside[0] + (outside[-1] - outside[0]) * _ALONG)


def _stub(sheet: _Sheet, box: Box, half: complex, entering: bool) -> Route:
    """A short arrow to or from the outside, in the clearest direction."""
    options = []
    for rank, (length, heading) in enumerate(product(STUBS, _HEADINGS * (-1 if entering else 1))):
        near = box.edge(heading) + 1.5 * GAP
        line = box.centre + heading * (near + length * _ALONG)
        label = Box(line[-1] + heading * (Box(0, half).edge(heading) + GAP), half)
        cost = 2 * sheet.covered(label) + sheet.blocked(line, 18) + 0.02 * rank
        options.append((cost, Route(line[::-1] if entering else line, label)))
        if cost <= 0.02 * rank:
            break
    return min(options, key=lambda option: option[0])[1]


def route(
    boxes: Sequence[Box], arrows: Sequence[tuple[int | None, int | None]], labels: Sequence[complex]
) -> list[Route]:
    """A line and a label's place for each arrow, given half of each label's size."""
    sheet, lines, routes = _Sheet(boxes), {}, {}
    inner = [(i, a, b) for i, (a, b) in enumerate(arrows) if a is not None and b is not None]
    inner.sort(key=lambda arrow: abs(boxes[arrow[1]].centre - boxes[arrow[2]].centre))
    for index, tail, head in inner:
        bends = _BENDS
        if (head, tail) in arrows:
            # Both bend to their own left, far enough apart for their labels.
            span = boxes[head].centre - boxes[tail].centre
            apart = Box(0, labels[index]).edge(1j * span / abs(span)) + 2 * GAP
            bends = tuple(min(2 * apart / abs(span), 0.4) + more for more in (0.04, 0.15, 0.3))
        arcs = {bend: _arc(boxes[tail], boxes[head], bend) for bend in bends}
        lines[index] = arcs[min(arcs, key=lambda bend: sheet.blocked(arcs[bend]) + 4 * abs(bend))]
        sheet.lines.append(lines[index])
    for index, line in lines.items():
        spots = [Box(line[int(spot * (len(line) - 1))], labels[index]) for spot in _SPOTS]
        routes[index] = Route(line, min(spots, key=lambda spot: sheet.covered(spot, line)))
        sheet.boxes.append(routes[index].label)
    for index, (source, target) in enumerate(arrows):
        if index not in routes:
            box = boxes[source if source is not None else target or 0]
            routes[index] = _stub(sheet, box, labels[index], entering=source is None)
            sheet.lines.append(routes[index].line)
            sheet.boxes.append(routes[index].label)
    return [routes[index] for index in range(len(arrows))]
