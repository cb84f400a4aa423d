"""Set a region's model forecasts beside the baselines, combine them, and score them all."""

from tbflow.files import read_json
from tbflow.notices import Notice
from tbflow.stages.task import Outputs, Task
from tbflow.validation.origins import plan_origins
from tbflow.validation.region import validate
from tbflow.validation.table import Forecasts, forecasts_in, read_forecasts

KEYS = ("validation", "holdout_years")


def run(task: Task) -> Outputs:
    study, observations = task.study, task.observations
    plan = plan_origins(observations, task.region, study.validation, study.holdout_years)
    models: dict[str, Forecasts] = {name: {} for name in task.models}
    notices: list[Notice] = []
    for name in models:
        folder = task.region_folder / name
        if (folder / "hindcast.csv").exists():
            models[name] = forecasts_in(read_forecasts(folder / "hindcast.csv"))
            notices += [Notice(**found) for found in read_json(folder / "hindcast.json")["notices"]]
    result = validate(plan, observations, models, notices)
    return {
        "forecasts.csv": result.forecasts,
        "scores.csv": result.scores,
        "validation.json": result.account,
    }
