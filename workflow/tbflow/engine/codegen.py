"""Print SymPy expressions as straight-line Python for Numba.

Only numbers, operators and names made here are printed, never a name from a user's file.
"""

from collections.abc import Mapping, Sequence

import sympy

_FUNCTIONS = {sympy.exp: "exp", sympy.log: "log", sympy.sin: "sin", sympy.cos: "cos"}
_FUNCTIONS |= {sympy.tanh: "tanh", sympy.Abs: "fabs"}

Names = Mapping[sympy.Symbol, str]


def _power(base: sympy.Expr, exponent: sympy.Expr, names: Names) -> str:
    text = to_source(base, names)
    if exponent.is_number and exponent.is_negative:
        return f"(1.0 / {_power(base, -exponent, names)})"
    if exponent.is_Integer and 1 <= exponent <= 4:
        return f"({' * '.join([text] * int(exponent))})"
    if exponent == sympy.S.Half:
        return f"math.sqrt({text})"
    return f"math.pow({text}, {to_source(exponent, names)})"


def to_source(expression: sympy.Expr, names: Names) -> str:
    """One expression, with each symbol written as `names` gives it."""
    if expression.is_Symbol:
        return names[expression]
    if expression.is_number:
        return f"({float(expression)!r})" if expression.is_real else "math.nan"
    if expression.is_Pow:
        return _power(expression.base, expression.exp, names)
    if expression.is_Mul and expression.args[0] == -1:
        return f"(-{to_source(sympy.Mul(*expression.args[1:], evaluate=False), names)})"
    parts = [to_source(argument, names) for argument in expression.args]
    kind = expression.func
    if expression.is_Add or expression.is_Mul:
        return f"({(' + ' if expression.is_Add else ' * ').join(parts)})"
    if kind in _FUNCTIONS:
        return f"math.{_FUNCTIONS[kind]}({parts[0]})"
    if kind in (sympy.Min, sympy.Max):
        return f"{kind.__name__.lower()}({', '.join(parts)})"
    # The slopes of min and max: at a tie, half of each side's. Their curvature is zero elsewhere.
    if kind is sympy.Heaviside:
        return f"(0.5 * ({parts[0]} > 0.0) + 0.5 * ({parts[0]} >= 0.0))"
    if kind is sympy.sign:
        return f"(1.0 * ({parts[0]} > 0.0) - 1.0 * ({parts[0]} < 0.0))"
    if kind is sympy.DiracDelta:
        return "0.0"
    raise NotImplementedError(f"no source form for {kind}")


def assignments(
    targets: Sequence[str], expressions: Sequence[sympy.Expr], names: Names, prefix: str = "c"
) -> list[str]:
    """Lines that assign each expression to its target, computing shared parts once."""
    # No user's name holds a space. The canonical order gives the same sums in every process.
    temporaries = sympy.numbered_symbols("shared ", real=True)
    shared, reduced = sympy.cse(list(expressions), temporaries, order="canonical")
    names = {**names, **{symbol: f"{prefix}{i}" for i, (symbol, _) in enumerate(shared)}}
    pairs = [(names[symbol], value) for symbol, value in shared]
    pairs += zip(targets, reduced, strict=True)
    return [f"{target} = {to_source(value, names)}" for target, value in pairs]


def kernel_source(
    expressions: Sequence[sympy.Expr],
    time: sympy.Symbol,
    states: Sequence[sympy.Symbol],
    inputs: Sequence[sympy.Symbol],
) -> str:
    """A module whose C function `kernel(t, x, p, out)` writes the expressions to `out`."""
    used = set().union(*(item.free_symbols for item in expressions))
    names, lines = {time: "t"}, []
    for array, symbols in (("x", states), ("p", inputs)):
        for index, symbol in enumerate(symbols):
            if symbol in used:
                names[symbol] = f"{array}{index}"
                lines.append(f"{array}{index} = {array}[{index}]")
    lines += assignments([f"out[{i}]" for i in range(len(expressions))], expressions, names)
    header = [
        "import math",
        "import numba",
        f"SIZES = {len(states), len(inputs), len(expressions)}",
        "vector = numba.types.CPointer(numba.float64)",
        "signature = numba.void(numba.float64, vector, vector, vector)",
        '@numba.cfunc(signature, cache=True, error_model="numpy")',
        "def kernel(t, x, p, out):",
    ]
    return "\n".join([*header, *(f"    {line}" for line in lines or ["pass"]), ""])
