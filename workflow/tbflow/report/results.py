"""A region's result files. A stage that was left out, or that failed, reads as empty."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from tbflow.files import read_csv, read_json

Json = dict[str, Any]
# Columns of users' names, which stay text even when a name is a number.
_NAMES = (
    "region",
    "series",
    "parameter",
    "strategy",
    "scenario",
    "quantity",
    "control",
    "detail",
    "target",
    "outcome",
)
NO_CONTROL = "none"


@dataclass(frozen=True)
class Folder:
    path: Path
    _read: dict[str, Any] = field(default_factory=dict, kw_only=True, repr=False)

    def json(self, name: str) -> Json:
        if name not in self._read:
            path = self.path / name
            self._read[name] = read_json(path) if path.is_file() else {}
        return self._read[name]

    def csv(self, name: str) -> pd.DataFrame:
        if name not in self._read:
            path = self.path / name
            self._read[name] = read_csv(path, _NAMES) if path.is_file() else pd.DataFrame()
        return self._read[name]


@dataclass(frozen=True)
class ModelResults(Folder):
    """`palette` is every strategy in the region, in the order that gives each its colour."""

    name: str
    spec: Json
    fitted: bool
    library: bool
    strategies: list[str]
    palette: list[str]
    failures: list[Json]

    @cached_property
    def optima(self) -> dict[str, Json]:
        """The strategies that were solved. One that did not converge is no optimum."""
        found = {name: self.json(f"control/{name}/control.json") for name in self.strategies}
        return {name: result for name, result in found.items() if result.get("converged")}

    def is_assumed(self, parameter: str) -> bool:
        """Whether the value in use is an assumption that no data has replaced."""
        fit = self.json("fit.json")
        status = fit.get("parameters", {}).get(parameter, {}).get("status")
        if parameter in fit.get("from_data", ()) or status == "determined":
            return False
        return bool(self.spec["parameters"].get(parameter, {}).get("assumed"))


class RegionResults(Folder):
    @property
    def facts(self) -> Json:
        return self.json("region.json")

    @property
    def validation(self) -> Json:
        return self.json("validation.json")

    @cached_property
    def models(self) -> list[ModelResults]:
        models, failures = self.facts["models"], self.facts["failures"]
        asked = [name for model in models.values() for name in model["strategies"]]
        palette = [name for name in dict.fromkeys(asked) if name != NO_CONTROL]
        return [
            ModelResults(
                self.path / name,
                name,
                model["spec"],
                model["fitted"],
                model["library"],
                model["strategies"],
                palette,
                [failure for failure in failures if failure["model"] == name],
            )
            for name, model in models.items()
        ]


def records(table: pd.DataFrame) -> list[Json]:
    """The rows of a table, with None for every empty number."""
    columns = list(table.columns)
    return [
        {name: None if value != value else value for name, value in zip(columns, row, strict=True)}
        for row in table.itertuples(index=False, name=None)
    ]


def where(table: pd.DataFrame, **wanted: object) -> pd.DataFrame:
    for column, value in wanted.items():
        if not table.empty:
            table = table[table[column] == value]
    return table
