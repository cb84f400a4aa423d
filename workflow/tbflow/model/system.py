"""The symbolic system behind a model file. Every derivative is taken from here."""

from collections.abc import Sequence
from functools import cached_property

import sympy

from tbflow.model.expression import TIME, fold, parse
from tbflow.model.schema import ModelFile

_SYMPY = {name: getattr(sympy, name) for name in ("exp", "log", "sqrt", "sin", "cos", "tanh")}
_SYMPY |= {"min": sympy.Min, "max": sympy.Max}

Entries = dict[tuple[int, int], sympy.Expr]


def _number(value: float) -> sympy.Expr:
    whole = value.is_integer() and abs(value) < 1e9
    return sympy.Integer(int(value)) if whole else sympy.Float(value)


class System:
    """SymPy expressions in time, compartments and inputs, with terms and flows written out."""

    def __init__(self, spec: ModelFile) -> None:
        self.spec = spec
        declared = (TIME, *spec.compartments, *spec.parameters, *spec.controls)
        self.symbols = {name: sympy.Symbol(name, real=True) for name in declared}
        self.time = self.symbols[TIME]
        self.states = tuple(self.symbols[name] for name in spec.compartments)
        self.parameters = tuple(self.symbols[name] for name in spec.parameters)
        self.controls = tuple(self.symbols[name] for name in spec.controls)
        self.inputs = self.parameters + self.controls
        self._definitions = spec.definitions()
        self._meanings = dict(self.symbols)

    def expression(self, text: str, *, expand: bool = True) -> sympy.Expr:
        """An expression of the model. Unless `expand`, terms and flows stay as symbols."""
        lookup = self._meaning if expand else lambda name: sympy.Symbol(name, real=True)
        return fold(parse(text), lookup, _SYMPY, _number)

    def _meaning(self, name: str) -> sympy.Expr:
        if name not in self._meanings:
            self._meanings[name] = self.expression(self._definitions[name])
        return self._meanings[name]

    def balance(self, rates: Sequence[sympy.Expr]) -> tuple[sympy.Expr, ...]:
        """Inflow less outflow for each compartment, given a rate for each flow."""
        parts: dict[str | None, list[sympy.Expr]] = {n: [] for n in (*self.spec.compartments, None)}
        for flow, rate in zip(self.spec.flows, rates, strict=True):
            parts[flow.target].append(rate)
            parts[flow.source].append(-rate)
        return tuple(sympy.Add(*parts[name]) for name in self.spec.compartments)

    @cached_property
    def flows(self) -> tuple[sympy.Expr, ...]:
        return tuple(self.expression(flow.rate) for flow in self.spec.flows)

    @cached_property
    def derivatives(self) -> tuple[sympy.Expr, ...]:
        """The right-hand side."""
        return self.balance(self.flows)

    @cached_property
    def initial(self) -> tuple[sympy.Expr, ...]:
        return tuple(self.expression(text) for text in self.spec.compartments.values())

    @cached_property
    def tallies(self) -> tuple[sympy.Expr, ...]:
        return tuple(self.expression(text) for text in self.spec.tallies().values())


def jacobian(expressions: Sequence[sympy.Expr], symbols: Sequence[sympy.Symbol]) -> Entries:
    """The entries that are not identically zero, by (row, column)."""
    entries = {}
    for row, expression in enumerate(expressions):
        present = expression.free_symbols
        for column, symbol in enumerate(symbols):
            if symbol in present and (slope := expression.diff(symbol)) != 0:
                entries[row, column] = slope
    return entries
