"""Whether each target is met, and what change would meet it."""

from tbflow.report import cells
from tbflow.report.document import Cell
from tbflow.report.language import Language, phrase
from tbflow.report.names import SERIES, assumed_mark, parameter_cell
from tbflow.report.results import Json, ModelResults
from tbflow.report.sections.parts import Parts, warnings

BASELINE = "baseline"
_BUILT_IN = ("end_tb_", "indonesia_")
_LONGEST_LABEL = 40
_STATUSES = {"met": phrase("Met"), "missed": phrase("Missed"), "unavailable": phrase("Unknown")}
_LEVERS = {
    "already_met": phrase("None needed"),
    "none_within_bounds": phrase("No value within its bounds is enough"),
    "too_late": phrase("The target falls due before a change could start"),
    "no_effect": phrase("It has no effect on this target"),
    "unavailable": phrase("Could not be computed"),
}


def _quantity(say: Language, target: Json) -> str:
    name = say.term(SERIES, target["quantity"])
    if not target["per"]:
        return name
    return say("{quantity} per {people}", quantity=name, people=say.fixed(target["per"]))


def _rule(say: Language, target: Json) -> str:
    when = target["year"] or say("time {time}", time=say.number(target["time"], 6))
    values = {
        "quantity": _quantity(say, target),
        "amount": say.number(target["amount"], 6),
        "when": when,
    }
    if target["rule"] == "max":
        return say("{quantity} at most {amount} by {when}", **values)
    if target["rule"] == "min":
        return say("{quantity} at least {amount} by {when}", **values)
    base = target["base_year"] or say("the start")
    return say("{quantity} down {amount}% from {base} by {when}", base=base, **values)


def target_label(say: Language, target: Json) -> str:
    if target["name"].startswith(_BUILT_IN) and not target["description"]:
        return _rule(say, target)
    return target["description"] or f"{target['name']} ({_rule(say, target)})"


def target_cell(say: Language, target: Json) -> Cell:
    return Cell(target_label(say, target), mark=assumed_mark(say, target["assumed"]))


def baseline_verdict(target: Json) -> Json | None:
    verdicts = (v for v in target["verdicts"] if v["status"] != "unavailable")
    return next((verdict for verdict in verdicts if verdict["scenario"] == BASELINE), None)


def scenario_label(say: Language, model: ModelResults, scenario: str) -> str:
    if scenario == BASELINE:
        return say("Present course") if model.fitted else say("No change")
    found = next(s for s in model.json("projection.json")["scenarios"] if s["id"] == scenario)
    name = say.library(found["description"])
    name = name if 0 < len(name) <= _LONGEST_LABEL else found["group"]
    return name + say.figures(scenario.removeprefix(found["group"]))


def status_text(say: Language, status: str) -> str:
    return say.term(_STATUSES, status)


def chance_cell(say: Language, chance: float | None) -> Cell:
    return Cell("") if chance is None else Cell(say.chance(chance), chance)


def _reached(say: Language, target: Json, verdict: Json) -> str:
    if verdict["status"] == "unavailable":
        return ""
    if (reached := verdict["reached"]) is None:
        return say("Not in sight")
    when = f"{reached:.0f}" if target["year"] else say.number(reached)
    return when if verdict["lasts"] else say("{when}, but not for good", when=when)


def _verdict_cells(say: Language, target: Json, verdict: Json) -> list[Cell | str]:
    return [
        status_text(say, verdict["status"]),
        cells.number(say, verdict["threshold"]),
        cells.estimate(say, verdict["value"], verdict["lower"], verdict["upper"]),
        chance_cell(say, verdict["chance"]),
        _reached(say, target, verdict),
    ]


def _lever(say: Language, lever: Json) -> str:
    if lever["status"] != "found":
        return say.term(_LEVERS, lever["status"])
    amount = say.number(lever["amount"])
    if lever["operation"] == "multiply":
        change = say("Multiply by {factor}", factor=amount)
    else:
        change = say("From {now} to {new}", now=say.number(lever["current"]), new=amount)
    if not lever["from_date"]:
        return change
    return say("{change}, starting {day}", change=change, day=say.day(lever["from_date"]))


def parts(say: Language, model: ModelResults, projection: Json) -> Parts:
    targets = projection["targets"]
    pairs = [(target, verdict) for target in targets for verdict in target["verdicts"]]
    reasons = [entry["reason"] for entry in (*targets, *(verdict for _, verdict in pairs))]
    yield from warnings(say, reasons)
    columns = [say("Verdict"), say("Needed"), say("Projected"), say("Chance"), say("Reached in")]
    note = say("“Not in sight” means not by the end of the projection.")
    note += f" {say('Brackets hold 90% intervals.')}" if projection["draws"] else ""
    yield cells.table(
        "targets",
        say("Targets, with nothing changed"),
        [say("Target"), *columns, say("Source")],
        [
            [target_cell(say, t), *_verdict_cells(say, t, verdict), say.library(t["source"])]
            for t, verdict in pairs
            if verdict["scenario"] == BASELINE
        ],
        note=note,
    )
    yield cells.table(
        "scenario-targets",
        say("Targets under each scenario"),
        [say("Target"), say("Scenario"), *columns],
        [
            [
                target_cell(say, t),
                scenario_label(say, model, verdict["scenario"]),
                *_verdict_cells(say, t, verdict),
            ]
            for t, verdict in pairs
            if verdict["scenario"] != BASELINE
        ],
        note=note,
        folded=True,
    )
    yield cells.table(
        "levers",
        say("The smallest change that would meet each target"),
        [say("Target"), say("Parameter"), say("Change needed"), say("Nearest it comes")],
        [
            [
                target_cell(say, target),
                parameter_cell(say, model, lever["parameter"]),
                _lever(say, lever),
                cells.number(say, lever["best_value"] if lever["status"] != "found" else None),
            ]
            for target in targets
            for lever in target["levers"]
        ],
        note=say("One parameter is changed at a time."),
        folded=True,
    )
