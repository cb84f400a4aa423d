"""Tables as LaTeX, for the booktabs package."""

import re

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
_LONGEST_UNWRAPPED = 32


def escape(text: str) -> str:
    return _POWER.sub(lambda m: f"$^{{{m[0].translate(_DIGITS)}}}$", text.translate(_ESCAPES))


def _cell(cell: Cell) -> str:
    return escape(cell.text) + (rf" (\emph{{{escape(cell.mark)}}})" if cell.mark else "")


def latex_table(table: Table) -> str:
    alignment = "".join(
        "r" if numeric else r"p{0.25\linewidth}" if longest > _LONGEST_UNWRAPPED else "l"
        for numeric, longest in zip(table.numeric, table.longest, strict=True)
    )
    lines = [
        r"\begin{table}",
        r"\centering\small",
        rf"\caption{{{escape(f'{table.title}. {table.note}'.strip())}}}",
        rf"\begin{{tabular}}{{{alignment}}}",
        r"\toprule",
        " & ".join(map(escape, table.columns)) + r" \\",
        r"\midrule",
        *(" & ".join(map(_cell, row)) + r" \\" for row in table.rows),
        r"\bottomrule",
        r"\end{tabular}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"
