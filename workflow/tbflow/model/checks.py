"""Mistakes that show only when the sections of a model file are read together."""

from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

from tbflow.documents import Document, Place
from tbflow.errors import InputError, suggest
from tbflow.model.expression import NAME, TIME, names, parse
from tbflow.model.schema import ModelFile
from tbflow.model.strategies import NONE, parse_strategy

Fault = tuple[Place, str]


def check_model(spec: ModelFile, document: Document) -> None:
    """Raise for the first fault. Each check may rely on those before it."""
    for check in (_declarations, _compartments, _references, _cycles, _constants, _strategies):
        for place, message in check(spec):
            raise model_error(spec, document, place, message)


def model_error(spec: ModelFile, document: Document, place: Place, message: str) -> InputError:
    if place[0] == "flows" and (name := spec.flows[int(place[1])].name):
        line = document.where(place).rpartition(", ")[0]
        return InputError(f'{line}, flow "{name}": {message}')
    return document.error(place, message)


def _declared(spec: ModelFile) -> Iterator[tuple[Place, str]]:
    for section in ("compartments", "parameters", "terms", "controls"):
        yield from (((section, name), name) for name in getattr(spec, section))
    yield from ((("flows", i), flow.name) for i, flow in enumerate(spec.flows) if flow.name)


def _declarations(spec: ModelFile) -> Iterator[Fault]:
    seen: dict[str, Place] = {}
    for place, name in _declared(spec):
        is_column = place[0] in ("compartments", "controls")
        # A flow's name is only a label until an expression uses it.
        if not NAME.fullmatch(name) and place[0] != "flows":
            yield place, f'"{name}" cannot be a name. Use letters, digits and _, a letter first.'
        if name == TIME or (is_column and name == "time"):
            yield place, f'"{name}" always means time. Choose another name.'
        if name == NONE and place[0] == "controls":
            yield place, f'"{NONE}" is the strategy with no control. Choose another name.'
        if name in seen:
            yield place, f'"{name}" is already declared under {seen[name][0]}. Rename one.'
        seen[name] = place


def _compartments(spec: ModelFile) -> Iterator[Fault]:
    uses: list[tuple[Place, str | None]] = []
    for index, flow in enumerate(spec.flows):
        uses += [(("flows", index, "from"), flow.source), (("flows", index, "to"), flow.target)]
    lists: dict[Place, tuple[str, ...]] = {("infected",): spec.infected}
    lists |= {("strains", strain): members for strain, members in spec.strains.items()}
    for place, members in lists.items():
        uses += [(place, name) for name in members]
        for name in members:
            if members.count(name) > 1:
                yield place, f'"{name}" stands twice. Remove one.'
    for place, used in uses:
        if used is not None and used not in spec.compartments:
            yield place, f'there is no compartment "{used}". {suggest(used, spec.compartments)}'
        if place[0] == "strains" and used not in spec.infected:
            yield place, f'"{used}" is not under `infected`. Add it there, or remove it here.'


def _references(spec: ModelFile) -> Iterator[Fault]:
    known = dict.fromkeys([*(name for _, name in _declared(spec)), TIME])
    for place, text in spec.expressions():
        for name in names(parse(text)):
            if name == "pi" and name not in known:
                yield place, 'unknown name "pi". Declare it under parameters; it is not built in.'
            if name not in known:
                yield place, f'unknown name "{name}". {suggest(name, known)}'


def _cycles(spec: ModelFile) -> Iterator[Fault]:
    graph = {name: names(parse(text)) for name, text in spec.definitions().items()}
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        cycle = error.args[1][::-1]
        place = next(place for place, name in _declared(spec) if name == cycle[0])
        yield place, f"a cycle: {' -> '.join(cycle)}. Write one of these without the next."


def _constants(spec: ModelFile) -> Iterator[Fault]:
    changing = {*spec.compartments, *spec.controls, TIME}
    constant = (("objective", "discount"), ("economics", "threshold"))
    for place, text in spec.expressions():
        if place[0] == "compartments" or place in constant:
            for name in sorted(spec.depends_on(text) & changing):
                yield place, f'this value depends on "{name}". Use only numbers and parameters.'


def _strategies(spec: ModelFile) -> Iterator[Fault]:
    for index, strategy in enumerate(spec.strategies):
        try:
            parse_strategy(spec, strategy)
        except InputError as error:
            yield ("strategies", index), str(error)
