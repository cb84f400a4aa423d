"""The warnings that stand beside any claim that rests on a model."""

from tbflow.report.failures import failure_sentences
from tbflow.report.language import Language, phrase
from tbflow.report.results import ModelResults, RegionResults
from tbflow.report.wording import all_worded

_SKILL = {
    "beats_naive_only": phrase(
        "This rests on the model {model}, which did not beat the best simple baseline when "
        "tested on past years."
    ),
    "no_better_than_naive": phrase(
        "This rests on the model {model}, which forecast past years no better than repeating "
        "last year's value."
    ),
    "too_few_forecasts": phrase(
        "This rests on the model {model}, and there is too little data to test its forecasts."
    ),
    "not_validated": phrase("This rests on the model {model}, whose forecasts were not tested."),
}
_FIT = {
    "caution": phrase("The fit of {model} needs caution: see its warnings under the fit."),
    "poor": phrase("The fit of {model} is poor: do not rely on its figures."),
}
WEAKEN_ADVICE = ("observables_without_data", "draws_understate", "intervals_widened")


def about_model(say: Language, region: RegionResults, model: ModelResults) -> list[str]:
    if not model.fitted:
        return [say("This rests on the values in the model file, which were not fitted to data.")]
    verdict = region.validation.get("verdicts", {}).get(model.name, {"verdict": "not_validated"})
    grade = model.json("fit.json").get("verdict", {}).get("grade")
    found = [(_SKILL, verdict["verdict"]), (_FIT, grade)]
    if grade == "poor":
        found.reverse()
    graded = [say.term(texts, code, model=model.name) for texts, code in found if code in texts]
    tested = [
        n for n in region.validation.get("notices", ()) if n["values"].get("model") == model.name
    ]
    notices = [*model.json("fit.json").get("notices", ()), *tested]
    return graded + all_worded(
        say, [notice for notice in notices if notice["code"] in WEAKEN_ADVICE]
    )


def was_fitted_to(model: ModelResults, series: str) -> bool:
    return series in model.json("fit.json").get("series", ())


def failed(say: Language, region: RegionResults, *stages: str) -> list[str]:
    return failure_sentences(say, region.facts["failures"], *stages)


def first_with(region: RegionResults, file: str) -> ModelResults | None:
    """The model that speaks for the region: the first in the study that has this result."""
    return next((model for model in region.models if (model.path / file).exists()), None)
