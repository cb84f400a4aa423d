"""The part of an objective that is the cost of the controls, in a model that names no cost."""

import numpy as np

from tbflow.model.expression import Call, Tree, names, parse
from tbflow.model.goals import Objective
from tbflow.model.model import Model


def effort_of(model: Model) -> str:
    """The terms of the running cost that rise when the controls are used.

    A term that falls, such as a weight on (1 - u) * infection, is a gain in health and no cost.
    """
    spec = model.spec
    rests = model.values()
    moved = {}
    for name, control in spec.controls.items():
        towards = control.max if control.max > rests[name] else control.min
        moved[name] = rests[name] + np.clip((towards - rests[name]) / 2, -1, 1)
    state = np.abs(model.initial_state())
    state = state + 0.01 * (state.max() or 1)

    def value(version: Model, text: str) -> float:
        return float(version.evaluate(text, (model.start + model.end) / 2, state))

    terms = map(_written, _terms(model, parse((spec.objective or Objective()).running)))
    active = model.with_values(moved)
    return " + ".join(text for text in terms if value(active, text) > value(model, text)) or "0"


def _terms(model: Model, tree: Tree) -> list[Tree]:
    """Those of an expression's summands that hold a control, with common factors multiplied in."""
    spec = model.spec

    def controlled(part: Tree) -> bool:
        return bool(spec.depends_on(*names(part)) & set(spec.controls))

    if not controlled(tree):
        return []
    match tree:
        case str() if tree in spec.terms:
            return _terms(model, parse(spec.terms[tree]))
        case Call("+", (left, right)):
            return _terms(model, left) + _terms(model, right)
        case Call("-", (left, right)):
            return _terms(model, left) + _terms(model, Call("negative", (right,)))
        case Call("negative", (inner,)):
            return [Call("negative", (term,)) for term in _terms(model, inner)]
        case Call("*" | "/" as sign, (inner, factor)) if not controlled(factor):
            return [Call(sign, (term, factor)) for term in _terms(model, inner)]
        case Call("*", (factor, inner)) if not controlled(factor):
            return [Call("*", (factor, term)) for term in _terms(model, inner)]
    return [tree]


def _written(tree: Tree) -> str:
    if not isinstance(tree, Call):
        return str(tree)
    parts = [_written(argument) for argument in tree.arguments]
    if tree.function == "negative":
        return f"(-{parts[0]})"
    if tree.function.isalpha():
        return f"{tree.function}({', '.join(parts)})"
    return f"({tree.function.join(parts)})"
