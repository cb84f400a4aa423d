"""The `control` section of a study."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import TYPE_CHECKING, Literal, Self

from pydantic import Field, model_validator

from tbflow.documents import Number, Place, Strict
from tbflow.errors import suggest
from tbflow.model.expression import TIME, names, parse
from tbflow.model.fields import Expression, check_order
from tbflow.model.goals import Constraint

if TYPE_CHECKING:
    from tbflow.model.schema import ModelFile

Method = Literal["sweep", "direct"]

NO_COST = "{model} has no `economics.cost` for a budget to limit. Add one to the model file."


class Budget(Strict):
    """Limits on `economics.cost`, undiscounted. If `extra`, they are on top of today's cost."""

    total: Number | None = None
    per_year: Number | None = None
    extra: bool = False

    @model_validator(mode="after")
    def _limits_something(self) -> Self:
        if self.total is None and self.per_year is None:
            raise ValueError("this budget limits nothing. Add `total` or `per_year`.")
        return self


class Target(Strict):
    """A limit that `expression` must be within at the end of the day or year `by`.

    In a model with no calendar, `by` is a time.
    """

    expression: Expression
    min: Number | None = None
    max: Number | None = None
    by: Number | date | None = None

    @model_validator(mode="after")
    def _limits_something(self) -> Self:
        if self.min is None and self.max is None:
            raise ValueError("this target limits nothing. Add `min` or `max`.")
        check_order(self.min, self.max)
        return self


class ControlSettings(Strict):
    years: Number = Field(10.0, gt=0, le=200)
    until: int | None = Field(None, ge=1900, le=2300)
    budget: Budget | None = None
    constraints: tuple[Constraint, ...] = ()
    target: Target | None = None
    cross_check: bool = False

    @model_validator(mode="after")
    def _one_horizon(self) -> Self:
        if self.until is not None and self.years != type(self).model_fields["years"].default:
            raise ValueError("`years` and `until` both set the horizon. Remove one.")
        return self

    def faults(self, specs: Sequence["ModelFile"]) -> Iterator[tuple[Place, str]]:
        texts: list[tuple[Place, str]] = [
            (("constraints", index, limit.kind), limit.expression)
            for index, limit in enumerate(self.constraints)
        ]
        if self.target:
            texts.append((("target", "expression"), self.target.expression))
        for spec in specs:
            if not (spec.controls and spec.objective):
                continue
            if self.budget and not (spec.economics and spec.economics.cost):
                yield ("budget",), NO_COST.format(model=spec.name)
            for place, text in texts:
                yield from ((place, fault) for fault in unknown_names(spec, text))


def declared_names(spec: "ModelFile") -> list[str]:
    return [*spec.compartments, *spec.parameters, *spec.controls, *spec.definitions(), TIME]


def unknown_names(spec: "ModelFile", text: str) -> Iterator[str]:
    """A limit given outside the model file may use the model's names and its observables."""
    known = [*declared_names(spec), *spec.observables]
    for name in names(parse(text)):
        if name not in known:
            yield f'{spec.name} has no name "{name}". {suggest(name, known)}'
