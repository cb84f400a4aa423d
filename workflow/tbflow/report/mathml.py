"""LaTeX as MathML, which a browser sets with no script and no download."""

import re
from collections.abc import Iterable
from html import unescape
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element

from tbflow.report.document import Formulas
from tbflow.report.language import Language


def _mathml(latex: str) -> str:
    root = convert_to_element(latex)
    root.attrib = {"displaystyle": "true"}
    # The converter leaves character references in the text. Writing the tree ourselves, and not
    # through its own writer, keeps everything escaped.
    for element in root.iter():
        element.text = element.text and unescape(element.text)
        element.attrib.pop("href", None)
    return ElementTree.tostring(root, encoding="unicode", short_empty_elements=False)


def localised(say: Language, mathml: str) -> str:
    return re.sub(r"(?<=<mn>)[\d.]+", lambda match: say.figures(match[0]), mathml)


def formulas(say: Language, lines: Iterable[str], title: str = "") -> Formulas:
    return Formulas(tuple(localised(say, _mathml(line)) for line in lines), title)


def symbol(name: str) -> str:
    """A compartment's name in LaTeX. Names are identifiers, so only "_" means anything there."""
    stem, *subscripts = [part for part in name.split("_") if part] or [""]
    stem = stem if len(stem) == 1 else rf"\text{{{stem}}}"
    return stem + (rf"_{{\text{{{','.join(subscripts)}}}}}" if subscripts else "")
