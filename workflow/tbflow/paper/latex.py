"""A standalone LaTeX document: the equations, then the values and their sources."""

from collections.abc import Iterator

from tbflow.model.model import Model
from tbflow.paper.equations import Equations
from tbflow.paper.markup import latex_text, number
from tbflow.paper.sources import FITTED, source_of
from tbflow.paper.typeset import Typesetter

_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,graphicx,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
% \fit shrinks an equation that is wider than the page. It can be dropped when one is copied.
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{$\displaystyle #1$}%
  \ifdim\wd\fitted>0.93\linewidth\resizebox{0.93\linewidth}{!}{\usebox{\fitted}}%
  \else\usebox{\fitted}\fi}
\setlength{\jot}{1.2ex}
\begin{document}"""

_HEADINGS = {
    "dynamics": ("Equations", "Time is in {unit}s."),
    "terms": ("Terms", ""),
    "objective": ("Objective", ""),
    "constraints": ("Constraints", ""),
    "hamiltonian": ("Hamiltonian", ""),
    "adjoint": ("Adjoint system", ""),
    "transversality": ("Transversality", "Each side is taken at the final time."),
    "control_law": (
        "Control law",
        "The Hamiltonian is quadratic in these controls. Each law gives its minimum wherever the "
        "denominator is positive. A control that a strategy leaves out stays at rest.",
    ),
    "switching": (
        "Switching conditions",
        "The Hamiltonian is linear in these controls. Each lies at a bound, except on a singular "
        "arc, where its slope stays zero.",
    ),
    "stationarity": (
        "Stationarity conditions",
        "The Hamiltonian is not a convex quadratic in these controls, so no closed form is given.",
    ),
}


def _table(heading: str, rows: list[list[str]]) -> Iterator[str]:
    if rows:
        yield rf"\section*{{{heading}}}"
        yield r"\begin{longtable}{llp{0.5\linewidth}}"
        yield from (" & ".join(cells) + r" \\" for cells in rows)
        yield r"\end{longtable}"


def _values(model: Model) -> Iterator[str]:
    spec, shown, values = model.spec, Typesetter(model.spec).shown, model.values()

    def line(name: str, value: str, *remarks: str) -> list[str]:
        said = "; ".join(remark.rstrip(".") for remark in remarks if remark)
        return [f"${shown[name].latex}$", value, latex_text(said)]

    def figure(name: str, value: float) -> str:
        estimated = source_of(model, name).startswith(FITTED)
        return f"${number(float(f'{value:.5g}') if estimated else value).latex}$"

    starts = zip(model.compartments, model.initial_state(), strict=True)
    yield from _table(
        "Initial values", [line(n, figure(n, x), source_of(model, n)) for n, x in starts]
    )
    rows = []
    for name, declared in spec.parameters.items():
        value = "varies with time" if name in model.curves else figure(name, values[name])
        rows.append(line(name, value, declared.description, declared.unit, source_of(model, name)))
    yield from _table("Parameters", rows)
    rows = [
        line(name, f"{control.min:g} to {control.max:g}", control.description, control.unit)
        for name, control in spec.controls.items()
    ]
    yield from _table("Controls", rows)


def latex_document(model: Model, equations: Equations) -> str:
    spec = model.spec
    lines = [_PREAMBLE, rf"{{\Large {latex_text(spec.name)}}}"]
    prose = [spec.description, spec.reference, *spec.notes, *map(str, equations.notices)]
    lines += [f"\n{latex_text(text)}" for text in prose if text]
    for section in equations.sections:
        heading, introduction = _HEADINGS[section.code]
        lines += [f"\n\\section*{{{heading}}}", introduction.format(unit=spec.time.unit)]
        rows = " \\\\\n".join(f"&\\fit{{{each.latex}}}" for each in section.equations)
        lines.append(f"{{\\allowdisplaybreaks\\begin{{align}}\n{rows}\n\\end{{align}}}}")
    return "\n".join([*lines, *_values(model), r"\end{document}", ""])
