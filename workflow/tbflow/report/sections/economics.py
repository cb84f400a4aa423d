"""What each strategy averts and costs, and the assumptions behind that."""

import math
from dataclasses import replace

from tbflow.report import cells
from tbflow.report.document import Cell
from tbflow.report.language import Language, phrase
from tbflow.report.names import assumed_mark, described, strategy_cell, strategy_label
from tbflow.report.results import NO_CONTROL, Json, ModelResults, records
from tbflow.report.sections import value_charts
from tbflow.report.sections.parts import Parts, sentences, subheading, warnings
from tbflow.report.sections.targets import chance_cell, status_text, target_cell
from tbflow.report.sections.value_charts import EFFECTS, cost_label

_STANDINGS = {
    "frontier": phrase("On the frontier"),
    "tied": phrase("Tied with {other}"),
    "dominated": phrase("Dominated by {other}"),
    "extended_dominated": phrase("Dominated by a mix of {other}"),
    "not_converged": phrase("Did not converge: no optimum is shown"),
    "failed": phrase("Failed: no optimum is shown"),
}
_TIMINGS = {
    "before_plan": phrase("Falls due before the plan starts"),
    "after_plan": phrase("Falls due after the plan ends"),
}
_AVERTED = {
    "infections_averted": EFFECTS["infections"],
    "cases_averted": EFFECTS["cases"],
    "deaths_averted": phrase("Deaths averted"),
    "dalys_averted": EFFECTS["dalys"],
}


def plan_period(say: Language, economics: Json) -> str:
    if economics["start_year"] is None:
        return say("{count} years", count=say.number(economics["years"]))
    first, last = (
        math.floor(economics["start_year"] + 1e-6),
        math.ceil(economics["end_year"] - 1e-6),
    )
    return str(first) if last - first == 1 else say.span(str(first), str(last - 1))


def _estimate(say: Language, row: Json, column: str, size: float = 1) -> Cell:
    numbers = (row[column + suffix] for suffix in ("", "_lower", "_upper"))
    value, lower, upper = (None if number is None else number / size for number in numbers)
    return cells.estimate(say, value, lower, upper)


def _standing(say: Language, model: ModelResults, row: Json) -> str:
    if row["status"] != "ok":
        return say.term(_STANDINGS, row["status"])
    others = (row["beaten_by"] or row["compared_with"] or "").split(" & ")
    names = say.listed(f"“{strategy_label(say, model, name)}”" for name in others if name)
    return say.term(_STANDINGS, row["standing"] or "", other=names)


def _named(say: Language, model: ModelResults, economics: Json, row: Json) -> Cell:
    cell = strategy_cell(say, model, row["strategy"])
    is_best = row["strategy"] == (economics["best"] or {}).get("strategy")
    return replace(cell, mark=say("best") if is_best else "")


def _tables(say: Language, model: ModelResults, economics: Json) -> Parts:
    rows = records(model.csv("strategies.csv"))
    active = [row for row in rows if row["strategy"] != NO_CONTROL and row["effect"] is not None]
    intervals = say("Brackets hold 90% intervals.") if economics["draws"] else ""
    yield cells.table(
        "averted",
        say("What each strategy averts"),
        [say("Strategy"), *map(say, _AVERTED.values()), say("Share of infections averted")],
        [
            [
                _named(say, model, economics, row),
                *(_estimate(say, row, column) for column in _AVERTED),
                cells.percent(say, row["share_averted"]),
            ]
            for row in active
        ],
        note=intervals,
    )
    largest = max(abs(row["cost"] or 0) for row in rows)
    size = 1e6 if largest >= 1e7 else 1
    amounts = [cost_label(say, economics), say("Net benefit, {money}", money=economics["currency"])]
    if size > 1:
        amounts = [say("{label} (millions)", label=label) for label in amounts]
    columns = [say("Strategy"), amounts[0], say("Standing"), "ICER", "ACER"]
    yield cells.table(
        "value",
        say("Cost and value of each strategy"),
        [*columns, say("Infection-averted ratio"), amounts[1], say("Chance of being best")],
        [
            [
                _named(say, model, economics, row),
                _estimate(say, row, "cost", size),
                _standing(say, model, row),
                *(cells.number(say, row[key], 2) for key in ("icer", "acer")),
                cells.number(say, row["infection_averted_ratio"], 2),
                _estimate(say, row, "net_benefit", size),
                chance_cell(say, row["chance_best"]),
            ]
            for row in rows
        ],
        note=say(
            "ICER is the extra cost for each unit of health gained over the next cheaper strategy "
            "on the frontier, and ACER the same over no further control. A negative cost is a "
            "saving. The infection-averted ratio is infections averted for each recovery."
        ),
    )


def _targets(say: Language, model: ModelResults) -> Parts:
    targets = {
        target["name"]: target for target in model.json("projection.json").get("targets", ())
    }
    columns = [say("Target"), say("Strategy"), say("Verdict"), say("Needed"), say("Projected")]
    yield cells.table(
        "strategy-targets",
        say("Targets under each strategy"),
        [*columns, say("Chance"), say("Note")],
        [
            [
                target_cell(say, targets[name]) if (name := row["target"]) in targets else name,
                strategy_cell(say, model, row["strategy"]),
                status_text(say, row["status"]),
                cells.number(say, row["threshold"]),
                cells.estimate(say, row["value"], row["lower"], row["upper"]),
                chance_cell(say, row["chance"]),
                say.term(_TIMINGS, row["timing"]) if row["timing"] in _TIMINGS else "",
            ]
            for row in records(model.csv("economics/targets.csv"))
        ],
        folded=True,
    )


def _assumptions(say: Language, model: ModelResults, economics: Json) -> Parts:
    yield cells.table(
        "assumptions",
        say("Costs and effects that the advice rests on"),
        [say("Parameter"), say("Meaning"), say("Value"), say("Unit"), say("Source")],
        [
            [
                row["parameter"],
                described(say, model, row["description"]),
                replace(
                    cells.number(say, row["value"], 10), mark=assumed_mark(say, row["assumed"])
                ),
                described(say, model, row["unit"]),
                described(say, model, row["source"]),
            ]
            for row in economics["assumptions"]
        ],
    )


def parts(say: Language, model: ModelResults) -> Parts:
    if not (economics := model.json("economics.json")):
        return
    discount = economics["discount_rate"]
    yield sentences(
        say(
            "Each strategy is compared with “{baseline}”. The plans cover {period}.",
            baseline=strategy_label(say, model, NO_CONTROL),
            period=plan_period(say, economics),
        ),
        say("Health and cost are discounted at {rate} a year.", rate=say.percent(discount))
        if discount
        else "",
    )
    yield from warnings(say, economics["notices"], model)
    yield from _tables(say, model, economics)
    yield from value_charts.by_year(say, model)
    yield from value_charts.frontier(say, model, economics)
    yield from _targets(say, model)
    if budget := list(value_charts.budget(say, model, economics)):
        yield subheading(say("Health for each size of budget"))
        yield from budget
    if economics["assumptions"]:
        yield subheading(say("Assumptions"))
        yield from value_charts.one_way(say, model, economics)
        yield from _assumptions(say, model, economics)
