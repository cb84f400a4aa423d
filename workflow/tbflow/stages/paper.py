"""Export one model in one region for a paper."""

from tbflow.paper.export import export
from tbflow.stages.task import Outputs, Task

KEYS = ()


def run(task: Task) -> Outputs:
    return {f"paper/{name}": content for name, content in export(task.fitted()).items()}
