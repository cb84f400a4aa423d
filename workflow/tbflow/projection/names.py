"""Check the names and times in scenarios and targets against a study's models."""

from collections.abc import Callable, Iterator, Sequence

from tbflow.documents import Place
from tbflow.errors import suggest
from tbflow.model.clock import UNITS_PER_YEAR
from tbflow.model.expression import TIME
from tbflow.model.schema import DEFAULT_STEPS, MOST_STEPS, ModelFile
from tbflow.model.unpriced import unpriced

Faults = Iterator[tuple[Place, str]]
MOST_YEARS = 5000


def inputs_of(spec: ModelFile) -> list[str]:
    return [*spec.parameters, *spec.controls]


def names_of(spec: ModelFile) -> list[str]:
    return [*spec.compartments, *inputs_of(spec), *spec.definitions(), TIME]


def unknown(name: str, specs: Sequence[ModelFile], listed: Callable[[ModelFile], list[str]]) -> str:
    """Why no model can be projected with this name, or "" if one can."""
    known = [each for spec in specs for each in listed(unpriced(spec))]
    if name in known:
        return ""
    if any(name in listed(spec) for spec in specs):
        return (
            f'"{name}" serves only the objective or the costs, which a projection leaves out. '
            "Use a name that the flows or observables use."
        )
    where = specs[0].name if len(specs) == 1 else "any model"
    kind = "parameter" if listed is inputs_of else "name"
    return f'there is no {kind} "{name}" in {where}. {suggest(name, dict.fromkeys(known))}'


def unknown_levers(levers: Sequence[str], specs: Sequence[ModelFile]) -> Faults:
    for name in levers:
        if cause := unknown(name, specs, inputs_of):
            yield ("levers",), cause


def out_of_reach(key: str, moment: float | None, spec: ModelFile) -> Faults:
    time = spec.time
    step = time.step or (time.end - time.start) / DEFAULT_STEPS
    last = time.start + min(MOST_STEPS * step, MOST_YEARS * UNITS_PER_YEAR[time.unit])
    if moment is not None and moment > max(last, time.end):
        yield (
            (key,),
            f"{moment:g} is too far ahead for {spec.name}. Give a time on its own clock, in "
            f"{time.unit}s and up to {last:g}; it is not a year of the calendar.",
        )
