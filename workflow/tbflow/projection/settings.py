"""The `scenarios`, `targets` and `projection` keys of a study."""

from collections.abc import Sequence
from datetime import date
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from tbflow.documents import Names, Number, Strict, listed, read_document
from tbflow.errors import suggest
from tbflow.model.expression import names, parse
from tbflow.model.fields import Expression, check_within
from tbflow.model.schema import ModelFile
from tbflow.notices import is_assumed
from tbflow.projection.names import (
    Faults,
    inputs_of,
    names_of,
    out_of_reach,
    unknown,
    unknown_levers,
)

BASELINE = "baseline"
DATA_END = "data_end"
FIRST_YEAR, LAST_YEAR = 1800, 3000


def _moment(given: Any) -> Any:
    if isinstance(given, date) or given == DATA_END:
        return given
    try:
        day = date(given, 1, 1) if isinstance(given, int) else date.fromisoformat(str(given))
    except (ValueError, OverflowError):
        day = date.min
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise ValueError(
            f'"{given}" is not a date. Write 2026, 2026-07-01 or {DATA_END}; a scenario that '
            "starts at a model time takes `from_time`."
        )
    return day


Year = Annotated[int, Field(ge=FIRST_YEAR, le=LAST_YEAR)]
Moment = Annotated[date | Literal["data_end"], BeforeValidator(_moment)]
Values = Annotated[tuple[Number, ...], Field(min_length=1), BeforeValidator(listed)]


class ForModels(Strict):
    """An entry that holds for every model of its study, unless it names some."""

    models: Names = ()
    description: str = ""

    def applies_to(self, spec: ModelFile) -> bool:
        return not self.models or spec.name in self.models

    def _unknown_models(self, specs: Sequence[ModelFile]) -> Faults:
        known = [spec.name for spec in specs]
        for name in self.models:
            if name not in known:
                yield ("models",), f'this study has no model named "{name}". {suggest(name, known)}'


class Scenario(ForModels):
    """Single values apply together. Each value of a list is tried with them, one at a time."""

    set: dict[str, Values] = {}
    multiply: dict[str, Values] = {}
    start: Moment | None = Field(None, alias="from")
    from_time: Number | None = None
    end_time: Number | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not self.set and not self.multiply:
            raise ValueError("this scenario changes nothing. Add `set` or `multiply`.")
        if self.start is not None and self.from_time is not None:
            raise ValueError("give `from` (a date) or `from_time` (model time), and not both.")
        for name, factors in self.multiply.items():
            if name in self.set:
                raise ValueError(f'"{name}" is both set and multiplied. Remove one.')
            if min(factors) < 0:
                raise ValueError(f'"{name}" has a negative factor. For 20% less, write 0.8.')
        for name, values in (self.set | self.multiply).items():
            if len(frozenset(values)) < len(values):
                raise ValueError(f'a value of "{name}" stands twice. Remove one.')
        return self

    def faults(self, specs: Sequence[ModelFile]) -> Faults:
        yield from self._unknown_models(specs)
        for spec in filter(self.applies_to, specs):
            for key in ("from_time", "end_time"):
                yield from out_of_reach(key, getattr(self, key), spec)
            for key, name in [(k, name) for k in ("set", "multiply") for name in getattr(self, k)]:
                if cause := unknown(name, [spec], inputs_of):
                    other = " Or list the scenario's `models`." if len(specs) > 1 else ""
                    yield (key, name), cause + other
                    continue
                declared = spec.parameters.get(name) or spec.controls[name]
                try:
                    for value in self.set.get(name, ()):
                        check_within(value, declared.min, declared.max)
                except ValueError as error:
                    yield (key, name), f"in {spec.name}, {error}"


class Target(ForModels):
    """A limit on one quantity in one year or at one model time, or (`use`) a built-in set."""

    use: str | None = None
    name: str = ""
    observable: str | None = None
    flow: Expression | None = None
    level: Expression | None = None
    per: Number | None = Field(None, gt=0)
    max: Number | None = None
    min: Number | None = None
    fall: Number | None = Field(None, gt=0, le=100)
    base_year: Year | None = None
    year: Year | None = None
    time: Number | None = None
    source: str = ""
    regions: Names = ()
    levers: Names = ()

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, given: Any) -> Any:
        return {"use": given} if isinstance(given, str) else given

    @model_validator(mode="after")
    def _complete(self) -> Self:
        given = self.model_dump(exclude_defaults=True).keys()
        if self.use is not None:
            if self.use not in (known := _built_in()):
                raise ValueError(f'"{self.use}" is no built-in target. {suggest(self.use, known)}')
            if given - {"use", "models", "regions", "levers"}:
                raise ValueError("beside `use`, give only `models`, `regions` and `levers`.")
            return self
        for keys in (("observable", "flow", "level"), ("max", "min", "fall"), ("year", "time")):
            if len(given & keys) != 1:
                raise ValueError(f"give exactly one of {', '.join(f'`{key}`' for key in keys)}.")
        if not self.name:
            raise ValueError('"name" is missing. Add it.')
        if (self.base_year is not None) != (self.fall is not None and self.year is not None):
            raise ValueError("`base_year` goes with `fall` and `year`. Give all three, or drop it.")
        if self.base_year and self.year and self.base_year >= self.year:
            raise ValueError("`base_year` is not before `year`. Correct one.")
        if self.fall is not None and self.fall < 1:
            raise ValueError(f"`fall` is in percent. Write {100 * self.fall:g}, or use `max`.")
        return self

    @property
    def assumed(self) -> bool:
        return is_assumed(self.source)

    def members(self) -> list["Target"]:
        """This target, or each one of its built-in set."""
        if self.use is None:
            return [self]
        scope = {"models": self.models, "regions": self.regions, "levers": self.levers}
        return [Target.model_validate(entry | scope) for entry in _built_in()[self.use]]

    def unknown_names(self, spec: ModelFile) -> list[str]:
        """What the target's expression names and the model lacks."""
        return sorted(spec.depends_on(self.flow or self.level or "0") - set(names_of(spec)))

    def faults(self, specs: Sequence[ModelFile]) -> Faults:
        yield from self._unknown_models(specs)
        chosen = [spec for spec in specs if self.applies_to(spec)]
        yield from unknown_levers(self.levers, chosen)
        observables = [name for spec in chosen for name in spec.observables]
        if self.observable is not None and self.observable not in observables:
            fix = f"{suggest(self.observable, observables)} An expression takes `flow` or `level`."
            yield ("observable",), f'no model has an observable "{self.observable}". {fix}'
        for key in ("flow", "level"):
            for name in names(parse(getattr(self, key) or "0")):
                if chosen and (cause := unknown(name, chosen, names_of)):
                    yield (key,), cause
        for spec in chosen:
            yield from out_of_reach("time", self.time, spec)


@cache
def _built_in() -> dict[str, list[dict[str, Any]]]:
    return read_document(Path(__file__).with_name("targets.yaml")).content


def _not_baseline(scenarios: dict[str, Scenario]) -> dict[str, Scenario]:
    if BASELINE in scenarios:
        raise ValueError(f'"{BASELINE}" is the run with no change. Choose another name.')
    return scenarios


def _distinct(targets: tuple[Target, ...]) -> tuple[Target, ...]:
    given = [member.name for target in targets for member in target.members()]
    for name in given:
        if given.count(name) > 1:
            raise ValueError(f'the target "{name}" stands twice. Rename or remove one.')
    return targets


Scenarios = Annotated[dict[str, Scenario], AfterValidator(_not_baseline)]
Targets = Annotated[tuple[Target, ...], BeforeValidator(listed), AfterValidator(_distinct)]


class ProjectionSettings(Strict):
    horizon: Year | None = None
    draws: int = Field(default=200, ge=0)
    levers: Names = ()
    levers_from: Moment = "data_end"

    def faults(self, specs: Sequence[ModelFile]) -> Faults:
        yield from unknown_levers(self.levers, specs)
