"""Archive a study's data, estimates and newest forecasts, and say what has changed."""

from datetime import date

from tbflow.files import csv_text, read_csv, read_json, write_json
from tbflow.pipeline.layout import ARCHIVE
from tbflow.pipeline.plan import StudyPlan
from tbflow.refresh.archive import Entry, read_entries, record

_ESTIMATES = ["region", "model", "parameter", "value", "lower", "upper"]


def _preferred(plan: StudyPlan) -> dict[str, dict[str, str]]:
    preferred: dict[str, dict[str, str]] = {}
    for region in plan.regions:
        for piece in plan.pieces_of("economics"):
            path = plan.folder / region.folder / piece.model / "economics.json"
            if path.exists() and (best := read_json(path)["best"]):
                preferred.setdefault(region.region, {})[piece.model] = best["strategy"]
    return preferred


def _record(plan: StudyPlan) -> Entry:
    parameters = read_csv(plan.folder / "parameters.csv", _ESTIMATES[:3])
    if len(parameters):
        parameters = parameters[~parameters["status"].isin(["fixed", "data"])]
    forecasts = read_csv(plan.folder / "forecasts.csv", ["model_id", "location", "origin_date"])
    newest = forecasts.groupby("location")["origin_date"].transform("max")
    tables = {
        "estimates.csv": parameters.reindex(columns=_ESTIMATES),
        "forecasts.csv": forecasts[forecasts["origin_date"] == newest],
    }
    texts = {
        name: csv_text(list(table), table.itertuples(index=False)) for name, table in tables.items()
    }
    texts["observations.csv"] = (plan.folder / "observations.csv").read_text(encoding="utf-8")
    summary = {"data": {r.region: r.data for r in plan.regions}, "preferred": _preferred(plan)}
    return record(ARCHIVE / plan.name, date.today().isoformat(), summary, texts)


def run(plan: StudyPlan) -> None:
    changes: dict[str, object] = {"previous": None, "regions": {}}
    if plan.study.data:
        from tbflow.refresh.changes import compare, previous_data

        current = _record(plan)
        if previous := previous_data(read_entries(ARCHIVE / plan.name), current):
            changes["previous"] = {"number": previous.number, "date": previous.date}
            changes["regions"] = compare(previous, current)
    write_json(plan.folder / "changes.json", changes)
