"""What the things in the results are called, the same in every section."""

import pandas as pd

from tbflow.report.document import Cell
from tbflow.report.figures.chart import INK, Axis, Numbers, Style, style
from tbflow.report.language import Language, phrase
from tbflow.report.results import NO_CONTROL, ModelResults

SERIES = {
    "notifications": phrase("Case notifications"),
    "incidence": phrase("TB incidence"),
    "deaths": phrase("TB deaths"),
    "population": phrase("Population"),
    "incidence_hiv": phrase("TB incidence with HIV"),
    "incidence_rr": phrase("Drug-resistant TB incidence"),
    "treatment_success": phrase("Treatment success"),
    "successfully_treated": phrase("People treated successfully"),
    "treatment_deaths": phrase("Deaths during treatment"),
    "bcg_coverage": phrase("BCG coverage"),
    "birth_rate": phrase("Birth rate"),
    "death_rate": phrase("Death rate"),
    "new_infections": phrase("New infections"),
}
FORECASTERS = {
    "ensemble": phrase("Combined forecast (ensemble)"),
    "naive": phrase("Last year's value (naive)"),
    "drift": phrase("Average change continued (drift)"),
    "ets": phrase("Damped smoothing (ets)"),
    "trend": phrase("Robust trend (trend)"),
}
TIME_UNITS = {
    "year": phrase("years"),
    "quarter": phrase("quarters"),
    "month": phrase("months"),
    "week": phrase("weeks"),
    "day": phrase("days"),
}
PER_PERIOD = {
    "year": phrase("People a year"),
    "quarter": phrase("People a quarter"),
    "month": phrase("People a month"),
    "week": phrase("People a week"),
    "day": phrase("People a day"),
}
_LONGEST_LABEL = 32
_LONGEST_SYMBOL = 3


def in_sentence(label: str) -> str:
    """A label without its capital, unless it begins with an abbreviation."""
    return label[0].lower() + label[1:] if label[1:2].islower() else label


def described(say: Language, model: ModelResults, text: str) -> str:
    """A text from a model file: the library's is translated, a user's own is left as written."""
    return say.library(text) if model.library else text


def control_name(say: Language, model: ModelResults, control: str) -> str:
    description = described(say, model, model.spec["controls"][control]["description"])
    return description or control


def strategy_label(say: Language, model: ModelResults, strategy: str) -> str:
    """Short enough for a legend: symbols such as u1+u2 stay, and words are the reader's."""
    if strategy == NO_CONTROL:
        return say("Today's programme") if model.fitted else say("No control")
    controls = strategy.split("+")
    if all(len(control) <= _LONGEST_SYMBOL for control in controls):
        return strategy
    if len(controls) > 2 and len(controls) == len(model.spec["controls"]):
        return say("All measures together")
    names = {control: control_name(say, model, control) for control in controls}
    first, *others = (name if len(name) <= _LONGEST_LABEL else c for c, name in names.items())
    return " + ".join([first, *(map(in_sentence, others) if model.library else others)])


def strategy_in_words(say: Language, model: ModelResults, strategy: str) -> str:
    label = strategy_label(say, model, strategy)
    if strategy == NO_CONTROL:
        return in_sentence(label)
    names = [control_name(say, model, control) for control in strategy.split("+")]
    words = say.listed(map(in_sentence, names) if model.library else names)
    return f"{words} ({strategy})" if label == strategy != "+".join(names) else words


def strategy_style(model: ModelResults, strategy: str) -> Style:
    if strategy == NO_CONTROL:
        return INK
    return style(model.palette.index(strategy) if strategy in model.palette else len(model.palette))


def strategy_cell(say: Language, model: ModelResults, strategy: str) -> Cell:
    return Cell(strategy_label(say, model, strategy), colour=strategy_style(model, strategy).colour)


def assumed_mark(say: Language, assumed: bool) -> str:
    return say("assumed") if assumed else ""


def _parameter_mark(say: Language, model: ModelResults, name: str) -> str:
    if model.is_assumed(name) and name in model.json("fit.json").get("parameters", ()):
        return say("prior assumed")
    return assumed_mark(say, model.is_assumed(name))


def parameter_label(say: Language, model: ModelResults, name: str) -> str:
    return f"{name} ({mark})" if (mark := _parameter_mark(say, model, name)) else name


def parameter_cell(say: Language, model: ModelResults, name: str) -> Cell:
    return Cell(name, mark=_parameter_mark(say, model, name))


def parameter_axis(say: Language, model: ModelResults, name: str, log: bool = False) -> Axis:
    unit = described(say, model, model.spec["parameters"].get(name, {}).get("unit", ""))
    label = parameter_label(say, model, name) + (f", {unit}" if unit else "")
    return Axis(label, "log" if log else "linear")


def year_axis(say: Language) -> Axis:
    return Axis(say("Year"), "year")


def timeline(say: Language, model: ModelResults, table: pd.DataFrame) -> tuple[Numbers, Axis]:
    """A table's times, as calendar dates wherever the model has a calendar."""
    taken = "year" in model.spec["compartments"] or "year" in model.spec["controls"]
    if "year" in table and not taken and table["year"].notna().all():
        return table["year"], year_axis(say)
    unit = say.term(TIME_UNITS, model.spec["time"]["unit"])
    return table["time"], Axis(say("Time ({unit})", unit=unit))


def population_unit(say: Language, everyone: float) -> str:
    """What compartments count, judged by their total at the start."""
    return say("Share of the population") if abs(everyone - 1) < 0.05 else say("People")
