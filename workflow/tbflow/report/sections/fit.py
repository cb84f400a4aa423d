"""How closely a model follows the data, and the verdict on the fit."""

import pandas as pd

from tbflow.report import cells
from tbflow.report.figures.chart import (
    BLUE,
    INK,
    Axis,
    Band,
    Chart,
    Line,
    Mark,
    Panel,
    Points,
    Rule,
    style,
)
from tbflow.report.language import Language, phrase
from tbflow.report.names import SERIES, year_axis
from tbflow.report.results import Json, ModelResults, where
from tbflow.report.sections.parts import Parts, sentences, warnings, yes_or_no

GRADES = {
    "good": phrase("The fit passes its checks."),
    "caution": phrase("The fit needs caution."),
    "poor": phrase("The fit is poor."),
}


def _series_panel(say: Language, model: ModelResults, name: str, rows: pd.DataFrame) -> Panel:
    is_flow = bool(model.spec["observables"][name]["flow"])
    span = rows["years"] if is_flow else 1
    year = rows["year"]
    bounds = rows["observed_lower"] / span, rows["observed_upper"] / span
    level = say("People") if name in SERIES else say("Value")
    marks: list[Mark] = [
        Points(year, rows["observed"] / span, INK, say("Data"), *bounds, size=3),
        Line(year, rows["fitted"] / span, BLUE, say("Fitted model")),
        Band(year, rows["lower"] / span, rows["upper"] / span, BLUE, say("95% interval")),
    ]
    axis = Axis(say("People a year") if is_flow else level, from_zero=True)
    drawn = marks if rows["lower"].notna().any() else marks[:2]
    return Panel(say.term(SERIES, name), year_axis(say), axis, drawn)


def _charts(say: Language, model: ModelResults, fit: Json) -> Parts:
    series = {name: where(model.csv("fit/series.csv"), series=name) for name in fit["series"]}
    yield Chart(
        "fit",
        say(
            "The model beside the data. Bars are the source's own bounds; the band is the "
            "uncertainty of the model, without the noise of reporting. Counts for periods "
            "shorter than a year are drawn as yearly rates."
        ),
        say("The fitted curve and its interval beside the data, over time."),
        [_series_panel(say, model, name, rows) for name, rows in series.items()],
    )
    residuals = [
        Points(rows["year"], rows["residual"], style(index), say.term(SERIES, name))
        for index, (name, rows) in enumerate(series.items())
    ]
    guides = [Rule("y", level) for level in (-2, 0, 2)]
    axis = Axis(say("Data minus model, in standard deviations"))
    yield Chart(
        "residuals",
        say("Residuals. They should scatter about zero without runs, mostly between −2 and 2."),
        say("The standardised residuals of each series over time."),
        [Panel(say("Residuals"), year_axis(say), axis, [*residuals, *guides])],
    )


def parts(say: Language, model: ModelResults) -> Parts:
    if not (fit := model.json("fit.json")):
        return
    verdict = fit["verdict"]
    yield sentences(
        say.term(GRADES, verdict["grade"]),
        say(
            "It sets {values} values from {points} observations, {period}. Of {starts} starting "
            "points, {agreeing} reached the best fit and {failed} failed.",
            values=say.fixed(fit["fitted_values"]),
            points=say.fixed(fit["observations"]),
            period=say.period(fit["start"], fit["end"]),
            starts=verdict["starts"],
            agreeing=verdict["starts_agreeing"],
            failed=verdict["starts_failed"],
        ),
        say("The time step is small enough.") if verdict["step_small_enough"] else "",
        say("A close fit does not by itself make a good forecast."),
    )
    yield from warnings(say, fit["notices"])
    yield from _charts(say, model, fit)
    columns = [say("Series"), say("Values"), say("Mean error"), say("Within the source's bounds")]
    yield cells.table(
        "fit",
        say("Closeness of the fit"),
        [*columns, say("Pattern in the residuals")],
        [
            [
                say.term(SERIES, name),
                cells.count(say, series["points"], 9),
                cells.percent(say, series["mean_error"]),
                cells.percent(say, series["inside_bounds"]),
                yes_or_no(say, series["patterned"]),
            ]
            for name, series in fit["series"].items()
        ],
    )
