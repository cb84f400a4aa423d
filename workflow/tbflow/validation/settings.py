"""The `validation:` key of a study."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Literal

from pydantic import Field

from tbflow.documents import Place, Strict
from tbflow.errors import suggest

if TYPE_CHECKING:
    from tbflow.model.schema import ModelFile

BASELINES = ("naive", "drift", "ets")
TREND = "trend"
ENSEMBLE = "ensemble"


class ValidationSettings(Strict):
    target: str | None = Field(
        None, min_length=1, description="the series to forecast; by default notifications"
    )
    frequency: Literal["year", "quarter", "month", "week"] | None = Field(
        None, description="the period to forecast; by default that of the data"
    )
    horizon: int | None = Field(
        None, ge=1, le=120, description="periods ahead; by default 3 years, or a year of others"
    )
    every: int | None = Field(
        None, ge=1, description="periods between origins; by default a year, or a quarter"
    )
    first_origin: int | None = Field(
        None, ge=1800, le=2200, description="the first year in which models are refitted"
    )

    def faults(self, specs: Sequence["ModelFile"]) -> Iterator[tuple[Place, str]]:
        observed = sorted({name for spec in specs for name in spec.observables})
        if self.target is not None and self.target not in observed:
            fix = suggest(self.target, observed)
            yield ("target",), f'no model of this study has the observable "{self.target}". {fix}'
        for spec in specs:
            if spec.name in (*BASELINES, TREND, ENSEMBLE):
                yield (), f'"{spec.name}" names a built-in forecast. Give the model another name.'
