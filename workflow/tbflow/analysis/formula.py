"""A closed form, as results hold it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Formula:
    """`text` is in the model file's syntax. It holds with the names in `given` at those values."""

    text: str
    latex: str
    given: dict[str, float]
