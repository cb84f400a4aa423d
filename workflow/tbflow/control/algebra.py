"""A problem's expressions in CasADi, read from the model file with no help from SymPy."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import casadi

from tbflow.control.problem import Problem
from tbflow.model.expression import TIME, fold, parse

_SMOOTH = {name: getattr(casadi, name) for name in ("exp", "log", "sqrt", "sin", "cos", "tanh")}


@dataclass(frozen=True)
class Algebra:
    """Functions of (time, state, controls in use, varying inputs, roundings).

    A Newton method cannot settle on the corner of a `min` or `max`, so each corner that the
    controls can move is rounded over a width, its entry in `roundings`. `corners` gives the size
    of the two values that meet there.
    """

    rates: Any
    levels: Any
    corners: Any


def algebra(problem: Problem) -> Algebra:
    model, shape, symbol = problem.model, problem.shape, casadi.SX.sym
    groups = (model.compartments, problem.controls, shape.varying)
    time, (state, chosen, varying) = symbol("t"), (symbol("v", len(names)) for names in groups)
    known = {TIME: time} | dict(zip(model.inputs, map(casadi.SX, problem.inputs), strict=True))
    for names, vector in zip(groups, (state, chosen, varying), strict=True):
        known |= {name: vector[index] for index, name in enumerate(names)}
    roundings, corners = [], []

    def corner(sign: int) -> Callable[[Any, Any], Any]:
        def rounded(a: Any, b: Any) -> Any:
            if not casadi.depends_on(a - b, casadi.vertcat(state, chosen)):
                return sign * casadi.fmax(sign * a, sign * b)
            roundings.append(symbol("rounding"))
            corners.append(casadi.fabs(a) + casadi.fabs(b))
            return (a + b + sign * casadi.sqrt((a - b) ** 2 + roundings[-1] ** 2)) / 2

        return rounded

    functions = _SMOOTH | {"min": corner(-1), "max": corner(1)}

    def lookup(name: str) -> Any:
        if name not in known:
            known[name] = value_of(model.structure.definitions[name])
        return known[name]

    def value_of(text: str) -> Any:
        return fold(parse(text), lookup, functions, casadi.SX)

    change = dict.fromkeys((*model.compartments, None), casadi.SX(0))
    for flow in model.spec.flows:
        rate = lookup(flow.name) if flow.name else value_of(flow.rate)
        change[flow.source] = change[flow.source] - rate
        change[flow.target] = change[flow.target] + rate
    rates = [[change[name] for name in model.compartments], list(map(value_of, shape.integrands))]
    levels = list(map(value_of, shape.levels))
    inputs = [time, state, chosen, varying, casadi.vertcat(casadi.SX(0, 1), *roundings)]

    def function(*outputs: list[Any]) -> Any:
        columns = [casadi.vertcat(casadi.SX(0, 1), *output) for output in outputs]
        return casadi.Function("f", inputs, columns)

    return Algebra(function(*rates), function(levels), function(corners))
