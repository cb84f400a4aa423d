"""Choose the method, and halve the step until the answer no longer depends on it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from tbflow.control.descent import state_change
from tbflow.control.mesh import Mesh, stepped
from tbflow.control.problem import MIDDLE, Layout, Plan, Problem
from tbflow.control.reach import meet_limits
from tbflow.control.settings import Method
from tbflow.control.sweep import FEASIBLE, MOST_ITERATIONS, Attempt, sweep
from tbflow.errors import InputError, SolverError

# A step is short enough when halving it changes the objective, and the states, by less than these.
STEP_TOLERANCE = 4e-5
STATE_TOLERANCE = 1e-3
# A larger change than this at the shortest step is a failure; a smaller one is a warning.
WORST_STEP_CHANGE = 5e-4
MOST_STEPS = {"sweep": 2**18, "direct": 2**13}
# When the direct method is to finish the job, the sweep only has to come near.
SCOUTING = 600
# A control with an open range that grows this many times in a row as the step halves is a pulse.
PULSE_HALVINGS = 4


@dataclass(frozen=True)
class Solution:
    """A converged attempt, why its method was chosen, and the change on halving its step."""

    attempt: Attempt
    reason: str
    step_change: float


def starting(problem: Problem, mesh: Mesh, plan: Plan | None = None) -> Layout:
    """Controls that follow `plan`; else at rest or at mid-range, whichever scores better."""
    layout = Layout(problem, mesh)
    if plan is not None:
        layout.follow(plan)
    elif problem.controls:
        layout.forward()
        at_rest, resting = layout.objective, layout.chosen[:, :1].copy()
        layout.chosen[:] = problem.constant_start(MIDDLE)
        layout.forward()
        if math.isfinite(at_rest) and not layout.objective <= at_rest:
            layout.chosen[:] = resting
    return layout


def reason_for_direct(problem: Problem) -> str | None:
    kinds = {limit.kind for limit in problem.limits}
    return "state_limit" if "always" in kinds else "final_limit" if "final" in kinds else None


def is_linear(layout: Layout) -> bool:
    """Whether the last pass found a control in which the Hamiltonian is nowhere convex."""
    curvature = layout.arrays.curvature[: layout.chosen.size].reshape(layout.chosen.shape)
    return not (curvature > 0).any(axis=1).all()


def halve(layout: Layout) -> tuple[Layout, float]:
    """The same plan at half the step, and the integration error as a multiple of its tolerance."""
    finer = layout.halved()
    size = finer.forward()
    if len(finer.owners) == len(layout.owners):
        finer.rows.multipliers[:] = layout.rows.multipliers
        finer.rows.penalties[:] = layout.rows.penalties
    states = state_change(layout.arrays.stages, finer.arrays.stages, len(layout.problem.initial))
    change = abs(finer.objective - layout.objective) / (size + 1e-14)
    error = max(states / STATE_TOLERANCE, change / WORST_STEP_CHANGE)
    return finer, error if math.isfinite(change) else math.inf


class _Growth:
    """Watches for controls that a shorter step only lets grow further."""

    def __init__(self) -> None:
        self.peak, self.count = math.inf, 0

    def note(self, layout: Layout) -> None:
        problem = layout.problem
        peaks = np.abs(layout.chosen).max(axis=1, initial=0) * np.isinf(problem.high - problem.low)
        peak = peaks.max(initial=0)
        self.count = self.count + 1 if peak > 1.4 * self.peak else 0
        self.peak = peak
        if self.count >= PULSE_HALVINGS and is_linear(layout):
            raise _no_minimum(layout)


def _no_minimum(layout: Layout) -> InputError:
    problem = layout.problem
    peaks = np.abs(layout.chosen).max(axis=1, initial=0) * np.isinf(problem.high - problem.low)
    if not peaks.any():
        return problem.model.error(
            ("objective",),
            f'under strategy "{problem.strategy}" this has no minimum: it falls without limit. '
            "Check its signs, and keep the controls' bounds away from a log or a division by zero.",
        )
    name = problem.controls[int(peaks.argmax())]
    return problem.model.error(
        ("controls", name),
        f'the objective has no minimum: it keeps falling as "{name}" grows without limit. Give '
        f"the control a finite min and max, or a cost that rises faster, such as {name}**2.",
    )


def _failure(attempt: Attempt) -> InputError | SolverError:
    layout, problem = attempt.layout, attempt.layout.problem
    if attempt.diverged:
        return _no_minimum(layout)
    if not np.isfinite(layout.states).all():
        return SolverError(
            f"{problem.label}: the compartments grow without limit, or stop being numbers, even at "
            f"a step of {layout.mesh.step:.3g}. Check the flows with `tbflow simulate`, and the "
            "controls' bounds."
        )
    if not math.isfinite(layout.objective):
        return problem.model.error(
            ("objective",),
            f'under strategy "{problem.strategy}" this is not a finite number. Look for a division '
            "by zero, or a log or root of a negative number.",
        )
    return SolverError(
        f"{problem.label}: the {attempt.method} method did not converge in "
        f"{max(len(attempt.history) - 1, 0)} iterations (residual {attempt.residual:.1e}), so "
        "there is no optimum to show. Narrow the controls' bounds, give each a cost such as u**2, "
        "or shorten the horizon."
    )


def scout(
    problem: Problem, start: Plan | None, most: int, most_steps: int = MOST_STEPS["sweep"]
) -> tuple[Attempt, Layout]:
    """Sweep on the first mesh on which RK4 follows the result. Also gives that mesh's half."""
    layout, growth = starting(problem, problem.mesh(), start), _Growth()
    while True:
        attempt = sweep(layout, most=most)
        finer, error = halve(layout)
        if error <= 1:
            return attempt, finer
        if attempt.diverged and not np.isfinite(problem.high - problem.low).all():
            raise _no_minimum(layout)
        growth.note(layout)
        if finer.mesh.steps > most_steps:
            raise _unsettled(attempt) if math.isfinite(attempt.objective) else _failure(attempt)
        # What was found on an unstable step is no guide.
        layout = finer if error < 100 else starting(problem, finer.mesh, start)


def _unsettled(attempt: Attempt) -> SolverError:
    return SolverError(
        f"{attempt.layout.problem.label}: the answer still changes with the step at "
        f"{attempt.layout.mesh.step:.3g}, so there is no optimum to show. The model is too stiff "
        "for this horizon, or a control is nearly a pulse: slow the fastest flow, narrow the "
        "controls' bounds, or shorten the horizon."
    )


def _refine(
    attempt: Attempt,
    finer: Layout,
    check: Callable[[Layout], Attempt],
    finish: Callable[[Attempt], Attempt],
) -> tuple[Attempt, float]:
    """Halve until `check`, a solve at half the step, agrees. `finish` completes such a solve."""
    growth, error = _Growth(), 0.0
    while attempt.converged:
        halved = check(finer)
        if not halved.converged:
            return halved, math.inf
        change = abs(halved.objective - attempt.objective) / max(attempt.scale, 1e-12)
        if change <= STEP_TOLERANCE and error <= 1:
            return attempt, change
        growth.note(finer)
        attempt = finish(halved)
        if 2 * finer.mesh.steps > MOST_STEPS[attempt.method]:
            if change > WORST_STEP_CHANGE:
                raise _unsettled(attempt)
            return attempt, change
        finer, error = halve(attempt.layout)
    return attempt, math.inf


def _by_sweep(attempt: Attempt, finer: Layout) -> tuple[Attempt, float]:
    # The check stops as soon as its residual shows that little more is to be gained.
    enough = STEP_TOLERANCE / 4 * attempt.scale / attempt.size
    return _refine(
        attempt, finer, lambda layout: sweep(layout, enough), lambda halved: sweep(halved.layout)
    )


def polish(scouted: Attempt, *, afresh: bool = False) -> Attempt:
    """The direct method on a sweep's steps: from its plan, and failing that from a plain start."""
    from tbflow.control.direct import direct

    problem, mesh = scouted.layout.problem, scouted.layout.mesh
    if is_linear(scouted.layout):
        # A bang-bang control is held over each step, so that it can switch at once.
        mesh = stepped(mesh.times, mesh.times[:-1])
    if not afresh and math.isfinite(scouted.residual):
        layout = starting(problem, mesh, scouted.layout.plan)
        if scouted.layout.violation() > 1e3 * FEASIBLE:
            meet_limits(layout)
        attempt = direct(layout)
        if attempt.converged or attempt.diverged:
            return attempt
    layout = starting(problem, mesh)
    meet_limits(layout)
    return direct(layout, near=False)


def _by_direct(attempt: Attempt) -> tuple[Attempt, float]:
    from tbflow.control.direct import direct

    return _refine(attempt, halve(attempt.layout)[0], direct, lambda halved: halved)


def solve(problem: Problem, method: Method | None = None, start: Plan | None = None) -> Solution:
    """An optimum by `method`, or by the one that suits the problem. Anything less is an error."""
    reason = reason_for_direct(problem) if problem.controls else "no_control"
    scouting = method != "sweep" and reason is not None
    scouted, finer = scout(problem, start, SCOUTING if scouting else MOST_ITERATIONS)
    if scouted.diverged or not math.isfinite(scouted.objective):
        raise _failure(scouted)
    if method and problem.controls:
        reason = "requested"
    elif reason is None:
        reason = "linear_cost" if is_linear(scouted.layout) else "smooth"
    if reason in ("smooth", "no_control") or method == "sweep":
        attempt, change = _by_sweep(scouted, finer)
        if attempt.converged:
            return Solution(attempt, reason, change)
        if reason != "smooth":
            raise _failure(attempt)
        reason = "sweep_failed"
    attempt, change = _by_direct(polish(scouted, afresh=method is not None and start is None))
    if not attempt.converged:
        raise _failure(attempt)
    return Solution(attempt, reason, change)
