"""Lay a projection out as its result files."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from tbflow.files import csv_text, plain
from tbflow.model.curve import Array
from tbflow.projection.project import Projection, Run
from tbflow.projection.readings import Moments, Years
from tbflow.projection.settings import Target
from tbflow.projection.targets import Verdict, obstacle

LEVELS = {"q05": 0.05, "q25": 0.25, "q50": 0.5, "q75": 0.75, "q95": 0.95}
RATE_PER = 100_000
_SERIES = ("scenario", "quantity", "kind")
_VERDICT = ("scenario", "status", "value", "threshold", "lower", "upper", "chance", "reached")


def _quantities(readings: Moments) -> dict[tuple[str, str], Array]:
    """Every compartment and observable, by name and kind."""
    model = readings.model
    found = {(n, "compartment"): readings.states[:, i] for i, n in enumerate(model.compartments)}
    for name, observable in model.spec.observables.items():
        values = found[name, "flow" if observable.flow else "level"] = readings.observable(name)
        if observable.flow and isinstance(readings, Years):
            found[name, "rate"] = readings.per(RATE_PER, values)
    return found


def _yearly_rows(run: Run) -> Iterator[list[Any]]:
    if run.best is None or (years := run.best.years) is None:
        return
    drawn = [_quantities(draw.years) for draw in run.draws if draw.years]
    for key, values in _quantities(years).items():
        bands = np.full((len(LEVELS), len(values)), np.nan)
        if drawn:
            bands = np.quantile([draw[key] for draw in drawn], list(LEVELS.values()), axis=0)
        for year, *numbers in zip(years.years, years.times, values, *bands, strict=True):
            yield [run.variant.id, *key, year, *numbers]


def _path_rows(run: Run) -> Iterator[list[Any]]:
    if run.path is None:
        return
    clock, times = run.path.model.clock, run.path.times.tolist()
    years = [clock and clock.year_of(time) for time in times]
    for key, values in _quantities(run.path).items():
        for row in zip(times, years, values.tolist(), strict=True):
            yield [run.variant.id, *key, *row]


def _scenario(run: Run) -> dict[str, Any]:
    path, variant = run.path, run.variant
    clock = path.model.clock if path else None
    return {
        "id": variant.id,
        "group": variant.group,
        "description": variant.scenario.description,
        "changes": variant.changes,
        "from_time": run.from_time,
        "from_date": clock.date_of(run.from_time) if clock and run.from_time is not None else None,
        "status": "ok" if path else "unavailable",
        "notices": run.notices,
        "final": path and path.run.final,
        "final_time": path and path.times[-1],
    }


def _verdict(run: Run, index: int, name: str) -> dict[str, Any]:
    verdict = run.best.verdicts[index] if run.best else Verdict(name, "unavailable", run.notices[0])
    drawn = [draw.verdicts[index] for draw in run.draws]
    values = [each.value for each in drawn if each.value is not None]
    lower, upper = np.quantile(values, [0.05, 0.95]) if values else (None, None)
    chance = sum(each.met for each in drawn) / len(values) if values else None
    own = {key: value for key, value in plain(verdict).items() if key != "target"}
    return {"scenario": run.variant.id, **own, "chance": chance, "lower": lower, "upper": upper}


def _target(projection: Projection, index: int, target: Target) -> dict[str, Any]:
    given = target.model_dump(exclude_none=True)
    kind = next(key for key in ("observable", "flow", "level") if key in given)
    rule = next(key for key in ("max", "min", "fall") if key in given)
    reason = obstacle(projection.model, target)
    copied = ("name", "description", "source", "assumed", "per", "base_year", "year", "time")
    return {
        **{key: getattr(target, key) for key in copied},
        "quantity": given[kind],
        "kind": kind,
        "rule": rule,
        "amount": given[rule],
        "reason": reason,
        "verdicts": [] if reason else [_verdict(r, index, target.name) for r in projection.runs],
        "levers": projection.levers.get(target.name, []),
    }


def summary(projection: Projection) -> dict[str, Any]:
    model, data_end, baseline = projection.model, projection.data_end, projection.runs[0]
    years = baseline.best.years.years if baseline.best and baseline.best.years else [None]
    clock = model.clock
    return {
        "model": model.name,
        "fitted": data_end is not None,
        "draws": len(baseline.draws),
        "unit": model.spec.time.unit,
        "people": model.spec.people,
        "start": model.start,
        "end": model.end,
        "data_end_year": clock.year_of(data_end) if clock and data_end is not None else None,
        "first_year": years[0],
        "last_year": years[-1],
        "assumed": [name for name, value in model.spec.parameters.items() if value.assumed],
        "notices": projection.notices,
        "scenarios": [_scenario(run) for run in projection.runs],
        "targets": [_target(projection, i, t) for i, t in enumerate(projection.targets)],
    }


def result_files(projection: Projection) -> dict[str, Any]:
    described = summary(projection)
    verdicts = [
        [target["name"], *(verdict.get(key) for key in _VERDICT)]
        for target in described["targets"]
        for verdict in target["verdicts"] or [{"status": "unavailable"}]
    ]
    paths = [row for run in projection.runs for row in _path_rows(run)]
    yearly = [row for run in projection.runs for row in _yearly_rows(run)]
    tables = {
        "trajectory": ([*_SERIES, "time", "year", "value"], paths),
        "yearly": ([*_SERIES, "year", "time", "value", *LEVELS], yearly),
        "targets": (["target", *_VERDICT], verdicts),
    }
    files = {
        f"projection/{name}.csv": csv_text(*table) for name, table in tables.items() if table[1]
    }
    return {"projection.json": described, **files}
