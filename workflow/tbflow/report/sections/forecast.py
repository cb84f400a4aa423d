"""The forecast, and how forecasts made in the same way did on years that they had not seen."""

from dataclasses import replace

from tbflow.report import cells
from tbflow.report.document import Text
from tbflow.report.figures.chart import (
    BLUE,
    GREY,
    INK,
    Axis,
    Band,
    Chart,
    Line,
    Mark,
    Panel,
    Points,
    Rule,
    Style,
    style,
)
from tbflow.report.language import Language, phrase
from tbflow.report.names import FORECASTERS, PER_PERIOD, SERIES, year_axis
from tbflow.report.results import Json, RegionResults
from tbflow.report.sections.parts import Parts, warnings

ENSEMBLE = "ensemble"
_SCOPES = {
    "holdout": phrase("Scores on the held-out years"),
    "recent": phrase("Scores from every starting point in the last ten years"),
    "rolling": phrase("Scores from every starting point"),
}
_VERDICTS = {
    "beats_baselines": phrase("Beats every baseline"),
    "beats_naive_only": phrase("Beats repeating last year's value, but not every baseline"),
    "no_better_than_naive": phrase("No better than repeating last year's value"),
    "too_few_forecasts": phrase("Too few past forecasts to judge"),
    "not_validated": phrase("Not tested"),
}
_YEARS_OF_CONTEXT = {"year": 15, "quarter": 6}


def _column(points: list[Json], key: str) -> list[float]:
    return [point[key] for point in points]


def _fan(say: Language, points: list[Json], label: str) -> list[Mark]:
    year, median = _column(points, "year"), _column(points, "q50")
    q05, q25, q75, q95 = (_column(points, level) for level in ("q05", "q25", "q75", "q95"))
    if len(points) == 1:
        return [Points(year, median, BLUE, label, q05, q95)]
    return [
        Line(year, median, BLUE, label),
        Band(year, q25, q75, BLUE, say("50% interval"), 0.35),
        Band(year, q05, q95, BLUE, say("90% interval")),
    ]


def _panel(say: Language, validation: Json, title: str, since: float, marks: list[Mark]) -> Panel:
    observed = [point for point in validation["observed"] if point["year"] >= since]
    year, value = _column(observed, "year"), _column(observed, "value")
    data: list[Mark] = [
        Points(year, value, INK, say("Data"), size=3.5),
        Line(year, value, Style("#9ca3af")),
    ]
    axis = Axis(say.term(PER_PERIOD, validation["frequency"]), from_zero=True)
    return Panel(title, year_axis(say), axis, [*data, *marks])


def _since(validation: Json, points: list[Json]) -> float:
    return points[0]["year"] - _YEARS_OF_CONTEXT.get(validation["frequency"], 4)


def forecast_panel(say: Language, validation: Json) -> Panel | None:
    if not (points := validation.get("forecast", {}).get(ENSEMBLE)):
        return None
    title, fan = say.term(SERIES, validation["target"]), _fan(say, points, say("Forecast"))
    return _panel(say, validation, title, _since(validation, points), fan)


def held_out_points(validation: Json, forecaster: str) -> list[Json]:
    return [p for p in validation["holdout"].get(forecaster, ()) if p["observed"] is not None]


def _held_out(say: Language, validation: Json) -> Parts:
    if not (points := held_out_points(validation, ENSEMBLE)):
        return
    last_seen = [p for p in validation["observed"] if p["year"] < points[0]["year"]][-1]
    cut = Rule("x", (last_seen["year"] + points[0]["year"]) / 2, GREY, say("End of the data seen"))
    medians: list[Mark] = [cut]
    others = [name for name in validation["holdout"] if name != ENSEMBLE]
    for index, name in enumerate([ENSEMBLE, *others]):
        rows, label = held_out_points(validation, name), say.term(FORECASTERS, name)
        year, median = _column(rows, "year"), _column(rows, "q50")
        medians.append((Line if len(points) > 1 else Points)(year, median, style(index), label))
    fan = [*_fan(say, points, say.term(FORECASTERS, ENSEMBLE)), cut]
    series = say.term(SERIES, validation["target"])
    since = (_since(validation, points) + points[0]["year"]) / 2
    each = _panel(say, validation, say("Each method"), (since + 2 * cut.at) / 3, medians)
    yield Chart(
        "held-out",
        say(
            "Forecasts made with the data up to {day} only, beside what was then reported.",
            day=say.day(validation["holdout_origin"]),
        ),
        say("The forecast for the held-out periods, beside the reported values."),
        [
            _panel(say, validation, series, since, fan),
            replace(each, y=replace(each.y, from_zero=False)),
        ],
    )


def _scores(say: Language, validation: Json, scope: str) -> Parts:
    columns = [say("Method"), say("Forecasts"), "MAE", "MAPE (%)"]
    ratios = [f"WIS/{name}" for name in ("naive", "drift", "ets")]
    coverage = [say("Inside the 50% interval"), say("Inside the 90% interval")]
    yield cells.table(
        f"scores-{scope}",
        say.term(_SCOPES, scope),
        [*columns, say("Bias"), "WIS", *ratios, *coverage],
        [
            [
                say.term(FORECASTERS, name),
                cells.count(say, score["forecasts"], 9),
                cells.number(say, score["mae"], 2),
                cells.ratio(say, score["mape"], 1),
                cells.ratio(say, score["bias"]),
                cells.ratio(say, score["wis"], 3),
                *(cells.ratio(say, score[f"wis_vs_{to}"]) for to in ("naive", "drift", "ets")),
                *(cells.percent(say, score[f"coverage_{level}"]) for level in (50, 90)),
            ]
            for name, score in validation["scores"][scope].items()
        ],
        note=say(
            "MAE and MAPE are the mean absolute error, in people and in per cent. Bias is the mean "
            "log of forecast over reported. WIS is the weighted interval score on the log scale: "
            "lower is better, and a ratio under 1 beats that baseline."
        ),
        folded=scope == "rolling",
    )


def _forecasts(say: Language, validation: Json) -> Parts:
    yield cells.table(
        "forecast",
        say("Forecast: {series}", series=say.term(SERIES, validation["target"])),
        [say("Period"), say("Forecast (90% interval)")],
        [
            [
                say.period(point["start"], point["end"]),
                cells.estimate(say, point["q50"], point["q05"], point["q95"], whole=True),
            ]
            for point in validation["forecast"].get(ENSEMBLE, ())
        ],
    )
    weights = validation["weights"][-1]["weights"] if validation["weights"] else {}
    members = {name: points for name, points in validation["forecast"].items() if name in weights}
    yield cells.table(
        "ensemble",
        say("What the combined forecast is made of"),
        [say("Method"), say("Weight"), say("Period"), say("Forecast (90% interval)")],
        [
            [
                say.term(FORECASTERS, name),
                cells.percent(say, weights[name]),
                say.period(last["start"], last["end"]),
                cells.estimate(say, last["q50"], last["q05"], last["q95"], whole=True),
            ]
            for name, (*_, last) in members.items()
        ],
        note=say("The weights are learned only from forecasts whose outcome was already known."),
    )


def parts(say: Language, region: RegionResults) -> Parts:
    if not (validation := region.validation):
        return
    yield Text(
        say(
            "To test the forecast, every method was given only the data up to a past date, and "
            "its forecast was compared with what was reported afterwards. Three simple "
            "baselines (naive, drift and ets) show what can be had without any model of TB."
        )
    )
    yield from warnings(say, validation["notices"])
    yield cells.table(
        "verdicts",
        say("Verdict on each method"),
        [say("Method"), say("Verdict")],
        [
            [say.term(FORECASTERS, name), say.term(_VERDICTS, verdict["verdict"])]
            for name, verdict in validation["verdicts"].items()
        ],
    )
    yield from _held_out(say, validation)
    for scope in _SCOPES:
        yield from _scores(say, validation, scope)
    yield from _forecasts(say, validation)
