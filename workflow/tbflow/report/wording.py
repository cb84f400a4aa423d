"""The stages' notices, in the reader's language and with the report's names for things."""

import re
from string import Formatter
from typing import Any

from tbflow.report.language import MISSING, Language, catalogue
from tbflow.report.names import SERIES, control_name, described, in_sentence, strategy_label
from tbflow.report.results import Json, ModelResults

_LONG_FRACTION = re.compile(r"(?<![\w.])\d+\.\d{7,}(?:e[-+]?\d+)?(?!\w|\.\d)")
_ISO_DATE = re.compile(r"\b\d{4}-[01]\d-[0-3]\d\b")
# Notices whose names are those of series. In any other, only the field "series" is.
_ABOUT_SERIES = ("observables_without_data", "target_not_fitted")


def _labels(say: Language, values: Json, model: ModelResults | None) -> dict[str, str]:
    """By field, the labels of any strategies, controls and parameters that a notice names."""
    if model is None:
        return {}
    labels = {}
    for field in {"strategy", "strategies", "control"} & set(values):
        name = control_name if field == "control" else strategy_label
        labels[field] = say.listed(f"“{name(say, model, n)}”" for n in values[field].split(", "))
    if meaning := model.spec["parameters"].get(values.get("parameter"), {}).get("description"):
        labels["parameter"] = f"“{described(say, model, meaning)}”"
    return dict(sorted(labels.items()))


def _field(say: Language, value: Any, spec: str, is_series: bool) -> str:
    if value is None:
        return MISSING
    if isinstance(value, list):
        return say.listed(_field(say, item, spec, is_series) for item in value)
    if is_series and isinstance(value, str):
        return say.listed(
            in_sentence(say(SERIES[n])) if n in SERIES else n for n in value.split(", ")
        )
    if isinstance(value, str):
        return say.figures(value) if " = " in value else value
    if spec:
        return say.figures(format(value, spec))
    # A whole number may be a year, which takes no separator.
    return str(value) if isinstance(value, int) else say.number(value, 4)


def worded(say: Language, notice: Json, model: ModelResults | None = None) -> str:
    values, text = notice["values"], notice["text"]
    labels = _labels(say, values, model)
    if template := catalogue(say.code, "notices").get(notice["code"]):
        text = ""
        for words, name, spec, _ in Formatter().parse(template):
            text += words
            if name:
                is_series = name == "series" or notice["code"] in _ABOUT_SERIES
                text += labels.get(name) or _field(say, values[name], spec or "", is_series)
    else:
        text = _LONG_FRACTION.sub(lambda match: say.number(float(match[0]), 4), text)
        for field, label in labels.items():
            whole_name = rf"(?<![\w+]){re.escape(values[field])}(?![\w+])"
            text = label.join(re.split(whole_name, text, maxsplit=1))
    return _ISO_DATE.sub(lambda match: say.day(match[0]), text)


def all_worded(say: Language, notices: list[Json], model: ModelResults | None = None) -> list[str]:
    return list(dict.fromkeys(worded(say, notice, model) for notice in notices if notice))
