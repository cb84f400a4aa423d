"""Each strategy's optimal controls, and what they do to the compartments."""

from tbflow.report import cells
from tbflow.report.figures.chart import Axis, Chart, Line, Panel, size_axis
from tbflow.report.language import Language
from tbflow.report.names import (
    control_name,
    described,
    population_unit,
    strategy_cell,
    strategy_label,
    strategy_style,
    timeline,
)
from tbflow.report.results import ModelResults
from tbflow.report.sections import evidence
from tbflow.report.sections.parts import Parts


def _lines(
    say: Language, model: ModelResults, column: str, strategies: list[str], scale: float = 1
) -> tuple[Axis, list[Line]]:
    lines = []
    for name in strategies:
        table = model.csv(f"control/{name}/trajectory.csv")
        time, axis = timeline(say, model, table)
        steps = column in model.spec["controls"] and model.optima[name]["interpolation"] == "step"
        look, label = strategy_style(model, name), strategy_label(say, model, name)
        lines.append(Line(time, table[column] * scale, look, label, steps))
    return axis, lines


def _control_panel(say: Language, model: ModelResults, control: str, users: list[str]) -> Panel:
    axis, lines = _lines(say, model, control, users)
    declared = model.spec["controls"][control]
    name = control_name(say, model, control)
    is_symbol = strategy_label(say, model, control) == control != name
    unit = described(say, model, declared["unit"]) or say("Effort")
    unit = unit[0].upper() + unit[1:] if model.library else unit
    if None not in (bounds := (declared["min"], declared["max"])):
        unit += f" ({say.span(*map(say.number, bounds))})"
    lowest, highest = (f(f(line.y) for line in lines) for f in (min, max))
    lowest = min(lowest, 0)
    margin = 0.04 * (highest - lowest) or 0.5
    effort = Axis(unit, limits=(lowest - margin, highest + margin))
    return Panel(f"{control}: {name}" if is_symbol else name, axis, effort, lines)


def _compartment_panel(say: Language, model: ModelResults, name: str) -> Panel:
    axis, lines = _lines(say, model, name, list(model.optima), model.spec["people"])
    first = model.csv(f"control/{next(iter(model.optima))}/trajectory.csv").iloc[0]
    unit = population_unit(
        say, first[list(model.spec["compartments"])].sum() * model.spec["people"]
    )
    return Panel(say("Compartment {name}", name=name), axis, size_axis(unit, lines), lines)


def _plans(say: Language, model: ModelResults) -> Parts:
    best = (model.json("economics.json").get("best") or {}).get("strategy")
    for strategy, result in sorted(model.optima.items(), key=lambda item: item[0] != best):
        if not (yearly := result["yearly"]):
            continue
        periods = [(str(period["year"]), period) for period in yearly["periods"]]
        if constant := result["constant"]:
            periods.append((say("Constant effort"), constant["periods"][0]))
        label = strategy_label(say, model, strategy)
        controls = result["controls"]
        units = [
            f"{control_name(say, model, control)}: {described(say, model, unit)}."
            for control in controls
            if (unit := model.spec["controls"][control]["unit"])
        ]
        yield cells.table(
            f"plan-{model.strategies.index(strategy)}",
            say("Plan by year: {strategy}", strategy=label),
            [say("Year"), *(control_name(say, model, control) for control in controls)],
            [
                [year, *(cells.number(say, period["controls"][c], 2) for c in controls)]
                for year, period in periods
            ],
            note=" ".join([say("The effort on each control, constant within a year."), *units]),
            folded=strategy != best,
        )


def _final_states(say: Language, model: ModelResults) -> Parts:
    names = list(model.spec["compartments"])
    yield cells.table(
        "final-states",
        say("People in each compartment at the end"),
        [say("Strategy"), *names],
        [
            [
                strategy_cell(say, model, strategy),
                *(cells.number(say, result["final"][n] * model.spec["people"], 4) for n in names),
            ]
            for strategy, result in model.optima.items()
        ],
        folded=True,
    )


def parts(say: Language, model: ModelResults) -> Parts:
    users = {
        control: [name for name, result in model.optima.items() if control in result["controls"]]
        for control in model.spec["controls"]
    }
    if not any(users.values()):
        return
    yield from evidence.cautions(say, model)
    yield Chart(
        "controls",
        say("The optimal effort over time, for each strategy that uses the control."),
        say("One curve of effort over time for each strategy."),
        [_control_panel(say, model, control, names) for control, names in users.items() if names],
    )
    yield Chart(
        "compartments",
        say("The compartments under each strategy's optimal plan."),
        say("The size of the compartment over time, one curve for each strategy."),
        [_compartment_panel(say, model, name) for name in model.spec["compartments"]],
    )
    yield from _final_states(say, model)
    yield from evidence.simpler_plans(say, model)
    yield from _plans(say, model)
    yield from evidence.parts(say, model)
