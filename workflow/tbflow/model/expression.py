"""Arithmetic in a model file: parsed through a whitelist, and never run as code."""

import ast
import math
import operator
import re
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any

from tbflow.errors import suggest

TIME = "t"
NAME = re.compile(r"[^\W\d]\w*")
FUNCTIONS = ("exp", "log", "sqrt", "sin", "cos", "tanh", "min", "max")
OPERATORS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
    "negative": operator.neg,
}

_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_TOKEN = re.compile(
    rf"(?P<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)|(?P<name>{NAME.pattern})|\*\*|\S"
)
_TYPESET = str.maketrans({"−": "-", "×": "*", "·": "*"})
_ALLOWED = f"Use numbers, declared names, + - * / ** and {', '.join(FUNCTIONS)}."
_DEEPEST = 150


class ExpressionError(ValueError):
    """The cause and the fix; the caller knows the place."""


@dataclass(frozen=True)
class Call:
    """An operator or function applied to its arguments."""

    function: str
    arguments: tuple["Tree", ...]


Tree = float | str | Call


@lru_cache(maxsize=8192)
def parse(text: str) -> Tree:
    # Python only sees placeholders, so `lambda` is a name like any other.
    leaves: dict[str, float | str] = {}
    words = []
    for token in _TOKEN.finditer(text.translate(_TYPESET)):
        word = token.group()
        if token["number"] or token["name"]:
            words.append(f"_{len(leaves)}")
            leaves[words[-1]] = float(word) if token["number"] else word
        elif word in ("**", *"+-*/(),"):
            words.append(word)
        elif word == "^":
            raise ExpressionError('"^" is not a power here. Write ** instead.')
        else:
            raise ExpressionError(f'"{word}" is not allowed in an expression. {_ALLOWED}')
    if words.count("(") != words.count(")"):
        raise ExpressionError(
            f'the brackets in "{text}" do not match. Close each one; inside {{ }}, put quotes '
            "round an expression that holds a comma."
        )
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = _convert(ast.parse(" ".join(words), mode="eval").body, leaves, 0)
    except SyntaxError:
        raise ExpressionError(
            f'"{text}" is not arithmetic. Put an operator between every two values '
            f"(2 * x, not 2x). {_ALLOWED}"
        ) from None
    except (RecursionError, MemoryError):
        raise ExpressionError("this expression is too long. Split it into terms.") from None
    _constant(tree)
    return tree


def _convert(node: ast.expr, leaves: Mapping[str, float | str], depth: int) -> Tree:
    if depth > _DEEPEST:
        raise RecursionError

    def call(function: str, *arguments: ast.expr) -> Call:
        return Call(function, tuple(_convert(item, leaves, depth + 1) for item in arguments))

    match node:
        case ast.Name(id=placeholder):
            return leaves[placeholder]
        case ast.BinOp(left, sign, right) if type(sign) in _SIGNS:
            return call(_SIGNS[type(sign)], left, right)
        case ast.UnaryOp(ast.USub(), operand):
            return call("negative", operand)
        case ast.UnaryOp(ast.UAdd(), operand):
            return _convert(operand, leaves, depth + 1)
        case ast.Call(ast.Name(id=placeholder), arguments, []):
            function = leaves[placeholder]
            if not isinstance(function, str):
                raise SyntaxError
            if function not in FUNCTIONS:
                raise ExpressionError(
                    f'"{function}" is not a function. {suggest(function, FUNCTIONS)} '
                    f"To multiply, write {function} * (...)."
                )
            several = function in ("min", "max")
            if (len(arguments) < 2) if several else (len(arguments) != 1):
                wanted = "two or more arguments" if several else "one argument"
                raise ExpressionError(f"{function} takes {wanted}. Correct the call.")
            return call(function, *arguments)
        case ast.Tuple():
            raise ExpressionError("a comma stands outside a function. Write decimals with a point.")
    raise SyntaxError


def _constant(tree: Tree) -> float | None:
    """The value of a tree with no names, refusing one such as 9**9**9 before SymPy meets it."""
    if isinstance(tree, str):
        return None
    if isinstance(tree, Call):
        values = [_constant(argument) for argument in tree.arguments]
        if tree.function == "/" and values[1] == 0:
            raise ExpressionError("this expression divides by zero. Correct the divisor.")
        if None in values:
            return None
        builtin: dict[str, Any] = OPERATORS | {"min": min, "max": max}
        try:
            tree = (builtin.get(tree.function) or getattr(math, tree.function))(*values)
        except (ArithmeticError, ValueError):
            tree = math.nan
    if not isinstance(tree, float) or not math.isfinite(tree):
        raise ExpressionError("part of this expression is not a finite real number. Correct it.")
    return tree


def names(tree: Tree) -> list[str]:
    """The names in a tree, once each, in reading order."""
    if isinstance(tree, Call):
        return list(dict.fromkeys(name for item in tree.arguments for name in names(item)))
    return [tree] if isinstance(tree, str) else []


def fold(
    tree: Tree,
    lookup: Callable[[str], Any],
    functions: Mapping[str, Callable[..., Any]],
    number: Callable[[float], Any] = float,
) -> Any:
    """Evaluate a tree in any algebra: NumPy's, SymPy's or CasADi's.

    `functions` gives each of FUNCTIONS, with `min` and `max` taking two arguments.
    """
    if isinstance(tree, str):
        return lookup(tree)
    if not isinstance(tree, Call):
        return number(tree)
    values = [fold(argument, lookup, functions, number) for argument in tree.arguments]
    function = functions.get(tree.function) or OPERATORS[tree.function]
    return reduce(function, values) if len(values) > 1 else function(values[0])
