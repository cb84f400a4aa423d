"""Equilibria, their branches along one parameter, and the map over two."""

from itertools import groupby

import pandas as pd

from tbflow.report import cells
from tbflow.report.document import Cell
from tbflow.report.figures.chart import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    Areas,
    Axis,
    Chart,
    Line,
    Mark,
    Panel,
    Points,
    Rule,
    Style,
)
from tbflow.report.language import Language, phrase
from tbflow.report.mathml import formulas, symbol
from tbflow.report.names import described, parameter_axis, parameter_cell
from tbflow.report.results import Json, ModelResults
from tbflow.report.sections.parts import Parts, subheading

_KINDS = {
    "disease_free": phrase("Disease-free"),
    "endemic": phrase("Endemic"),
    "empty": phrase("No one left"),
    "other": phrase("Other"),
    "none": phrase("No stable equilibrium"),
}
_STABILITY = {
    "stable": phrase("Stable"),
    "unstable": phrase("Unstable"),
    "marginal": phrase("Marginal"),
}
_POINTS = {
    "threshold": phrase("R0 crosses 1"),
    "branch_point": phrase("Branches meet"),
    "fold": phrase("Fold"),
    "hopf": phrase("Hopf point"),
}
_DIRECTIONS = {
    "forward": phrase("The bifurcation is forward: near R0 = 1, infection persists only above it."),
    "backward": phrase(
        "The bifurcation is backward: infection can persist with R0 below 1, so bringing R0 "
        "just under 1 is not enough."
    ),
}
_BASES = {
    "proportions": phrase("States are shares of the population."),
    "rescaled": phrase("States are shares of the population, times its size at the start."),
}


def _strains(say: Language, model: ModelResults, names: list[str]) -> str:
    return " + ".join(described(say, model, name) for name in names)


def _eigenvalues(say: Language, eigenvalues: list[Json]) -> str:
    return "; ".join(
        say.number(e["real"]) + (f" ± {say.number(e['imaginary'])}i" if e["imaginary"] else "")
        for e in eigenvalues
        if e["imaginary"] >= 0
    )


def _tables(say: Language, model: ModelResults, analysis: Json) -> Parts:
    found = {f"E{number}": e for number, e in enumerate(analysis["equilibria"], start=1)}
    yield cells.table(
        "equilibria",
        say("Equilibria and their stability"),
        [say("Equilibrium"), say("Kind"), say("Strain"), say("Stability"), say("Eigenvalues")],
        [
            [
                Cell(name, mark=say("one of a continuum") if e["dimension"] else ""),
                say.term(_KINDS, e["kind"]),
                _strains(say, model, e["strains"]),
                say.term(_STABILITY, e["stability"]),
                _eigenvalues(say, e["eigenvalues"]),
            ]
            for name, e in found.items()
        ],
    )
    note = say.term(_BASES, analysis["basis"]) if analysis["basis"] in _BASES else ""
    people = model.spec["people"] if analysis["basis"] != "proportions" else 1
    yield cells.table(
        "equilibrium-states",
        say("The state at each equilibrium"),
        [say("Compartment"), *found],
        [
            [name, *(cells.number(say, e["state"][name], 4) for e in found.values())]
            for name in (model.spec["compartments"] if found else ())
        ],
        note=note or (say("In units of {n} people.", n=say.number(people)) if people != 1 else ""),
    )
    for name, equilibrium in found.items():
        if closed := equilibrium["formula"]:
            lines = [f"{symbol(state)} = {formula['latex']}" for state, formula in closed.items()]
            yield formulas(say, lines, say("{name} in closed form", name=name))


def _branches(say: Language, table: pd.DataFrame, people: float) -> list[Mark]:
    marks: list[Mark] = []
    for _, branch in table.groupby("branch", sort=False):
        start = 0
        for stable, run in groupby(branch["stable"]):
            end = start + len(list(run))
            # One point more, so that the stable and unstable stretches join.
            rows = branch.iloc[start : end + 1]
            look, label = (BLUE, say("Stable")) if stable else (ORANGE, say("Unstable"))
            marks.append(Line(rows["value"], rows["infected"] * people, look, label))
            start = end
    return marks


def _bifurcation(say: Language, model: ModelResults, found: Json) -> Parts:
    if (table := model.csv("analysis/bifurcation.csv")).empty:
        return
    is_share = found["basis"] == "proportions"
    people = 1 if is_share else model.spec["people"]
    marks = _branches(say, table, people)
    for (kind, label), marker in zip(_POINTS.items(), "oDs^", strict=True):
        if points := [point for point in found["points"] if point["kind"] == kind]:
            x, y = [p["value"] for p in points], [p["infected"] * people for p in points]
            marks.append(Points(x, y, Style(INK.colour, marker=marker), say(label), size=5))
    marks.append(Rule("x", found["current"], GREY, say("Present value")))
    y_axis = Axis(say("Infected share of the population") if is_share else say("People infected"))
    x_axis = parameter_axis(say, model, found["parameter"], found["log"])
    caption = say("Equilibria as {name} changes.", name=found["parameter"])
    direction = say.term(_DIRECTIONS, found["direction"] or "")
    yield Chart(
        "bifurcation",
        f"{caption} {direction}".strip(),
        say("Stable and unstable branches of equilibria along the parameter."),
        [Panel(say("Bifurcation diagram"), x_axis, y_axis, marks)],
    )


def _points(say: Language, model: ModelResults, found: Json) -> Parts:
    yield cells.table(
        "bifurcation",
        say("Bifurcation points"),
        [say("Kind"), say("Parameter"), say("Value"), "R0"],
        [
            [
                say.term(_POINTS, point["kind"]),
                parameter_cell(say, model, found["parameter"]),
                cells.number(say, point["value"], 4),
                cells.number(say, point["r0"], 4),
            ]
            for point in found["points"]
        ],
        folded=True,
    )


def _outcome(say: Language, model: ModelResults, code: str) -> str:
    outcomes = []
    for part in code.split("|"):
        strains = part.removeprefix("strain:").split("+")
        if not part.startswith("strain:"):
            outcomes.append(say.term(_KINDS, part))
        elif len(strains) > 1:
            outcomes.append(say("Coexistence: {names}", names=_strains(say, model, strains)))
        else:
            outcomes.append(say("Only {name}", name=_strains(say, model, strains)))
    return " / ".join(outcomes)


def _map(say: Language, model: ModelResults, found: Json) -> Parts:
    table = model.csv("analysis/map.csv")
    codes = sorted(set(table["region"]))
    grid = table.assign(kind=table["region"].map(codes.index)).pivot(
        index="y", columns="x", values="kind"
    )
    x, y = found["x"], found["y"]
    marks: list[Mark] = [
        Areas(grid.columns, grid.index, grid, [_outcome(say, model, code) for code in codes]),
        Points([x["current"]], [y["current"]], INK, say("Present value"), size=6),
    ]
    axes = (parameter_axis(say, model, axis["parameter"], axis["log"]) for axis in (x, y))
    yield Chart(
        "stability-map",
        say(
            "Which equilibrium is stable, over {x} and {y}. Where a label names two, the "
            "starting state decides.",
            x=x["parameter"],
            y=y["parameter"],
        ),
        say("A map of two parameters, coloured by the equilibrium that is stable."),
        [Panel(say("Stable equilibrium"), next(axes), next(axes), marks)],
    )


def parts(say: Language, model: ModelResults, analysis: Json) -> Parts:
    if analysis["equilibria"]:
        yield subheading(say("Equilibria and bifurcation"))
    yield from _tables(say, model, analysis)
    if analysis["bifurcation"]:
        yield from _bifurcation(say, model, analysis["bifurcation"])
    if analysis["map"]:
        yield from _map(say, model, analysis["map"])
    if analysis["bifurcation"]:
        yield from _points(say, model, analysis["bifurcation"])
