"""A model's equations, Hamiltonian, adjoint system and control law, set section by section."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import sympy

from tbflow.model.expression import TIME
from tbflow.model.goals import Constraint, Control, Objective
from tbflow.model.model import Model, Structure
from tbflow.model.system import System
from tbflow.notices import Notice, notice
from tbflow.paper import derive
from tbflow.paper.markup import (
    Math,
    brackets,
    call,
    fraction,
    number,
    row,
    sign,
    subscript,
    superscript,
    symbol,
    verbatim,
    words,
)
from tbflow.paper.typeset import LINE_WIDTH, Equation, Typesetter, equation

SECTIONS = (
    *("dynamics", "terms", "objective", "constraints", "hamiltonian", "adjoint"),
    *("transversality", "control_law", "switching", "stationarity"),
)
HAMILTONIAN = Math(r"\mathcal{H}", "<mi>ℋ</mi>")
OBJECTIVE = Math(r"\mathcal{J}", "<mi>𝒥</mi>")
_D = Math(r"\mathrm{d}", '<mi mathvariant="normal">d</mi>')
_DT = row(_D, symbol(TIME))
_START, _END = (subscript(symbol(TIME), verbatim(word)) for word in ("start", "end"))
_INTEGRAL = Math(
    rf"\int_{{{_START.latex}}}^{{{_END.latex}}}",
    f"<msubsup><mo>∫</mo>{_START.mathml}{_END.mathml}</msubsup>",
    5,
)

Entries = Iterator[tuple[str, Equation]]


@dataclass(frozen=True)
class Section:
    code: str
    equations: Sequence[Equation]


@dataclass(frozen=True)
class Equations:
    model: str
    notices: Sequence[Notice]
    sections: Sequence[Section]


def _rate_of(shown: Math) -> Math:
    return fraction(row(_D, shown), _DT)


def _slope_of_hamiltonian(shown: Math) -> Math:
    partial = Math(r"\partial", "<mi>∂</mi>")
    return fraction(row(partial, HAMILTONIAN), row(partial, shown))


def _enclosed(before: Math, pieces: Sequence[Math], *after: Math) -> list[Math]:
    """Square brackets round a sum, which may still break between its pieces."""
    if (whole := row(*pieces)).width < LINE_WIDTH - 20:
        return [row(before, brackets(whole, "[]"), *after)]
    opened = [row(before, sign("["), pieces[0]), *pieces[1:]]
    return [*opened[:-1], row(opened[-1], sign("]"), *after)]


def _at_end(pieces: Sequence[Math], before: Math) -> list[Math]:
    return _enclosed(before, pieces, subscript(Math("{}", "<mrow></mrow>", 0), _END))


def _objective(system: System, write: Typesetter, goal: Objective) -> Equation:
    running, terminal, rate = (
        derive.named(system, text) for text in (goal.running, goal.terminal, goal.discount)
    )
    start, end = write.declare("at start", _START), write.declare("at end", _END)

    def discounted(time: sympy.Symbol) -> Math:
        return write(sympy.exp(-(rate * (time - start)))) if rate != 0 else row()

    pieces = []
    if running != 0 or terminal == 0:
        pieces += _enclosed(row(_INTEGRAL, discounted(system.time)), write.pieces([running]), _DT)
    if terminal != 0:
        before = row(row(), *[sign("+")] * bool(pieces), discounted(end))
        pieces += _at_end(write.pieces([terminal]), before)
    least = subscript(Math(r"\min", "<mo>min</mo>", 3), symbol("u"))
    return equation(row(least, OBJECTIVE), pieces)


def _constraint(system: System, write: Typesetter, limit: Constraint, multiplier: Math) -> Equation:
    pieces = write.pieces([derive.named(system, limit.expression)])
    if limit.integral:
        span = subscript(sign("∫"), verbatim("year")) if limit.per else _INTEGRAL
        pieces = _enclosed(span, pieces, _DT)
    elif limit.final:
        pieces = _at_end(pieces, row())
    below = [] if limit.min is None else [number(limit.min), sign("≤")]
    above = [] if limit.max is None else [row(sign("≤"), number(limit.max))]
    return equation(multiplier, [*below, *pieces, *above], ":")


def _clipped(value: Math, control: Control) -> Math:
    if math.isfinite(control.min):
        value = call("max", number(control.min), value)
    return call("min", number(control.max), value) if math.isfinite(control.max) else value


def _is_positive(model: Model, curvature: sympy.Expr, terms: Sequence[sympy.Symbol]) -> bool:
    """At the start, and with no costate or multiplier in it that could change its sign."""
    if not curvature.free_symbols <= {*model.system.symbols.values(), *terms}:
        return False
    state = model.initial_state()
    values = {
        name: sympy.Float(float(model.evaluate(name.name, model.start, state)))
        for name in curvature.free_symbols
    }
    return bool(curvature.xreplace(values).is_positive)


def _law(
    model: Model, write: Typesetter, name: str, gradient: derive.Sum, terms: Sequence[sympy.Symbol]
) -> Entries:
    control, shown = model.spec.controls[name], write.shown[name]
    best, slope = superscript(shown, sign("*")), _slope_of_hamiltonian(shown)
    top, curvature = derive.stationary_point(gradient, model.system.symbols[name])
    if top and _is_positive(model, curvature, terms):
        pieces = write.pieces(top)
        if row(*pieces).width < LINE_WIDTH - 26:
            ratio = fraction(row(*pieces), write(curvature))
            yield "control_law", equation(best, [_clipped(ratio, control)])
        else:
            gain = subscript(write.free_letter("G", "Phi", "Gamma", "Xi"), shown)
            yield (
                "control_law",
                equation(best, [_clipped(fraction(gain, write(curvature)), control)]),
            )
            yield "control_law", equation(gain, pieces)
        return
    code = "switching" if curvature == 0 else "stationarity"
    yield code, equation(slope, write.pieces(gradient))
    for bound, side in ((control.min, ">"), (control.max, "<")):
        if math.isfinite(bound):
            where = [number(bound), words("  where "), slope, sign(side), number(0)]
            yield code, equation(best, where)
    yield code, equation(slope, [number(0), words("  where "), best, words(" is at no bound")])


def _optimality(
    model: Model, write: Typesetter, terms: Mapping[sympy.Symbol, sympy.Expr], goal: Objective
) -> Entries:
    system, spec = model.system, model.spec
    costate = write.free_letter("lambda", "psi", "p", "zeta", "chi", "q")
    costates = {
        name: write.declare(f"costate {name}", subscript(costate, write.shown[name]))
        for name in spec.compartments
    }
    price = write.free_letter("eta", "nu", "kappa", "omega", "m")
    multipliers = [
        write.declare(f"multiplier {index}", subscript(price, number(index + 1)))
        for index in range(len(spec.constraints))
    ]

    def shorthand(term: sympy.Symbol) -> sympy.Symbol:
        return write.declare(f"slope {term.name}", _slope_of_hamiltonian(write(term)))

    found = derive.conditions(system, terms, costates, multipliers, shorthand)
    yield "objective", _objective(system, write, goal)
    for limit, multiplier in zip(spec.constraints, multipliers, strict=True):
        yield "constraints", _constraint(system, write, limit, write(multiplier))
    pieces = write.pieces(found.running)
    for name, balance in derive.dynamics(system).items():
        term = _enclosed(row(row(), sign("+"), write(costates[name])), write.pieces(balance))
        pieces += [row(*term)] if row(*term).width < LINE_WIDTH else term
    yield "hamiltonian", equation(HAMILTONIAN, pieces)
    for name, own in costates.items():
        yield "adjoint", equation(_rate_of(write(own)), write.pieces(found.adjoint[name]))
    for short, slopes in found.shorthands.items():
        yield "adjoint", equation(write(short), write.pieces(slopes))
    ends = {name: row(write(own), brackets(_END)) for name, own in costates.items()}
    for name, slopes in found.transversality.items():
        if slopes:
            yield "transversality", equation(ends.pop(name), write.pieces(slopes))
    if ends:
        first, *others = ends.values()
        chain = [row(other, sign("=")) for other in others]
        yield "transversality", equation(first, [*chain, number(0)])
    for name, gradient in found.gradient.items():
        yield from _law(model, write, name, gradient, list(terms))


def _notices(goal: Objective, constrained: bool) -> Iterator[Notice]:
    if goal.discount.strip("0.") != "":
        yield notice(
            "equations_current_value",
            "The objective is discounted, so the Hamiltonian, costates and multipliers are in "
            "current values.",
        )
    if constrained:
        yield notice(
            "equations_multipliers",
            "Each constraint follows its multiplier, which is zero while the constraint is slack, "
            "at least zero at its max and at most zero at its min. In present value, that of an "
            "integral is constant over its span. Costates may jump where a limit on compartments "
            "starts or stops to bind.",
        )


@lru_cache(maxsize=8)
def equations(structure: Structure) -> Equations:
    """These hold no fitted value, so one derivation serves every region."""
    spec, system = structure.spec, structure.system
    model = Model(structure, spec.time.start, spec.time.end, spec.time.end - spec.time.start)
    write, goal = Typesetter(spec), spec.objective if spec.controls else None
    texts = [flow.rate for flow in spec.flows]
    if goal:
        texts += [goal.running, goal.terminal, goal.discount]
        texts += [constraint.expression for constraint in spec.constraints]
    terms = derive.definitions(system, texts)
    entries = [
        ("dynamics", equation(_rate_of(write.shown[name]), write.pieces(balance)))
        for name, balance in derive.dynamics(system).items()
    ]
    entries += [("terms", equation(write(s), write.pieces([value]))) for s, value in terms.items()]
    entries += _optimality(model, write, terms, goal) if goal else []
    sections = [Section(code, [e for own, e in entries if own == code]) for code in SECTIONS]
    notices = list(_notices(goal, bool(spec.constraints))) if goal else []
    return Equations(spec.name, notices, [section for section in sections if section.equations])
