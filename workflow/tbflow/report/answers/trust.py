"""How far can the forecast be trusted?"""

from tbflow.report.answers.cautions import WEAKEN_ADVICE, failed, first_with
from tbflow.report.document import Claim, Tone
from tbflow.report.language import Language, phrase
from tbflow.report.results import Json, RegionResults
from tbflow.report.sections.forecast import ENSEMBLE, held_out_points
from tbflow.report.wording import all_worded

_RECORD = {
    "beats_baselines": phrase(
        "With its intervals counted too, it beat all three simple baselines."
    ),
    "beats_naive_only": phrase(
        "With its intervals counted too, it beat last year's value, but not the baseline {best}."
    ),
    "no_better_than_naive": phrase(
        "With its intervals counted too, it was no better than repeating last year's value."
    ),
    "too_few_forecasts": phrase("There are too few tests to judge its skill."),
    "not_validated": phrase("There is too little data to test the forecast on past years."),
}
_INTERVALS = {
    "too_narrow": phrase(
        "Its intervals have been too narrow: allow a wider margin than they show."
    ),
    "too_wide": phrase("Its intervals have been wider than they needed to be."),
}


def _errors(say: Language, validation: Json) -> list[str]:
    """The record over many years comes with the held-out ones, which may have been lucky."""
    said, naive = [], []
    for scope in ("recent", "holdout"):
        scores = validation["scores"][scope]
        if scores.get(ENSEMBLE, {}).get("mape") is None:
            continue
        error = say.percent(scores[ENSEMBLE]["mape"] / 100)
        naive.append(say.percent(scores["naive"]["mape"] / 100))
        if scope == "recent":
            said.append(
                say(
                    "In {count} tests on past data, the forecast was off by {error} on average.",
                    count=scores[ENSEMBLE]["forecasts"],
                    error=error,
                )
            )
        else:
            seen = held_out_points(validation, ENSEMBLE)
            period = say.period(seen[0]["start"], seen[-1]["end"])
            said.append(
                say("With {period} held out, it was off by {error}.", period=period, error=error)
            )
    beside = say("Repeating last year's value was off by {errors}.", errors=say.listed(naive))
    return [" ".join(said), beside] if said else []


def _validated(say: Language, region: RegionResults, question: str) -> Claim:
    validation = region.validation
    verdict = validation["verdicts"][ENSEMBLE]
    code = verdict["verdict"]
    said = [*_errors(say, validation), say.term(_RECORD, code, best=verdict["best_baseline"])]
    if verdict["coverage_90"] is not None:
        share = say.percent(verdict["coverage_90"])
        said.append(say("Its 90% intervals held the true value {share} of the time.", share=share))
    warnings = [say(text) for kind, text in _INTERVALS.items() if kind == verdict["intervals"]]
    notices = [notice for notice in validation["notices"] if notice["code"] not in WEAKEN_ADVICE]
    warnings += [*all_worded(say, notices), *failed(say, region, "hindcast")]
    is_good = code == "beats_baselines" and verdict["intervals"] != "too_narrow"
    tone: Tone = "good" if is_good else "caution"
    answer, *details = filter(None, said)
    return Claim("trust", question, answer, tuple(details), tuple(warnings), tone, "forecast")


def claim(say: Language, region: RegionResults) -> Claim:
    question = say("How far can it be trusted?")
    if region.validation.get("verdicts", {}).get(ENSEMBLE):
        return _validated(say, region, question)
    if region.facts["has_data"]:
        answer = say("Nothing here was tested on held-out years.")
        warnings = tuple(failed(say, region, "hindcast"))
        return Claim("trust", question, answer, warnings=warnings, tone="caution")
    answer = say("This study uses no data: it shows how the model behaves, and is no forecast.")
    details, warnings = [], ()
    if model := first_with(region, "published.json"):
        tables = model.json("published.json")["tables"]
        judged = [r["agrees"] for table in tables for r in table["rows"] if r["agrees"] is not None]
        details.append(
            say(
                "Of {whole} figures in the publication that were compared, {part} come out as "
                "printed.",
                whole=len(judged),
                part=sum(judged),
            )
        )
    parameters = [(m, name) for m in region.models for name in m.spec["parameters"]]
    if assumed := dict.fromkeys(name for m, name in parameters if m.is_assumed(name)):
        warnings = (say("Assumed, with no source: {names}.", names=say.listed(assumed)),)
    return Claim("trust", question, answer, tuple(details), warnings, "caution", "published")
