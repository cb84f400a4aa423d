"""Plans that an office could follow: constant within each year, or constant throughout."""

from dataclasses import dataclass

import numpy as np

from tbflow.control.layout import Layout, starting
from tbflow.control.mesh import stepped, years_of
from tbflow.control.starts import plain_starts
from tbflow.control.sweep import NEAR, Attempt, sweep
from tbflow.engine.schedule import merge_times
from tbflow.model.curve import Curve

MOST_HALVINGS = 3


@dataclass(frozen=True)
class Period:
    start: float
    end: float
    year: int
    controls: dict[str, float]


@dataclass(frozen=True)
class PracticalPlan:
    """`loss` is its objective less the optimum; the gain is the optimum's over no control."""

    objective: float
    loss: float
    share_of_gain_lost: float | None
    cost: float | None
    periods: tuple[Period, ...]

    @property
    def plan(self) -> dict[str, Curve]:
        starts = np.array([period.start for period in self.periods])
        return {
            name: Curve(starts, np.array([p.controls[name] for p in self.periods]), "step")
            for name in self.periods[0].controls
        }


def _finish(attempts: list[Attempt]) -> list[Attempt]:
    """IPOPT's answer from the best sweep that stopped short but near the limits, if any did."""
    near = [attempt for attempt in attempts if attempt.within(NEAR)]
    if not near:
        return []
    from tbflow.control.direct import direct

    attempt = direct(min(near, key=lambda attempt: attempt.objective).layout)
    return [attempt] if attempt.converged else []


def best_held(optimum: Layout, yearly: bool) -> Attempt | None:
    """The best plan that changes only at new year, or never. None if none meets the limits."""
    problem, edges = optimum.problem, years_of(optimum.problem.model).edges
    times = merge_times(optimum.mesh.times, edges)
    plans = [optimum.plan, *(plan for _, plan in plain_starts(problem))]
    for _ in range(MOST_HALVINGS + 1):
        mesh = stepped(times, edges[:-1] if yearly else edges[:1])
        attempts = [sweep(starting(problem, mesh, plan), most=1500) for plan in plans]
        converged = [attempt for attempt in attempts if attempt.converged] or _finish(attempts)
        if not converged:
            return None
        best = min(converged, key=lambda attempt: attempt.objective)
        finer, error = best.layout.checked_half()
        if error <= 1:
            return best
        times = finer.mesh.times
    return None


def practical_plan(held: Attempt, optimum: float, at_rest: float | None) -> PracticalPlan:
    layout, problem = held.layout, held.layout.problem
    edges = [*layout.mesh.knots.tolist(), problem.model.end]
    periods = [
        Period(edges[i], edges[i + 1], year, dict(zip(problem.controls, values, strict=True)))
        for i, (year, values) in enumerate(
            zip(years_of(problem.model).labels, layout.chosen.T.tolist(), strict=False)
        )
    ]
    loss = held.objective - optimum
    gain = 0.0 if at_rest is None else at_rest - optimum
    share = loss / gain if gain > 1e-9 * held.size else None
    return PracticalPlan(held.objective, loss, share, layout.cost, tuple(periods))
