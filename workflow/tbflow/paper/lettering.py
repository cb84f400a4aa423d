"""Formulas as outlines: laid out once for every file type, with each glyph stored only once."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.collections import PathCollection
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from tbflow.paper.markup import Math


@dataclass(frozen=True)
class Lettering:
    """Outlines with their offsets from the centre, and half the size of the whole, in points."""

    glyphs: Sequence[tuple[Path, complex]]
    half: complex


def lettering(shown: Math, size: float = 11) -> Lettering:
    font = FontProperties(family="DejaVu Sans", math_fontfamily="stix")
    formula = shown.latex.replace(r"\frac", r"\dfrac")
    placed, outlines, rules = text_to_path.get_glyphs_mathtext(font, f"${formula}$")
    unit = size / text_to_path.FONT_SCALE
    glyphs = [
        (Path(outlines[name][0] * scale * unit, outlines[name][1]), complex(x, y) * unit)
        for name, x, y, scale in placed
        if len(outlines[name][0])
    ]
    glyphs += [(Path(np.array(corners) * unit, codes), 0j) for corners, codes in rules]
    inked = np.concatenate(
        [np.asarray(p.vertices)[p.codes != Path.CLOSEPOLY] + (at.real, at.imag) for p, at in glyphs]
    )
    low, high = complex(*inked.min(axis=0)), complex(*inked.max(axis=0))
    return Lettering([(path, at - (low + high) / 2) for path, at in glyphs], (high - low) / 2)


def letter_all(texts: Iterable[tuple[Lettering, complex, str]]) -> Iterator[PathCollection]:
    """One collection for each glyph and colour, given each text's centre and colour."""
    uses: dict[tuple[bytes, str], tuple[Path, list[tuple[float, float]]]] = {}
    for text, centre, colour in texts:
        for path, offset in text.glyphs:
            _, places = uses.setdefault((np.asarray(path.vertices).tobytes(), colour), (path, []))
            places.append(((centre + offset).real, (centre + offset).imag))
    for (_, colour), (path, places) in uses.items():
        yield PathCollection([path], offsets=places, facecolors=colour, linewidths=0, snap=False)
