"""What an analysis held fixed or assumed, said in words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date as Date

import numpy as np

from tbflow.analysis.choices import in_dynamics
from tbflow.analysis.equilibria import Equilibrium
from tbflow.analysis.frame import Frame
from tbflow.analysis.search import Search
from tbflow.analysis.settings import AnalysisSettings, declared
from tbflow.model.expression import TIME, names, parse
from tbflow.notices import Notice, notice


@dataclass(frozen=True)
class Held:
    """The moment at which whatever changes with time was frozen, and its values then."""

    time: float
    year: float | None
    date: Date | None
    values: dict[str, float]


def held_at(frame: Frame) -> Held | None:
    model, time = frame.model, frame.time
    values = {name: frame.value(name) for name in in_dynamics(model) if name in model.curves}
    if TIME in model.spec.depends_on(*(flow.rate for flow in model.spec.flows)):
        values[TIME] = time
    if not values:
        return None
    clock = model.clock
    return Held(
        time, clock.year_of(time) if clock else None, clock.date_of(time) if clock else None, values
    )


def _names(frame: Frame, chosen: np.ndarray) -> str:
    return ", ".join(np.array(frame.algebra.names)[chosen])


def held_notes(frame: Frame, held: Held | None) -> Iterator[Notice]:
    if held and held.date:
        yield notice(
            "held_on_date",
            "R0, thresholds and equilibria hold {names} fixed as on {date}.",
            names=", ".join(held.values),
            date=held.date,
        )
    elif held:
        yield notice(
            "held_at_time",
            "R0, thresholds and equilibria hold {names} fixed as at time {time:g}.",
            names=", ".join(held.values),
            time=held.time,
        )
    if controls := [name for name in in_dynamics(frame.model) if name in frame.model.spec.controls]:
        values = ", ".join(f"{name} = {frame.value(name):g}" for name in controls)
        yield notice("controls_at_rest", "Controls are not in use: {values}.", values=values)


def unused_notes(frame: Frame, settings: AnalysisSettings) -> Iterator[Notice]:
    """A study's settings may name what only another of its models has."""
    named = [settings.bifurcation, *(settings.map or ()), *settings.vary, *settings.ranges]
    for outcome in settings.outcomes.values():
        named += names(parse(outcome.expression))
    known = declared(frame.model.spec)
    if lacking := [name for name in dict.fromkeys(named) if name and name not in known]:
        yield notice(
            "settings_not_used",
            "This model has no {names}, so the analysis settings that name them were not used.",
            names=", ".join(lacking),
        )


def population_notes(frame: Frame) -> Iterator[Notice]:
    basis = frame.units(frame.invasion_blocks)[0]
    if basis == "proportions":
        yield notice(
            "in_proportions",
            "The population grows or shrinks, so states are proportions and R0 is the threshold "
            "for the share infected.",
        )
    elif basis == "rescaled":
        yield notice(
            "rescaled",
            "The population has no size of its own, so states are proportions times the "
            "starting population.",
        )
    if frame.field.held:
        yield notice(
            "total_held",
            "Entries equal exits only at these values. Where a value is varied, the total "
            "population is held fixed.",
        )
    if frame.network.counters.any():
        yield notice(
            "counters_left_out",
            "Nothing leaves or depends on {names}, so equilibria are those of the other "
            "compartments.",
            names=_names(frame, frame.network.counters),
        )


def search_notes(search: Search, found: Sequence[Equilibrium]) -> Iterator[Notice]:
    yield notice(
        "equilibrium_search",
        "Equilibria were sought from {starts} starts, by Newton's method in logarithms on each of "
        "{faces} invariant sets of compartments and by following the flow; {converged} starts "
        "converged, to {found} in all. A search cannot prove that there are no others.",
        starts=search.starts,
        faces=search.faces,
        converged=search.converged,
        found=len(found),
    )
    if not search.all_faces:
        yield notice(
            "faces_skipped",
            "The model has too many invariant sets of compartments to search them all, so "
            "equilibria in which only some groups are infected may be missing.",
        )
    if any(equilibrium.dimension for equilibrium in found):
        yield notice(
            "equilibrium_family",
            "Some equilibria form a line or surface, for which one point stands; at a disease-free "
            "one, nobody has been infected. Its zero eigenvalues along the line do not count "
            "against stability, and other points may differ in stability.",
        )
    if unsolved := sum(equilibrium.formula is None for equilibrium in found):
        yield notice(
            "no_closed_form",
            "For {count} of the equilibria no short closed form was found, so there are only "
            "numbers.",
            count=unsolved,
        )


def search_warnings(found: Sequence[Equilibrium], r0: float | None) -> Iterator[Notice]:
    if not found:
        yield notice(
            "no_equilibrium",
            "No equilibrium was found: the population may grow or shrink for ever.",
        )
    if r0 is not None and r0 < 1 and any(e.stable and e.kind == "endemic" for e in found):
        yield notice(
            "endemic_below_threshold",
            "R0 is {r0:.4g}, yet an endemic equilibrium is stable: R0 below 1 does not ensure "
            "that the disease dies out.",
            r0=r0,
        )
