"""The whole analysis of a model."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

import numpy as np

from tbflow.analysis import choices, statements
from tbflow.analysis.balance import Balance, balance
from tbflow.analysis.bifurcation import Bifurcation, bifurcation
from tbflow.analysis.closed_forms import equilibrium_formulas
from tbflow.analysis.effective import effective_table
from tbflow.analysis.effort import attempt
from tbflow.analysis.equilibria import Equilibrium, describe, representatives
from tbflow.analysis.formula import Formula
from tbflow.analysis.frame import Frame, frame_of
from tbflow.analysis.generation import generation_of
from tbflow.analysis.positivity import Positivity, positivity
from tbflow.analysis.r0_formula import r0_formula
from tbflow.analysis.regions import RegionMap, region_map
from tbflow.analysis.reproduction import (
    Invasion,
    Reproduction,
    Strain,
    reproduction,
    reproduction_numbers,
    unmarked,
)
from tbflow.analysis.search import Search, search
from tbflow.analysis.sensitivity import GlobalSensitivity, global_sensitivity
from tbflow.analysis.settings import AnalysisSettings
from tbflow.analysis.table import Table, from_rows
from tbflow.analysis.thresholds import Threshold, thresholds
from tbflow.errors import InputError, SolverError
from tbflow.model.curve import Array
from tbflow.model.model import Model
from tbflow.notices import Notice, notice

MOST_CLOSED_FORMS = 8


@dataclass(frozen=True)
class Interval:
    lower: float
    median: float
    upper: float
    level: float
    draws: int


@dataclass(frozen=True)
class StrainResult(Strain):
    formula: Formula | None
    interval: Interval | None


@dataclass(frozen=True)
class Analysis:
    """The contents of analysis.json, and `tables`. `notices` are warnings; `notes` explain."""

    model: str
    r0: float | None
    r0_reason: Notice | None
    r0_formula: Formula | None
    r0_interval: Interval | None
    r0_absolute: float | None
    sensitivity: dict[str, float | None]
    strains: dict[str, StrainResult]
    basis: str
    held: statements.Held | None
    disease_free: dict[str, float] | None
    invasion: Invasion | None
    thresholds: tuple[Threshold, ...]
    equilibria: tuple[Equilibrium, ...]
    search: Search
    effective: dict[str, float] | None
    bifurcation: Bifurcation | None
    map: RegionMap | None
    global_sensitivity: GlobalSensitivity | None
    positivity: Positivity
    balance: Balance
    assumed: tuple[str, ...]
    warnings: tuple[str, ...]
    notices: tuple[Notice, ...]
    notes: tuple[Notice, ...]
    tables: dict[str, Table] = field(repr=False)


@dataclass
class _Record:
    """What the parts of an analysis gather beside their own results."""

    warnings: list[Notice] = field(default_factory=list)
    notes: list[Notice] = field(default_factory=list)
    tables: dict[str, Table] = field(default_factory=dict)


def _time(model: Model, at: date | float | None) -> float:
    if not isinstance(at, date):
        return model.start if at is None else at
    if model.clock is None:
        raise InputError(
            f"the analysis is asked for {at}, but {model.name} has no dates. Give a time in the "
            "model's unit, or add `date` under `time` in the model file."
        )
    return model.clock.time_of(at)


def _assumed(model: Model) -> tuple[str, ...]:
    return tuple(name for name, own in model.spec.parameters.items() if own.assumed)


def _strain(
    frame: Frame, name: str | None, found: Strain, draws: Sequence[Model], record: _Record
) -> StrainResult:
    formula = interval = None
    if found.r0:
        formula = r0_formula(generation_of(frame), name, found.r0)
        if formula is None:
            record.notes.append(
                notice(
                    "no_r0_formula",
                    "{name} is given only as a number: no formula short enough to read was found.",
                    name="R0" if name is None else f"R0 ({name})",
                )
            )
    if found.r0 is not None and draws:
        numbers = reproduction_numbers(draws, frame.time, name)
        if lacking := int(np.isnan(numbers).sum()):
            record.warnings.append(
                notice(
                    "r0_draws_lacking",
                    "{count} of {draws} draws have no finite R0; its interval leaves them out.",
                    count=lacking,
                    draws=len(draws),
                )
            )
        if lacking < len(draws):
            lower, median, upper = np.nanquantile(numbers, (0.05, 0.5, 0.95)).tolist()
            interval = Interval(lower, median, upper, 0.9, len(draws) - lacking)
    return StrainResult(found.r0, found.sensitivity, formula, interval)


def _thresholds(frame: Frame, basic: Reproduction) -> list[Threshold]:
    if basic.r0 is None:
        return []
    parts: list[Any] = [basic, *basic.strains.values()]

    def strength(name: str) -> tuple[float, float]:
        sizes = [abs(part.sensitivity.get(name) or 0.0) for part in parts]
        return -sizes[0], -max(sizes)

    names = sorted(choices.in_dynamics(frame.model), key=strength)
    return thresholds(frame, names, (None, *basic.strains))


def _equilibria(frame: Frame, known: Array | None) -> tuple[list[Equilibrium], Search]:
    states, how = search(frame, known)
    found: list[Equilibrium] = []
    for state, dimension in zip(*representatives(frame, states), strict=True):
        equilibrium = describe(frame, state, dimension)
        if len(found) < MOST_CLOSED_FORMS:
            formula = attempt(equilibrium_formulas, frame, frame.field.widen(state), dimension)
            equilibrium = replace(equilibrium, formula=formula)
        found.append(equilibrium)
    return found, how


def _effective(frame: Frame, draws: Sequence[Model], record: _Record) -> dict[str, float] | None:
    if unmarked(frame.model):
        return None
    try:
        table = record.tables["effective"] = effective_table(generation_of(frame), draws)
    except SolverError:
        record.warnings.append(
            notice(
                "run_failed",
                "There is no effective reproduction number: the model cannot be simulated to its "
                "end.",
            )
        )
        return None
    return {"first": float(table["effective"][0]), "last": float(table["effective"][-1])}


def _global(
    frame: Frame, settings: AnalysisSettings, with_r0: bool, seed: int, record: _Record
) -> GlobalSensitivity | None:
    outcomes = choices.outcomes_for(frame.model, settings)
    if not (ranges := choices.sensitivity_ranges(frame, settings, list(outcomes.values()))):
        record.notes.append(
            notice("nothing_to_vary", "There is no global sensitivity: no parameter has a range.")
        )
        return None
    summary, table, warnings = global_sensitivity(
        frame, ranges, outcomes, with_r0, settings.samples, seed
    )
    if table:
        marks = [int(name in _assumed(frame.model)) for name in table["parameter"]]
        record.tables["sensitivity"] = table | {"assumed": marks}
    record.warnings += warnings
    return summary


def _elasticity_table(frame: Frame, parts: Mapping[str, Strain]) -> Table:
    parameters = frame.model.spec.parameters
    return from_rows(
        {
            "strain": strain,
            "parameter": name,
            "value": frame.value(name),
            "elasticity": elasticity,
            "assumed": int(parameters[name].assumed),
        }
        for strain, part in parts.items()
        for name, elasticity in part.sensitivity.items()
    )


def _equilibrium_table(found: Sequence[Equilibrium]) -> Table:
    return from_rows(
        {"equilibrium": number, "kind": own.kind, "stability": own.stability}
        | {f"state:{name}": value for name, value in own.state.items()}
        for number, own in enumerate(found, 1)
    )


def analyse(
    model: Model,
    settings: AnalysisSettings | None = None,
    draws: Sequence[Model] = (),
    seed: int = 0,
) -> Analysis:
    """R0, its elasticities and thresholds, equilibria, bifurcation and global sensitivity.

    Controls are at rest. Whatever changes with time is held as at `settings.at`, by default the
    start. `draws` are variants of the model that give intervals.
    """
    settings = settings or AnalysisSettings()
    frame = frame_of(model, _time(model, settings.at))
    basic, held, signs = (
        reproduction(model, frame.time),
        statements.held_at(frame),
        positivity(frame),
    )
    record = _Record([*filter(None, [basic.reason]), *basic.warnings, *signs.warnings()])
    record.notes += [*statements.held_notes(frame, held), *statements.population_notes(frame)]
    record.notes += statements.unused_notes(frame, settings)
    overall = _strain(frame, None, Strain(basic.r0, basic.sensitivity), draws, record)
    strains = {
        name: _strain(frame, name, own, draws, record) for name, own in basic.strains.items()
    }
    crossings = _thresholds(frame, basic)
    diagram = regions = None
    if axis := choices.bifurcation_axis(frame, settings, basic, crossings):
        diagram = bifurcation(frame, axis)
        record.tables["bifurcation"] = diagram.table
        record.warnings += diagram.warnings
    else:
        record.notes.append(
            notice(
                "no_bifurcation_parameter",
                "There is no bifurcation diagram: no parameter scales transmission, and none that "
                "can vary was named.",
            )
        )
    if axes := choices.map_axes(frame, settings, basic, crossings):
        regions, record.tables["map"] = region_map(frame, *axes, settings.map_points)
    found, how = _equilibria(frame, diagram.at_current if diagram else None)
    record.notes += statements.search_notes(how, found)
    record.warnings += statements.search_warnings(found, basic.r0)
    record.tables["equilibria"] = _equilibrium_table(found)
    record.tables["elasticities"] = _elasticity_table(frame, {"": overall, **strains})
    effective = _effective(frame, draws, record)
    spread = _global(frame, settings, basic.r0 is not None, seed, record)
    return Analysis(
        model=model.name,
        r0=basic.r0,
        r0_reason=basic.reason,
        r0_formula=overall.formula,
        r0_interval=overall.interval,
        r0_absolute=basic.absolute,
        sensitivity=basic.sensitivity,
        strains=strains,
        basis=frame.units(frame.invasion_blocks)[0],
        held=held,
        disease_free=basic.disease_free,
        invasion=basic.invasion,
        thresholds=tuple(crossings),
        equilibria=tuple(found),
        search=how,
        effective=effective,
        bifurcation=diagram.summary if diagram and diagram.table else None,
        map=regions,
        global_sensitivity=spread,
        positivity=signs,
        balance=balance(frame),
        assumed=_assumed(model),
        warnings=tuple(map(str, record.warnings)),
        notices=tuple(record.warnings),
        notes=tuple(record.notes),
        tables={name: table for name, table in record.tables.items() if table},
    )
