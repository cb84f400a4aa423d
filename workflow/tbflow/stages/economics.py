"""Compare the strategies that the control stage solved."""

from functools import partial
from pathlib import Path

from tbflow.control.stored import read_plan
from tbflow.control.window import window
from tbflow.economics.appraise import appraise
from tbflow.economics.comparison import Solved
from tbflow.economics.tables import COLUMNS
from tbflow.files import csv_text, read_json
from tbflow.model.strategies import NONE, list_strategies
from tbflow.projection.targets import chosen_targets
from tbflow.stages.task import Outputs, Task

KEYS = ("economics", "control", "strategies", "targets")


def run(task: Task) -> Outputs:
    study, fitted = task.study, task.fitted()
    strategies = list_strategies(fitted.spec, study.strategies)
    found = appraise(
        fitted,
        [_read(task.folder / "control" / strategy, strategy) for strategy in strategies],
        study.economics,
        draws=task.draws(),
        targets=chosen_targets(study.targets, fitted, task.region),
        window=partial(window, settings=study.control) if task.has_data else lambda model: model,
    )
    outputs: dict[str, object] = {"economics.json": found.summary}
    for name, rows in found.tables.items():
        path = f"{name}.csv" if name == "strategies" else f"economics/{name}.csv"
        outputs[path] = csv_text(COLUMNS[name], [list(row.values()) for row in rows])
    return outputs


def _read(folder: Path, strategy: str) -> Solved:
    if not (folder / "control.json").exists():
        # Today's programme needs no solver, and everything is compared with it.
        return Solved(strategy, "ok" if strategy == NONE else "failed")
    result = read_json(folder / "control.json")
    if not result["converged"]:
        return Solved(strategy, "not_converged", method=result["method"])
    plan = read_plan(folder)
    return Solved(strategy, "ok", result["objective"], result["method"], plan, result["feasible"])
