"""Where is TB heading?"""

from tbflow.report.answers.cautions import about_model, failed, first_with, was_fitted_to
from tbflow.report.document import Claim
from tbflow.report.language import Language
from tbflow.report.names import SERIES, TIME_UNITS
from tbflow.report.results import Json, ModelResults, RegionResults, records
from tbflow.report.sections.forecast import ENSEMBLE
from tbflow.report.sections.reproduction import r0_sentence
from tbflow.report.sections.scenarios import infected, rates, total_course
from tbflow.report.wording import all_worded

_YEARS_AHEAD = 5


def comparable(validation: Json, point: Json) -> Json:
    """The newest value from the same time of year as a forecast, or failing that the newest."""
    observed = validation["observed"]
    same = [p for p in observed[-60:] if abs((point["year"] - p["year"] + 0.5) % 1 - 0.5) < 0.01]
    return (same or observed)[-1]


def _forecast(say: Language, validation: Json, point: Json) -> str:
    median, span = say.bounded(point["q50"], point["q05"], point["q95"], whole=True)
    period = say.period(point["start"], point["end"])
    return say("{value} in {period} (90% interval {span})", value=median, period=period, span=span)


def _from_forecast(say: Language, validation: Json) -> tuple[str, list[str]]:
    points = validation["forecast"][ENSEMBLE]
    first, last = points[0], points[-1]
    before = comparable(validation, last)
    values = {
        "series": say.term(SERIES, validation["target"]),
        "forecast": _forecast(say, validation, last),
        "before": say.fixed(before["value"]),
        "period": say.period(before["start"], before["end"]),
    }
    if last["q05"] > before["value"]:
        answer = say(
            "{series} will probably rise, from {before} in {period} to about {forecast}.", **values
        )
    elif last["q95"] < before["value"]:
        answer = say(
            "{series} will probably fall, from {before} in {period} to about {forecast}.", **values
        )
    else:
        answer = say(
            "{series} may rise or fall: from {before} in {period} to about {forecast}.",
            **values,
        )
    nearest = say("The nearest forecast is {forecast}.", forecast=_forecast(say, validation, first))
    return answer, [nearest] if len(points) > 1 else []


def _incidence(say: Language, model: ModelResults) -> str:
    """With no data on it, the model's incidence only repeats its priors, and is not given."""
    if not was_fitted_to(model, "incidence"):
        return ""
    end = model.json("projection.json")["data_end_year"]
    by_year = {row["year"]: row for row in records(rates(model, "incidence"))}
    now = int(end + 1e-6) - 1
    later = min(now + _YEARS_AHEAD, max(by_year, default=0))
    if now not in by_year or later <= now:
        return ""
    values = [say.estimate(*(by_year[y][k] for k in ("value", "q05", "q95"))) for y in (now, later)]
    return say(
        "By the model {model}, {first} people in 100,000 fell ill in {now}, and {second} will "
        "in {later} on the present course.",
        model=model.name,
        first=values[0],
        now=now,
        second=values[1],
        later=later,
    )


def _course(say: Language, model: ModelResults) -> str:
    course = total_course(model, infected(model))
    start, end = course["value"].iloc[[0, -1]]
    return say(
        "With nothing changed, {who} goes from {start} to {end} over {length} {unit}.",
        who=say("the total of the infected compartments")
        if model.spec["infected"]
        else say("the population"),
        start=say.large(start),
        end=say("under 1") if 0 <= end < 1 < start else say.large(end),
        length=say.number(course["time"].iloc[-1] - course["time"].iloc[0]),
        unit=say.term(TIME_UNITS, model.spec["time"]["unit"]),
    )


def claim(say: Language, region: RegionResults) -> Claim:
    validation, model = region.validation, first_with(region, "projection.json")
    warnings = failed(say, region, "fit", "score")
    said: list[str] = []
    section = "scenarios"
    if validation.get("forecast", {}).get(ENSEMBLE):
        answer, details = _from_forecast(say, validation)
        said, section = [answer, *details], "forecast"
        verdict = validation["verdicts"][ENSEMBLE]["verdict"]
        if verdict in ("too_few_forecasts", "not_validated"):
            warnings.append(say("There is too little data to test the forecast on past years."))
        elif verdict != "beats_baselines":
            warnings.append(say("On past years, this forecast did not beat every simple baseline."))
        if validation["target"] == "notifications":
            warnings.append(
                say(
                    "Notifications are the people found and reported, not all who fall ill: they "
                    "can rise because the programme improves."
                )
            )
    if model and (course := _incidence(say, model) or ("" if said else _course(say, model))):
        said.append(course)
        warnings = about_model(say, region, model) * model.fitted + warnings
    analysed = first_with(region, "analysis.json")
    if analysed and section != "forecast":
        said.append(r0_sentence(say, analysed.json("analysis.json")))
        warnings += all_worded(say, analysed.json("analysis.json")["notices"])
    question = say("Where is TB heading?")
    if not (said := list(filter(None, said))):
        answer = say("There is no forecast.")
        return Claim("outlook", question, answer, warnings=tuple(warnings), tone="caution")
    return Claim("outlook", question, said[0], tuple(said[1:]), tuple(warnings), section=section)
