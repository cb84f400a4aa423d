"""The span that is controlled: from the end of the data to a horizon, or to a target's date."""

from dataclasses import replace
from datetime import date, timedelta

from tbflow.control.limits import cost_of, limit_of
from tbflow.control.problem import Problem
from tbflow.control.settings import ControlSettings, Target
from tbflow.engine.simulate import simulate
from tbflow.errors import InputError
from tbflow.model.clock import UNITS_PER_YEAR, Clock
from tbflow.model.goals import Constraint, Objective
from tbflow.model.model import Model


def _end_of_year(clock: Clock, year: int) -> float:
    return clock.time_of(date(year + 1, 1, 1))


def window(fitted: Model, settings: ControlSettings) -> Model:
    """A fitted model or draw, restarted from its state at the end of the data."""
    end = fitted.end + settings.years * UNITS_PER_YEAR[fitted.spec.time.unit]
    if settings.until is not None:
        assert fitted.clock, "a fitted model has a clock"
        end = _end_of_year(fitted.clock, settings.until)
    if end <= fitted.end + 1e-9:
        raise InputError(
            f"control.until is {settings.until}, and the data already runs to the end of that "
            "year. Choose a later year in config.yaml."
        )
    return fitted.restarted(fitted.end, simulate(fitted, [fitted.end]).states[-1], end)


def _deadline(model: Model, by: float | date | None) -> float:
    if by is None:
        return model.end
    label = f"{model.structure.document.label}: the target's date, {str(by).removesuffix('.0')},"
    if model.clock is None:
        if isinstance(by, date):
            raise InputError(
                f"{label} needs a calendar. Add `date` under `time`, or give a time of the model."
            )
        time, begins = by, f"time {model.start:g}"
    else:
        begins = str(model.clock.date_of(model.start))
        if isinstance(by, date):
            time = model.clock.time_of(by + timedelta(days=1))
        elif by == int(by) and 1000 <= by < 3000:
            time = _end_of_year(model.clock, int(by))
        else:
            raise InputError(f"{label} is not a year. Write one such as 2030, or 2030-06-30.")
    if time <= model.start + 1e-9:
        raise InputError(f"{label} is not after control begins, at {begins}. Choose a later one.")
    return time


def cheapest(problem: Problem, target: Target) -> Problem:
    """Least discounted cost until the target's date; with no `economics.cost`, least objective."""
    model = problem.model.with_time(end=_deadline(problem.model, target.by))
    limit = Constraint(final=target.expression, min=target.min, max=target.max)
    objective = problem.objective
    if cost := cost_of(model):
        objective = Objective(running=cost, discount=objective.discount)
    limits = (*problem.limits, limit_of(model, limit, "target"))
    return replace(problem, model=model, objective=objective, limits=limits)
