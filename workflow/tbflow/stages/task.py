"""What a stage is given, and what it returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tbflow.files import read_json

if TYPE_CHECKING:
    import pandas as pd

    from tbflow.config import Study
    from tbflow.model.model import Model

# File contents by path within the task's folder: a DataFrame is written as CSV, str and bytes
# as they are, and anything else as JSON.
Outputs = Mapping[str, Any]

REGION_DATA = "observations.csv"
FITTED = "fitted.json"
DRAWS = "draws.json"


@dataclass(frozen=True)
class Task:
    """One region's share of a stage, for one model and one strategy where the stage has them.

    `study` holds only the keys that the stage declares, so that it cannot depend on a setting
    whose change would not run it again. `models` has the config's values and costs applied.
    """

    study: "Study"
    region: str
    region_folder: Path
    has_data: bool
    models: Mapping[str, "Model"] = field(default_factory=dict)
    model_id: str = ""
    strategy: str = ""

    @property
    def folder(self) -> Path:
        return self.region_folder / self.model_id

    @property
    def model(self) -> "Model":
        return self.models[self.model_id]

    @cached_property
    def observations(self) -> "pd.DataFrame":
        """The region's tidy table, within the study's years."""
        from tbflow.surveillance.tidy import read_tidy

        return read_tidy(self.region_folder / REGION_DATA)

    def fitted(self) -> "Model":
        """The best fit, which spans the data; in a study with no data, the model as written."""
        return self._variants(FITTED)[0] if self.has_data else self.model

    def draws(self) -> list["Model"]:
        """The calibration draws; none in a study with no data."""
        return self._variants(DRAWS) if self.has_data else []

    def _variants(self, name: str) -> list["Model"]:
        from tbflow.model.variants import load_variants

        return load_variants(self.model, read_json(self.folder / name))
