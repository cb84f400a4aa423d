"""Value types that several sections of the model file share."""

from typing import Annotated, Any

from pydantic import BeforeValidator

from tbflow.model.expression import parse


def _expression(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError("expected a number or an expression, such as beta * S * I / N.")
    parse(str(value))
    return str(value)


Expression = Annotated[str, BeforeValidator(_expression)]


def check_order(low: float | None, high: float | None) -> None:
    if low is not None and high is not None and low > high:
        raise ValueError(f"min {low:g} is above max {high:g}. Swap or correct the bounds.")


def check_within(value: float, low: float | None, high: float | None) -> None:
    check_order(low, high)
    if low is not None and value < low:
        raise ValueError(f"{value:g} is below its min, {low:g}. Change the value or the bound.")
    if high is not None and value > high:
        raise ValueError(f"{value:g} is above its max, {high:g}. Change the value or the bound.")
