"""Set SymPy expressions in the order and notation of a paper."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import sympy

from tbflow.model.expression import TIME
from tbflow.model.schema import ModelFile
from tbflow.paper import markup
from tbflow.paper.derive import is_derived
from tbflow.paper.markup import Math, brackets, number, row, sign

LINE_WIDTH = 74
_THIN = Math(r"\,", '<mspace width="0.17em"></mspace>', 0.3)
_ONE = Math(r"\mathbf{1}", "<mn>𝟏</mn>")


@dataclass(frozen=True)
class Equation:
    latex: str
    mathml: str


def equation(left: Math, pieces: Sequence[Math], relation: str = "=") -> Equation:
    """`left`, then the pieces on as many lines as they need."""
    lines = [[sign(relation)]]
    for piece in pieces:
        if len(lines[-1]) > 1 and left.width + row(*lines[-1], piece).width > LINE_WIDTH:
            lines.append([Math(r"\quad {}", '<mspace width="1.3em"></mspace>')])
        lines[-1].append(piece)
    rows = [row(*line) for line in lines]
    if len(rows) == 1:
        whole = row(left, rows[0])
        latex, mathml = whole.latex, whole.mathml
    else:
        body = " \\\\\n  &".join(line.latex for line in rows)
        latex = f"\\begin{{aligned}}\n  {left.latex} &{body}\n\\end{{aligned}}"
        # MathML Core ignores `columnalign`, and Chromium heeds only its own value of text-align.
        cell = '<mtd columnalign="left" style="text-align:left;text-align:-webkit-left">'
        cells = [
            f"<mtr><mtd>{'' if index else left.mathml}</mtd>{cell}{line.mathml}</mtd></mtr>"
            for index, line in enumerate(rows)
        ]
        mathml = f'<mtable displaystyle="true">{"".join(cells)}</mtable>'
    return Equation(latex, f'<math display="block">{mathml}</math>')


class Typesetter:
    """Writes factors as papers do: parameters first, then terms, compartments and costates."""

    def __init__(self, spec: ModelFile) -> None:
        named = spec.definitions()
        order = (*spec.parameters, *spec.controls, TIME, *named, *spec.compartments)
        self.shown = markup.symbols(order)
        self._rank = {name: index for index, name in enumerate(order)}

    def declare(self, name: str, shown: Math) -> sympy.Symbol:
        """A symbol of the derivation. A space in `name` keeps it apart from the model's own."""
        self.shown[name] = shown
        self._rank.setdefault(name, len(self._rank))
        return sympy.Symbol(name, real=True)

    def free_letter(self, *choices: str) -> Math:
        """The first of these letters that no name of the model starts with."""
        taken = {shown.latex.partition("_")[0] for shown in self.shown.values()}
        letters = [markup.symbol(choice) for choice in choices]
        starred = markup.superscript(letters[0], sign("*"))
        return next((letter for letter in letters if letter.latex not in taken), starred)

    def pieces(self, summands: Iterable[sympy.Expr]) -> list[Math]:
        """A sum in the given order, each piece with its sign."""
        found: list[Math] = []
        for summand in summands:
            for term in self._sorted(sympy.Add.make_args(summand), plus_first=True):
                if term.as_coeff_Mul()[0].is_negative:
                    minus = sign("−")
                    found.append(self._signed(minus, -term, first=not found))
                elif term != 0:
                    found.append(
                        self._signed(sign("+"), term, first=False) if found else self(term)
                    )
        return found or [number(0)]

    def _signed(self, mark: Math, term: sympy.Expr, first: bool) -> Math:
        # First in a row, MathML would space a sign as a prefix; an empty row before it mends that.
        return row(*([] if first else [row()]), mark, self._factor(term))

    def _sorted(self, parts: Iterable[sympy.Expr], plus_first: bool = False) -> list[sympy.Expr]:
        def key(part: sympy.Expr) -> tuple[bool, list[int], object]:
            ranks = sorted((self._rank[s.name] for s in part.free_symbols), reverse=True)
            negative = plus_first and bool(part.as_coeff_Mul()[0].is_negative)
            return negative, ranks, sympy.default_sort_key(part)

        return sorted(parts, key=key)

    def _factor(self, part: sympy.Expr) -> Math:
        return brackets(self(part)) if part.is_Add else self(part)

    def _product(self, factors: Sequence[sympy.Expr]) -> Math:
        if len(factors) <= 1:
            return self(factors[0]) if factors else number(1)
        parts: list[Math] = []
        for factor in self._sorted(factors):
            shown = self._factor(factor)
            if parts:
                digits = shown.latex[0].isdigit()
                parts.append(sign("·") if shown.word or parts[-1].word or digits else _THIN)
            parts.append(shown)
        return row(*parts)

    def _quotient(self, expression: sympy.Expr) -> Math:
        top, bottom = [], []
        for factor in sympy.Mul.make_args(expression):
            base, power = factor.as_base_exp() if factor.is_Pow else (factor, sympy.S.One)
            if factor.is_Rational:
                top += [sympy.Integer(factor.p)] * (factor.p != 1)
                bottom += [sympy.Integer(factor.q)] * (factor.q != 1)
            elif power.is_Number and power < 0:
                bottom.append(base**-power)
            else:
                top.append(factor)
        if not bottom:
            return self._product(top)
        # Costates and slopes of the Hamiltonian stand after a fraction, not in it.
        after = [factor for factor in top if is_derived(factor)]
        top = [factor for factor in top if factor not in after]
        ratio = markup.fraction(self._product(top), self._product(bottom))
        return row(ratio, *(row(_THIN, self._factor(factor)) for factor in self._sorted(after)))

    def __call__(self, expression: sympy.Expr) -> Math:
        if expression.is_Symbol:
            return self.shown[expression.name]
        if expression.is_Add or expression.as_coeff_Mul()[0].is_negative:
            return row(*self.pieces([expression]))
        if expression.is_Integer or expression.is_Float:
            return number(float(expression))
        if expression is sympy.E:
            return markup.call("exp", number(1))
        inverse = expression.is_Pow and expression.exp.is_Number and expression.exp < 0
        if expression.is_Mul or expression.is_Rational or inverse:
            return self._quotient(expression)
        if expression.is_Pow:
            base, power = expression.args
            if power == sympy.S.Half:
                return markup.root(self(base))
            bare = base.is_Symbol or (base.is_Integer and base > 0)
            return markup.superscript(self(base) if bare else brackets(self(base)), self(power))
        return self._function(expression)

    def _function(self, expression: sympy.Expr) -> Math:
        name = type(expression).__name__.lower()
        if not expression.args:
            return markup.verbatim(str(expression))
        first = self(expression.args[0])
        if name == "heaviside":
            return row(_ONE, brackets(row(first, sign(">"), number(0)), "[]"))
        if name == "abs":
            return brackets(first, "||")
        arguments = [self(argument) for argument in self._sorted(expression.args)]
        if name in markup.FUNCTIONS:
            return markup.call(name, *arguments)
        return row(markup.verbatim(name), brackets(markup.joined(arguments, sign(","))))
