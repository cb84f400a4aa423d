"""Tell an objective with no minimum from a solve that merely failed, and say what to do."""

import math

import numpy as np

from tbflow.control.layout import Layout
from tbflow.control.sweep import FEASIBLE, Attempt
from tbflow.errors import InputError, SolverError, TbflowError

# A control with an open range that grows this many times in a row as the step halves is a pulse.
PULSE_HALVINGS = 4


def _open_peaks(layout: Layout) -> list[float]:
    """The largest size of each control whose range is open; 0 for the others."""
    problem = layout.problem
    peaks = np.abs(layout.chosen).max(axis=1)
    return np.where(np.isinf(problem.high - problem.low), peaks, 0.0).tolist()


def no_minimum(layout: Layout) -> InputError:
    problem, peaks = layout.problem, _open_peaks(layout)
    if not any(peaks):
        return problem.model.error(
            ("objective",),
            f'under strategy "{problem.strategy}" this has no minimum: it falls without limit. '
            "Check its signs, and keep the controls' bounds away from a log or a division by zero.",
        )
    name = problem.controls[peaks.index(max(peaks))]
    return problem.model.error(
        ("controls", name),
        f'the objective has no minimum: it keeps falling as "{name}" grows without limit. Give '
        f"the control a finite min and max, or a cost that rises faster, such as {name}**2.",
    )


class Growth:
    """Watches for a control that a shorter step only lets grow further."""

    def __init__(self) -> None:
        self.peak, self.count = math.inf, 0

    def note(self, attempt: Attempt) -> None:
        layout = attempt.layout
        peak = max(_open_peaks(layout), default=0.0)
        self.count = self.count + 1 if peak > 1.4 * self.peak or (peak and attempt.diverged) else 0
        self.peak = peak
        if self.count >= PULSE_HALVINGS and (attempt.diverged or layout.is_linear()):
            raise no_minimum(layout)


def check_attained(layout: Layout) -> None:
    """Refuse an optimum that is only where an ever-falling objective became too flat to follow."""
    problem = layout.problem
    for row, bounds in enumerate(zip(problem.low.tolist(), problem.high.tolist(), strict=True)):
        for bound in filter(math.isinf, bounds):
            far, scores = Layout(problem, layout.mesh, layout.floor), [layout.objective]
            far.chosen[:] = layout.chosen
            for _ in range(4):
                far.chosen[row] += math.copysign(10 * (1 + np.abs(far.chosen[row]).max()), bound)
                far.forward()
                if not far.objective <= scores[-1] or far.violation() > FEASIBLE:
                    break
                scores.append(far.objective)
            if len(scores) > 4 and scores[-1] < scores[0] and far.checked_half()[1] <= 1:
                raise no_minimum(far)


def failure(attempt: Attempt, *, unsettled: bool = False) -> TbflowError:
    """Why an attempt is no optimum. If `unsettled`, it still depends on the step."""
    layout, problem = attempt.layout, attempt.layout.problem
    # Nothing but a bound or a limit holds back a control whose cost is not convex.
    unchecked = any(_open_peaks(layout)) and layout.is_linear() and not problem.limits
    if attempt.diverged or (unchecked and math.isfinite(layout.objective)):
        return no_minimum(layout)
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
    if unsettled:
        return SolverError(
            f"{problem.label}: the answer still changes with the step at {layout.mesh.step:.3g}, "
            "so there is no optimum to show. The model is too stiff or unstable for this horizon: "
            "slow the fastest flow, narrow the controls' bounds, or shorten the horizon."
        )
    return SolverError(
        f"{problem.label}: the {attempt.method} method did not converge in "
        f"{max(len(attempt.history) - 1, 0)} iterations (residual {attempt.residual:.1e}), so "
        "there is no optimum to show. Narrow the controls' bounds, give each a cost such as u**2, "
        "or shorten the horizon."
    )
