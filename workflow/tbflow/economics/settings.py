"""The `economics` section of a study. Unit costs and the threshold are under its `costs`."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from pydantic import Field

from tbflow.documents import Number, Place, Strict
from tbflow.errors import suggest

if TYPE_CHECKING:
    from tbflow.model.schema import ModelFile


class EconomicsSettings(Strict):
    draws: int = Field(200, ge=0)
    interval: Number = Field(0.9, gt=0, lt=1)
    discount_rate: Number = Field(0.0, ge=0, lt=1)
    spread: Number = Field(0.5, gt=0, lt=1)
    ranges: dict[str, tuple[Number, Number]] = {}
    budget_points: int = Field(13, ge=0, le=200)

    def faults(self, specs: Sequence["ModelFile"]) -> Iterator[tuple[Place, str]]:
        known = {name for spec in specs for name in spec.parameters}
        for name, (low, high) in self.ranges.items():
            place = ("ranges", name)
            if name not in known:
                fix = suggest(name, sorted(known))
                yield place, f'no model of this study has a parameter "{name}". {fix}'
            if low >= high:
                yield place, f"{low:g} is not below {high:g}. Write [low, high]."
            for spec in specs:
                if (parameter := spec.parameters.get(name)) is None:
                    continue
                if (parameter.min is not None and low < parameter.min) or (
                    parameter.max is not None and high > parameter.max
                ):
                    yield place, f"this goes beyond the bounds set in {spec.name}. Narrow it."
