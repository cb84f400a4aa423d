"""The analyse stage: a fitted model is analysed as it stands at the end of its data."""

from tbflow.analysis.analyse import analyse
from tbflow.analysis.outputs import outputs
from tbflow.stages.task import Outputs, Task

KEYS = ("analysis", "seed")


def run(task: Task) -> Outputs:
    model, settings = task.fitted(), task.study.analysis
    if task.has_data and settings.at is None:
        settings = settings.model_copy(update={"at": model.end})
    return outputs(analyse(model, settings, task.draws(), task.study.seed))
