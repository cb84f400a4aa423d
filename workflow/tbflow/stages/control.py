"""Find the optimal controls of one strategy, from the fitted state at the end of the data."""

from dataclasses import replace

from tbflow.control.evidence import gather
from tbflow.control.limits import limits_of
from tbflow.control.problem import Problem
from tbflow.control.stored import SUMMARY, result_files, trajectory_text
from tbflow.control.target import pursue
from tbflow.control.window import window
from tbflow.stages.task import Outputs, Task

KEYS = ("control",)


def run(task: Task) -> Outputs:
    settings = task.study.control
    model = window(task.fitted(), settings) if task.has_data else task.model
    limits = limits_of(model, settings.budget, settings.constraints)
    problem = Problem.of(model, task.strategy, limits)
    evidence = gather(problem, cross_check=settings.cross_check)
    if settings.target is None:
        files = result_files(evidence)
    else:
        outcome, pursuer, times, states = pursue(problem, settings.target)
        files = result_files(replace(evidence, warnings=(*evidence.warnings, *outcome.warnings)))
        files[SUMMARY]["target"] = outcome
        files["target.csv"] = trajectory_text(pursuer, times, states)
    return {f"control/{task.strategy}/{name}": content for name, content in files.items()}
