"""A fit as the contents of its result files."""

from collections.abc import Iterator
from dataclasses import asdict, fields
from typing import Any

import numpy as np
import pandas as pd

from tbflow.calibration.estimates import LEAST_DRAWS, Estimate, reported
from tbflow.calibration.fit import Fit
from tbflow.model.clock import UNITS_PER_YEAR
from tbflow.model.curve import Array
from tbflow.model.variants import dump_variants

_ESTIMATE = [field.name for field in fields(Estimate) if field.name != "at_bound"]
_SERIES = (
    "series start end time year years observed observed_lower observed_upper fitted lower upper "
    "residual"
)


def _band(draws: Array) -> Array:
    """The 95% range of each column; NaN with too few draws."""
    if len(draws) < LEAST_DRAWS:
        return np.full((2, draws.shape[1]), np.nan)
    return np.quantile(draws, (0.025, 0.975), axis=0)


def summary(fit: Fit) -> dict[str, Any]:
    problem = fit.optimum.problem
    return {
        "model": fit.model.name,
        "region": problem.data.region,
        "start": problem.data.clock.day,
        "end": max(series.last.max() for series in problem.data.series),
        "sum_of_squares": fit.sum_of_squares,
        "observations": problem.observations,
        "fitted_values": problem.size,
        "draws": len(fit.resampled.points),
        "parameters": fit.parameters,
        "series": fit.series,
        "verdict": fit.verdict,
        "from_data": problem.data.from_data,
        "warnings": fit.warnings,
        "notices": fit.notices,
    }


def parameter_table(fit: Fit) -> pd.DataFrame:
    model, from_data = fit.model, fit.optimum.problem.data.from_data
    values, rows = model.values(model.end), []
    for name, parameter in model.spec.parameters.items():
        row: dict[str, Any] = {"parameter": name, "value": values[name], "source": parameter.source}
        row |= {"status": "fixed", "kind": "varying" if name in model.curves else "constant"}
        row |= {"unit": parameter.unit, "description": parameter.description}
        row["assumed"] = parameter.assumed
        if estimate := fit.parameters.get(name):
            row |= asdict(estimate) | {"assumed": parameter.assumed and not estimate.identifiable}
            row["source"] = "" if estimate.identifiable else parameter.source
        elif name in from_data:
            row |= {"status": "data", "assumed": False, "source": from_data[name]}
        rows.append(row)
    columns = ["parameter", *_ESTIMATE, "assumed", "unit", "description", "source"]
    return pd.DataFrame(rows, columns=columns)


def series_table(fit: Fit) -> pd.DataFrame:
    problem, band = fit.optimum.problem, _band(fit.resampled.means)
    clock, parts = problem.data.clock, []
    for item in problem.compared:
        series, starts, ends = item.series, item.wanted.starts, item.wanted.ends
        middles = (starts + ends) / 2
        columns = (
            *(series.name, series.first.astype(str), series.last.astype(str), middles),
            [clock.year_of(time) for time in middles],
            (ends - starts) / UNITS_PER_YEAR[clock.unit],
            *(series.values, series.lower, series.upper, fit.means[item.rows], *band[:, item.rows]),
            -fit.optimum.point.errors[item.rows],
        )
        parts.append(pd.DataFrame(dict(zip(_SERIES.split(), columns, strict=True))))
    return pd.concat(parts, ignore_index=True)


def _curve_rows(fit: Fit) -> Iterator[tuple[Any, ...]]:
    model, clock = fit.model, fit.optimum.problem.data.clock
    for name, curve in model.curves.items():
        inside = curve.times[(curve.times > model.start) & (curve.times < model.end)]
        # A step is drawn as two points: just before it, and on it.
        before = inside - 1e-6 * (model.end - model.start) if curve.kind == "step" else inside
        times = np.unique([model.start, *before, *inside, model.end - 1e-9 * model.step])
        estimate = fit.parameters.get(name)
        drawn = [draw.curves[name](times) for draw in fit.draws] if estimate else []
        band = _band(np.reshape(drawn, (-1, len(times))))
        for time, *values in zip(times, curve(times), *band, strict=True):
            yield name, estimate.kind if estimate else "data", time, clock.year_of(time), *values


def _profile_rows(fit: Fit) -> Iterator[tuple[Any, ...]]:
    for unknown, index in reported(fit.curvature):
        if found := fit.profiles.get(unknown.name):
            for point in found.points:
                value = float(unknown.scale.values(point.at[index]))
                yield unknown.name, value, point.cost - fit.optimum.point.cost, found.threshold


def result_files(fit: Fit) -> dict[str, Any]:
    """By relative path: a table for each CSV, and what `files.write_json` takes for the rest."""
    curves = ["parameter", "kind", "time", "year", "value", "lower", "upper"]
    profiles = ["parameter", "value", "rise", "threshold"]
    return {
        "parameters.csv": parameter_table(fit),
        "fit/series.csv": series_table(fit),
        "fit/curves.csv": pd.DataFrame(_curve_rows(fit), columns=curves),
        "fit/profiles.csv": pd.DataFrame(_profile_rows(fit), columns=profiles),
        "fitted.json": dump_variants([fit.model]),
        "draws.json": dump_variants(fit.draws),
        "fit.json": summary(fit),
    }
