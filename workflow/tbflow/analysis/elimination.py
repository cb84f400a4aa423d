"""Solve polynomial equations in closed form by substitution, guided by a known numerical root.

Each coefficient, such as gamma + mu, is kept as one symbol, which keeps the polynomials short and
the answers in the form that a person would write.
"""

from collections.abc import Sequence
from math import prod
from typing import Any

import sympy
from sympy.polys.rings import ring

from tbflow.analysis.effort import MOST_TERMS, Expr, GaveWay, Values, expanded, number, tidy

LONGEST_ANSWER = 30

Polynomial = Any
Solution = list[tuple[Expr, Expr]]


def _coefficients(equation: Expr, unknowns: Sequence[Expr]) -> dict[tuple[int, ...], Expr]:
    """The coefficient of each product of powers, with negative powers cleared."""
    hidden: dict[Expr, Expr] = {}

    def hide(node: Expr) -> Expr:
        if not node.has(*unknowns):
            return node if node.is_Atom else hidden.setdefault(node, sympy.Dummy())
        if node.is_Add or node.is_Mul or (node.is_Pow and node.exp.is_Integer):
            return node.func(*map(hide, node.args))
        if node.is_Symbol:
            return node
        raise GaveWay

    terms = sympy.Add.make_args(expanded(hide(equation)))
    shown = {symbol: node for node, symbol in hidden.items()}
    found: dict[tuple[int, ...], Expr] = {}
    for term in terms:
        constant, rest = term.as_independent(*unknowns, as_Add=False)
        powers = rest.as_powers_dict()
        if not set(powers) <= {*unknowns, sympy.S.One} and term != 0:
            raise GaveWay
        key = tuple(int(powers.get(unknown, 0)) for unknown in unknowns)
        found[key] = found.get(key, 0) + constant.xreplace(shown)
    lowest = [min(powers) for powers in zip(*found, strict=True)]
    return {
        tuple(p - low for p, low in zip(key, lowest, strict=True)): c for key, c in found.items()
    }


class _Ring:
    """Polynomials in the unknowns and in the factors of their coefficients."""

    def __init__(self, equations: Sequence[Expr], unknowns: Sequence[Expr], values: Values) -> None:
        self.meanings, self.count, self.values = list(unknowns), len(unknowns), values
        lumped = [
            [
                (key, *self._factors(coefficient))
                for key, coefficient in _coefficients(e, unknowns).items()
            ]
            for e in equations
        ]
        self.ring, *self.generators = ring([f"g{i}" for i in range(len(self.meanings))], sympy.QQ)
        self.numbers = [number(meaning, values) for meaning in self.meanings]
        self.equations = [
            sum(
                (
                    self.ring(c) * self._product([*enumerate(key), *powers])
                    for key, c, powers in terms
                ),
                self.ring(0),
            )
            for terms in lumped
        ]

    def _factors(self, coefficient: Expr) -> tuple[Expr, list[tuple[int, int]]]:
        constant, rest = tidy(coefficient, self.values).as_coeff_Mul()
        powers = []
        for factor in sympy.Mul.make_args(rest) if rest != 1 else ():
            base, power = factor.as_base_exp()
            meaning, times = (base, int(power)) if power.is_Integer and power > 0 else (factor, 1)
            if meaning not in self.meanings:
                self.meanings.append(meaning)
            powers.append((self.meanings.index(meaning), times))
        return sympy.Rational(str(constant)), powers

    def _product(self, powers: Sequence[tuple[int, int]]) -> Polynomial:
        return prod((self.generators[i] ** power for i, power in powers), start=self.ring(1))

    def vanishes(self, polynomial: Polynomial) -> bool:
        terms = [
            float(coefficient)
            * prod(x**power for x, power in zip(self.numbers, key, strict=True) if power)
            for key, coefficient in polynomial.items()
        ]
        return not abs(sum(terms)) > 1e-9 * sum(map(abs, terms))

    def degree(self, polynomial: Polynomial) -> int:
        return max((sum(key[: self.count]) for key in polynomial), default=0)

    def reduced(self, polynomial: Polynomial, factors: Sequence[Polynomial]) -> Polynomial:
        """Without its common powers, or any of `factors`, which are known not to be zero."""
        if len(polynomial) > 4 * MOST_TERMS:
            raise GaveWay
        common = tuple(map(min, zip(*polynomial, strict=True)))
        polynomial = polynomial.quo_term((common, sympy.QQ(1))) if polynomial else polynomial
        for factor in factors:
            while len(polynomial) >= len(factor) > 1 and (part := _quotient(polynomial, factor)):
                polynomial = part
        return polynomial

    def expression(self, polynomial: Polynomial) -> Expr:
        return sympy.factor_terms(polynomial.as_expr()).xreplace(
            dict(zip(self.ring.symbols, self.meanings, strict=True))
        )


def _quotient(polynomial: Polynomial, factor: Polynomial) -> Polynomial | None:
    """Exact division, given up at the first term that does not divide."""
    quotient, lead = polynomial.ring(0), factor.LT
    for _ in range(4 * MOST_TERMS):
        if not polynomial:
            return quotient
        key, coefficient = polynomial.LT
        powers = polynomial.ring.monomial_div(key, lead[0])
        if powers is None:
            break
        term = polynomial.ring.term_new(powers, coefficient / lead[1])
        quotient, polynomial = quotient + term, polynomial - term * factor
    return None


def _substituted(
    equation: Polynomial, index: int, top: Polynomial, bottom: Polynomial
) -> Polynomial:
    """The equation with top / bottom in place of one unknown, and the denominator cleared."""
    degree = max(equation.degree(index), 0)
    if len(equation) * max(len(top), len(bottom)) ** degree > 40 * MOST_TERMS:
        raise GaveWay
    return sum(
        (equation.coeff_wrt(index, k) * top**k * bottom ** (degree - k) for k in range(degree + 1)),
        equation.ring(0),
    )


def _quadratic(polynomials: _Ring, equation: Polynomial, index: int) -> Expr:
    values, root = polynomials.values, polynomials.numbers[index]
    if number(polynomials.expression(equation.coeff_wrt(index, 2)), values) < 0:
        equation = -equation
    c, b, a = (tidy(polynomials.expression(equation.coeff_wrt(index, k)), values) for k in range(3))
    roots = [(-b + sign * sympy.sqrt(b**2 - 4 * a * c)) / (2 * a) for sign in (1, -1)]
    return min(roots, key=lambda candidate: abs(number(candidate, values) - root))


def _next_step(
    polynomials: _Ring, left: list[Polynomial], waiting: list[int]
) -> tuple[int, int] | None:
    """The simplest equation that is linear in an unknown, and the last such unknown."""
    choices = [
        (polynomials.degree(equation), len(equation), -index, place)
        for place, equation in enumerate(left)
        for index in waiting
        if equation.degree(index) == 1
        and not polynomials.vanishes(equation.coeff_wrt(index, 1))
        and equation.coeff_wrt(index, 0)
    ]
    return (min(choices)[3], -min(choices)[2]) if choices else None


def solve(equations: Sequence[Expr], unknowns: Sequence[Expr], values: Values) -> Solution:
    """Each unknown in terms of those before it, at the root in `values`, where none is zero."""
    if not unknowns:
        return []
    polynomials, waiting = _Ring(equations, unknowns, values), list(range(len(unknowns)))
    left = [polynomials.reduced(equation, []) for equation in polynomials.equations]
    steps, nonzero = list[tuple[Expr, Polynomial, Polynomial]](), list[Polynomial]()
    while waiting and (step := _next_step(polynomials, left, waiting)):
        equation, index = left.pop(step[0]), step[1]
        if len(equation) > LONGEST_ANSWER:
            raise GaveWay
        top, bottom = -equation.coeff_wrt(index, 0), equation.coeff_wrt(index, 1)
        steps.insert(0, (unknowns[index], top, bottom))
        nonzero += [polynomials.reduced(part, []) for part in (top, bottom)]
        left = [
            polynomials.reduced(_substituted(other, index, top, bottom), nonzero)
            if other.degree(index) > 0
            else other
            for other in left
        ]
        waiting.remove(index)
    solution: Solution = []
    if waiting:
        last = [e for e in left if e.degree(waiting[0]) == 2 and len(e) <= LONGEST_ANSWER]
        if len(waiting) > 1 or not last:
            raise GaveWay
        solution.append(
            (unknowns[waiting[0]], _quadratic(polynomials, min(last, key=len), waiting[0]))
        )
    for unknown, top, bottom in steps:
        quotient = polynomials.expression(top) / polynomials.expression(bottom)
        solution.append((unknown, tidy(quotient, values)))
    return solution
