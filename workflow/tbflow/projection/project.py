"""Run a model and its draws under the baseline and each scenario."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from tbflow.engine.simulate import simulate
from tbflow.errors import SolverError
from tbflow.model.curve import Array
from tbflow.model.model import Model
from tbflow.notices import Notice, notice
from tbflow.projection.levers import Lever, smallest_changes
from tbflow.projection.readings import POPULATION, Moments, Years, by_year, whole_years
from tbflow.projection.scenarios import Variant, apply, caveats, start_time, variants
from tbflow.projection.settings import BASELINE, ProjectionSettings, Scenario, Target
from tbflow.projection.targets import Verdict, judge, obstacle

DEFAULT_HORIZON = 2050
MOST_POINTS = 200


@dataclass(frozen=True)
class Outcome:
    """What one model gives under one scenario."""

    years: Years | None
    verdicts: Sequence[Verdict]


@dataclass(frozen=True)
class Run:
    """A scenario on the best fit and on the draws. With no `path`, a notice says why."""

    variant: Variant
    notices: Sequence[Notice]
    from_time: float | None = None
    path: Moments | None = None
    best: Outcome | None = None
    draws: Sequence[Outcome] = ()


@dataclass(frozen=True)
class Projection:
    """`model` ends at the horizon. The first run is the baseline; `levers` is by target name."""

    model: Model
    data_end: float | None
    runs: Sequence[Run]
    targets: Sequence[Target]
    levers: Mapping[str, Sequence[Lever]]
    notices: Sequence[Notice]


def _to_horizon(
    model: Model, targets: Sequence[Target], horizon: int | None, fitted: bool
) -> Model:
    if model.clock is None:
        return model
    years = [target.year for target in targets if target.year and not obstacle(model, target)]
    years += [horizon or DEFAULT_HORIZON] if horizon or fitted else []
    ends = [model.clock.time_of(date(year + 1, 1, 1)) for year in years]
    return model.with_time(end=max([model.end, *ends]))


def _outcome(model: Model, targets: Sequence[Target]) -> Outcome:
    years = by_year(model, whole_years(model, model.clock).stop - 1) if model.clock else None
    return Outcome(years, judge(model, targets, years))


def _thinned(model: Model) -> Array:
    grid = model.grid()
    return np.union1d(grid[:: -(-(len(grid) - 1) // MOST_POINTS)], grid[-1:])


def _run(
    variant: Variant, time: float, model: Model, draws: Sequence[Model], targets: Sequence[Target]
) -> Run:
    end = model.end if variant.scenario.end_time is None else variant.scenario.end_time
    changed = apply(model, variant.changes, time).with_time(end=max(end, model.end))
    path, best = simulate(changed, _thinned(changed)), _outcome(changed, targets)
    notices = [*caveats(model, variant.changes, time), *path.warnings]
    if time >= changed.end:
        notices.append(notice("scenario_after_end", "The change starts after the end of the run."))
    outcomes = []
    for draw in draws:
        try:
            drawn = apply(draw, variant.changes, time).with_time(end=changed.end)
            outcomes.append(_outcome(drawn, targets))
        except SolverError:
            continue
    if len(outcomes) < len(draws):
        notices.append(
            notice(
                "projection_draws_failed",
                "{failed} of {total} draws could not be integrated; bands and chances omit them.",
                failed=len(draws) - len(outcomes),
                total=len(draws),
            )
        )
    return Run(
        variant, notices, time if time > model.start else None, Moments(path), best, outcomes
    )


def _scenario(
    variant: Variant,
    model: Model,
    data_end: float | None,
    draws: Sequence[Model],
    targets: Sequence[Target],
) -> Run:
    scenario = variant.scenario
    time = start_time(model, scenario.start, data_end)
    if isinstance(time, Notice):
        return Run(variant, [time])
    time = time if scenario.from_time is None else max(scenario.from_time, model.start)
    try:
        run = _run(variant, time, model, draws, targets)
    except SolverError:
        reason = notice("scenario_failed", "The model cannot be integrated with this change.")
        return Run(variant, [reason])
    if data_end is None or time >= data_end - 1e-9:
        return run
    past = notice(
        "scenario_rewrites_past",
        "This change starts before the data end: it shows what might have been, not a plan.",
    )
    return replace(run, notices=[past, *run.notices])


def _levers(
    model: Model, data_end: float | None, targets: Sequence[Target], settings: ProjectionSettings
) -> dict[str, list[Lever]]:
    time = start_time(model, settings.levers_from, data_end)
    wanted = {t.name: t.levers or settings.levers for t in targets if not obstacle(model, t)}
    found: dict[str, list[Lever]] = {name: [] for name in wanted}
    for parameter in dict.fromkeys(name for names in wanted.values() for name in names):
        if parameter not in model.inputs:
            continue
        aims = [target for target in targets if parameter in wanted.get(target.name, ())]
        if isinstance(time, Notice):
            levers = [Lever(parameter, "unavailable")] * len(aims)
        else:
            levers = smallest_changes(model, aims, parameter, time)
        for target, lever in zip(aims, levers, strict=True):
            found[target.name].append(lever)
    return found


def _limits(
    model: Model, data_end: float, targets: Sequence[Target], observed: Collection[str]
) -> Iterator[Notice]:
    """What a fitted projection takes on trust."""
    if model.clock and model.end > data_end:
        first, last, end = map(model.clock.year_of, (model.start, data_end, model.end))
        yield notice(
            "projection_conditional",
            "The projection runs {ahead:.0f} years past {behind:.0f} years of data. Its bands and "
            "chances come from the fit's draws, and assume that the model stays right.",
            ahead=end - last,
            behind=last - first,
        )
    possible = [target for target in targets if not obstacle(model, target)]
    needed = [target.observable for target in possible if target.observable]
    needed += [POPULATION for target in possible if target.per and target.fall is None]
    for name in dict.fromkeys(needed):
        if name not in observed:
            yield notice(
                "target_not_fitted",
                "The targets rest on the model's {name}, for which there were no data to fit.",
                name=name,
            )


def project(
    model: Model,
    scenarios: Mapping[str, Scenario] | None = None,
    targets: Sequence[Target] = (),
    settings: ProjectionSettings | None = None,
    *,
    draws: Sequence[Model] = (),
    observed: Collection[str] | None = None,
) -> Projection:
    """Project a model. A fitted one ends where its data do, and `observed` names their series."""
    settings = settings or ProjectionSettings()
    data_end = None if observed is None else model.end
    model = _to_horizon(model, targets, settings.horizon, observed is not None)
    kept = np.linspace(0, len(draws) - 1, min(settings.draws, len(draws))).round()
    draws = [draws[int(index)] for index in kept]
    unchanged = Variant(BASELINE, BASELINE, (), Scenario.model_construct())
    runs = [_run(unchanged, model.start, model, draws, targets)]
    runs += [
        _scenario(v, model, data_end, draws, targets) for v in variants(scenarios or {}, model)
    ]
    notices = [] if data_end is None else list(_limits(model, data_end, targets, observed or ()))
    if isinstance(reason := start_time(model, settings.levers_from, data_end), Notice):
        notices.append(reason)
    levers = _levers(model, data_end, targets, settings)
    return Projection(model, data_end, runs, targets, levers, [*notices, *runs[0].notices])
