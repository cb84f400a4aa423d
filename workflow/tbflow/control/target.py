"""Whether a target can be reached, and at what cost or how nearly."""

from dataclasses import dataclass

from tbflow.control.evidence import resting_run
from tbflow.control.limits import cost_of
from tbflow.control.optimise import Optimum
from tbflow.control.problem import Plan, Problem
from tbflow.control.reach import Unreachable
from tbflow.control.settings import Target
from tbflow.control.starts import search
from tbflow.control.window import cheapest
from tbflow.model.curve import Array
from tbflow.model.model import Model
from tbflow.notices import Notice, notice


@dataclass(frozen=True)
class Pursuit:
    """If the target is not `reached`, `value` is the nearest that any plan comes."""

    expression: str
    min: float | None
    max: float | None
    time: float
    year: float | None
    reached: bool
    value: float
    minimised: str
    objective: float | None
    cost: float | None
    cost_at_rest: float | None

    @property
    def warnings(self) -> list[Notice]:
        missed = notice(
            "target_unreachable",
            "The target of {limit:.6g} for {expression} cannot be reached; the nearest is "
            "{nearest:.6g}.",
            expression=self.expression,
            limit=self.max if self.max is not None and self.value > self.max else self.min or 0.0,
            nearest=self.value,
        )
        return [] if self.reached else [missed]


def pursue(problem: Problem, target: Target) -> tuple[Pursuit, Model, Array, Array]:
    """The outcome, and the model, times and states of the cheapest plan or of the nearest."""
    problem = cheapest(problem, target)
    run: Optimum | None = None
    try:
        run = Optimum.of(search(problem).best)
        standing, cost, times, states = run.limits[-1], run.cost, run.times, run.states
        plan: Plan = run.plan
    except Unreachable as failure:
        if failure.standing.source != "target":
            raise
        layout, standing = failure.layout, failure.standing
        plan, cost, times, states = layout.plan, layout.cost, layout.mesh.times, layout.states
    model, at_rest = problem.model, resting_run(problem)
    outcome = Pursuit(
        expression=target.expression,
        min=target.min,
        max=target.max,
        time=model.end,
        year=model.clock.year_of(model.end) if model.clock else None,
        reached=standing.met,
        value=standing.value,
        minimised="cost" if cost_of(model) else "objective",
        objective=run.objective if run and standing.met else None,
        cost=cost,
        cost_at_rest=at_rest.cost if at_rest else None,
    )
    return outcome, model.with_curves(plan), times, states
