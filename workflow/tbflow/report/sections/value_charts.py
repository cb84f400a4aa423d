"""The figures of cost and value: frontier, acceptability, budget and one-way sensitivity."""

from tbflow.report import cells
from tbflow.report.figures.chart import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    Axis,
    Bars,
    Chart,
    Line,
    Mark,
    Panel,
    Points,
    Rule,
    Style,
    style,
)
from tbflow.report.language import Language, phrase
from tbflow.report.names import (
    SERIES,
    control_name,
    parameter_cell,
    parameter_label,
    strategy_label,
    strategy_style,
    year_axis,
)
from tbflow.report.results import Json, ModelResults, records, where
from tbflow.report.sections.parts import Parts
from tbflow.report.sections.reproduction import MOST_BARS

_FEWEST_YEARS = 4
EFFECTS = {
    "dalys": phrase("DALYs averted"),
    "cases": phrase("Cases averted"),
    "infections": phrase("Infections averted"),
}


def cost_label(say: Language, economics: Json) -> str:
    if economics["basis"] == "money":
        return say("Net cost, {money}", money=economics["currency"]).rstrip(", ")
    return say("Cost in the objective's units")


def by_year(say: Language, model: ModelResults) -> Parts:
    table = model.csv("economics/yearly.csv")
    if table.empty or table["year"].isna().any() or table["cases"].isna().all():
        return
    panels = []
    for column, series in (("cases", "incidence"), ("deaths", "deaths")):
        lines = [
            Line(
                rows["year"],
                rows[column] / rows["share_of_year"],
                strategy_style(model, str(name)),
                strategy_label(say, model, str(name)),
            )
            for name, rows in table.dropna(subset=column).groupby("strategy", sort=False)
        ]
        people = Axis(say("People a year"), from_zero=True)
        panels += [Panel(say.term(SERIES, series), year_axis(say), people, lines)] * bool(lines)
    if table["year"].nunique() > _FEWEST_YEARS:
        yield Chart(
            "burden",
            say("Cases and deaths in each year under each strategy, not discounted."),
            say("The yearly number of people, one curve for each strategy."),
            panels,
        )


def _plane(say: Language, model: ModelResults, economics: Json) -> Panel:
    solved = {
        row["strategy"]: row for row in records(where(model.csv("strategies.csv"), status="ok"))
    }
    edge = [solved[name] for name in economics["frontier"]]
    effects, costs = ([row[key] for row in edge] for key in ("effect", "cost"))
    marks: list[Mark] = [Rule("y", 0), Line(effects, costs, Style(GREY.colour), say("Frontier"))]
    for name, row in solved.items():
        look, label = strategy_style(model, name), strategy_label(say, model, name)
        if not (draws := where(model.csv("economics/draws.csv"), strategy=name)).empty:
            marks.append(Points(draws["effect"], draws["cost"], look, size=2, opacity=0.25))
        marks.append(Points([row["effect"]], [row["cost"]], look, label, size=6))
    x = Axis(say.term(EFFECTS, economics["effect_unit"]))
    return Panel(say("Cost against health gained"), x, Axis(cost_label(say, economics)), marks)


def frontier(say: Language, model: ModelResults, economics: Json) -> Parts:
    if not economics["frontier"]:
        return
    caption = say("The frontier joins the strategies that no other, nor any mix, beats.")
    yield Chart(
        "frontier",
        f"{caption} {say('Faint dots are the draws.')}" if economics["draws"] else caption,
        say("Each strategy's cost against the health that it gains, with the frontier."),
        [_plane(say, model, economics)],
    )
    if (table := model.csv("economics/acceptability.csv")).empty:
        return
    marks: list[Mark] = [
        Line(
            rows["threshold"],
            rows["chance_best"],
            strategy_style(model, str(name)),
            strategy_label(say, model, str(name)),
        )
        for name, rows in table.groupby("strategy", sort=False)
    ]
    if economics["threshold"] is not None:
        label = say("Threshold (assumed)") if economics["threshold_assumed"] else say("Threshold")
        marks.append(Rule("x", economics["threshold"], GREY, label))
    x = Axis(say("Willingness to pay for a DALY, {money}", money=economics["currency"]))
    y = Axis(say("Chance of being best"), "percent", limits=(-0.03, 1.03))
    yield Chart(
        "acceptability",
        say("Acceptability curves: the share of draws in which each strategy is the best value."),
        say("Each strategy's chance of being best, as the willingness to pay rises."),
        [Panel(say("Acceptability"), x, y, marks)],
    )


def budget(say: Language, model: ModelResults, economics: Json) -> Parts:
    if (table := model.csv("economics/budget.csv")).empty:
        return
    x = Axis(say("Spending a year, in the objective's units"))
    if economics["basis"] == "money":
        x = Axis(say("Spending a year, {money}", money=economics["currency"]))
    chosen = where(table, chosen=True)
    gain: list[Mark] = [
        Line(table["yearly_spending"], table["effect"], INK, say("Best use of the budget")),
        Points(chosen["yearly_spending"], chosen["effect"], INK, say("The optimal plan"), size=6),
    ]
    mix: list[Mark] = [
        Line(rows["yearly_spending"], rows["effort"], _control_style(model, name), label)
        for name, rows in model.csv("economics/mix.csv").groupby("control", sort=False)
        if (label := control_name(say, model, str(name)))
    ]
    effect = Axis(say.term(EFFECTS, economics["effect_unit"]), from_zero=True)
    yield Chart(
        "budget",
        say("What each size of budget can buy, and how the best mix of controls shifts with it."),
        say("The result at each yearly budget."),
        [
            Panel(say("Health gained"), x, effect, gain),
            Panel(say("The best mix"), x, Axis(say("Mean effort"), from_zero=True), mix),
        ],
    )


def _control_style(model: ModelResults, control: object) -> Style:
    """The colour of the strategy that uses this control alone, or else one that no strategy has."""
    if control in model.palette:
        return strategy_style(model, str(control))
    others = [name for name in model.spec["controls"] if name not in model.palette]
    return style(len(model.palette) + others.index(control))


def one_way(say: Language, model: ModelResults, economics: Json) -> Parts:
    if (table := model.csv("economics/sensitivity.csv")).empty:
        return
    top = table[:MOST_BARS]
    rows, centre = range(len(top)), top["net_benefit"]
    marks: list[Mark] = [
        Bars(rows, centre, top["net_benefit_low"], BLUE, say("At its low value")),
        Bars(rows, centre, top["net_benefit_high"], ORANGE, say("At its high value")),
        Rule("x", centre.iloc[0], INK),
    ]
    names = Axis(categories=[parameter_label(say, model, name) for name in top["parameter"]])
    benefit = say("Net benefit, {money}", money=economics["currency"])
    yield Chart(
        "one-way-sensitivity",
        say(
            "The net benefit of the best strategy ({strategy}) as each value is changed alone.",
            strategy=strategy_label(say, model, top["strategy"].iloc[0]),
        ),
        say("Bars for the values that move the net benefit most, widest first."),
        [Panel(say("One-way sensitivity"), Axis(benefit), names, marks)],
    )
    columns = [say("Parameter"), say("Value"), say("Low value"), say("High value")]
    yield cells.table(
        "one-way-sensitivity",
        say("Does the best strategy change with the assumptions?"),
        [*columns, say("Best at the low value"), say("Best at the high value")],
        [
            [
                parameter_cell(say, model, row["parameter"]),
                *(cells.number(say, row[key]) for key in ("value", "low", "high")),
                *(strategy_label(say, model, row[key]) for key in ("best_low", "best_high")),
            ]
            for row in records(table)
        ],
        folded=True,
    )
