"""Solve from several starting controls and from the optima of subsets, and keep the best."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from tbflow.control.problem import MIDDLE, Plan, Problem
from tbflow.control.reach import Unreachable
from tbflow.control.settings import Method
from tbflow.control.solve import SCOUTING, STEP_TOLERANCE, Solution, polish, scout, solve
from tbflow.control.sweep import FEASIBLE, MOST_ITERATIONS, NEAR, Attempt
from tbflow.errors import SolverError, TbflowError
from tbflow.model.curve import Curve

# With more controls than this, only single controls and all-but-one are solved as subsets.
MOST_FOR_ALL_SUBSETS = 6


@dataclass(frozen=True)
class Start:
    """The outcome from one starting plan. `subset` names the strategy whose optimum that was."""

    start: str
    subset: str | None
    objective: float | None
    converged: bool


@dataclass(frozen=True)
class Search:
    best: Solution
    starts: tuple[Start, ...]
    subsets: dict[str, float]


def plain_starts(problem: Problem) -> Iterator[tuple[str, Plan]]:
    """Every control at rest, then at the bottom, the middle and the top of its range."""
    yield "rest", {}
    for name, share in (("low", 0.0), ("middle", MIDDLE), ("high", 1.0)):
        values = problem.constant_start(share)
        if not np.array_equal(values.ravel(), problem.resting[: len(values)]):
            held = (Curve(np.zeros(1), value) for value in values)
            yield name, dict(zip(problem.controls, held, strict=True))


def _sweep_from(problem: Problem, plan: Plan, most: int, steps: int) -> Attempt | None:
    """A sweep, unless RK4 cannot follow it at several times `steps` steps."""
    try:
        return scout(problem, plan, most, 8 * steps)[0]
    except TbflowError:
        return None


def _score(attempt: Attempt) -> float:
    return attempt.objective


def _best_subsets(problem: Problem, steps: int) -> dict[tuple[str, ...], Attempt]:
    """Smaller subsets first, so that each can start from the best of its own subsets."""
    count, found = len(problem.controls), dict[tuple[str, ...], Attempt]()
    for size in range(count) if count <= MOST_FOR_ALL_SUBSETS else (0, 1, count - 1):
        for controls in combinations(problem.controls, size):
            part = problem.using(controls)
            plans = [plan for _, plan in plain_starts(part)]
            if within := [found[smaller] for smaller in found if {*smaller} < {*controls}]:
                plans.append(min(within, key=_score).layout.plan)
            attempts = (_sweep_from(part, plan, SCOUTING, steps) for plan in plans)
            if usable := [attempt for attempt in attempts if attempt and attempt.within(NEAR)]:
                found[controls] = min(usable, key=_score)
    return found


def improved(best: Solution, rival: Attempt, method: Method | None) -> Solution:
    """`best`, or the optimum reached from a plan that scores better than it."""
    held = best.attempt
    # Objectives from different meshes differ by the error of the step alone.
    same_mesh = held.method == "sweep" and rival.layout.mesh.steps == held.layout.mesh.steps
    margin = (1e-8 if same_mesh else 2 * STEP_TOLERANCE) * held.scale
    if not (rival.within(10 * FEASIBLE) and rival.objective < held.objective - margin):
        return best
    again = solve(held.layout.problem, method, rival.layout.plan)
    return again if again.attempt.objective < held.objective else best


def _first(problem: Problem, method: Method | None) -> tuple[Solution, bool]:
    """The default solve, or else one from any other start that meets the limits."""
    try:
        return solve(problem, method), True
    except (SolverError, Unreachable):
        for _, plan in plain_starts(problem):
            attempt = _sweep_from(problem, plan, SCOUTING, problem.mesh().steps)
            if attempt and attempt.converged:
                return solve(problem, method, attempt.layout.plan), False
        raise


def search(problem: Problem, method: Method | None = None) -> Search:
    best, at_once = _first(problem, method)
    if not problem.controls:
        return Search(best, (), {})
    starts = [Start("default", None, best.attempt.objective if at_once else None, at_once)]
    steps, is_direct = best.attempt.layout.mesh.steps, best.attempt.method == "direct"
    subsets = _best_subsets(problem, steps)
    plans: list[tuple[str, str | None, Plan]] = [(n, None, p) for n, p in plain_starts(problem)]
    if inner := [attempt for controls, attempt in subsets.items() if controls]:
        leader = min(inner, key=_score).layout
        plans.append(("subset", leader.problem.strategy, leader.plan))
    for name, subset, plan in plans:
        attempt = _sweep_from(problem, plan, SCOUTING if is_direct else MOST_ITERATIONS, steps)
        if attempt and is_direct and not (attempt.converged or attempt.diverged):
            attempt = _polished(attempt)
        converged = bool(attempt and attempt.converged)
        starts.append(
            Start(name, subset, attempt.objective if attempt and converged else None, converged)
        )
        if attempt:
            best = improved(best, attempt, method)
    scores = {a.layout.problem.strategy: a.objective for a in subsets.values() if a.converged}
    return Search(best, tuple(starts), scores)


def _polished(scouted: Attempt) -> Attempt:
    try:
        attempt = polish(scouted)
    except Unreachable:
        return scouted
    return attempt if attempt.converged else scouted
