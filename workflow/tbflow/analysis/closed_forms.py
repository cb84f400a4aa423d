"""Equilibria in closed form, each checked against the numbers."""

from collections.abc import Iterable

import numpy as np
import sympy

from tbflow.analysis.effort import READABLE, Expr, GaveWay, expanded, number, small, tidy, written
from tbflow.analysis.elimination import Solution, solve
from tbflow.analysis.field import Field
from tbflow.analysis.formula import Formula
from tbflow.analysis.frame import Frame
from tbflow.analysis.network import Mask
from tbflow.model.curve import Array
from tbflow.model.expression import TIME

MOST_UNKNOWNS = 24


def fresh_symbol(frame: Frame, name: str) -> Expr:
    while name in frame.model.system.symbols:
        name += "_"
    return sympy.Symbol(name, real=True)


def exact(value: float) -> Expr:
    return sympy.Integer(int(value)) if value.is_integer() else sympy.Float(value)


class Steady:
    """The flows near one equilibrium, in symbols, with controls at rest.

    A parameter that is zero stays a symbol, unless this kind of equilibrium needs it to be zero
    or `general` is off. Each min or max is replaced by the side that holds at the equilibrium.
    """

    def __init__(
        self, frame: Frame, field: Field, blocks: Mask, state: Array, general: bool = True
    ) -> None:
        self.frame, self.system = frame, (system := frame.model.system)
        state, inputs = state / frame.units(blocks)[1], frame.inputs.tolist()
        self.values = dict(zip((*system.inputs, system.time), inputs, strict=False))
        self.values |= zip(system.states, state.tolist(), strict=True)
        self.present = [x for x, value in zip(system.states, state, strict=True) if value > 0]
        self.absent = {x: sympy.S.Zero for x in system.states if x not in self.present}
        used = set().union(*(small(flow).free_symbols for flow in system.flows))
        zeros = [p for p in system.parameters if p in used and self.values[p] == 0]
        self.fixed = [u for u in system.controls if u in used] + ([] if general else zeros)
        self.flows = self._flows()
        laws = field.widen(field.laws)
        if (laws != laws.round()).any():
            raise GaveWay
        self._laws = [law for law in laws.astype(int) if law @ state]
        if needed := self._must_vanish(zeros, laws.astype(int), blocks):
            self.fixed += needed
            self.flows = self._flows()
        self.totals: dict[Expr, Expr] = {}
        for law in self._laws:
            total, place = float(law @ state), len(self.totals) + 1
            symbol = fresh_symbol(frame, "N_total" if len(self._laws) == 1 else f"N_{place}")
            self.values[symbol] = float(f"{total:.13g}")
            unit = frame.units(blocks)[0] == "proportions" and abs(total - 1) < 1e-9
            self.totals[self._on_face(law @ system.states)] = sympy.S.One if unit else symbol
        slopes = [self.at_state(slope) for slope in system.balance(self.flows)]
        self.growth = dict.fromkeys(system.states, sympy.S.Zero)
        for block in blocks:
            members = [x for x, inside in zip(system.states, block, strict=True) if inside]
            net = sympy.Add(*(slope for slope, inside in zip(slopes, block, strict=True) if inside))
            self.growth |= dict.fromkeys(
                members, self._on_laws(net / self.at_state(sympy.Add(*members)))
            )
        self.slopes = {
            x: f - self.growth[x] * x for x, f in zip(system.states, slopes, strict=True)
        }

    def _flows(self) -> list[Expr]:
        near = self.values | dict.fromkeys(self.absent, 1e-20)
        rest = {symbol: exact(self.values[symbol]) for symbol in self.fixed}

        def side(node: Expr) -> Expr:
            choose = min if isinstance(node, sympy.Min) else max
            return choose(node.args, key=lambda argument: number(argument, near))

        def cornered(node: Expr) -> bool:
            return isinstance(node, sympy.Min | sympy.Max)

        return [flow.xreplace(rest).replace(cornered, side) for flow in self.system.flows]

    def _must_vanish(self, zeros: list[Expr], laws: Array, blocks: Mask) -> list[Expr]:
        """The zero parameters that would fill an empty compartment or change a conserved total."""
        if not zeros:
            return []
        slopes = [self._on_face(slope) for slope in self.system.balance(self.flows)]
        held = [law for law in laws if not any((law == block).all() for block in blocks)]
        rests = [sympy.Add(*(law * np.array(slopes))) for law in held]
        counters = self.frame.network.counters
        rests += [
            f
            for x, f, counter in zip(self.system.states, slopes, counters, strict=True)
            if x in self.absent and not counter
        ]
        found = set().union(*(expanded(rest).free_symbols for rest in rests))
        return [symbol for symbol in zeros if symbol in found]

    def _on_face(self, expression: Expr) -> Expr:
        return sympy.sympify(expression, strict=True).xreplace(self.absent)

    def at_state(self, expression: Expr) -> Expr:
        """With empty compartments at zero, and each conserved sum written as its total."""
        return self._on_face(expression).xreplace(self.totals)

    def _first(self, total: Expr) -> Expr:
        return next(x for x in self.present if total.has(x))

    def _on_laws(self, expression: Expr) -> Expr:
        for total, symbol in self.totals.items():
            first = self._first(total)
            expression = expression.xreplace({first: first + (symbol - total) / total.coeff(first)})
        return expanded(expression)

    def given(
        self, expressions: Iterable[Expr] = (), known: Iterable[Expr] = ()
    ) -> dict[str, float]:
        """What a formula assumes: fixed inputs, and such totals, time and `known` as it uses."""
        used = set().union(*(expression.free_symbols for expression in expressions))
        extra = [*self.totals.values(), self.system.symbols[TIME], *known]
        return {s.name: self.values[s] for s in (*self.fixed, *(s for s in extra if s in used))}

    def solution(self) -> Solution:
        """The compartments that are present, each in terms of those before it."""
        implied = {self._first(total) for total in self.totals}
        equations = [self.slopes[x] for x in self.present if x not in implied]
        equations += [total - symbol for total, symbol in self.totals.items()]
        # A sum that divides, such as N, becomes an unknown of its own.
        powers = {node for equation in equations for node in equation.atoms(sympy.Pow)}
        sums = {
            n.base
            for n in powers
            if n.base.is_Add and n.exp.is_negative and n.base.has(*self.present)
        }
        divisors = {
            base: sympy.Symbol(f"divisor {i}") for i, base in enumerate(sorted(sums, key=str))
        }
        values = self.values | {
            symbol: number(base, self.values) for base, symbol in divisors.items()
        }
        equations = [equation.xreplace(divisors) for equation in equations]
        equations += [base - symbol for base, symbol in divisors.items()]
        found: Solution = []
        inner: dict[Expr, Expr] = {}
        for symbol, expression in solve(equations, [*self.present, *divisors.values()], values):
            expression = tidy(expression.xreplace(inner), values) if inner else expression
            if not abs(number(expression, values) - values[symbol]) <= 1e-6 * abs(values[symbol]):
                raise GaveWay
            if symbol in self.present:
                found.append((symbol, expression))
            else:
                inner[symbol] = expression
        return found


def equilibrium_formulas(frame: Frame, state: Array, dimension: int) -> dict[str, Formula]:
    """For a state of the whole model. Of a line of equilibria, only the disease-free point."""
    healthy = dimension and np.allclose(state, frame.disease_free, rtol=1e-9, atol=0)
    if (dimension and not healthy) or np.count_nonzero(state) > MOST_UNKNOWNS:
        raise GaveWay
    steady = Steady(frame, frame.healthy_field if healthy else frame.field, frame.blocks, state)
    counters = dict(zip(steady.system.states, frame.network.counters, strict=True))
    found = [
        *steady.solution(),
        *((x, zero) for x, zero in steady.absent.items() if not counters[x]),
    ]
    return {
        symbol.name: written(value, steady.given([value]), 3 * READABLE) for symbol, value in found
    }
