"""Evaluate typeset MathML as a reader would, to check what is shown and not what was meant."""

import math
from xml.etree import ElementTree

FUNCTIONS = {name: getattr(math, name) for name in ("exp", "log", "sin", "cos", "tanh", "sqrt")}
FUNCTIONS |= {"min": min, "max": max, "step": float}
_SIGNS = {"−": "-", "·": "*", "×": "*", "[": "(", "]": ")"}


def _key(element):
    return tuple((e.tag, e.text, e.get("mathvariant")) for e in element.iter() if e.tag != "mrow")


def key(mathml):
    return _key(ElementTree.fromstring(mathml))


def _tokens(element, known):
    def group(part):
        return ["(", *_tokens(part, known), ")"]

    if element.tag != "mrow" and _key(element) in known:
        return [_key(element)]
    if element.tag in ("mfrac", "msup"):
        sign = "/" if element.tag == "mfrac" else "**"
        return ["(", *group(element[0]), sign, *group(element[1]), ")"]
    if element.tag == "msqrt":
        return ["sqrt", *group(element[0])]
    if element.tag in ("mo", "mn", "mi"):
        return ["step" if element.text == "𝟏" else _SIGNS.get(element.text, element.text)]
    return [token for child in element for token in _tokens(child, known)]


def right_side(mathml, known):
    """The value after the first equals sign, given numbers for the symbols by `key`."""
    root = ElementTree.fromstring(mathml)
    tokens = _tokens(root, known)
    text, after_value = "", False
    for token in tokens[tokens.index("=") + 1 :]:
        is_value = token in known or token[0].isdigit()
        if after_value and (is_value or token == "(" or token in FUNCTIONS):
            text += "*"
        text += f"({float(known[token])!r})" if token in known else token
        after_value = is_value or token == ")"
    return eval(text, {"__builtins__": {}}, FUNCTIONS)
