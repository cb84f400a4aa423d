"""The region's data, as it stands after reading."""

import pandas as pd

from tbflow.report import cells
from tbflow.report.figures.chart import INK, Axis, Chart, Line, Mark, Panel, Points
from tbflow.report.language import Language, as_date, phrase
from tbflow.report.names import SERIES, TIME_UNITS, in_sentence, year_axis
from tbflow.report.results import Json, RegionResults, records
from tbflow.report.sections.parts import Parts

_UNITS = {
    "population": phrase("People"),
    "treatment_success": phrase("Per cent"),
    "bcg_coverage": phrase("Per cent"),
    "birth_rate": phrase("Per 1,000 people a year"),
    "death_rate": phrase("Per 1,000 people a year"),
}
_LONGEST_DAYS = {"day": 1, "week": 7, "month": 31, "quarter": 92}


def _days(row: Json) -> int:
    return (as_date(row["end"]) - as_date(row["start"])).days + 1


def _frequency(row: Json) -> str:
    return next((name for name, days in _LONGEST_DAYS.items() if _days(row) <= days), "year")


def _by_series(observations: pd.DataFrame) -> dict[str, list[Json]]:
    series: dict[str, list[Json]] = {name: [] for name in SERIES}
    for row in records(observations):
        series.setdefault(row["series"], []).append(row)
    return {name: rows for name, rows in series.items() if rows}


def _panel(say: Language, name: str, rows: list[Json]) -> Panel:
    starts = [as_date(row["start"]) for row in rows]
    years = [
        start.year + (start.timetuple().tm_yday - 1 + _days(row) / 2) / 365.25
        for start, row in zip(starts, rows, strict=True)
    ]
    # Months and years of a count share an axis only as yearly rates.
    as_rate = name in SERIES and name not in _UNITS
    spans = [_days(row) / 365.25 if as_rate and _days(row) < 365 else 1 for row in rows]
    value, lower, upper = (
        pd.Series([row[key] for row in rows], dtype=float) / spans
        for key in ("value", "lower", "upper")
    )
    unit = say("People a year") if as_rate else say("Value in each period")
    unit = say.term(_UNITS, name) if name in _UNITS else unit
    marks: list[Mark] = [
        Line(years, value, INK),
        Points(years, value, INK, "", lower, upper, size=3),
    ]
    return Panel(say.term(SERIES, name), year_axis(say), Axis(unit, from_zero=True), marks)


def _row(say: Language, name: str, rows: list[Json]) -> list:
    last = rows[-1]
    frequencies = dict.fromkeys(say.term(TIME_UNITS, _frequency(row)) for row in rows)
    newest = say.number(last["value"], 4) if abs(last["value"]) < 1000 else say.fixed(last["value"])
    return [
        say.term(SERIES, name),
        say.period(rows[0]["start"], last["end"]),
        say.listed(frequencies),
        cells.count(say, len(rows), 9),
        say.period(last["start"], last["end"]),
        cells.Cell(newest, last["value"]),
        in_sentence(say.term(_UNITS, name)) if name in _UNITS else say("people") * (name in SERIES),
    ]


def parts(say: Language, region: RegionResults) -> Parts:
    series = _by_series(region.csv("observations.csv"))
    if not series:
        return
    columns = [say("Series"), say("Covers"), say("Reported in"), say("Values")]
    yield cells.table(
        "data",
        say("Series in the data"),
        [*columns, say("Newest period"), say("Newest value"), say("Unit")],
        [_row(say, name, rows) for name, rows in series.items()],
    )
    # Where there is a fit, its figure shows the data.
    if not any(model.json("fit.json") for model in region.models):
        yield Chart(
            "data",
            say("The data, with any bounds that its source gives."),
            say("The reported values over time."),
            [_panel(say, name, rows) for name, rows in series.items()],
        )
