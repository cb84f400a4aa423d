"""Export one model in one region for a paper, and compare a published one with its print."""

from typing import Any

from tbflow.paper.export import export
from tbflow.paper.printed import publication_of
from tbflow.stages.task import Outputs, Task

KEYS = ()
DATA = ("models/published",)


def run(task: Task) -> Outputs:
    model = task.fitted()
    files: dict[str, Any] = {f"paper/{name}": content for name, content in export(model).items()}
    if not task.has_data and (publication := publication_of(model)):
        from tbflow.paper.compare import compare

        files["published.json"] = compare(model, publication)
    return files
