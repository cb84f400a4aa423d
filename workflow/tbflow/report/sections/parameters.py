"""Parameters with their intervals, profiles and sources."""

from dataclasses import replace

import numpy as np
import pandas as pd

from tbflow.report import cells
from tbflow.report.document import Cell
from tbflow.report.figures.chart import (
    BLUE,
    GREY,
    Axis,
    Band,
    Chart,
    Line,
    Mark,
    Panel,
    Points,
    Rule,
)
from tbflow.report.language import Language, phrase
from tbflow.report.names import SERIES, assumed_mark, described, year_axis
from tbflow.report.results import Json, ModelResults, records, where
from tbflow.report.sections.parts import Parts

_STATUSES = {
    "determined": phrase("Determined by the data"),
    "one_sided": phrase("Bounded on one side only"),
    "unbounded": phrase("Not bounded by the data"),
    "confounded": phrase("Known only in combination with others"),
    "no_effect": phrase("No effect on the fit"),
    "prior": phrase("Rests on its prior"),
    "not_profiled": phrase("Not examined"),
}
_KINDS = {
    "varying": phrase("at the end of the data"),
    "disruption": phrase("at its furthest from normal"),
}


def _range(say: Language, value: float, lower: float | None, upper: float | None) -> Cell:
    if lower is not None and upper is not None:
        text = say.bounded(value, lower, upper)[1]
    elif lower is None and upper is None:
        return Cell("–")
    else:
        text = f"≤ {say.number(upper, 2)}" if lower is None else f"≥ {say.number(lower, 2)}"
    return Cell(text, bounds=(lower, upper))


def _meaning(say: Language, model: ModelResults, name: str, kind: str = "") -> str:
    declared = model.spec["parameters"][name]
    text = described(say, model, declared["description"])
    notes = [described(say, model, declared["unit"]), say.term(_KINDS, kind) * (kind in _KINDS)]
    detail = "; ".join(filter(None, notes))
    return f"{text} ({detail})" if text and detail else text or detail


def _estimate_row(say: Language, model: ModelResults, name: str, found: Json) -> list[Cell | str]:
    value, declared = found["value"], model.spec["parameters"][name]
    spreads = [(found[f"{of}lower"], found[f"{of}upper"]) for of in ("", "draws_")]
    spread = next((pair for pair in spreads if None not in pair), None)
    shown = say.bounded(value, *spread)[0] if spread else say.number(value, 2)
    prior = found["prior_lower"], found["prior_upper"]
    prior_text = "" if None in prior else say.span(*map(say.number, prior))
    return [
        name,
        _meaning(say, model, name, found["kind"]),
        Cell(shown, value, mark=say("on a bound") if found["at_bound"] else ""),
        *(_range(say, value, *pair) for pair in spreads),
        say.term(_STATUSES, found["status"]),
        Cell(prior_text, mark=assumed_mark(say, bool(prior_text) and declared["assumed"])),
        described(say, model, declared["source"]),
    ]


def _given_row(say: Language, model: ModelResults, name: str, fit: Json) -> list[Cell | str]:
    declared = model.spec["parameters"][name]
    if series := fit.get("from_data", {}).get(name):
        row = records(where(model.csv("parameters.csv"), parameter=name))[0]
        source = say("From the data: {series}", series=say.term(SERIES, series))
        meaning = _meaning(say, model, name, row["kind"])
        return [name, meaning, cells.number(say, row["value"]), source]
    value = cells.number(say, declared["value"], 10)
    marked = replace(value, mark=assumed_mark(say, declared["assumed"]))
    return [name, _meaning(say, model, name), marked, described(say, model, declared["source"])]


def _curve_panel(say: Language, model: ModelResults, name: str, rows: pd.DataFrame) -> Panel:
    marks: list[Mark] = [Line(rows["year"], rows["value"], BLUE, say("Fitted model"))]
    if rows["lower"].notna().any():
        marks.append(Band(rows["year"], rows["lower"], rows["upper"], BLUE, say("95% interval")))
    unit = described(say, model, model.spec["parameters"][name]["unit"]) or say("No unit")
    return Panel(name, year_axis(say), Axis(unit), marks)


def _profile_panel(say: Language, model: ModelResults, name: str, rows: pd.DataFrame) -> Panel:
    rows, threshold = rows.sort_values("value"), float(rows["threshold"].iloc[0])
    unit = described(say, model, model.spec["parameters"][name]["unit"]) or say("No unit")
    low, high = rows["value"].min(), rows["value"].max()
    # Near its minimum a profile is a parabola, so it is its root that runs straight between points.
    values = np.union1d(np.linspace(low, high, 60), rows["value"])
    roots = np.interp(values, rows["value"], np.sqrt(rows["rise"].clip(lower=0)))
    marks: list[Mark] = [
        Points(rows["value"], rows["rise"], BLUE, say("Computed points")),
        Line(values, roots**2, BLUE, say("Profile")),
        Rule("y", threshold, GREY, say("95% threshold")),
    ]
    x = Axis(unit, "log" if 0 < 30 * low < high else "linear")
    return Panel(
        name, x, Axis(say("Rise in χ²"), limits=(-0.04 * threshold, 1.5 * threshold)), marks
    )


def _charts(say: Language, model: ModelResults) -> Parts:
    curves = model.csv("fit/curves.csv")
    if not curves.empty and not (curves := curves[curves["kind"] != "data"]).empty:
        yield Chart(
            "varying-parameters",
            say("Parameters that the fit lets change over time."),
            say("The parameter's fitted value over time."),
            [
                _curve_panel(say, model, str(name), rows)
                for name, rows in curves.groupby("parameter", sort=False)
            ],
        )
    if not (profiles := model.csv("fit/profiles.csv")).empty:
        yield Chart(
            "profiles",
            say(
                "Profile likelihoods. The 95% interval is where a curve stays under the "
                "threshold; one that never crosses it is not bounded by the data on that side."
            ),
            say("How much worse the fit becomes as the parameter moves from its best value."),
            [
                _profile_panel(say, model, str(name), rows)
                for name, rows in profiles.groupby("parameter", sort=False)
            ],
        )


def parts(say: Language, model: ModelResults) -> Parts:
    fit = model.json("fit.json")
    estimates = fit.get("parameters", {})
    columns = [say("Parameter"), say("Meaning"), say("Value")]
    intervals = [say("95% interval, from the data"), say("95% interval, with priors")]
    yield cells.table(
        "estimates",
        say("Fitted parameters"),
        [*columns, *intervals, say("What the data says"), say("Prior range"), say("Source")],
        [_estimate_row(say, model, name, found) for name, found in estimates.items()],
        note=say(
            "The first interval is by profile likelihood, and is left empty where the data "
            "cannot give one. The second is the spread of the draws that the projections use."
        ),
    )
    yield from _charts(say, model)
    yield cells.table(
        "parameters",
        say("Parameters that are not fitted") if fit else say("Values in the model file"),
        [*columns, say("Source")],
        [
            _given_row(say, model, name, fit)
            for name in model.spec["parameters"]
            if name not in estimates
        ],
        folded=bool(fit),
    )
