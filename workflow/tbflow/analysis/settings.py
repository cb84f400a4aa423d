"""The `analysis` section of a study. Whatever is left out is chosen from the model."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from typing import TYPE_CHECKING, Self

from pydantic import Field, field_validator, model_validator

from tbflow.documents import Number, Place, Strict
from tbflow.errors import suggest
from tbflow.model.expression import TIME, names, parse
from tbflow.model.fields import Expression

if TYPE_CHECKING:
    from tbflow.model.schema import ModelFile


class Range(Strict):
    """The values that a parameter or control runs over, evenly or evenly in their logarithm."""

    min: Number
    max: Number
    log: bool = False

    @model_validator(mode="before")
    @classmethod
    def _from_pair(cls, given: object) -> object:
        if isinstance(given, list | tuple) and len(given) == 2:
            return {"min": given[0], "max": given[1]}
        return given

    @model_validator(mode="after")
    def _has_width(self) -> Self:
        if self.min >= self.max:
            raise ValueError(f"min {self.min:g} is not below max {self.max:g}. Correct one.")
        if self.log and self.min <= 0:
            raise ValueError("a logarithmic range starts above zero. Raise min.")
        return self


class Outcome(Strict):
    """An expression's value at the end of the run, its integral, or its highest value."""

    final: Expression | None = None
    integral: Expression | None = None
    peak: Expression | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if sum(text is not None for _, text in self) != 1:
            raise ValueError("give one of `final`, `integral` and `peak`.")
        return self

    @property
    def kind(self) -> str:
        return next(kind for kind, text in self if text is not None)

    @property
    def expression(self) -> str:
        return str(getattr(self, self.kind))


class AnalysisSettings(Strict):
    """In a study of several models, each takes the choices whose names it declares."""

    at: Number | date | None = None
    bifurcation: str | None = None
    map: tuple[str, str] | None = None
    vary: tuple[str, ...] = ()
    ranges: dict[str, Range] = {}
    spread: Number = Field(0.25, gt=0, lt=1)
    outcomes: dict[str, Outcome] = {}
    samples: int | None = Field(None, ge=32, le=65536)
    map_points: int = Field(41, ge=5, le=201)

    @field_validator("at", mode="before")
    @classmethod
    def _date_or_time(cls, given: object) -> object:
        # Left to itself, pydantic reads a number as a date in seconds since 1970.
        if given is None or isinstance(given, date):
            return given
        for read in (float, date.fromisoformat):
            with suppress(ValueError):
                return read(str(given))
        raise ValueError(f'"{given}" is neither a time nor a date. Write 10 or 2024-01-01.')

    def faults(self, specs: Sequence["ModelFile"]) -> Iterator[tuple[Place, str]]:
        """Choices that suit none of these models."""
        inputs = [[*spec.parameters, *spec.controls] for spec in specs]
        uses: list[tuple[Place, Sequence[str]]] = [(("map",), self.map or ())]
        uses += [(("bifurcation",), [self.bifurcation] if self.bifurcation else [])]
        uses += [(("vary", index), [name]) for index, name in enumerate(self.vary)]
        uses += [(("ranges", name), [name]) for name in self.ranges]
        for place, used in uses:
            yield from _unknown(place, used, inputs, "parameter or control")
        if self.map and self.map[0] == self.map[1]:
            yield ("map",), f'"{self.map[0]}" stands twice. Name two different parameters.'
        for label, outcome in self.outcomes.items():
            used = names(parse(outcome.expression))
            yield from _unknown(("outcomes", label), used, list(map(declared, specs)), "name")
            if label == "r0":
                yield ("outcomes", label), '"r0" is always an outcome. Choose another label.'
        for name, span in self.ranges.items():
            for spec in specs:
                if own := spec.parameters.get(name) or spec.controls.get(name):
                    low = span.min if own.min is None else own.min
                    high = span.max if own.max is None else own.max
                    if span.min < low or span.max > high:
                        yield (
                            ("ranges", name),
                            f'this passes the min or max that {spec.name} gives "{name}". '
                            f"Keep within {low:g} to {high:g}, or change the model's bounds.",
                        )


def declared(spec: "ModelFile") -> list[str]:
    """Every name that an expression may use."""
    return [*spec.compartments, *spec.parameters, *spec.controls, *spec.definitions(), TIME]


def _unknown(
    place: Place, used: Sequence[str], known: Sequence[Sequence[str]], noun: str
) -> Iterator[tuple[Place, str]]:
    if known and not any(set(used) <= set(own) for own in known):
        nearest = max(known, key=lambda own: len(set(used) & set(own)))
        name = next(name for name in used if name not in nearest)
        yield place, f'there is no {noun} "{name}". {suggest(name, nearest)}'
