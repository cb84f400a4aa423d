"""Will each target be met?"""

from tbflow.report.answers.cautions import about_model, failed, was_fitted_to
from tbflow.report.document import Claim, Tone
from tbflow.report.language import Language
from tbflow.report.results import Json, ModelResults, RegionResults
from tbflow.report.sections.targets import baseline_verdict, target_label
from tbflow.report.wording import all_worded, worded


def judged_targets(region: RegionResults) -> tuple[ModelResults, list[Json]] | None:
    """The first model that can judge a target, or else the first that was given any."""
    found = [(m, t) for m in region.models if (t := m.json("projection.json").get("targets"))]
    able = [(model, targets) for model, targets in found if any(map(baseline_verdict, targets))]
    return next(iter(able or found), None)


def _check(say: Language, target: Json) -> tuple[Tone, str]:
    label = target_label(say, target)
    if target["assumed"]:
        label = say("{name} (assumed)", name=label)
    if not (verdict := baseline_verdict(target)):
        return "neutral", say("{target}: cannot be judged", target=label)
    values = {
        "value": say.number(verdict["value"], 2),
        "limit": say.number(verdict["threshold"], 2),
    }
    if values["value"] == values["limit"]:
        values = {
            "value": say.number(verdict["value"], 4),
            "limit": say.number(verdict["threshold"], 4),
        }
    if verdict["status"] == "met":
        tone: Tone = "good"
        text = say("{target}: met ({value}; needs {limit})", target=label, **values)
    else:
        tone = "bad"
        text = say("{target}: missed ({value}; needs {limit})", target=label, **values)
    if verdict["chance"] is not None and 0.01 <= verdict["chance"] <= 0.99:
        text += say("; chance of meeting it {chance}", chance=say.chance(verdict["chance"]))
    return tone, text


def _answer(say: Language, met: int, missed: int) -> tuple[str, Tone]:
    if not met + missed:
        return say("The targets could not be judged."), "caution"
    if not missed:
        return say("On the present course, every target judged here is met."), "good"
    if not met:
        return say("On the present course, no target judged here is met."), "bad"
    text = say(
        "On the present course, {part} of {whole} targets are met.", part=met, whole=met + missed
    )
    return text, "caution"


def claim(say: Language, region: RegionResults) -> Claim | None:
    question, warnings = say("Will the targets be met?"), failed(say, region, "project")
    if not (found := judged_targets(region)):
        answer = say("The targets could not be judged.")
        return (
            Claim("targets", question, answer, (), tuple(warnings), "caution") if warnings else None
        )
    model, targets = found
    checks = tuple(_check(say, target) for target in targets)
    met, missed = (sum(tone == wanted for tone, _ in checks) for wanted in ("good", "bad"))
    answer, tone = _answer(say, met, missed)
    about = [
        target for target in targets if target["kind"] == "observable" and baseline_verdict(target)
    ]
    if model.fitted and about and not any(was_fitted_to(model, t["quantity"]) for t in about):
        doubt = say("With no data on what the targets measure, this rests on assumptions.")
        answer, tone = f"{answer} {doubt}", "caution"
    reasons = [worded(say, target["reason"]) for target in targets if target["reason"]]
    reasons += all_worded(say, model.json("projection.json")["notices"])
    cautions = tuple(dict.fromkeys([*about_model(say, region, model), *reasons, *warnings]))
    return Claim("targets", question, answer, (), cautions, tone, "scenarios", checks)
