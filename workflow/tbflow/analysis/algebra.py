"""A model's rates as CasADi expressions, with exact derivatives and nothing to compile."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import casadi
import numpy as np
from numpy.typing import ArrayLike

from tbflow.model.curve import Array
from tbflow.model.expression import TIME, Call, Tree, fold, parse
from tbflow.model.model import Model, Structure
from tbflow.model.schema import Flow

Symbolic = Any


def _difference(first: Symbolic, second: Symbolic) -> Symbolic:
    # 1 - exp(-x), a common chance of infection, would lose its digits just when infection is rare.
    if first.is_one() and second.is_op(casadi.OP_EXP):
        return -casadi.expm1(second.dep(0))
    return first - second


_CASADI = {name: getattr(casadi, name) for name in ("exp", "log", "sqrt", "sin", "cos", "tanh")}
_CASADI |= {"min": casadi.fmin, "max": casadi.fmax, "-": _difference}


def column(entries: Sequence[Symbolic]) -> Symbolic:
    return casadi.vertcat(casadi.SX(0, 1), *entries)


def rows_of(vector: Symbolic, indices: ArrayLike) -> Symbolic:
    return column([vector[int(index)] for index in np.asarray(indices)])


def times(matrix: Array, vector: Symbolic) -> Symbolic:
    """The product with a matrix of numbers, whose zeros leave no trace in the result."""
    return column(
        [
            sum((row[i] * vector[int(i)] for i in np.flatnonzero(row)), casadi.SX(0))
            for row in matrix
        ]
    )


def by_sign(value: Symbolic) -> tuple[Symbolic, Symbolic]:
    """The positive and negative parts. Unlike fmax, this lets a NaN through."""
    size = casadi.fabs(value)
    return (size + value) / 2, (size - value) / 2


class Batch:
    """Expressions evaluated in one native call for many rows of each argument."""

    def __init__(
        self,
        arguments: Sequence[Symbolic],
        vectors: Sequence[Symbolic] = (),
        matrices: Sequence[Symbolic] = (),
    ) -> None:
        self._shapes = [(v.numel(),) for v in vectors] + [m.shape for m in matrices]
        flat = [casadi.densify(casadi.vec(result.T)) for result in (*vectors, *matrices)]
        self._function = casadi.Function("batch", list(arguments), flat, {"cse": True})
        self._single = self._function.buffer()

    def __call__(self, *arguments: ArrayLike) -> list[Array]:
        """An argument with one row is repeated. Each result has a leading axis of rows."""
        given = [np.atleast_2d(np.asarray(argument, dtype=float)) for argument in arguments]
        count = next((len(rows) for rows in given if len(rows) != 1), 1)
        results = [np.empty((count, *shape)) for shape in self._shapes]
        if count:
            buffer, run = self._single if count == 1 else self._function.map(count).buffer()
            given = [rows if len(rows) == count else rows.repeat(count, 0) for rows in given]
            given = [np.ascontiguousarray(rows) for rows in given]
            for attach, arrays in ((buffer.set_arg, given), (buffer.set_res, results)):
                for index, array in enumerate(arrays):
                    if array.size:
                        attach(index, array.reshape(-1).data)
            run()
        return results


class Algebra:
    """Expressions in the compartments and one vector of inputs.

    The inputs are the model's own, then time, then a shift of each initial value from what its
    expression gives. Each rate is also split into a forward and a backward part, both at least 0.
    """

    def __init__(self, structure: Structure) -> None:
        spec = self.spec = structure.spec
        self.names = tuple(spec.compartments)
        self.input_names = structure.inputs
        self.clock = len(self.input_names)
        self.states = casadi.SX.sym("x", len(self.names))
        self.inputs = casadi.SX.sym("p", self.clock + 1 + len(self.names))
        self._definitions = structure.definitions
        self._meanings = {name: self.states[i] for i, name in enumerate(self.names)}
        self._meanings |= {n: self.inputs[i] for i, n in enumerate((*self.input_names, TIME))}
        self.rates = column([self.value(flow.rate) for flow in spec.flows])
        parts = list(map(self._split, spec.flows))
        self.forward, self.backward = (column(side) for side in zip(*parts, strict=True))
        self.initial = column([self.value(text) for text in spec.compartments.values()])
        self.arrows = np.array(
            [[(f.target == name) - (f.source == name) for f in spec.flows] for name in self.names],
            dtype=float,
        )
        self.flow_rates = Batch([self.states, self.inputs], [self.rates])
        self.initial_values = Batch([self.inputs], [self.initial])

    def value(self, text: str) -> Symbolic:
        return self._value(parse(text))

    def _value(self, tree: Tree) -> Symbolic:
        return fold(tree, self._meaning, _CASADI, casadi.SX)

    def _meaning(self, name: str) -> Symbolic:
        if name not in self._meanings:
            self._meanings[name] = self.value(self._definitions[name])
        return self._meanings[name]

    def _split(self, flow: Flow) -> tuple[Symbolic, Symbolic]:
        # A rate such as 1 - exp(-I) has to keep vanishing with infection, so it stays whole.
        whole = flow.new_infection or {flow.source, flow.target} & set(self.spec.infected)
        return (None if whole else self._opposed(parse(flow.rate))) or by_sign(
            self.value(flow.rate)
        )

    def _opposed(self, tree: Tree) -> tuple[Symbolic, Symbolic] | None:
        """Both sides of a rate such as r S (1 - S / K), which stay positive where it is zero."""
        if isinstance(tree, str) and tree in self._definitions:
            return self._opposed(parse(self._definitions[tree]))
        if not isinstance(tree, Call) or tree.function not in ("+", "-", "*", "/", "negative"):
            return None
        if not casadi.depends_on(self._value(tree), self.states):
            return None
        inner = [self._opposed(argument) for argument in tree.arguments]
        if tree.function in ("+", "*", "/") and not any(inner):
            return None
        plain = [self._value(argument) for argument in tree.arguments]
        sides = [parts or by_sign(value) for parts, value in zip(inner, plain, strict=True)]
        up, down = sides[0]
        if tree.function == "negative":
            return down, up
        more, less = by_sign(1 / plain[1]) if tree.function == "/" else sides[1]
        if tree.function == "+":
            return up + more, down + less
        if tree.function == "-":
            return up + less, down + more
        return up * more + down * less, up * less + down * more


_algebra = lru_cache(maxsize=16)(Algebra)


def algebra_of(model: Model) -> Algebra:
    return _algebra(model.structure)


def input_row(model: Model, time: float) -> Array:
    """The inputs of `algebra_of(model)`, with curves and the clock held at `time`."""
    row = np.concatenate([model.input_vector(time), [time], np.zeros(len(model.compartments))])
    if model.curves or model.initial:
        written = algebra_of(model).initial_values(row)[0][0] * written_initial(model)
        row[-len(written) :] = model.initial_state() - written
    return row


def written_initial(model: Model) -> Array:
    """1 where an initial value comes from the model file's expression, else 0."""
    return np.array([name not in model.initial for name in model.compartments], dtype=float)


def initial_state(model: Model) -> Symbolic:
    algebra = algebra_of(model)
    written = times(np.diag(written_initial(model)), algebra.initial)
    return written + algebra.inputs[algebra.clock + 1 :]
