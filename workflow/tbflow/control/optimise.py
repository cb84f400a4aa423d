"""The optimal controls for one strategy."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from tbflow.control.layout import Layout
from tbflow.control.limits import limits_of
from tbflow.control.problem import Plan, Problem
from tbflow.control.reach import Standing, standings
from tbflow.control.settings import Budget, Method
from tbflow.control.solve import STEP_TOLERANCE, Solution, solve
from tbflow.engine.simulate import negative_compartments
from tbflow.errors import InputError
from tbflow.model.curve import Array, Curve
from tbflow.model.goals import Constraint
from tbflow.model.model import Model
from tbflow.notices import Notice, notice

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Optimum:
    """A converged solve. `states` and `adjoints` have a row for each of `times`.

    `plan` holds the controls in use as curves; `model.with_curves(plan)` runs them. `residual` is
    the Hamiltonian's height above its minimum, summed over time, and `step_change` the change on
    halving the step, both relative to the objective. `cost` is `economics.cost`, undiscounted.
    If the Hamiltonian is `concave` in a control, many switching times may each be a local optimum.
    """

    model: Model = field(repr=False)
    strategy: str
    objective: float
    converged: bool
    method: str
    reason: str
    residual: float
    step: float
    step_change: float
    cost: float | None
    concave: bool
    limits: tuple[Standing, ...]
    history: Array = field(repr=False)
    times: Array = field(repr=False)
    states: Array = field(repr=False)
    adjoints: Array = field(repr=False)
    plan: dict[str, Curve] = field(repr=False)

    @classmethod
    def of(cls, solution: Solution) -> "Optimum":
        attempt, layout = solution.attempt, solution.attempt.layout
        return cls(
            model=layout.problem.model,
            strategy=layout.problem.strategy,
            objective=layout.objective,
            converged=attempt.converged,
            method=attempt.method if layout.problem.controls else "none",
            reason=solution.reason,
            residual=attempt.residual,
            step=layout.mesh.step,
            step_change=solution.step_change,
            cost=layout.cost,
            concave=attempt.method == "direct" and _is_concave(layout),
            limits=standings(layout),
            history=attempt.history.copy(),
            times=layout.mesh.times.copy(),
            states=layout.states.copy(),
            adjoints=layout.arrays.adjoints.reshape(layout.states.shape),
            plan=layout.plan,
        )

    @property
    def final(self) -> dict[str, float]:
        return dict(zip(self.model.compartments, self.states[-1].tolist(), strict=True))

    @property
    def feasible(self) -> bool:
        """False only when strategy `none` breaks a limit."""
        return all(limit.met for limit in self.limits)

    @cached_property
    def controls(self) -> dict[str, Array]:
        """Every control of the model at `times`; where one jumps, its value just after."""
        return control_values(self.model.with_curves(self.plan), self.times)

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        found = negative_compartments(self.model, self.times, self.states)
        if self.step < 0.75 * Problem.of(self.model, "none", ()).mesh().step:
            found.append(
                notice(
                    "step_refined",
                    "The step of {given:.3g} was too long for this problem; {step:.3g} was used.",
                    step=self.step,
                    given=self.model.step,
                )
            )
        if self.step_change > 2 * STEP_TOLERANCE:
            found.append(
                notice(
                    "step_unsettled",
                    "The last halving of the step, to {step:.3g}, still changed the objective by "
                    "{change:.1e} of itself.",
                    step=self.step,
                    change=self.step_change,
                )
            )
        if self.reason == "sweep_failed":
            text = notice("sweep_failed", "The sweep did not converge, so IPOPT was used instead.")
            found.append(text)
        if self.concave:
            found.append(
                notice(
                    "concave_cost",
                    "The cost is concave in a control, so this optimum may be only a local one.",
                )
            )
        found += [
            notice(
                "limit_broken",
                "With no control, {expression} is {value:.6g}, past its limit of {limit:.6g}.",
                expression=limit.expression,
                value=limit.value,
                limit=limit.bound,
            )
            for limit in self.limits
            if not limit.met
        ]
        return tuple(found)

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        states = dict(zip(self.model.compartments, self.states.T, strict=True))
        return pd.DataFrame({"time": self.times, **states, **self.controls})


def _is_concave(layout: Layout) -> bool:
    bends = layout.curvature
    return bool(((bends < 0).any(axis=1) & (bends <= 0).all(axis=1)).any())


def control_values(model: Model, times: Array) -> dict[str, Array]:
    held = model.values()
    return {
        name: model.curves[name](times) if name in model.curves else np.full(len(times), held[name])
        for name in model.spec.controls
    }


def optimise(
    model: Model,
    strategy: str | None = None,
    *,
    budget: Budget | None = None,
    constraints: Sequence[Constraint] = (),
    method: Method | None = None,
    start: Plan | None = None,
) -> Optimum:
    """Minimise the model's objective with the controls in `strategy`, such as "u1+u2" or "none".

    By default every control that is not optional is used. `budget` and `constraints` add to the
    model's own constraints. `method` is "sweep" or "direct", and is chosen if not given. `start` is
    a plan to begin from. The step is halved until the objective has settled.

    Raises InputError if there is no minimum or a limit cannot be met, and SolverError if the
    solve does not converge.
    """
    if method not in (None, "sweep", "direct"):
        raise InputError(f'there is no method "{method}". Choose "sweep" or "direct".')
    problem = Problem.of(model, strategy, limits_of(model, budget, constraints))
    return Optimum.of(solve(problem, method, start))
