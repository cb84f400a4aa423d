"""Parameters and observables: the parts of a model file that calibration reads."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from tbflow.documents import Bound, Number, Strict
from tbflow.model.fields import Expression, check_within


class Parameter(Strict):
    value: Number
    min: Bound | None = None
    max: Bound | None = None
    fit: bool = False
    unit: str = ""
    description: str = ""
    source: str = ""

    @model_validator(mode="before")
    @classmethod
    def _from_number(cls, given: Any) -> Any:
        return given if isinstance(given, dict | Parameter) else {"value": given}

    @model_validator(mode="after")
    def _within_bounds(self) -> Self:
        check_within(self.value, self.min, self.max)
        if self.fit and self.min is not None and self.min == self.max:
            raise ValueError("min equals max, so there is nothing to fit. Remove `fit: true`.")
        return self

    @property
    def assumed(self) -> bool:
        return self.source.lower().startswith("assum")


class Observable(Strict):
    """A `flow` is integrated over each reporting period; a `level` is read at its midpoint."""

    flow: Expression | None = None
    level: Expression | None = None
    noise: Literal["relative", "absolute", "count"] = "relative"
    sigma: Number | None = Field(None, gt=0)
    description: str = ""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.flow is None) == (self.level is None):
            raise ValueError("give either `flow` (summed over a period) or `level`, and not both.")
        return self

    @property
    def expression(self) -> str:
        return self.flow or self.level or ""
