"""Everything costly for one region: its figures, its tables, and the content of its page."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from tbflow.report.answers import cautions, goals, outlook, overview, trust, value
from tbflow.report.document import CONTENT, Block, Picture, RegionReport, Section, Table, Text
from tbflow.report.failures import failure_sentences
from tbflow.report.figures.chart import Chart
from tbflow.report.figures.draw import draw, file_tile, house_style
from tbflow.report.language import Language, as_date, phrase
from tbflow.report.latex import latex_table
from tbflow.report.names import strategy_label
from tbflow.report.results import ModelResults, RegionResults
from tbflow.report.sections import (
    analysis,
    data,
    economics,
    fit,
    forecast,
    methods,
    parameters,
    published,
    scenarios,
    strategies,
    structure,
)
from tbflow.report.sections.parts import Drawn, Part, Parts

Files = dict[str, object]
Builder = Callable[[Language, RegionResults], Iterator[tuple[str, Part]]]
_YEARS_IN_VIEW = 10


def _whole(parts: Callable[[Language, RegionResults], Parts], *stages: str) -> Builder:
    def build(say: Language, region: RegionResults) -> Iterator[tuple[str, Part]]:
        yield from (("", Text(text, "warning")) for text in cautions.failed(say, region, *stages))
        yield from (("", part) for part in parts(say, region))

    return build


def _by_model(
    parts: Callable[[Language, ModelResults], Parts], *stages: str, advises: bool = False
) -> Builder:
    def build(say: Language, region: RegionResults) -> Iterator[tuple[str, Part]]:
        for model in region.models:
            found = list(parts(say, model))
            warnings = failure_sentences(say, model.failures, *stages)
            if found and advises and model.fitted:
                warnings += cautions.about_model(say, region, model)
            found[:0] = [Text(text, "warning") for text in warnings]
            if found and len(region.models) > 1:
                found.insert(0, Text(say("Model {name}", name=model.name), "heading"))
            yield from ((model.name, part) for part in found)

    return build


_SECTIONS = (
    ("data", phrase("The data and its quality"), _whole(data.parts)),
    ("model", phrase("The model"), _by_model(structure.parts, "paper")),
    ("published", phrase("Printed beside computed"), _by_model(published.parts)),
    ("fit", phrase("Fit to the data"), _by_model(fit.parts, "fit")),
    ("parameters", phrase("Parameters"), _by_model(parameters.parts)),
    ("forecast", phrase("Forecast and its test"), _whole(forecast.parts, "hindcast", "score")),
    ("analysis", phrase("R0, sensitivity and equilibria"), _by_model(analysis.parts, "analyse")),
    (
        "scenarios",
        phrase("Scenarios and targets"),
        _by_model(scenarios.parts, "project", advises=True),
    ),
    (
        "strategies",
        phrase("Control strategies"),
        _by_model(strategies.parts, "control", advises=True),
    ),
    ("value", phrase("Cost and value"), _by_model(economics.parts, "economics", advises=True)),
    ("methods", phrase("Methods and limits"), _whole(methods.parts)),
)


def _picture(say: Language, chart: Chart, model: str, files: Files) -> Picture:
    drawing = draw(say, chart, f"figures/{model}{'-' * bool(model)}{chart.name}")
    files |= drawing.files
    return drawing.picture


def _block(say: Language, region: RegionResults, model: str, part: Part, files: Files) -> Block:
    """A part as the page shows it. Its exports are added to `files`."""
    if isinstance(part, Chart):
        return _picture(say, part, model, files)
    if isinstance(part, Drawn):
        file = part.png.relative_to(region.path).with_suffix("").as_posix()
        return Picture(file, part.caption, (file_tile(part.png, part.alt),), (), wide=True)
    if isinstance(part, Table):
        part = replace(part, model=model)
        files[part.file] = latex_table(part)
    return part


def _lead_chart(say: Language, region: RegionResults) -> Chart | None:
    panels, captions = [], []
    if panel := forecast.forecast_panel(say, region.validation):
        panels.append(panel)
        captions.append(say("What has been reported, and the forecast."))
    if model := cautions.first_with(region, "projection.json"):
        if (
            cautions.was_fitted_to(model, "incidence")
            and not scenarios.rates(model, "incidence").empty
        ):
            until = model.json("projection.json")["data_end_year"] + _YEARS_IN_VIEW
            panels.append(scenarios.yearly_panel(say, model, "incidence", "rate", until=until))
            captions.append(say("Incidence is the estimate of the model {name}.", name=model.name))
        elif not panels:
            panels.append(scenarios.compartment_panel(say, model, scenarios.infected(model)))
            captions.append(say("The model's projection if nothing changes."))
    alt = say("The course of TB over time, with its uncertainty where that is known.")
    return Chart("outlook", " ".join(captions), alt, panels) if panels else None


def _scope(say: Language, region: RegionResults) -> str:
    models = say("Models: {names}", names=", ".join(model.name for model in region.models))
    if (observed := region.csv("observations.csv")).empty:
        return f"{say('No data: the model’s own values')} · {models}"
    period = say.period(observed["start"].min(), observed["end"].max())
    return f"{say('Data: {period}', period=period)} · {models}"


def render_region(region_folder: Path, language: str) -> Files:
    say, region = Language(language), RegionResults(region_folder)
    files: Files = {}
    sections = []
    with house_style():
        for name, title, build in _SECTIONS:
            blocks = tuple(
                _block(say, region, model, part, files)
                for model, part in build(say, region)
                if not isinstance(part, Table) or part.rows
            )
            if blocks:
                sections.append(Section(name, say(title), blocks))
        chart = _lead_chart(say, region)
        lead = _picture(say, chart, "", files) if chart else None
    claims = [answer.claim(say, region) for answer in (outlook, trust, goals, value)]
    fitted = [name for model in region.models for name in model.json("fit.json").get("series", ())]
    observed = region.csv("observations.csv")
    report = RegionReport(
        name=region.facts["name"],
        scope=_scope(say, region),
        claims=tuple(filter(None, claims)),
        sections=tuple(sections),
        overview=overview.row(say, region),
        series=tuple(dict.fromkeys(filter(None, [region.validation.get("target"), *fitted]))),
        last_year=0 if observed.empty else as_date(observed["end"].max()).year,
        strategies={s: strategy_label(say, m, s) for m in region.models for s in m.strategies},
        lead=lead,
    )
    return {**files, CONTENT: report.to_json()}
