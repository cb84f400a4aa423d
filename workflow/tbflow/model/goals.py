"""Controls, objective, constraints and costs: the parts of a model file that control reads."""

from typing import Literal, Self

from pydantic import model_validator

from tbflow.documents import Bound, Number, Strict
from tbflow.model.fields import Expression, check_order, check_within


class Control(Strict):
    min: Bound = 0.0
    max: Bound = 1.0
    default: Number | None = None
    optional: bool = False
    unit: str = ""
    description: str = ""
    source: str = ""

    @model_validator(mode="after")
    def _within_bounds(self) -> Self:
        check_within(self.resting, self.min, self.max)
        if abs(self.resting) == float("inf"):
            raise ValueError("with no finite min, add `default`: the value when not in use.")
        return self

    @property
    def resting(self) -> float:
        """The value when a strategy does not use this control."""
        return self.min if self.default is None else self.default


class Objective(Strict):
    """Minimised: the integral of `running`, plus `terminal`, discounted to the start."""

    running: Expression = "0"
    terminal: Expression = "0"
    discount: Expression = "0"


class Constraint(Strict):
    """Limits on an integral (in total, or in each year), at every moment, or at the end."""

    integral: Expression | None = None
    always: Expression | None = None
    final: Expression | None = None
    per: Literal["year"] | None = None
    min: Number | None = None
    max: Number | None = None
    description: str = ""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if sum(kind is not None for kind in (self.integral, self.always, self.final)) != 1:
            raise ValueError("give exactly one of `integral`, `always` and `final`.")
        if self.min is None and self.max is None:
            raise ValueError("this constraint limits nothing. Add `min` or `max`.")
        if self.per and self.integral is None:
            raise ValueError("`per` applies only to an `integral`. Remove it.")
        check_order(self.min, self.max)
        return self

    @property
    def kind(self) -> str:
        return "integral" if self.integral else "always" if self.always else "final"

    @property
    def expression(self) -> str:
        return self.integral or self.always or self.final or ""


class Economics(Strict):
    """What accrues per unit of time, undiscounted, with people counted as in the compartments.

    `later_dalys` and `later_cost` are what the final state still holds in store, valued at the
    end. `threshold` is what a DALY averted is worth.
    """

    cases: Expression | None = None
    deaths: Expression | None = None
    recoveries: Expression | None = None
    dalys: Expression | None = None
    cost: Expression | None = None
    later_dalys: Expression | None = None
    later_cost: Expression | None = None
    threshold: Expression | None = None
    currency: str = ""

    def rates(self) -> dict[str, str]:
        keys = ("cases", "deaths", "recoveries", "dalys", "cost")
        return {key: text for key in keys if (text := getattr(self, key))}
