"""LaTeX as MathML, which a browser sets with no script and no download."""

from collections.abc import Iterable
from html import unescape
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element

from tbflow.report.document import Formulas


def _mathml(latex: str) -> str:
    root = convert_to_element(latex)
    root.attrib = {"displaystyle": "true"}
    # The converter leaves character references in the text. Writing the tree ourselves, and not
    # through its own writer, keeps everything escaped.
    for element in root.iter():
        element.text = element.text and unescape(element.text)
        element.attrib.pop("href", None)
    return ElementTree.tostring(root, encoding="unicode", short_empty_elements=False)


def formulas(lines: Iterable[str], title: str = "") -> Formulas:
    return Formulas(tuple(map(_mathml, lines)), title)


def symbol(name: str) -> str:
    """A compartment's name in LaTeX. Names are identifiers, so only "_" means anything there."""
    stem, *subscripts = [part for part in name.split("_") if part] or [""]
    stem = stem if len(stem) == 1 else rf"\text{{{stem}}}"
    return stem + (rf"_{{\text{{{','.join(subscripts)}}}}}" if subscripts else "")
