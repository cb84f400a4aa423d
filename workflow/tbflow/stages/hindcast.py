"""Forecast with one model from every origin of one region."""

from tbflow.stages.task import Outputs, Task
from tbflow.validation.hindcast import hindcast
from tbflow.validation.origins import plan_origins
from tbflow.validation.table import forecast_table

KEYS = ("validation", "holdout_years", "fit", "seed")


def run(task: Task) -> Outputs:
    study, observations = task.study, task.observations
    plan = plan_origins(observations, task.region, study.validation, study.holdout_years)
    result = hindcast(
        task.model, plan, observations, study.fit, study.seed, study.validation.first_origin
    )
    return {
        "hindcast.csv": forecast_table({task.model_id: result.forecasts}, plan),
        "hindcast.json": {
            "target": plan.target,
            "origins": result.attempts,
            "notices": result.notices,
        },
    }
