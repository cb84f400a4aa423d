"""Values given outside the model file, by `--set` or in config.yaml."""

from collections.abc import Mapping
from typing import TypeVar

from pydantic import ValidationError

from tbflow.documents import Strict
from tbflow.errors import InputError, suggest
from tbflow.model.schema import ModelFile

Section = TypeVar("Section", bound=Strict)

_TIMES = ("time.start", "time.end", "time.step")
SET_BY_USER = "set by the user"


def settable(spec: ModelFile) -> list[str]:
    return [*spec.parameters, *spec.compartments, *spec.controls, *_TIMES]


def _changed(section: Section, what: str, **changes: object) -> Section:
    try:
        return type(section).model_validate({**section.model_dump(exclude_unset=True), **changes})
    except ValidationError as failure:
        cause = failure.errors()[0]["msg"].removeprefix("Value error, ")
        raise InputError(f'cannot set "{what}": {cause}') from None


def override(spec: ModelFile, values: Mapping[str, float]) -> ModelFile:
    """The file as it would be with these values written into it."""
    parameters, controls = dict(spec.parameters), dict(spec.controls)
    compartments, times = dict(spec.compartments), {}
    for name, value in values.items():
        if name in parameters:
            # The file's source does not vouch for another number, and an assumption stays one.
            source = parameters[name].source if parameters[name].assumed else SET_BY_USER
            parameters[name] = _changed(parameters[name], name, value=value, source=source)
        elif name in controls:
            controls[name] = _changed(controls[name], name, default=value)
        elif name in compartments:
            compartments[name] = repr(float(value))
        elif name in _TIMES:
            times[name.removeprefix("time.")] = value
        else:
            raise InputError(
                f'cannot set "{name}": {spec.name} has no such parameter. '
                + suggest(name, settable(spec))
            )
    sections = {"parameters": parameters, "controls": controls, "compartments": compartments}
    return spec.model_copy(update={**sections, "time": _changed(spec.time, "time", **times)})
