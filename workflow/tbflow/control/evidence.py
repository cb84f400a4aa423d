"""An optimum together with the reasons to believe it, and the simpler plans beside it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tbflow.control.limits import limits_of
from tbflow.control.optimise import Optimum
from tbflow.control.practical import PracticalPlan, best_held, practical_plan
from tbflow.control.problem import Problem
from tbflow.control.settings import Budget, Method, Target
from tbflow.control.solve import Solution, solve
from tbflow.control.starts import Start, improved, search
from tbflow.control.sweep import sweep
from tbflow.control.window import cheapest
from tbflow.errors import TbflowError
from tbflow.model.goals import Constraint
from tbflow.model.model import Model
from tbflow.notices import Notice, notice

# Objectives further apart than this are not the same optimum.
AGREEMENT = 5e-4


@dataclass(frozen=True)
class CrossCheck:
    """The other method's objective, and by what share it lies above the optimum."""

    method: Method
    objective: float
    gap: float


@dataclass(frozen=True)
class Evidence:
    """`subsets` holds the objective of each smaller strategy that meets the limits."""

    optimum: Optimum
    at_rest: Optimum | None
    starts: tuple[Start, ...] = ()
    subsets: dict[str, float] | None = None
    cross_check: CrossCheck | None = None
    yearly: PracticalPlan | None = None
    constant: PracticalPlan | None = None
    warnings: tuple[Notice, ...] = ()


def resting_run(problem: Problem) -> Optimum | None:
    """The same span with no control, if the objective has a value there."""
    try:
        return Optimum.of(solve(problem.using(())))
    except TbflowError:
        return None


def _other_method(best: Solution) -> Solution | None:
    other: Method = "direct" if best.attempt.method == "sweep" else "sweep"
    try:
        return solve(best.attempt.layout.problem, other)
    except TbflowError:
        return None


def _fully_halved(best: Solution) -> Solution:
    """A sweep checks its step only until little can remain; this solves the finer mesh in full."""
    if best.attempt.method != "sweep":
        return best
    halved = sweep(best.attempt.layout.checked_half()[0])
    change = abs(halved.objective - best.attempt.objective) / best.attempt.scale
    return replace(best, step_change=change) if halved.converged else best


def gather(problem: Problem, method: Method | None = None, cross_check: bool = False) -> Evidence:
    found = search(problem, method)
    best = found.best
    if not problem.controls:
        optimum = Optimum.of(best)
        return Evidence(optimum, optimum, warnings=optimum.warnings)
    other = _other_method(best) if cross_check else None
    held = [best_held(best.attempt.layout, yearly) for yearly in (True, False)]
    # Every plan found along the way is also a challenge to the optimum.
    for rival in (*held, other and other.attempt):
        best = improved(best, rival, method) if rival else best
    optimum, at_rest = Optimum.of(_fully_halved(best)), resting_run(problem)
    scale, check = best.attempt.scale, None
    if other:
        gap = (other.attempt.objective - optimum.objective) / scale
        check = CrossCheck(other.attempt.method, other.attempt.objective, gap)
    yearly, constant = (
        practical_plan(plan, optimum.objective, at_rest.objective if at_rest else None)
        if plan
        else None
        for plan in held
    )
    evidence = Evidence(optimum, at_rest, found.starts, found.subsets, check, yearly, constant)
    return replace(evidence, warnings=(*optimum.warnings, *_doubts(evidence, scale, cross_check)))


def _doubts(evidence: Evidence, scale: float, cross_checked: bool) -> list[Notice]:
    found, best, check = [], evidence.optimum.objective, evidence.cross_check
    worst = max((s.objective for s in evidence.starts if s.objective is not None), default=best)
    if (spread := (worst - best) / scale) > 2 * AGREEMENT:
        found.append(
            notice(
                "several_optima",
                "Other starting controls led to optima up to {spread:.1%} worse. The best is "
                "shown, but a better one may exist.",
                spread=spread,
            )
        )
    if check and abs(check.gap) > AGREEMENT:
        found.append(
            notice(
                "methods_disagree",
                "The sweep and the direct method differ by {gap:.2%} of the objective.",
                gap=abs(check.gap),
            )
        )
    if cross_checked and not check:
        found.append(
            notice("cross_check_failed", "The other method did not converge, so it is no check.")
        )
    if not evidence.yearly:
        found.append(
            notice(
                "no_yearly_plan",
                "No plan that is constant within each year was found to meet the limits.",
            )
        )
    if not evidence.constant:
        found.append(notice("no_constant_plan", "No constant effort was found to meet the limits."))
    return found


def examine(
    model: Model,
    strategy: str | None = None,
    *,
    budget: Budget | None = None,
    constraints: Sequence[Constraint] = (),
    target: Target | None = None,
    method: Method | None = None,
    cross_check: bool = False,
) -> Evidence:
    """As `optimise`, but from several starts, of which the best is kept, and with its evidence.

    With a `target`, the plan is the cheapest that reaches it.
    """
    problem = Problem.of(model, strategy, limits_of(model, budget, constraints))
    return gather(cheapest(problem, target) if target else problem, method, cross_check)
