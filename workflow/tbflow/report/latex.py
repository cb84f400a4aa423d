"""Tables as LaTeX, for any class. Only a long one needs a package, longtable."""

import re
import textwrap

from tbflow.report.document import Cell, Table

_GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        re.findall(
            r"\w+",
            "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma "
            "tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega",
        ),
        strict=True,
    )
)
_ESCAPES = str.maketrans(
    {symbol: "\\" + symbol for symbol in "&%$#_{}"}
    | {letter: f"$\\{name}$" for letter, name in _GREEK.items()}
    | {symbol: f"${symbol}$" for symbol in "<>|"}
    # After the end of a row, LaTeX would read these as its options.
    | {symbol: "{" + symbol + "}" for symbol in "[]*"}
    | {chr(code): " " for code in range(32)}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"−": "$-$", "–": "--", "×": r"$\times$", "≈": r"$\approx$", "±": r"$\pm$"}
    | {"≤": r"$\leq$", "≥": r"$\geq$", "→": r"$\to$", "∞": r"$\infty$"}
)
_POWER = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_DIGITS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_LONGEST_UNWRAPPED, _HEADING, _MOST_ON_A_PAGE = 28, 14, 20


def escape(text: str) -> str:
    return _POWER.sub(lambda m: f"$^{{{m[0].translate(_DIGITS)}}}$", text.translate(_ESCAPES))


def _cell(cell: Cell) -> str:
    return escape(cell.text) + (rf" (\emph{{{escape(cell.mark)}}})" if cell.mark else "")


def _heading(title: str) -> str:
    lines = [escape(line) for line in textwrap.wrap(title, _HEADING, break_long_words=False)]
    return "\\shortstack{" + r"\\".join(lines) + "}" if len(lines) > 1 else escape(title)


def latex_table(table: Table) -> str:
    alignment = "".join(
        "r" if numeric else r"p{0.2\linewidth}" if longest > _LONGEST_UNWRAPPED else "l"
        for numeric, longest in zip(table.numeric, table.longest, strict=True)
    )
    caption = rf"\caption{{{escape(f'{table.title}. {table.note}'.strip())}}}"
    head = [r"\hline", " & ".join(map(_heading, table.columns)) + r" \\", r"\hline"]
    body = [*(" & ".join(map(_cell, row)) + r" \\" for row in table.rows), r"\hline"]
    if len(table.rows) > _MOST_ON_A_PAGE:
        begin = [
            r"{\footnotesize",
            rf"\begin{{longtable}}{{{alignment}}}",
            caption + r"\tabularnewline",
        ]
        lines = [*begin, *head, r"\endfirsthead", *head, r"\endhead", *body, r"\end{longtable}}"]
    else:
        begin = [r"\begin{table}", r"\centering\footnotesize", caption]
        grid = [rf"\begin{{tabular}}{{{alignment}}}", *head, *body, r"\end{tabular}"]
        lines = [*begin, *grid, r"\end{table}"]
    return "\n".join(lines) + "\n"
