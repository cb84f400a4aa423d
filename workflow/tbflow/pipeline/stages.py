"""The stages that run for each region: what each is split by, and what it needs first."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Stage:
    """`part` is its name under a study's `stages`.

    It is skipped where a stage that it `needs` failed, and still runs where one that it `uses`
    did. Unless `priced`, it is given the model without costs or objective.
    """

    name: str
    per: Literal["region", "model", "strategy"]
    part: str
    needs: tuple[str, ...] = ()
    uses: tuple[str, ...] = ()
    priced: bool = False


_SCIENCE = (
    Stage("fit", "model", "fit"),
    Stage("hindcast", "model", "validate"),
    Stage("score", "region", "validate", uses=("hindcast",)),
    Stage("analyse", "model", "analyse", needs=("fit",)),
    Stage("project", "model", "project", needs=("fit",)),
    Stage("control", "strategy", "control", needs=("fit",), priced=True),
    Stage("economics", "model", "economics", needs=("fit",), uses=("control",), priced=True),
    Stage("paper", "model", "paper", needs=("fit",), priced=True),
)
PAGE = Stage("page", "region", "page", uses=tuple(s.name for s in _SCIENCE), priced=True)
STAGES = {stage.name: stage for stage in (*_SCIENCE, PAGE)}

# The steps that run once for a study, or for the project. Each is a module in `tbflow.steps`.
STEPS = ("ingest", "split", "table", "archive", "report", "index")

TABLE_STAGES = {
    "parameters": "fit",
    "forecasts": "score",
    "scores": "score",
    "strategies": "economics",
}
TABLES = tuple(TABLE_STAGES)
