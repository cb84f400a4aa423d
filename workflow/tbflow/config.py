"""config.yaml, format 1. Checks against the models that it names are in `pipeline.studies`."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from tbflow.analysis.settings import AnalysisSettings
from tbflow.calibration.settings import FitSettings
from tbflow.control.settings import ControlSettings
from tbflow.documents import FormatOne, Names, Number, Strict, listed, read_document
from tbflow.economics.settings import EconomicsSettings
from tbflow.projection.settings import ProjectionSettings, Scenarios, Targets
from tbflow.surveillance.options import DownloadSettings, Source
from tbflow.validation.settings import ValidationSettings

FORMAT = 1

Year = Annotated[int, Field(ge=1800, le=2200)]
Part = Literal["fit", "validate", "analyse", "project", "control", "economics", "paper"]


class Cost(Strict):
    """A price or weight. With no source given, it is shown as assumed."""

    value: Number
    source: str = Field("assumed", min_length=1)

    @model_validator(mode="before")
    @classmethod
    def _from_number(cls, given: Any) -> Any:
        return given if isinstance(given, dict | Cost) else {"value": given}


class Study(Strict):
    title: str = ""
    data: Annotated[tuple[Source, ...], BeforeValidator(listed)] = ()
    regions: Names = Field(("all",), min_length=1)
    models: Names = Field(min_length=1)
    years: tuple[Year | None, Year | None] = (None, None)
    holdout_years: int = Field(2, ge=0, le=50)
    seed: int = Field(1, ge=0)
    stages: Annotated[tuple[Part, ...], BeforeValidator(listed)] | None = None
    set: dict[str, Number] = {}
    costs: dict[str, Cost] = {}
    strategies: Names = ()
    scenarios: Scenarios = {}
    targets: Targets = ()
    fit: FitSettings = FitSettings()
    validation: ValidationSettings = ValidationSettings()
    analysis: AnalysisSettings = AnalysisSettings()
    projection: ProjectionSettings = ProjectionSettings()
    control: ControlSettings = ControlSettings()
    economics: EconomicsSettings = EconomicsSettings()

    @field_validator("years", mode="before")
    @classmethod
    def _pair(cls, given: Any) -> Any:
        if not isinstance(given, list | tuple) or len(given) != 2:
            raise ValueError("write the first and last year, as [2004, 2023] or [2004, null].")
        return given

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        first, last = self.years
        if first and last and first > last:
            raise ValueError(f"`years` runs backwards, from {first} to {last}. Swap them.")
        if not self.data and (self.regions != ("all",) or first or last):
            raise ValueError("`regions` and `years` choose from data. Add `data`, or remove them.")
        return self


class Config(Strict):
    format: FormatOne = 1
    language: Literal["en", "id"] = "en"
    batch_size: int = Field(25, ge=1)
    download: DownloadSettings = DownloadSettings()
    studies: dict[str, Study] = Field(min_length=1)

    @field_validator("studies")
    @classmethod
    def _folder_names(cls, studies: dict[str, Study]) -> dict[str, Study]:
        taken = ["logs"]
        for name in studies:
            if not re.fullmatch(r"\w([\w -]{0,58}\w)?", name) or name.casefold() in taken:
                raise ValueError(
                    f'"{name}" cannot name a folder of results. Use a name of its own, other than '
                    "logs, made of letters, digits, _ and -. Free text goes under `title`."
                )
            taken.append(name.casefold())
        return studies


def load_config(path: Path) -> Config:
    return read_document(Path(path)).validate(Config, FORMAT)
