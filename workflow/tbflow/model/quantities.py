"""Parameters, observables and priors: the parts of a model file that calibration reads."""

import math
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from tbflow.documents import Bound, Number, Strict
from tbflow.model.fields import Expression, check_within
from tbflow.notices import is_assumed


def _range(given: Any) -> Any:
    if not isinstance(given, list | tuple) or len(given) != 2:
        raise ValueError("expected the two ends of a 95% range. Write them as [0.1, 0.4].")
    if all(isinstance(end, int | float) for end in given) and given[0] >= given[1]:
        raise ValueError("the first end of this range is not below the second. Correct one.")
    return given


Range = Annotated[tuple[Number, Number], BeforeValidator(_range)]


class FromData(Strict):
    """A series times `scale`: followed through time, or its `mean` (per unit time, if a flow)."""

    series: str = Field(min_length=1)
    scale: Number = 1.0
    take: Literal["curve", "mean"] = "curve"

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, given: Any) -> Any:
        return {"series": given} if isinstance(given, str) else given


class Variation(Strict):
    """A random walk of `sd` per root unit of time, plus a slope of size `trend` that fades.

    Both are on the parameter's own scale (see calibration.scales), and are typical sizes that the
    data revise. `every` is the least time between knots; `memory` is how long a slope lasts.
    Beyond the data, the gap to the value `toward` closes with `half_life`.
    """

    every: Number = Field(gt=0)
    sd: Number = Field(gt=0)
    trend: Number = Field(0.0, ge=0)
    memory: Number | None = Field(None, gt=0)
    toward: Number | None = None
    half_life: Number | None = Field(None, gt=0)

    @model_validator(mode="after")
    def _fades(self) -> Self:
        if self.trend and self.memory is None:
            raise ValueError("a `trend` must fade. Add `memory`: the time that a slope lasts.")
        if (self.toward is None) != (self.half_life is None):
            raise ValueError("`toward` and `half_life` go together. Give both, or neither.")
        return self


class Disruption(Strict):
    """Between two dates the parameter may leave its value by about `sd`, in steps of `every`.

    If the data end first, the departure fades with `half_life`: a forecast never reads `end`.
    """

    start: date
    end: date
    every: Number = Field(gt=0)
    sd: Number = Field(gt=0)
    half_life: Number = Field(gt=0)

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.end < self.start:
            raise ValueError(f"end {self.end} is before start {self.start}. Correct one.")
        return self


class Parameter(Strict):
    value: Number
    min: Bound | None = None
    max: Bound | None = None
    fit: bool = False
    prior: Range | None = None
    data: FromData | None = None
    vary: Variation | None = None
    disruption: Disruption | None = None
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
        low, high = self.bounds
        if self.prior and not low < self.prior[0] < self.prior[1] < high:
            raise ValueError("a prior must rise, strictly between min and max. Narrow it.")
        if self.vary and self.vary.toward is not None and not low < self.vary.toward < high:
            raise ValueError("`toward` must lie strictly between min and max. Correct it.")
        if (self.vary or self.disruption) and not self.fit:
            raise ValueError("`vary` and `disruption` are estimated from data. Add `fit: true`.")
        if self.disruption and (self.vary or self.prior or self.data):
            raise ValueError(
                "`disruption` cannot stand with `vary`, `prior` or `data`. Put it on a parameter "
                "of its own, with value 1, and multiply by that."
            )
        return self

    @property
    def bounds(self) -> tuple[float, float]:
        return (
            -math.inf if self.min is None else self.min,
            math.inf if self.max is None else self.max,
        )

    @property
    def assumed(self) -> bool:
        return is_assumed(self.source)


class Observable(Strict):
    """A `flow` is integrated over each reporting period; a `level` is read at its midpoint.

    `shared_error` is the share of the variance in a series' bounds that all its periods have in
    common. `model_error` is noise that the bounds leave out, and is added to them. A `supporting`
    series is used only within the span of the others.
    """

    flow: Expression | None = None
    level: Expression | None = None
    noise: Literal["relative", "absolute", "count"] = "relative"
    sigma: Number | None = Field(None, gt=0)
    typical_sigma: Number | None = Field(None, gt=0)
    shared_error: Number = Field(0.0, ge=0, lt=1)
    model_error: Number = Field(0.0, ge=0)
    seasonal: bool = False
    supporting: bool = False
    description: str = ""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.flow is None) == (self.level is None):
            raise ValueError("give either `flow` (summed over a period) or `level`, and not both.")
        if self.sigma and self.typical_sigma:
            raise ValueError("`sigma` fixes the noise and `typical_sigma` guides it. Remove one.")
        return self

    @property
    def expression(self) -> str:
        return self.flow or self.level or ""


class StartPrior(Strict):
    """A 95% range for an expression at the start of a fit."""

    at_start: Expression
    range: Range
    description: str = ""
