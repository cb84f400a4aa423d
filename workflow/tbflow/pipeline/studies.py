"""Open the models that a study names, apply its values, and check its settings against them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from tbflow.config import Study
from tbflow.documents import Document, Place
from tbflow.errors import InputError, suggest
from tbflow.model.library import find_model, library_names, open_model, read_spec
from tbflow.model.load import checked_model
from tbflow.model.model import Model
from tbflow.model.overrides import override, settable
from tbflow.model.schema import ModelFile
from tbflow.model.strategies import list_strategies
from tbflow.model.unpriced import unpriced
from tbflow.pipeline.layout import folder_names

Fault = tuple[Place, str]


@dataclass(frozen=True)
class StudyModel:
    whole: Model
    library: bool
    fitted: bool
    strategies: tuple[str, ...]

    @cached_property
    def unpriced(self) -> Model:
        return Model.of(unpriced(self.whole.spec), self.whole.structure.document)


def _values_for(spec: ModelFile, study: Study) -> dict[str, tuple[str, float]]:
    """The keys of `set` that speak of this model, as `beta` or `model_name.beta`."""
    names = {key: key.removeprefix(f"{spec.name}.") for key in sorted(study.set, key=len)}
    return {key: (name, study.set[key]) for key, name in names.items() if name in settable(spec)}


def _strategies_for(spec: ModelFile, study: Study) -> tuple[str, ...]:
    known = {*spec.controls, "none"}
    return tuple(s for s in study.strategies if {n.strip() for n in s.split("+")} <= known)


def _unknown_names(study: Study, specs: Sequence[ModelFile]) -> Iterator[Fault]:
    for key in study.set:
        if not any(key in _values_for(spec, study) for spec in specs):
            fix = suggest(key, [name for spec in specs for name in settable(spec)])
            yield ("set", key), f'no model of this study has "{key}". {fix}'
    dynamic = {name: spec.name for spec in specs for name in unpriced(spec).parameters}
    prices = [name for spec in specs for name in spec.parameters if name not in dynamic]
    for name in study.costs:
        if name in dynamic:
            yield ("costs", name), f"{dynamic[name]} uses this beyond its costs. Move it to `set`."
        if name not in prices:
            yield ("costs", name), f"no model of this study has this cost. {suggest(name, prices)}"
        if name in study.set:
            yield ("costs", name), "this is also under `set`. Remove one."
    for index, strategy in enumerate(study.strategies):
        if not any(strategy in _strategies_for(spec, study) for spec in specs):
            fix = suggest(strategy, [name for spec in specs for name in spec.controls])
            yield ("strategies", index), f'no model has the controls "{strategy}". {fix}'


def _setting_faults(value: Any, place: Place, specs: Sequence[ModelFile]) -> Iterator[Fault]:
    """Ask every settings object that has a `faults` method, however deep it lies."""
    if hasattr(value, "faults"):
        yield from (((*place, *inner), message) for inner, message in value.faults(specs))
    children: Any = ()
    if isinstance(value, BaseModel | dict):
        children = dict(value).items()
    elif isinstance(value, tuple | list):
        children = enumerate(value)
    for key, child in children:
        yield from _setting_faults(child, (*place, key), specs)


def _applied(spec: ModelFile, study: Study, place: Place, config: Document) -> ModelFile:
    changes = [
        (("set", key), name, value) for key, (name, value) in _values_for(spec, study).items()
    ]
    costs = {name: cost for name, cost in study.costs.items() if name in spec.parameters}
    changes += [(("costs", name), name, cost.value) for name, cost in costs.items()]
    try:
        spec = override(spec, {name: value for _, name, value in changes})
    except InputError as error:
        at = next((at for at, name, _ in changes if f'"{name}"' in str(error)), ("set",))
        raise config.error((*place, *at), str(error)) from None
    sourced = {
        n: spec.parameters[n].model_copy(update={"source": c.source}) for n, c in costs.items()
    }
    return spec.model_copy(update={"parameters": spec.parameters | sourced})


def open_models(name: str, study: Study, config: Document) -> dict[str, StudyModel]:
    """A study's models by the name of their folder, which is also their `model_id`."""
    place: Place = ("studies", name)
    for index, entry in enumerate(study.models):
        try:
            find_model(entry, Path())
        except InputError as error:
            raise config.error((*place, "models", index), str(error)) from None
    documents = [open_model(entry) for entry in study.models]
    specs = [read_spec(document) for document in documents]
    names = [spec.name for spec in specs]
    for index, model_name in enumerate(names):
        if model_name in names[:index]:
            message = f'two models are named "{model_name}". Change `name` in one model file.'
            raise config.error((*place, "models", index), message)
    for inner, message in (*_unknown_names(study, specs), *_setting_faults(study, (), specs)):
        raise config.error((*place, *inner), message)
    folders, models = folder_names(names), {}
    for entry, document, spec in zip(study.models, documents, specs, strict=True):
        try:
            strategies = list_strategies(spec, _strategies_for(spec, study))
        except InputError as error:
            raise config.error((*place, "strategies"), str(error)) from None
        models[folders[spec.name]] = StudyModel(
            checked_model(_applied(spec, study, place, config), document),
            library=entry in library_names(),
            fitted=bool(study.data and spec.observables),
            strategies=strategies if spec.controls and spec.objective else (),
        )
    return models
