"""Observations as a fit reads them: one region's series, on the model's clock."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from tbflow.calibration.settings import FitSettings
from tbflow.errors import InputError
from tbflow.model.clock import Clock
from tbflow.model.curve import Array, Curve
from tbflow.model.model import Model
from tbflow.notices import Notice, notice

if TYPE_CHECKING:
    import pandas as pd

Days = NDArray[np.datetime64]
_NEEDED = ("series", "start", "end", "value")


@dataclass(frozen=True)
class Series:
    """Rows in order of time. `first` and `last` are inclusive days; a missing bound is NaN."""

    name: str
    first: Days
    last: Days
    values: Array
    lower: Array
    upper: Array

    def rows(self, keep: Any) -> "Series":
        columns = (self.first, self.last, self.values, self.lower, self.upper)
        return Series(self.name, *(column[keep] for column in columns))

    def periods(self, clock: Clock) -> tuple[Array, Array]:
        return periods_on(clock, self.first.tolist(), self.last.tolist())


@dataclass(frozen=True)
class Data:
    """The series to fit, and the model set to span them, with its data-driven parameters."""

    region: str
    model: Model
    clock: Clock
    series: tuple[Series, ...]
    from_data: Mapping[str, str]
    notices: tuple[Notice, ...]


def periods_on(clock: Clock, firsts: Sequence[date], lasts: Sequence[date]) -> tuple[Array, Array]:
    after = timedelta(days=1)
    starts = [clock.time_of(day) for day in firsts]
    return np.array(starts), np.array([clock.time_of(day + after) for day in lasts])


def _split(table: "pd.DataFrame") -> tuple[str, dict[str, Series]]:
    if missing := [name for name in _NEEDED if name not in getattr(table, "columns", ())]:
        raise InputError(
            f"the observations have no column {', '.join(missing)}. "
            "Pass a tidy table, such as `read_observations` returns."
        )
    regions = sorted(set(map(str, table["region"].tolist()))) if "region" in table else []
    if len(regions) > 1:
        shown = ", ".join(regions[:8]) + (", ..." if len(regions) > 8 else "")
        raise InputError(
            f"the data hold {len(regions)} regions ({shown}), and a fit is to one. "
            "Choose it with --region, or keep only its rows."
        )
    first, last = (table[name].to_numpy().astype("datetime64[D]") for name in ("start", "end"))
    values, lower, upper = (
        table[name].to_numpy(float, na_value=np.nan)
        if name in table
        else np.full(len(first), np.nan)
        for name in ("value", "lower", "upper")
    )
    if not (first <= last).all():
        raise InputError("a period has no dates, or ends before it starts. Correct its row.")
    whole, names = Series("", first, last, values, lower, upper), np.array(table["series"].tolist())
    order = np.argsort(first, kind="stable")
    order = order[np.isfinite(values[order])]
    found = {
        name: replace(whole.rows(order[names[order] == name]), name=name)
        for name in dict.fromkeys(names[order].tolist())
    }
    return "".join(regions), found


def _matched(model: Model, found: Mapping[str, Series], only: Sequence[str]) -> list[Series]:
    observables = {n: o for n, o in model.spec.observables.items() if not only or n in only}
    if not model.spec.observables:
        raise model.error(
            ("observables",),
            "there is nothing to compare with data. Add an observable named as its series, such "
            "as `notifications: {flow: treatment}`.",
        )
    leading = [name for name, observable in observables.items() if not observable.supporting]
    present = [found[name] for name in leading if name in found]
    if not present:
        raise InputError(
            f"{model.name} can be fitted to {', '.join(leading) or 'none of the chosen series'}, "
            f"but the data hold {', '.join(found) or 'no values'}. Name the series as the "
            "observable is named (`tbflow ingest --series NAME`), or add an observable for it."
        )
    first, last = min(s.first[0] for s in present), max(s.last.max() for s in present)
    matched = []
    for name, observable in observables.items():
        if series := found.get(name):
            if observable.supporting:
                series = _within(series, first, last, is_level=observable.level is not None)
            if observable.noise != "absolute" and series.values.min(initial=0) < 0:
                raise InputError(
                    f'series "{name}", period from {series.first[series.values.argmin()]}: the '
                    f"value is negative, which `noise: {observable.noise}` cannot describe. "
                    "Correct it, or give the observable `noise: absolute`."
                )
            matched += [series] if len(series.values) else []
    return matched


def _within(series: Series, first: np.datetime64, last: np.datetime64, is_level: bool) -> Series:
    """The rows inside the span. A level also stands for the part of its period that is."""
    if not is_level:
        return series.rows((series.first >= first) & (series.last <= last))
    kept = series.rows((series.last >= first) & (series.first <= last))
    return replace(kept, first=np.maximum(kept.first, first), last=np.minimum(kept.last, last))


def _recent(
    model: Model, found: dict[str, Series], only: Sequence[str]
) -> tuple[dict[str, Series], list[Notice]]:
    """Leave out observations from before the model's last `fit_years` calendar years."""
    years, matched = model.spec.fit_years, _matched(model, found, only)
    if years is None:
        return found, []
    newest = max(series.first.max() for series in matched).item()
    first = date(max(newest.year - years + 1, 1), 1, 1)
    if min(series.first[0] for series in matched).item() >= first:
        return found, []
    cut = {s.name: found[s.name].rows(found[s.name].first >= np.datetime64(first)) for s in matched}
    told = notice(
        "early_data_unused",
        "The model is fitted to the last {years} years, so figures before {start} are left out.",
        years=years,
        start=first,
    )
    return {name: series for name, series in (found | cut).items() if len(series.values)}, [told]


def _driven(model: Model, clock: Clock, name: str, series: Series) -> tuple[Model, list[Notice]]:
    parameter = model.spec.parameters[name]
    assert parameter.data is not None
    starts, ends = series.periods(clock)
    observable = model.spec.observables.get(series.name)
    values = parameter.data.scale * series.values
    if observable and observable.flow:
        values = values / (ends - starts)
        if parameter.data.take == "mean" and not values.any():
            raise InputError(
                f'every value of "{series.name}" is zero, so it cannot set {name}, and there is '
                "no epidemic to fit. Use more years, or a larger region."
            )
    held, notices = np.clip(values, *parameter.bounds), []
    if outside := int((held != values).sum()):
        notices.append(
            notice(
                "data_clipped",
                "{count} values of {series} would put {name} outside its bounds, and were moved "
                "to the bound. Check the series' unit.",
                count=outside,
                series=series.name,
                name=name,
            )
        )
    if parameter.data.take == "mean":
        return model.with_values({name: np.average(held, weights=ends - starts)}), notices
    middles = (starts + ends) / 2
    keep = slice(max(0, int(np.searchsorted(middles, model.start)) - 1), None)
    return model.with_curves({name: Curve(middles[keep], held[keep])}), notices


def prepare(model: Model, table: "pd.DataFrame", settings: FitSettings) -> Data:
    """Start the model's clock on the first day of the series that it is fitted to."""
    region, found = _split(table)
    found, notices = _recent(model, found, settings.series)
    series = _matched(model, found, settings.series)
    model = model.with_date(min(s.first[0] for s in series).item())
    clock = model.clock
    assert clock is not None
    last = max(s.last.max() for s in series).item()
    model = model.with_time(end=clock.period(last, last)[1])
    from_data = {}
    for name, parameter in model.spec.parameters.items():
        if parameter.data is None or name in settings.fixed:
            continue
        if source := found.get(parameter.data.series):
            from_data[name] = source.name
            model, clipped = _driven(model, clock, name, source)
            notices += clipped
        elif not parameter.fit and name not in settings.free:
            notices.append(
                notice(
                    "series_absent",
                    "The data have no {series}, so {name} is assumed to be {value:.4g}.",
                    series=parameter.data.series,
                    name=name,
                    value=model.values()[name],
                )
            )
    return Data(region, model, clock, tuple(series), from_data, tuple(notices))
