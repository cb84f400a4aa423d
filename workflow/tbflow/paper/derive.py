"""The equations of a model and Pontryagin's conditions, as sums in the order a paper has them.

Terms such as N keep their names, and derivatives pass through them by the chain rule. With a
discount rate, the Hamiltonian and the costates are in current values.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter

import sympy

from tbflow.model.expression import names, parse
from tbflow.model.system import System

Sum = list[sympy.Expr]
Arrow = tuple[str | None, str | None]
# A derivative with respect to a term is written in place up to this many summands.
MOST_IN_PLACE = 2


def named(system: System, text: str) -> sympy.Expr:
    return system.expression(text, expand=False)


def definitions(system: System, texts: Iterable[str]) -> dict[sympy.Symbol, sympy.Expr]:
    """The terms and named flows that these expressions use, each after those it needs."""
    spec = system.spec
    used = spec.depends_on(*texts)
    own = {name: text for name, text in spec.definitions().items() if name in used}
    order = TopologicalSorter({name: names(parse(text)) for name, text in own.items()})
    return {
        sympy.Symbol(name, real=True): named(system, own[name])
        for name in order.static_order()
        if name in own
    }


def gather(rates: Sequence[sympy.Expr], state: sympy.Symbol | None) -> Sum:
    """Rates as a sum, with those in simple proportion to `state` written as (a + b) state."""
    shared = [rate for rate in rates if state in sympy.Mul.make_args(rate)]
    shared = [rate for rate in shared if sympy.denom(rate) == 1]
    if len(shared) < 2:
        return list(rates)
    together = sympy.Add(*(rate / state for rate in shared)) * state
    return [*(rate for rate in rates if rate not in shared), together]


def arrows(system: System) -> dict[Arrow, Sum]:
    """The flows between each pair of ends."""
    rates: dict[Arrow, Sum] = {}
    for flow in system.spec.flows:
        rates.setdefault((flow.source, flow.target), []).append(named(system, flow.rate))
    return {ends: gather(own, system.symbols.get(ends[0] or "")) for ends, own in rates.items()}


def dynamics(system: System) -> dict[str, Sum]:
    """What enters each compartment, less what leaves it."""
    balances, between = {}, arrows(system)
    for name in system.spec.compartments:
        inflows = [rate for (_, target), own in between.items() if target == name for rate in own]
        outflows = [named(system, flow.rate) for flow in system.spec.flows if flow.source == name]
        balances[name] = inflows + [-rate for rate in gather(outflows, system.symbols[name])]
    return balances


@dataclass(frozen=True)
class Conditions:
    """Sums by compartment or control. `shorthands` defines each ∂H/∂term that they use.

    `gradient` is ∂H/∂u, with no control hidden inside a term.
    """

    running: Sum
    adjoint: Mapping[str, Sum]
    shorthands: Mapping[sympy.Symbol, Sum]
    transversality: Mapping[str, Sum]
    gradient: Mapping[str, Sum]


def _slopes(products: Iterable[tuple[sympy.Expr, sympy.Expr]], by: sympy.Symbol) -> Sum:
    """The derivative of a sum of products whose second factors are held fixed."""
    found = []
    for varying, fixed in products:
        if by in varying.free_symbols and (slope := varying.diff(by)) != 0:
            found.append(slope * fixed)
    return found


def _write_out(expression: sympy.Expr, terms: dict[sympy.Symbol, sympy.Expr]) -> sympy.Expr:
    for term in reversed(terms):
        expression = expression.xreplace({term: terms[term]})
    return expression


def conditions(
    system: System,
    terms: Mapping[sympy.Symbol, sympy.Expr],
    costates: Mapping[str, sympy.Symbol],
    multipliers: Sequence[sympy.Symbol],
    shorthand: Callable[[sympy.Symbol], sympy.Symbol],
) -> Conditions:
    """With H = L + Σ multiplier × constraint + Σ flow × (costate entered − costate left)."""
    spec, one = system.spec, sympy.S.One
    goal = spec.objective
    running = [(named(system, goal.running if goal else "0"), one)]
    final = [(named(system, goal.terminal if goal else "0"), one)]
    for constraint, multiplier in zip(spec.constraints, multipliers, strict=True):
        (final if constraint.final else running).append(
            (named(system, constraint.expression), multiplier)
        )
    products = running + [
        (sympy.Add(*rates), costates.get(target or "", 0) - costates.get(source or "", 0))
        for (source, target), rates in arrows(system).items()
    ]

    def using(kind: Iterable[str]) -> dict[sympy.Symbol, sympy.Expr]:
        return {s: value for s, value in terms.items() if spec.depends_on(s.name) & set(kind)}

    steered, moving = using(spec.controls), using(spec.compartments)
    bare = [(_write_out(varying, steered), fixed) for varying, fixed in products]
    gradient = {name: _slopes(bare, system.symbols[name]) for name in spec.controls}
    shorthands = {}
    for term in reversed(moving):
        slopes = _slopes(products, term)
        if len(slopes) > MOST_IN_PLACE:
            short = shorthand(term)
            shorthands[short], slopes = slopes, [short]
        products += [(terms[term], slope) for slope in slopes]
        if slopes := _slopes(final, term):
            final.append((terms[term], sympy.Add(*slopes)))
    discount = named(system, goal.discount if goal else "0")
    states = {name: system.symbols[name] for name in spec.compartments}
    return Conditions(
        running=[varying * fixed for varying, fixed in running],
        adjoint={
            name: [discount * costates[name], *map(_negated, _slopes(products, state))]
            for name, state in states.items()
        },
        shorthands=shorthands,
        transversality={name: _slopes(final, state) for name, state in states.items()},
        gradient=gradient,
    )


def is_derived(expression: sympy.Expr) -> bool:
    """Whether it is made of the derivation's symbols alone. Only their names hold a space."""
    found = expression.free_symbols
    return bool(found) and all(" " in symbol.name for symbol in found)


def _negated(product: sympy.Expr) -> sympy.Expr:
    """−a (b − c) as a (c − b), if b and c are costates."""
    factors = sympy.Mul.make_args(product)
    if not product.as_coeff_Mul()[0].is_negative:
        for turned in factors:
            if turned.is_Add and is_derived(turned):
                return sympy.Mul(-turned, *(factor for factor in factors if factor != turned))
    return -product


def stationary_point(gradient: Sum, control: sympy.Symbol) -> tuple[Sum, sympy.Expr]:
    """A numerator and a curvature, whose ratio solves ∂H/∂u = 0 if H is quadratic in u."""
    curvature = sympy.Add(*(summand.diff(control) for summand in gradient))
    if control in curvature.free_symbols:
        return [], curvature
    return [_negated(summand.xreplace({control: sympy.S.Zero})) for summand in gradient], curvature
