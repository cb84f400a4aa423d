"""The analysis of a model: R0, equilibria, global sensitivity and the checks on its flows."""

import pandas as pd

from tbflow.report import cells
from tbflow.report.document import Items
from tbflow.report.figures.chart import BLUE, ORANGE, Axis, Bars, Chart, Mark, Panel, Rule
from tbflow.report.language import Language, phrase
from tbflow.report.names import SERIES, parameter_cell, parameter_label
from tbflow.report.results import Json, ModelResults, records, where
from tbflow.report.sections import equilibria, reproduction
from tbflow.report.sections.parts import Parts, subheading
from tbflow.report.wording import worded

_BALANCES = {
    "closed": phrase("The population is closed: no one enters or leaves."),
    "constant": phrase("Entries and exits balance, so the population is constant."),
    "open": phrase("The population is open: people enter and leave."),
}


def _outcome(say: Language, name: str) -> str:
    return "R0" if name == "r0" else say.term(SERIES, name)


def _panel(say: Language, model: ModelResults, outcome: str, table: pd.DataFrame) -> Panel:
    top = table.sort_values("total", ascending=False, kind="stable")[: reproduction.MOST_BARS]
    rows, zeros = range(len(top)), [0] * len(top)
    marks: list[Mark] = [
        Bars([r - 0.19 for r in rows], zeros, top["total"], BLUE, say("Total Sobol index"), 0.38),
        Bars([r + 0.19 for r in rows], zeros, top["prcc"], ORANGE, "PRCC", 0.38),
        Rule("x", 0),
    ]
    names = Axis(categories=[parameter_label(say, model, name) for name in top["parameter"]])
    return Panel(_outcome(say, outcome), Axis(say("Index"), limits=(-1.05, 1.05)), names, marks)


def _global_sensitivity(say: Language, model: ModelResults, found: Json) -> Parts:
    table = model.csv("analysis/sensitivity.csv")
    outcomes = {name: where(table, outcome=name) for name in found["outcomes"]}
    if not (outcomes := {name: rows for name, rows in outcomes.items() if not rows.empty}):
        return
    yield subheading(say("Global sensitivity"))
    yield Chart(
        "global-sensitivity",
        say(
            "All parameters varied at once, in {runs} runs, over the ranges in the table below. "
            "The total Sobol index is the share of the outcome's variance in which a parameter "
            "takes part; the partial rank correlation (PRCC) gives the direction.",
            runs=say.fixed(found["runs"]),
        ),
        say("Sobol indices and rank correlations of the parameters that matter most."),
        [_panel(say, model, name, rows) for name, rows in outcomes.items()],
    )
    columns = [say("Outcome"), say("Parameter"), say("Lowest"), say("Highest"), "PRCC"]
    yield cells.table(
        "global-sensitivity",
        say("Global sensitivity: ranges and indices"),
        [*columns, say("First-order Sobol index"), say("Total Sobol index")],
        [
            [
                _outcome(say, row["outcome"]),
                parameter_cell(say, model, row["parameter"]),
                cells.number(say, row["min"]),
                cells.number(say, row["max"]),
                cells.ratio(say, row["prcc"]),
                *(_index(say, row, order) for order in ("first", "total")),
            ]
            for row in records(table)
        ],
        note=say("Brackets hold 95% intervals."),
        folded=True,
    )


def _index(say: Language, row: Json, order: str) -> cells.Cell:
    value, lower, upper = (row[order + suffix] for suffix in ("", "_lower", "_upper"))
    span = say.span(say.fixed(lower, 2), say.fixed(upper, 2))
    text = say.fixed(value, 2) + ("" if lower is None else f" ({span})")
    return cells.Cell(text, value, (lower, upper))


def _checks(say: Language, model: ModelResults, analysis: Json) -> Parts:
    checks = [worded(say, note) for note in analysis["notes"]]
    if analysis["r0_absolute"] is not None:
        checks.append(
            say(
                "Without the dilution by population growth, which is what counts for the number "
                "of cases, the reproduction number is {r0}.",
                r0=reproduction.r0_text(say, analysis["r0_absolute"], None),
            )
        )
    if (analysis["invasion"] or {}).get("agrees"):
        checks.append(say("R0 agrees with the stability of the disease-free state."))
    if (analysis["positivity"] or {}).get("holds"):
        checks.append(say("No flow can take a compartment below zero."))
    if balance := analysis["balance"]:
        checks.append(say.term(_BALANCES, balance["kind"]))
        if balance["ceiling"] is not None:
            ceiling = say.large(balance["ceiling"] * model.spec["people"])
            checks[-1] += " " + say("In the long run it is at most {size}.", size=ceiling)
    yield subheading(say("Checks and conditions"))
    yield Items(tuple(dict.fromkeys(checks)))


def parts(say: Language, model: ModelResults) -> Parts:
    if not (analysis := model.json("analysis.json")):
        return
    yield from reproduction.parts(say, model, analysis)
    if analysis["global_sensitivity"]:
        yield from _global_sensitivity(say, model, analysis["global_sensitivity"])
    yield from equilibria.parts(say, model, analysis)
    yield from _checks(say, model, analysis)
