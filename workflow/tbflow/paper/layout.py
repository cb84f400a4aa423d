"""Place compartments on a grid, so that arrows are short, run left to right and seldom cross."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]
Indices = NDArray[np.int64]

CROSSING, THROUGH_BOX, LEFTWARD, SLANT, SPREAD = 4.0, 6.0, 0.35, 0.15, 0.08
RESTARTS = 40
# The search stops after about this many comparisons of two arrows, whatever the model's size.
WORK = 2e7


def _costs(places: Points, tails: Indices, heads: Indices) -> NDArray[np.float64]:
    """The cost of each row of `places`: one position, x + iy, for each compartment."""
    spans = places[:, heads] - places[:, tails]
    lengths = np.abs(spans)
    # Each box as each arrow sees it: along the arrow, and (imaginary) to one side.
    seen = (places[:, None, :] - places[:, tails, None]) * (spans.conj() / lengths)[:, :, None]
    along, aside = seen.real, seen.imag
    through = (along > 0.1) & (along < lengths[:, :, None] - 0.1) & (np.abs(aside) < 0.33)
    parts = aside[:, :, tails] * aside[:, :, heads] < -1e-9
    crossings = (parts & parts.transpose(0, 2, 1)).sum(axis=(1, 2)) / 2
    slanted = (spans.real != 0) & (spans.imag != 0)
    arrows = lengths**1.5 + LEFTWARD * (spans.real < 0) + SLANT * slanted
    first = places[:, 0].real - places.real.min(axis=1)
    height = np.ptp(places.imag, axis=1)
    shape = 2 * LEFTWARD * first + SPREAD * (height**2 + np.abs(places[:, -1].imag) / 10)
    return (
        arrows.sum(axis=1) + CROSSING * crossings + THROUGH_BOX * through.sum(axis=(1, 2)) + shape
    )


def place(count: int, arrows: Sequence[tuple[int, int]]) -> Points:
    """Grid cells for `count` compartments: the best of several seeded descents.

    Each move takes one compartment to the best cell, swapping with any that is there.
    """
    rows = math.ceil(math.sqrt(count))
    cells = (np.arange(rows + 2)[None, :] - 1j * np.arange(rows)[:, None]).ravel()
    # An arrow back along another adds nothing to the layout.
    pairs = sorted({a if a[::-1] not in arrows else (min(a), max(a)) for a in arrows})
    if not pairs:
        return cells[:count]
    tails, heads = np.array(pairs).T
    moves = int(WORK / (len(cells) * len(pairs) * max(len(pairs), count)))
    generator = np.random.default_rng(0)
    best, least = cells[:count], np.inf
    for restart in range(RESTARTS):
        places = generator.permutation(cells)[:count] if restart else cells[:count]
        cost, unmoved, mover = np.inf, 0, 0
        while unmoved < count and moves > 0:
            trials = np.where(places == cells[:, None], places[mover], places)
            trials[:, mover] = cells
            costs = _costs(trials, tails, heads).round(6)
            unmoved = 0 if costs.min() < cost else unmoved + 1
            places, cost = trials[costs.argmin()], costs.min()
            mover, moves = (mover + 1) % count, moves - 1
        if cost < least:
            best, least = places, cost
    return best
