"""Calibrate one model to all of one region's data."""

from tbflow.calibration.fit import fit
from tbflow.calibration.tables import result_files
from tbflow.stages.task import Outputs, Task

KEYS = ("fit", "seed")


def run(task: Task) -> Outputs:
    return result_files(fit(task.model, task.observations, task.study.fit, task.study.seed))
