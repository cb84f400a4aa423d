"""R0, what it is sensitive to, and where it crosses 1."""

from tbflow.report import cells
from tbflow.report.document import Text
from tbflow.report.figures.chart import (
    BLUE,
    GREY,
    ORANGE,
    Axis,
    Band,
    Bars,
    Chart,
    Line,
    Mark,
    Panel,
    Rule,
    style,
)
from tbflow.report.language import Language, phrase
from tbflow.report.mathml import formulas
from tbflow.report.names import described, parameter_cell, parameter_label, timeline
from tbflow.report.results import Json, ModelResults
from tbflow.report.sections.parts import Parts, sentences, warnings
from tbflow.report.wording import worded

MOST_BARS = 12
_SIDES = {"below": phrase("below this value"), "above": phrase("above this value")}


def r0_text(say: Language, r0: float | None, interval: Json | None) -> str:
    """R0, with digits enough to show on which side of 1 it lies."""
    if interval and r0 is not None:
        text = say.estimate(r0, interval["lower"], interval["upper"])
        if abs(r0 - 1) >= 0.05:
            return text
        bounds = (say.number(interval[side]) for side in ("lower", "upper"))
        return f"{r0_text(say, r0, None)} ({say.span(*bounds)})"
    return say.number(r0, 4 if r0 is not None and abs(r0 - 1) < 0.05 else 3)


def r0_sentence(say: Language, analysis: Json) -> str:
    if (r0 := analysis["r0"]) is None:
        return worded(say, analysis["r0_reason"]) if analysis["r0_reason"] else ""
    interval = analysis["r0_interval"]
    value = r0_text(say, r0, interval)
    if interval and interval["lower"] < 1 < interval["upper"]:
        return say("R0 is {r0}: the data cannot tell on which side of 1 it lies.", r0=value)
    if r0 < 1:
        return say("R0 is {r0}, below 1: a few cases cannot start an epidemic.", r0=value)
    return say("R0 is {r0}, above 1: infection can sustain itself.", r0=value)


def _formulas(say: Language, model: ModelResults, analysis: Json) -> Parts:
    found = [("", analysis["r0_formula"])]
    found += [(name, strain["formula"]) for name, strain in analysis["strains"].items()]
    for strain, formula in found:
        if not formula:
            continue
        if strain:
            yield Text(say("For the strain {name}:", name=described(say, model, strain)))
        yield formulas(say, [f"R_0 = {formula['latex']}"])
        if given := formula["given"]:
            values = "; ".join(f"{name} = {say.number(v, 6)}" for name, v in given.items())
            yield Text(say("The formula takes {values}.", values=values), "note")


def _elasticities(say: Language, model: ModelResults, title: str, values: Json) -> Panel:
    ranked = sorted((n for n in values if values[n]), key=lambda name: -abs(values[name]))
    names = ranked[:MOST_BARS]
    marks: list[Mark] = [Rule("x", 0)]
    for sign, look, label in ((1, ORANGE, say("Raises R0")), (-1, BLUE, say("Lowers R0"))):
        if rows := [row for row, name in enumerate(names) if sign * values[name] > 0]:
            marks.append(Bars(rows, [0] * len(rows), [values[names[r]] for r in rows], look, label))
    labels = [parameter_label(say, model, name) for name in names]
    return Panel(
        say("Elasticities of {name}", name=title),
        Axis(say("Elasticity")),
        Axis(categories=labels),
        marks,
    )


def _sensitivity(say: Language, model: ModelResults, analysis: Json) -> Parts:
    strains = {
        f"R0 ({described(say, model, name)})": strain["sensitivity"]
        for name, strain in analysis["strains"].items()
    }
    sets = {"R0": analysis["sensitivity"]} | strains
    if drawn := {title: of for title, of in (strains or sets).items() if any(of.values())}:
        yield Chart(
            "elasticities",
            say("Elasticities: the per cent change in R0 when a parameter rises by one per cent."),
            say("Bars for the parameters that move R0 most, largest first."),
            [_elasticities(say, model, title, values) for title, values in drawn.items()],
        )
    yield cells.table(
        "elasticities",
        say("Elasticities of {name}", name="R0"),
        [say("Parameter"), *sets],
        [
            [parameter_cell(say, model, n), *(cells.number(say, s.get(n)) for s in sets.values())]
            for n in analysis["sensitivity"]
            if any(values.get(n) for values in sets.values())
        ],
        folded=True,
    )
    yield cells.table(
        "thresholds",
        say("Where R0 crosses 1"),
        [say("Parameter"), say("Strain"), say("Now"), say("R0 = 1 at"), say("R0 is under 1")],
        [
            [
                parameter_cell(say, model, row["parameter"]),
                described(say, model, row["strain"] or ""),
                cells.number(say, row["current"]),
                cells.number(say, row["value"]),
                say.term(_SIDES, row["below_one"]),
            ]
            for row in analysis["thresholds"]
        ],
        note=say("One parameter is changed at a time."),
        folded=True,
    )


def _effective(say: Language, model: ModelResults) -> Parts:
    if (table := model.csv("analysis/effective.csv")).empty:
        return
    time, axis = timeline(say, model, table)
    marks: list[Mark] = [Line(time, table["effective"], BLUE, say("Overall"))]
    if "lower" in table:
        marks.append(Band(time, table["lower"], table["upper"], BLUE, say("90% interval")))
    strains = [column for column in table if column.startswith("effective:")]
    for index, column in enumerate(strains, start=1):
        label = described(say, model, column.removeprefix("effective:"))
        marks.append(Line(time, table[column], style(index), label))
    marks.append(Rule("y", 1, GREY, say("Threshold of 1")))
    title = say("Effective reproduction number")
    yield Chart(
        "effective-reproduction",
        say("The effective reproduction number, which allows for those no longer susceptible."),
        say("The effective reproduction number over time, beside the threshold of 1."),
        [Panel(title, axis, Axis(say("New infections per infection")), marks)],
    )


def parts(say: Language, model: ModelResults, analysis: Json) -> Parts:
    strains = [
        f"{described(say, model, name)} {r0_text(say, strain['r0'], strain['interval'])}"
        for name, strain in analysis["strains"].items()
    ]
    yield sentences(
        r0_sentence(say, analysis),
        say("The range is a 90% interval.") if analysis["r0_interval"] else "",
        say("By strain: {values}.", values="; ".join(strains)) if strains else "",
    )
    yield from warnings(say, analysis["notices"])
    yield from _formulas(say, model, analysis)
    yield from _effective(say, model)
    yield from _sensitivity(say, model, analysis)
