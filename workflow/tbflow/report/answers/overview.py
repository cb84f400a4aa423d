"""A region's row in the overview of a study."""

from tbflow.report import cells
from tbflow.report.answers.cautions import about_model, first_with
from tbflow.report.answers.goals import judged_targets
from tbflow.report.answers.outlook import comparable
from tbflow.report.answers.value import best_strategy
from tbflow.report.document import Cell
from tbflow.report.language import Language, phrase
from tbflow.report.names import SERIES, strategy_label
from tbflow.report.results import Json, RegionResults
from tbflow.report.sections.forecast import ENSEMBLE
from tbflow.report.sections.parts import yes_or_no
from tbflow.report.sections.targets import baseline_verdict

_GRADES = {"good": phrase("Good"), "caution": phrase("Caution"), "poor": phrase("Poor")}


def _forecast(say: Language, validation: Json) -> dict[str, Cell]:
    if not (points := validation.get("forecast", {}).get(ENSEMBLE)):
        return {}
    point = points[0]
    before = comparable(validation, point)
    change = point["q50"] / before["value"] - 1 if before["value"] else None
    error = validation["scores"]["holdout"].get(ENSEMBLE, {}).get("mape")
    beats = validation["verdicts"].get(ENSEMBLE, {}).get("beats_baselines")
    return {
        say("Series"): Cell(say.term(SERIES, validation["target"])),
        say("Period"): Cell(say.period(point["start"], point["end"])),
        say("Forecast (90% interval)"): cells.estimate(
            say, point["q50"], point["q05"], point["q95"], whole=True
        ),
        say("A year before"): cells.count(say, before["value"], 12),
        say("Change"): Cell("–" if change is None else f"{say.fixed(100 * change)}%", change),
        say("Error on held-out years"): cells.percent(say, None if error is None else error / 100),
        say("Beats the baselines"): Cell(yes_or_no(say, beats)),
    }


def row(say: Language, region: RegionResults) -> dict[str, Cell]:
    found = _forecast(say, region.validation)
    if model := first_with(region, "fit.json"):
        found[say("Fit")] = Cell(say.term(_GRADES, model.json("fit.json")["verdict"]["grade"]))
    elif any(failure["stage"] == "fit" for failure in region.facts["failures"]):
        found[say("Fit")] = Cell(say("Failed"))
    if targets := judged_targets(region):
        met = [v["status"] == "met" for v in map(baseline_verdict, targets[1]) if v]
        text = say("{part} of {whole}", part=sum(met), whole=len(met))
        found[say("Targets met")] = Cell(text, sum(met)) if met else Cell("")
    if best := best_strategy(region):
        mark = say("see cautions") if about_model(say, region, best[0]) else ""
        found[say("Best strategy")] = Cell(strategy_label(say, *best), mark=mark)
    return found
