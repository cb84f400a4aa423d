"""A step that gave no result, and its reason."""

import re
from functools import cache
from string import Formatter

from tbflow.report.language import Language, phrase
from tbflow.report.names import SERIES, TIME_UNITS
from tbflow.report.results import Json

_STAGES = {
    "fit": phrase("The fit"),
    "hindcast": phrase("The test on past years"),
    "score": phrase("The forecast"),
    "analyse": phrase("The analysis"),
    "project": phrase("The projection"),
    "paper": phrase("The export of equations"),
    "control": phrase("The search for the best plan"),
    "economics": phrase("The comparison of costs"),
}
# A reason is an error's message. These, which too little data brings about, are recognised and
# translated; any other is quoted in English.
COMMON_REASONS = (
    phrase(
        "too little data: fitting {model} needs at least {needed} observations, and there are "
        "{count}. Add {more} more."
    ),
    phrase(
        "{region}: a forecast needs {series} for at least {needed} whole {unit}s, and the data "
        "has {count}. Add {more} more, or widen `years`."
    ),
    phrase(
        'every value of "{series}" is zero, so it cannot set {name}, and there is no epidemic to '
        "fit. Use more years, or a larger region."
    ),
    phrase(
        "{model} can be fitted to {wanted}, but the data hold {found}. Name the series as the "
        "observable is named (`tbflow ingest --series NAME`), or add an observable for it."
    ),
)


@cache
def _pattern(template: str) -> re.Pattern[str]:
    pieces = Formatter().parse(template)
    return re.compile(
        "".join(
            re.escape(text) + f"(?P<{name}>(?:[^.]|\\.\\S)+)" * bool(name)
            for text, name, *_ in pieces
        )
    )


def reason(say: Language, failure: Json) -> str:
    for template in COMMON_REASONS if say.code != "en" else ():
        if found := _pattern(template).fullmatch(failure["reason"]):
            names = TIME_UNITS | SERIES
            return say(template, **{k: say.term(names, v) for k, v in found.groupdict().items()})
    return failure["reason"]


def stage_name(say: Language, failure: Json) -> str:
    detail = ", ".join(filter(None, (failure["model"], failure["strategy"])))
    return say.term(_STAGES, failure["stage"]) + (f" ({detail})" if detail else "")


def failure_sentences(say: Language, failures: list[Json], *stages: str) -> list[str]:
    """The failures in some stages. Strategies that failed for one reason share a sentence."""
    alike: dict[tuple[str, ...], list[Json]] = {}
    for failure in failures:
        if failure["stage"] in stages:
            alike.setdefault((failure["stage"], failure["model"], failure["reason"]), []).append(
                failure
            )
    joined = [
        group[0] | {"strategy": ", ".join(failure["strategy"] for failure in group)}
        for group in alike.values()
    ]
    return [
        say(
            "{stage} gave no result. Reason: {reason}",
            stage=stage_name(say, f),
            reason=reason(say, f),
        )
        for f in joined
    ]
