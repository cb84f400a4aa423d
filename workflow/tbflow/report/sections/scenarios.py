"""Projections under each scenario, beside the targets."""

import math
import re
from collections.abc import Sequence

import pandas as pd

from tbflow.report import cells
from tbflow.report.document import Text
from tbflow.report.figures.chart import (
    BLUE,
    GREY,
    INK,
    Axis,
    Band,
    Chart,
    Line,
    Mark,
    Panel,
    Points,
    Rule,
    Style,
    size_axis,
    style,
)
from tbflow.report.language import Language
from tbflow.report.names import SERIES, parameter_label, population_unit, timeline, year_axis
from tbflow.report.results import Json, ModelResults, where
from tbflow.report.sections import targets
from tbflow.report.sections.parts import Parts, warnings
from tbflow.report.sections.targets import BASELINE, baseline_verdict, scenario_label
from tbflow.report.wording import all_worded

RATE_PER = 100_000
_TARGET = Style("#882255", marker="D")
_MOST_TOGETHER = 6
_BAND_ROOM = 2


def rates(model: ModelResults, quantity: str, scenario: str = BASELINE) -> pd.DataFrame:
    yearly = model.csv("projection/yearly.csv")
    return where(yearly, kind="rate", quantity=quantity, scenario=scenario)


def _target_marks(
    say: Language, projection: Json, quantity: str, is_rate: bool, until: float
) -> list[Mark]:
    due = [
        (target["year"] + 0.5, verdict["threshold"] * (RATE_PER / target["per"] if is_rate else 1))
        for target in projection["targets"]
        if target["quantity"] == quantity and target["year"] and bool(target["per"]) == is_rate
        if target["year"] <= until and (verdict := baseline_verdict(target))
    ]
    years, limits = zip(*due, strict=True) if due else ((), ())
    return [Points(years, limits, _TARGET, say("Target"), size=4.5)] if due else []


def yearly_panel(
    say: Language,
    model: ModelResults,
    quantity: str,
    kind: str,
    scenarios: Sequence[str] = (),
    until: float = math.inf,
) -> Panel:
    """A flow by calendar year, as a "rate" or as the number ("flow"), with its targets."""
    projection = model.json("projection.json")
    table = where(model.csv("projection/yearly.csv"), kind=kind, quantity=quantity)
    table = table[table["year"] <= until]
    base = where(table, scenario=BASELINE)
    look = INK if scenarios else BLUE
    label = scenario_label(say, model, BASELINE) if scenarios else say("Model's projection")
    marks: list[Mark] = [Line(base["year"] + 0.5, base["value"], look, label)]
    if base["q05"].notna().any():
        marks.append(Band(base["year"] + 0.5, base["q05"], base["q95"], look, say("90% interval")))
    for index, scenario in enumerate(scenarios):
        rows = where(table, scenario=scenario)
        label = scenario_label(say, model, scenario)
        marks.insert(index, Line(rows["year"] + 0.5, rows["value"], style(index), label))
    marks += _target_marks(say, projection, quantity, kind == "rate", until)
    if projection["data_end_year"]:
        marks.append(Rule("x", projection["data_end_year"], GREY, say("End of the data")))
    title, unit = say.term(SERIES, quantity), say("People a year")
    if kind == "rate":
        title = say("{quantity} per {people}", quantity=title, people=say.fixed(RATE_PER))
    # A band that widens for decades would flatten the curves, so it may run off the top.
    observed = base[base["year"] <= (projection["data_end_year"] or 0)]
    ceiling = max(_BAND_ROOM * table["value"].max(), 1.1 * observed["q95"].max())
    size = Axis(unit, from_zero=True, limits=(0, ceiling) if base["q95"].max() > ceiling else None)
    return Panel(title, year_axis(say), size, marks)


def infected(model: ModelResults) -> list[str]:
    """The infected compartments, or all of them if none is marked as such."""
    return model.spec["infected"] or list(model.spec["compartments"])


def total_course(model: ModelResults, names: list[str], scenario: str = BASELINE) -> pd.DataFrame:
    """The people in some compartments, added up, by time."""
    table = where(model.csv("projection/trajectory.csv"), kind="compartment", scenario=scenario)
    by_time = table[table["quantity"].isin(names)].groupby("time", as_index=False)
    total = by_time.agg(year=("year", "first"), value=("value", "sum"))
    return total.assign(value=total["value"] * model.spec["people"])


def compartment_panel(
    say: Language, model: ModelResults, names: list[str], shown: Sequence[str] = ()
) -> Panel:
    lines = []
    for index, scenario in enumerate([BASELINE, *shown]):
        rows = total_course(model, names, scenario)
        time, axis = timeline(say, model, rows)
        look, label = style(index - 1) if index else INK, scenario_label(say, model, scenario)
        lines.append(Line(time, rows["value"], look, label))
    everyone = total_course(model, list(model.spec["compartments"]))["value"].iloc[0]
    title = say("Compartment {name}", name=" + ".join(names))
    return Panel(title, axis, size_axis(population_unit(say, everyone), lines), lines)


def _panels(say: Language, model: ModelResults, projection: Json, shown: list[str]) -> list[Panel]:
    yearly = model.csv("projection/yearly.csv")
    aimed_at = [
        (target["quantity"], "rate" if target["per"] else "flow")
        for target in projection["targets"]
    ]
    usual = [("incidence", "rate"), ("deaths", "flow")] if model.fitted else []
    return [
        yearly_panel(say, model, quantity, kind, shown)
        for quantity, kind in dict.fromkeys(usual + aimed_at)
        if not where(yearly, quantity=quantity, kind=kind).empty
    ] or [compartment_panel(say, model, [name], shown) for name in infected(model)]


def _changes(say: Language, model: ModelResults, scenario: Json) -> str:
    return "; ".join(
        parameter_label(say, model, change["parameter"])
        + (" = " if change["operation"] == "set" else " × ")
        + say.number(change["amount"], 6)
        for change in scenario["changes"]
    )


def _table(say: Language, model: ModelResults, scenarios: list[Json]) -> Parts:
    shown = infected(model)
    rows: list[list[cells.Cell | str]] = []
    for scenario in scenarios:
        since = scenario["from_time"]
        start = say("the start") if since is None else say("time {time}", time=say.number(since))
        label = scenario_label(say, model, scenario["id"])
        rows.append(
            [
                label,
                meaning if (meaning := say.library(scenario["description"])) not in label else "",
                _changes(say, model, scenario),
                say.day(scenario["from_date"]) if scenario["from_date"] else start,
                *(cells.number(say, scenario["final"][n] * model.spec["people"]) for n in shown),
            ]
        )
    yield cells.table(
        "scenarios",
        say("Scenarios, and where each ends"),
        [say("Scenario"), say("Meaning"), say("Change"), say("From"), *shown],
        rows,
        note=say("The last columns are the people in each compartment at the end of the run."),
    )


def parts(say: Language, model: ModelResults) -> Parts:
    if not (projection := model.json("projection.json")):
        return
    yield from warnings(say, projection["notices"])
    for scenario in projection["scenarios"]:
        label = scenario_label(say, model, scenario["id"])
        yield from (
            Text(f"{label}: {text}", "warning") for text in all_worded(say, scenario["notices"])
        )
    scenarios = [scenario for scenario in projection["scenarios"] if scenario["status"] == "ok"]
    changed = [scenario for scenario in scenarios if scenario["id"] != BASELINE]
    groups: dict[str, list[str]] = {} if changed else {"": []}
    for scenario in changed:
        is_list = len(changed) > _MOST_TOGETHER and scenario["id"] != scenario["group"]
        varied = re.sub(r"[=×][^=×]*$", "", scenario["id"])
        groups.setdefault(varied if is_list else "", []).append(scenario["id"])
    for number, shown in enumerate(groups.values(), start=1):
        caption = say("The model's projection if nothing changes.")
        caption = say("The model's projection under each scenario.") if shown else caption
        yield Chart(
            f"projection-{number}",
            f"{caption} {say('A band may run off the top.')}" if projection["draws"] else caption,
            say("The projected course over time."),
            _panels(say, model, projection, shown),
        )
    yield from targets.parts(say, model, projection)
    if changed:
        yield from _table(say, model, scenarios)
