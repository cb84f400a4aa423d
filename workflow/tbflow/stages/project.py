"""Project one model in one region: the baseline, its scenarios and its targets."""

from tbflow.files import read_json
from tbflow.projection.project import project
from tbflow.projection.results import result_files
from tbflow.projection.targets import chosen_targets
from tbflow.stages.task import Outputs, Task

KEYS = ("scenarios", "targets", "projection")


def run(task: Task) -> Outputs:
    study, model = task.study, task.fitted()
    projection = project(
        model,
        study.scenarios,
        chosen_targets(study.targets, model, task.region),
        study.projection,
        draws=task.draws(),
        observed=read_json(task.folder / "fit.json")["series"] if task.has_data else None,
    )
    return result_files(projection)
