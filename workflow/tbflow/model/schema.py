"""The model file, format 1. Checks that span sections are in `checks`."""

from collections.abc import Iterator
from datetime import date as Date
from typing import Literal, Self

from pydantic import Field, model_validator

from tbflow.documents import FormatOne, Number, Place, Strict
from tbflow.model.expression import names, parse
from tbflow.model.fields import Expression
from tbflow.model.goals import Constraint, Control, Economics, Objective
from tbflow.model.quantities import Observable, Parameter, StartPrior

FORMAT = 1
MOST_STEPS = 2_000_000
DEFAULT_STEPS = 500

Unit = Literal["year", "month", "week", "day"]


class Time(Strict):
    unit: Unit
    start: Number = 0.0
    end: Number
    step: Number | None = Field(None, gt=0)
    date: Date | None = None

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.end <= self.start:
            raise ValueError(f"end {self.end:g} is not after start {self.start:g}. Correct one.")
        if self.step and (self.end - self.start) / self.step > MOST_STEPS:
            raise ValueError(f"this makes over {MOST_STEPS:,} steps. Use a longer step.")
        return self


class Flow(Strict):
    name: str | None = None
    source: str | None = Field(None, alias="from")
    target: str | None = Field(None, alias="to")
    rate: Expression
    new_infection: bool = False
    description: str = ""

    @model_validator(mode="after")
    def _moves_people(self) -> Self:
        if self.source is None and self.target is None:
            raise ValueError("this flow has neither `from` nor `to`. Add one or both.")
        if self.source == self.target:
            raise ValueError(f'this flow goes from "{self.source}" to itself. Correct one end.')
        return self


class ModelFile(Strict):
    format: FormatOne
    name: str = Field(min_length=1)
    description: str = ""
    reference: str = ""
    notes: tuple[str, ...] = ()
    people: Number = Field(1.0, gt=0)
    time: Time
    fit_years: int | None = Field(None, ge=1)
    compartments: dict[str, Expression] = Field(min_length=1)
    infected: tuple[str, ...] = ()
    strains: dict[str, tuple[str, ...]] = {}
    parameters: dict[str, Parameter] = {}
    terms: dict[str, Expression] = {}
    controls: dict[str, Control] = {}
    strategies: tuple[str, ...] = ()
    flows: tuple[Flow, ...] = Field(min_length=1)
    observables: dict[str, Observable] = {}
    priors: tuple[StartPrior, ...] = ()
    objective: Objective | None = None
    constraints: tuple[Constraint, ...] = ()
    economics: Economics | None = None

    def definitions(self) -> dict[str, str]:
        """The names that stand for expressions: terms and named flows."""
        return self.terms | {flow.name: flow.rate for flow in self.flows if flow.name}

    def expressions(self) -> Iterator[tuple[Place, str]]:
        """Every expression in the file, with its place."""
        for section in ("compartments", "terms"):
            yield from (((section, name), text) for name, text in getattr(self, section).items())
        for index, flow in enumerate(self.flows):
            yield ("flows", index, "rate"), flow.rate
        for name, observable in self.observables.items():
            kind = "flow" if observable.flow else "level"
            yield ("observables", name, kind), observable.expression
        for index, prior in enumerate(self.priors):
            yield ("priors", index, "at_start"), prior.at_start
        for index, constraint in enumerate(self.constraints):
            yield ("constraints", index, constraint.kind), constraint.expression
        for section in ("objective", "economics"):
            for key, text in getattr(self, section) or ():
                if text is not None and key != "currency":
                    yield (section, key), text

    def tallies(self) -> dict[str, str]:
        """The rates that a simulation integrates beside the compartments."""
        rates = {f"flow:{flow.name}": flow.rate for flow in self.flows if flow.name}
        rates |= {f"observable:{name}": o.flow for name, o in self.observables.items() if o.flow}
        if self.economics:
            rates |= {f"economics:{key}": text for key, text in self.economics.rates().items()}
        if new := [f"({flow.rate})" for flow in self.flows if flow.new_infection]:
            rates["new_infections"] = " + ".join(new)
        return rates

    def depends_on(self, *texts: str) -> set[str]:
        """Every name that the expressions use, directly or through terms and flows."""
        definitions, found = self.definitions(), set[str]()
        waiting = [name for text in texts for name in names(parse(text))]
        while waiting:
            if (name := waiting.pop()) not in found:
                found.add(name)
                waiting += names(parse(definitions.get(name, "0")))
        return found
