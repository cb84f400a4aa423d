"""Choose the method, and halve the step until the answer no longer depends on it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from tbflow.control.failures import Growth, check_attained, failure
from tbflow.control.layout import OBJECTIVE_TOLERANCE, Layout, starting
from tbflow.control.mesh import stepped
from tbflow.control.problem import Plan, Problem
from tbflow.control.reach import meet_limits
from tbflow.control.settings import Method
from tbflow.control.sweep import MOST_ITERATIONS, NEAR, Attempt, sweep
from tbflow.errors import SolverError

# A step is short enough when a solve at half of it changes the objective by less than this.
STEP_TOLERANCE = 4e-5
MOST_STEPS = {"sweep": 2**18, "direct": 2**13}
# When the direct method is to finish the job, the sweep only has to come near.
SCOUTING = 600
# Iterations times steps that the search for a stable step may spend.
MOST_WORK = 2e7


@dataclass(frozen=True)
class Solution:
    """A converged attempt, why its method was chosen, and the change on halving its step."""

    attempt: Attempt
    reason: str
    step_change: float


def scout(
    problem: Problem, start: Plan | None, most: int, most_steps: int = MOST_STEPS["sweep"]
) -> tuple[Attempt, Layout]:
    """Sweep on the first mesh on which RK4 follows the result. Also gives that mesh's half."""
    layout, growth, work = starting(problem, problem.mesh(), start), Growth(), 0
    while True:
        attempt = sweep(layout, most=min(most, int(MOST_WORK / layout.mesh.steps)))
        finer, error = layout.checked_half()
        if error <= 1:
            return attempt, finer
        growth.note(attempt)
        work += len(attempt.history) * layout.mesh.steps
        if finer.mesh.steps > most_steps or work > MOST_WORK:
            raise failure(attempt, unsettled=True)
        # What was found on an unstable step is no guide.
        layout = finer if error < 100 else starting(problem, finer.mesh, start)


def _refine(
    attempt: Attempt,
    finer: Layout,
    check: Callable[[Layout], Attempt],
    finish: Callable[[Attempt], Attempt],
) -> tuple[Attempt, float]:
    """Halve until `check`, a solve at half the step, agrees. `finish` completes such a solve."""
    growth, error = Growth(), 0.0
    while attempt.converged:
        halved = check(finer)
        if not halved.converged:
            return halved, math.inf
        change = abs(halved.objective - attempt.objective) / attempt.scale
        if change <= STEP_TOLERANCE and error <= 1:
            return attempt, change
        growth.note(halved)
        attempt = finish(halved)
        last = 2 * finer.mesh.steps > MOST_STEPS[attempt.method]
        finer, error = attempt.layout.checked_half()
        if last:
            if change > OBJECTIVE_TOLERANCE or error > 1:
                raise failure(attempt, unsettled=True)
            return attempt, change
    return attempt, math.inf


def _by_sweep(attempt: Attempt, finer: Layout) -> tuple[Attempt, float]:
    # The check stops as soon as its residual shows that little more is to be gained.
    enough = STEP_TOLERANCE / 4 * attempt.scale / attempt.size
    return _refine(
        attempt,
        finer,
        lambda layout: sweep(layout, enough, ran=True),
        lambda halved: sweep(halved.layout),
    )


def polish(scouted: Attempt, *, afresh: bool = False) -> Attempt:
    """The direct method on a sweep's steps: from its plan, and failing that from a plain start."""
    from tbflow.control.direct import direct

    problem, mesh = scouted.layout.problem, scouted.layout.mesh
    if scouted.layout.is_linear():
        # A bang-bang control is held over each step, so that it can switch at once.
        mesh = stepped(mesh.times, mesh.times[:-1])
    if not afresh and math.isfinite(scouted.residual):
        layout = starting(problem, mesh, scouted.layout.plan)
        if not scouted.within(NEAR):
            meet_limits(layout)
        attempt = direct(layout)
        if attempt.converged or attempt.diverged:
            return attempt
    layout = starting(problem, mesh)
    meet_limits(layout)
    return direct(layout, near=False)


def _by_direct(attempt: Attempt) -> tuple[Attempt, float]:
    from tbflow.control.direct import direct

    return _refine(attempt, attempt.layout.checked_half()[0], direct, lambda halved: halved)


def _reason(problem: Problem, method: Method | None) -> str | None:
    """Why a method is used, if that is known before any pass is made."""
    kinds = {limit.kind for limit in problem.limits}
    if not problem.controls:
        return "no_control"
    if method:
        return "requested"
    return "state_limit" if "always" in kinds else "final_limit" if "final" in kinds else None


def solve(problem: Problem, method: Method | None = None, start: Plan | None = None) -> Solution:
    """An optimum by `method`, or by the one that suits the problem. Anything less is an error."""
    reason = _reason(problem, method)
    try:
        most = SCOUTING if reason and method != "sweep" else MOST_ITERATIONS
        scouted, finer = scout(problem, start, most)
    except SolverError:
        # The sweep may have strayed to where the model has no value; IPOPT can start without it.
        scouted, finer = scout(problem, start, 0)
    if scouted.diverged or not math.isfinite(scouted.objective):
        raise failure(scouted)
    reason = reason or ("linear_cost" if scouted.layout.is_linear() else "smooth")
    by_sweep = reason in ("smooth", "no_control") or method == "sweep"
    if by_sweep:
        attempt, change = _by_sweep(scouted, finer)
        if reason == "smooth" and not attempt.converged:
            reason, by_sweep = "sweep_failed", False
    if not by_sweep:
        attempt, change = _by_direct(polish(scouted, afresh=bool(method) and start is None))
    if not attempt.converged:
        raise failure(attempt)
    check_attained(attempt.layout)
    return Solution(attempt, reason, change)
