"""Why each optimum can be believed, the limits that it keeps, and what simpler plans give up."""

import math

from tbflow.report import cells
from tbflow.report.document import Cell, Text
from tbflow.report.figures.chart import Axis, Chart, Line, Mark, Panel
from tbflow.report.language import Language, phrase
from tbflow.report.names import strategy_cell, strategy_label, strategy_style
from tbflow.report.results import NO_CONTROL, Json, ModelResults
from tbflow.report.sections.parts import Parts, subheading, yes_or_no
from tbflow.report.wording import worded

_METHODS = {"sweep": phrase("Forward-backward sweep"), "direct": phrase("Direct (IPOPT)")}
_REASONS = {
    "linear_cost": phrase("the cost is linear in a control"),
    "state_limit": phrase("a compartment is limited"),
    "final_limit": phrase("the final state is limited"),
    "sweep_failed": phrase("the sweep did not converge"),
    "requested": phrase("as requested"),
}
_LIMITS = {
    "integral": phrase("In total"),
    "per_year": phrase("In each year"),
    "always": phrase("At every moment"),
    "final": phrase("At the end"),
}
_SAME_OBJECTIVE = 1e-4


def _solved(model: ModelResults) -> dict[str, Json]:
    return {name: result for name, result in model.optima.items() if result["controls"]}


def cautions(say: Language, model: ModelResults) -> Parts:
    """Each warning once, after the strategies that it is about."""
    about: dict[str, list[str]] = {}
    for strategy, result in model.optima.items():
        for notice in result["notices"]:
            about.setdefault(worded(say, notice), []).append(strategy_label(say, model, strategy))
    for text, strategies in about.items():
        at_rest = strategies == [strategy_label(say, model, NO_CONTROL)]
        yield Text(text if at_rest else f"{'; '.join(strategies)}: {text}", "warning")


def simpler_plans(say: Language, model: ModelResults) -> Parts:
    yield subheading(say("Plans that an office could follow"))
    columns = [say("Strategy"), say("Objective at the optimum"), say("Objective, plan by year")]
    lost = say("Gain given up, plan by year"), say("Gain given up, constant effort")
    rows = []
    for strategy, result in model.optima.items():
        row = [strategy_cell(say, model, strategy), cells.number(say, result["objective"], 5)]
        for plan in (result["yearly"] or {}, result["constant"] or {}):
            row.append(cells.number(say, plan.get("objective"), 5))
            row.append(cells.percent(say, plan.get("share_of_gain_lost")))
        rows.append(row)
    yield cells.table(
        "objectives",
        say("The optimum beside simpler plans"),
        [*columns, lost[0], say("Objective, constant effort"), lost[1]],
        rows,
        note=say("A lower objective is better. The gain is the fall from using no control."),
    )


def _method(say: Language, result: Json) -> str:
    method = say.term(_METHODS, result["method"])
    reason = result["reason"]
    return f"{method}: {say.term(_REASONS, reason)}" if reason in _REASONS else method


def _starts(say: Language, result: Json) -> str:
    found = [start["objective"] for start in result["evidence"]["starts"]]
    slack = _SAME_OBJECTIVE * abs(result["objective"])
    same = sum(value is not None and abs(value - result["objective"]) <= slack for value in found)
    return say("{part} of {whole}", part=same, whole=len(found)) if found else ""


def _convergence(say: Language, model: ModelResults) -> Parts:
    marks: list[Mark] = []
    for strategy, result in _solved(model).items():
        *before, last = result["evidence"]["history"] or [0]
        gaps = [abs(value - last) / (abs(last) or 1) or None for value in before]
        if sum(gap is not None for gap in gaps) > 1:
            look, label = strategy_style(model, strategy), strategy_label(say, model, strategy)
            marks.append(Line(range(len(gaps)), gaps, look, label))
    if marks:
        axes = Axis(say("Iteration"), "whole"), Axis(say("Relative distance"), "log")
        yield Chart(
            "convergence",
            say("The objective by iteration, as its distance from the final value."),
            say("For each strategy, the distance from the final objective at each iteration."),
            [Panel(say("Convergence"), *axes, marks)],
        )


def _limits(say: Language, model: ModelResults) -> Parts:
    columns = [say("Strategy"), say("Limit on"), say("When"), say("Lowest"), say("Highest")]
    yield cells.table(
        "limits",
        say("Budgets and other limits"),
        [*columns, say("Value"), say("Kept"), say("Binding"), say("Gain per unit eased")],
        [
            [
                strategy_cell(say, model, strategy),
                say("Budget") if limit["source"] == "budget" else limit["expression"],
                say.term(_LIMITS, limit["kind"]),
                *(cells.number(say, limit[key], 4) for key in ("min", "max", "value")),
                *(yes_or_no(say, limit[key]) for key in ("met", "binding")),
                cells.number(say, limit["price"]),
            ]
            for strategy, result in model.optima.items()
            for limit in result["constraints"]
        ],
    )


def _due(say: Language, target: Json) -> str:
    if target["year"] is None:
        return say("time {time}", time=say.number(target["time"], 6))
    # The moment is the end of the last day, which is the start of the next.
    year, month = divmod(math.ceil(target["year"] * 12 - 1e-6) - 1, 12)
    return f"{say.month(month + 1)} {year}"


def _cheapest(say: Language, model: ModelResults) -> Parts:
    rows: list[list[Cell | str]] = []
    for strategy, result in _solved(model).items():
        if not (target := result["target"]):
            continue
        extra = None if target["cost"] is None else target["cost"] - target["cost_at_rest"]
        rows.append(
            [
                strategy_cell(say, model, strategy),
                target["expression"],
                _due(say, target),
                *(cells.number(say, target[key], 4) for key in ("min", "max")),
                say("Yes") if target["reached"] else say("No; the value is the nearest possible"),
                cells.number(say, target["value"], 4),
                cells.number(say, extra if target["reached"] else None),
                cells.number(say, target["objective"] if extra is None else None, 5),
            ]
        )
    columns = [
        say("Strategy"),
        say("Target"),
        say("When"),
        say("Lowest"),
        say("Highest"),
        say("Can be reached"),
    ]
    yield cells.table(
        "cheapest",
        say("The cheapest way to reach the target"),
        [*columns, say("Value"), say("Extra cost"), say("Objective")],
        rows,
    )


def parts(say: Language, model: ModelResults) -> Parts:
    yield from _limits(say, model)
    yield from _cheapest(say, model)
    yield subheading(say("Evidence that these are optima"))
    columns = [say("Strategy"), say("Method"), say("Iterations"), say("Optimality residual")]
    checks = [say("Change on halving the step"), say("Starts that agree")]
    yield cells.table(
        "evidence",
        say("Checks on each solution"),
        [*columns, *checks, say("Gap to the other method")],
        [
            [
                strategy_cell(say, model, strategy),
                _method(say, result),
                cells.count(say, result["evidence"]["iterations"], 9),
                *(cells.number(say, result["evidence"][k], 1) for k in ("residual", "step_change")),
                _starts(say, result),
                cells.number(say, (result["evidence"]["cross_check"] or {}).get("gap"), 1),
            ]
            for strategy, result in _solved(model).items()
        ],
        note=say("Residuals, changes and gaps are relative to the objective."),
    )
    yield from _convergence(say, model)
