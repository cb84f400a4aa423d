"""Limits on symbolic work. They count size, not time, so that every machine gives one answer."""

import re
import signal
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from itertools import islice
from math import prod
from typing import Any, TypeVar

import sympy

from tbflow.analysis.formula import Formula

Result = TypeVar("Result")
Expr = Any
Values = Mapping[Expr, float]

MOST_NODES = 1500
MOST_TERMS = 120
# The most names and numbers in a formula that can still be read.
READABLE = 80
# Only for what the limits on size fail to foresee. It is processor time, which load leaves alone.
LAST_RESORT_SECONDS = 8.0


class GaveWay(Exception):
    """There is no closed form within the limits."""


@contextmanager
def _last_resort() -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread() or not hasattr(
        signal, "SIGVTALRM"
    ):
        yield
        return

    def give_way(*_: object) -> None:
        raise GaveWay

    before = signal.signal(signal.SIGVTALRM, give_way)
    signal.setitimer(signal.ITIMER_VIRTUAL, LAST_RESORT_SECONDS, 0.5)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


def attempt(work: Callable[..., Result], *arguments: Any) -> Result | None:
    """The result of symbolic work, or None if it gave way."""
    try:
        with _last_resort():
            return work(*arguments)
    except GaveWay:
        return None


def small(expression: Expr, most: int = MOST_NODES) -> Expr:
    if next(islice(sympy.preorder_traversal(expression), most, None), None) is not None:
        raise GaveWay
    return expression


def term_count(expression: Expr) -> float:
    """An upper bound on the terms that multiplying out would write."""
    counts = [term_count(part) for part in expression.args]
    if expression.is_Add:
        return sum(counts)
    if expression.is_Pow and expression.exp.is_number:
        return min(counts[0], 1e6) ** min(max(abs(float(expression.exp)), 1), 20)
    return prod(counts)


def expanded(expression: Expr, most: int = 20 * MOST_TERMS) -> Expr:
    if term_count(small(expression)) > most:
        raise GaveWay
    return sympy.expand(expression, power_base=False, power_exp=False, log=False)


def number(expression: Expr, values: Values) -> float:
    """The value of an expression; NaN if it is not a real number."""
    numbers = {symbol: sympy.Float(values[symbol], 30) for symbol in expression.free_symbols}
    try:
        return float(expression.xreplace(numbers))
    except (TypeError, ValueError, ZeroDivisionError):
        return float("nan")


def length(expression: Expr) -> int:
    return sum(node.is_Atom for node in sympy.preorder_traversal(expression))


def _shortest_factors(expression: Expr, values: Values) -> Expr:
    """Each bracket of a product multiplied out if that shortens it, and made positive."""
    factors = []
    for factor in sympy.Mul.make_args(expression):
        base, power = factor.as_base_exp()
        if base.is_Add and power.is_Integer:
            if term_count(base) <= MOST_TERMS:
                base = min(base, sympy.factor_terms(expanded(base)), key=length)
            for part in sympy.Mul.make_args(base):
                flip = part.is_Add and number(part, values) < 0
                factors += [sympy.S.NegativeOne**power, (-part) ** power] if flip else [part**power]
        else:
            factors.append(factor)
    return sympy.Mul(*factors)


def tidy(expression: Expr, values: Values) -> Expr:
    """The shortest of a few cheap rewritings. Nothing here factorises a polynomial."""
    expression = small(expression).replace(sympy.Abs, lambda x: -x if number(x, values) < 0 else x)
    forms = [expression, sympy.together(expression)]
    return min((_shortest_factors(sympy.factor_terms(small(f)), values) for f in forms), key=length)


def _lettered(name: str) -> str | None:
    """LaTeX for a name that is a word; SymPy's own is right for beta_s or I_0."""
    stem = re.split(r"[_\d]", name)[0]
    if len(stem) == 1 or sympy.latex(sympy.Symbol(stem)) == "\\" + stem:
        return None
    return r"\mathit{" + name.replace("_", r"\_") + "}"


def written(expression: Expr, given: Mapping[str, float], most: int = READABLE) -> Formula:
    if length(small(expression)) > most:
        raise GaveWay
    text = sympy.sstr(expression, full_prec=False)
    for function in ("Max", "Min"):
        text = text.replace(f"{function}(", f"{function.lower()}(")
    words = {s: word for s in expression.free_symbols if (word := _lettered(s.name))}
    latex = sympy.latex(expression, symbol_names=words, mul_symbol=r"\," if words else None)
    return Formula(text, latex, dict(given))
