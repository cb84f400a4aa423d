"""Write a model's forward RK4 pass and its exact adjoint, as source for Numba.

With stage states X1..X4 and the adjoint L at the end of a step of width h, the stages are undone
in reverse. Stage s is weighted by m_s, and returns P_s, the slope of its Hamiltonian in the state:

    m4 = h/6 L      m3 = h/3 L + h P4      m2 = h/3 L + h/2 P3      m1 = h/6 L + h/2 P2

The adjoint at the start of the step is L + P1 + P2 + P3 + P4. So the gradient is that of the
objective as RK4 computes it, to rounding, and a step against it must lower that objective.
"""

from collections.abc import Iterable, Sequence

import sympy

from tbflow.control.passes import Arrays, Shape
from tbflow.engine.codegen import assignments, to_source
from tbflow.model.system import System

Names = dict[sympy.Symbol, str]

_STAGE = [
    "part = 0.5 * ((stage + 1) // 2)",
    "share = width * (1.0 / 3.0 if stage == 1 or stage == 2 else 1.0 / 6.0)",
    "worth = discount[2 * k + (stage + 1) // 2]",
    "t = times[k] + part * width",
]
_POINT = [
    "k, node = points[i] // 2, (points[i] + 1) // 2",
    "part, t, worth = 1.0 * (node - k), times[node], discount[2 * node]",
]


def _block(head: str, *parts: Iterable[str]) -> list[str]:
    return [head, *(f"    {line}" for part in parts for line in part)]


def _each(count: int, *templates: str) -> list[str]:
    return [template.format(i) for template in templates for i in range(count)]


def _pullback(
    outputs: Sequence[sympy.Expr],
    seeds: Sequence[sympy.Expr],
    wanted: dict[sympy.Symbol, str],
    names: Names,
) -> list[str]:
    """Lines that give the slope of sum(seed * output) in each wanted symbol, by reverse mode."""
    temporaries = sympy.numbered_symbols("shared ", real=True)
    shared, reduced = sympy.cse(list(outputs), temporaries, order="canonical")
    names, lines = dict(names), []
    slopes: dict[sympy.Symbol, list[sympy.Expr]] = {symbol: [] for symbol in wanted}
    for index, (symbol, value) in enumerate(shared):
        names[symbol] = f"c{index}"
        lines.append(f"c{index} = {to_source(value, names)}")
        if value.free_symbols & slopes.keys():
            slopes[symbol] = []

    def pull(value: sympy.Expr, seed: sympy.Expr) -> None:
        if reached := value.free_symbols & slopes.keys():
            weight = sympy.Symbol(f"weight {len(lines)}", real=True)
            names[weight] = f"b{len(lines)}"
            lines.append(f"{names[weight]} = {to_source(seed, names)}")
            for symbol in reached:
                slopes[symbol].append(weight * value.diff(symbol))

    for value, seed in zip(reduced, seeds, strict=True):
        pull(value, seed)
    for symbol, value in reversed(shared):
        pull(value, sympy.Add(*slopes.get(symbol, ())))
    return lines + [f"{to} = {to_source(sympy.Add(*slopes[s]), names)}" for s, to in wanted.items()]


class _Writer:
    """The source uses the field names of `Arrays`; x, u and p are states, controls and inputs."""

    def __init__(self, system: System, shape: Shape) -> None:
        self.system = system
        self.n, self.q, self.r = len(system.states), len(shape.integrands), len(shape.levels)
        self.integrands = [system.expression(text) for text in shape.integrands]
        self.levels = [system.expression(text) for text in shape.levels]
        self.varying = [system.inputs.index(system.symbols[name]) for name in shape.varying]
        self.controls = [c for c in system.controls if c.name not in shape.varying]
        self.m = len(self.controls)
        self.names: Names = {system.time: "t"}
        for letter, symbols in (("x", system.states), ("p", system.inputs), ("u", self.controls)):
            self.names |= {symbol: f"{letter}{i}" for i, symbol in enumerate(symbols)}
        self.wanted = {s: f"d{self.names[s]}" for s in (*system.states, *self.controls)}

    def _symbols(self, letter: str, count: int) -> list[sympy.Symbol]:
        symbols = [sympy.Symbol(f"{letter} {i}", real=True) for i in range(count)]
        self.names |= {symbol: f"{letter}{i}" for i, symbol in enumerate(symbols)}
        return symbols

    def _function(self, name: str, *body: Iterable[str]) -> list[str]:
        expressions = (*self.system.flows, *self.integrands, *self.levels)
        used = set().union(*(item.free_symbols for item in expressions))
        constants = [
            f"p{i} = inputs[{i}]"
            for i, symbol in enumerate(self.system.parameters)
            if symbol in used and i not in self.varying
        ]
        start = ["steps, count = sizes[0], sizes[1]", *_each(self.m, "row{0} = offsets[{0}]")]
        head = f"def {name}({', '.join(Arrays._fields)}):"
        decorator = '@numba.cfunc(signature, cache=True, error_model="numpy")'
        return [decorator, *_block(head, start, constants, *body)]

    def _interval(self) -> list[str]:
        lines = ["width, left, right = times[k + 1] - times[k], sides[2 * k], sides[2 * k + 1]"]
        return lines + _each(
            self.m, "early{0} = u[row{0} + left]", "rise{0} = u[row{0} + right] - early{0}"
        )

    def _inputs(self) -> list[str]:
        lines = _each(self.m, "u{0} = early{0} + part * rise{0}")
        for column, index in enumerate(self.varying):
            at = f"{2 * len(self.varying)} * k + {2 * column}"
            lines.append(f"p{index} = ends[{at}] + part * (ends[{at} + 1] - ends[{at}])")
        return lines

    def _points(self, *body: Iterable[str]) -> list[str]:
        state = _each(self.n, f"x{{0}} = stages[{4 * self.n} * node + {{0}}]")
        first = [f"at = {self.q} * steps + {self.r} * i"]
        head = "for i in range(count):"
        return _block(head, _POINT, first, state, self._interval(), self._inputs(), *body)

    def forward(self) -> list[str]:
        n, q, (worth,) = self.n, self.q, self._symbols("worth", 1)
        self.names[worth] = "worth"
        rates = [*self.system.derivatives, worth * self.integrands[0], *self.integrands[1:]]
        stage = _block(
            "for stage in range(4):",
            _STAGE,
            self._inputs(),
            _each(n, f"stages[{n} * (4 * k + stage) + {{0}}] = x{{0}}"),
            assignments(_each(n, "f{}") + _each(q, "g{}"), rates, self.names),
            ["reach = width if stage == 2 else 0.5 * width"],
            _each(n, "x{0} = y{0} + reach * f{0}", "z{0} += share * f{0}"),
            _each(q, "a{0} += share * g{0}"),
        )
        step = _block(
            "for k in range(steps):",
            self._interval(),
            _each(n, "x{0} = y{0} = z{0}") + _each(q, "a{} = 0.0"),
            stage,
            _each(q, f"values[{q} * k + {{0}}] = a{{0}}"),
        )
        levels = [worth * self.levels[0], *self.levels[1:]]
        return self._function(
            "forward",
            _each(n, "z{0} = stages[{0}]"),
            step,
            _each(n, f"stages[{4 * n} * steps + {{0}}] = z{{0}}"),
            self._points(assignments(_each(self.r, "values[at + {}]"), levels, self.names, "e")),
        )

    def backward(self) -> list[str]:
        n, m, q, system = self.n, self.m, self.q, self.system
        adjoints, weights = self._symbols("m", n), self._symbols("w", max(q, self.r))
        adjoint_of = dict(zip(system.spec.compartments, adjoints, strict=True))
        # A flow is worth its rate times the difference in adjoint between its two ends.
        outputs = [*system.flows, *self.integrands]
        seeds = [
            adjoint_of.get(flow.target or "", 0) - adjoint_of.get(flow.source or "", 0)
            for flow in system.spec.flows
        ] + weights[:q]
        bends = [
            sympy.Add(*(s * o.diff(u).diff(u) for s, o in zip(seeds, outputs, strict=True)))
            for u in self.controls
        ]
        points = self._points(
            ["w0 = worth * weights[at]", *_each(self.r, "w{0} = weights[at + {0}]")[1:]],
            _pullback(self.levels, weights[: self.r], self.wanted, self.names),
            _each(n, f"adjoints[{n} * node + {{0}}] += dx{{0}}"),
            _each(m, "gradient[row{0} + sides[points[i]]] += du{0}"),
        )
        stage = _block(
            "for undone in range(4):",
            ["stage = 3 - undone", *_STAGE, "reach = width if stage == 2 else 0.5 * width"],
            self._inputs(),
            _each(n, f"x{{0}} = stages[{n} * (4 * k + stage) + {{0}}]"),
            _each(n, "m{0} = share * y{0} + reach * dx{0}"),
            ["w0 = share * worth", *_each(q, f"w{{0}} = share * weights[{q} * k + {{0}}]")[1:]],
            _pullback(outputs, seeds, self.wanted, self.names),
            assignments(_each(m, "bend{}"), bends, self.names, "e"),
            _each(n, "z{0} += dx{0}"),
            _each(m, "all{0} += du{0}", "late{0} += part * du{0}", "bends{0} += bend{0}"),
        )
        step = _block(
            "for k in range(steps - 1, -1, -1):",
            self._interval(),
            _each(n, "y{0} = z{0}", "dx{} = 0.0"),
            _each(m, "all{0} = late{0} = bends{0} = 0.0"),
            stage,
            _each(n, f"z{{0}} += adjoints[{n} * k + {{0}}]", f"adjoints[{n} * k + {{0}}] = z{{0}}"),
            _each(
                m,
                "gradient[row{0} + right] += late{0}",
                "gradient[row{0} + left] += all{0} - late{0}",
                "curvature[row{0} + right] += 0.5 * bends{0}",
                "curvature[row{0} + left] += 0.5 * bends{0}",
            ),
        )
        last = _each(n, f"z{{0}} = adjoints[{n} * steps + {{0}}]")
        return self._function("backward", points, last, step)


def passes_source(system: System, shape: Shape) -> str:
    """A module with the C functions `forward` and `backward`, each taking `Arrays`."""
    writer = _Writer(system, shape)
    kinds = ["whole" if name in Arrays._fields[:4] else "real" for name in Arrays._fields]
    header = [
        "import math",
        "import numba",
        "whole, real = numba.types.CPointer(numba.int64), numba.types.CPointer(numba.float64)",
        f"signature = numba.void({', '.join(kinds)})",
    ]
    return "\n".join([*header, *writer.forward(), *writer.backward(), ""])
