"""A problem laid out on a mesh, in the arrays that the compiled passes read and write."""

import math
from functools import cached_property

import numpy as np

from tbflow.control.limits import Limit, cost_of
from tbflow.control.merit import Rows, merit, state_change
from tbflow.control.mesh import Mesh, nearest, years_of
from tbflow.control.passes import Arrays, Indices
from tbflow.control.problem import MIDDLE, Plan, Problem
from tbflow.engine.schedule import schedule
from tbflow.model.curve import Array, Curve

# The rows before these hold the running and the terminal cost.
LIMITED = slice(2, None)
# RK4 follows a plan if halving the step changes the states, and the objective, by less than these.
STATE_TOLERANCE = 1e-3
OBJECTIVE_TOLERANCE = 5e-4

# glibc hands freed arrays back to the system, and faults them in again on the next solve, unless
# it has seen a larger block freed. This one is never touched, so it takes no memory.
np.empty(2**21)


class Layout:
    """The arrays in which a problem is solved on one mesh. They hold the last pass made.

    `owners` gives the limit to which each row of `LIMITED` belongs. A row is that limit's `shares`
    times its bound, plus its `baselines`. An objective that falls to zero cannot be met to a share
    of itself, so its size counts as no less than `floor`.
    """

    def __init__(self, problem: Problem, mesh: Mesh, floor: float = 0.0) -> None:
        self.problem, self.mesh, self.floor = problem, mesh, floor
        model, shape, steps, times = problem.model, problem.shape, mesh.steps, mesh.times
        size, knots = len(problem.initial), len(mesh.knots)
        self.u = problem.resting.repeat(knots).reshape(-1, knots)
        self.chosen = self.u[: len(problem.controls)]
        points = self._points()
        outputs = steps * len(shape.integrands) + len(points) * len(shape.levels)
        stages = np.empty((4 * steps + 1) * size)
        stages[:size] = problem.initial
        self.states = stages.reshape(-1, size)[::4]
        discount = np.ones(2 * steps + 1)
        if problem.discount:
            discount[::2], discount[1::2] = times, (times[1:] + times[:-1]) / 2
            discount = np.exp(-problem.discount * (discount - times[0]))
        order = [problem.steady.index(n) for n in model.spec.controls if n in problem.steady]
        self.arrays = Arrays(
            sizes=np.array([steps, len(points)]),
            sides=mesh.sides,
            offsets=knots * np.array(order, dtype=np.int64),
            points=points,
            times=times,
            discount=discount,
            inputs=problem.inputs,
            ends=schedule(model, times).ends.ravel() if model.curves else np.empty(0),
            u=self.u.ravel(),
            stages=stages,
            values=np.empty(outputs),
            weights=np.empty(outputs),
            adjoints=np.empty((steps + 1) * size),
            gradient=np.empty(self.u.size),
            curvature=np.empty(self.u.size),
        )
        self._lay_rows()

    def _points(self) -> Indices:
        sides = self.mesh.sides
        if not any(limit.kind == "always" for limit in self.problem.limits):
            return np.array([len(sides) - 1])
        # The end of an interval is the start of the next, unless the control jumps there.
        wanted = np.ones(len(sides), dtype=bool)
        wanted[1:-1:2] = sides[1:-1:2] != sides[2::2]
        return np.flatnonzero(wanted)

    def _spans(self, limit: Limit) -> tuple[Indices, Array]:
        """The rows of one limit, and the share of its bounds that each is given."""
        shape, points, model = self.problem.shape, self.arrays.points, self.problem.model
        stride, steps = len(shape.integrands), self.mesh.steps
        if limit.accrues:
            edges, shares = np.array([0, steps]), np.ones(1)
            if limit.kind == "per_year":
                years = years_of(model)
                edges, shares = nearest(self.mesh.times, years.edges), years.shares
            first = edges[:-1] * stride + shape.integrands.index(limit.formula, 1)
            return np.stack([first, np.full_like(first, stride), np.diff(edges)], axis=1), shares
        read = np.arange(len(points))
        if limit.kind == "final":
            read = read[-1:]
        elif not model.spec.depends_on(limit.formula) & {*model.spec.controls, *model.curves}:
            read = read[np.diff((points + 1) // 2, prepend=-1) > 0]
        first = steps * stride + read * len(shape.levels) + shape.levels.index(limit.formula, 1)
        return np.stack([first, *[np.ones_like(first)] * 2], axis=1), np.ones(len(first))

    def _lay_rows(self) -> None:
        shape, limits = self.problem.shape, self.problem.limits
        terminal = len(self.arrays.values) - len(shape.levels)
        spans = np.array([[0, len(shape.integrands), self.mesh.steps], [terminal, 1, 1]])
        self.owners, self.shares = np.empty(0, dtype=np.int64), np.empty(0)
        if limits:
            each, shares = zip(*map(self._spans, limits), strict=True)
            spans, self.shares = np.concatenate([spans, *each]), np.concatenate(shares)
            self.owners = np.arange(len(limits)).repeat([len(rows) for rows in each])
        self.rows = Rows(spans, *np.zeros((6, len(spans))))
        self.baselines = np.zeros(len(self.owners))
        if limits:
            low, high, extra = np.array([(n.low, n.high, n.extra) for n in limits])[self.owners].T
            if extra.any():
                self.forward()
                self.baselines = np.where(extra, self.rows.sums[LIMITED], 0.0)
            self.rows.low[LIMITED] = low * self.shares + self.baselines
            self.rows.high[LIMITED] = high * self.shares + self.baselines

    def forward(self) -> float:
        """Run the controls in `u`, and return the size of the objective."""
        return max(merit(self.problem.passes.forward, self.arrays, self.rows)[1], self.floor)

    @property
    def objective(self) -> float:
        return float(self.rows.sums[0] + self.rows.sums[1])

    @property
    def cost(self) -> float | None:
        if not cost_of(self.problem.model):
            return None
        stride = len(self.problem.shape.integrands)
        return float(self.arrays.values[1 : stride * self.mesh.steps : stride].sum())

    @property
    def plan(self) -> dict[str, Curve]:
        return dict(zip(self.problem.controls, map(self.mesh.curve, self.chosen), strict=True))

    def follow(self, plan: Plan) -> None:
        """Set the controls in use from `plan`, within their bounds; the others to rest."""
        problem = self.problem
        for row, name in enumerate(problem.controls):
            values = self.mesh.sample(plan[name]) if name in plan else problem.resting[row]
            self.chosen[row] = np.clip(values, problem.low[row], problem.high[row])

    def checked_half(self) -> tuple["Layout", float]:
        """The same plan run at half the step, and RK4's error as a multiple of its tolerance."""
        mesh, parents = self.mesh.halved
        finer = Layout(self.problem, mesh, self.floor)
        finer.chosen[:] = (self.chosen.take(parents[0], 1) + self.chosen.take(parents[1], 1)) / 2
        if len(finer.owners) == len(self.owners):
            finer.rows.multipliers[:] = self.rows.multipliers
            finer.rows.penalties[:] = self.rows.penalties
        size = finer.forward()
        states = state_change(self.arrays.stages, finer.arrays.stages, len(self.problem.initial))
        change = abs(finer.objective - self.objective) / size
        error = max(states / STATE_TOLERANCE, change / OBJECTIVE_TOLERANCE)
        return finer, error if math.isfinite(change) else math.inf

    @property
    def curvature(self) -> Array:
        """Of the Hamiltonian in each control in use, at each knot, from the last backward pass."""
        return self.arrays.curvature[: self.chosen.size].reshape(self.chosen.shape)

    def is_linear(self) -> bool:
        """Whether there is a control in which the Hamiltonian is nowhere convex."""
        return not (self.curvature > 0).any(axis=1).all()

    def excess(self) -> Array:
        """How far each limited row lies above its upper bound, or (negative) below its lower."""
        rows = self.rows
        return (rows.sums - np.clip(rows.sums, rows.low, rows.high))[LIMITED]

    @cached_property
    def scales(self) -> Array:
        """What a limited row's excess is measured against: its bound, if that is not zero."""
        bounds = np.abs([self.rows.low[LIMITED], self.rows.high[LIMITED]])
        scales = np.where(np.isfinite(bounds), bounds, 0.0).max(axis=0)
        if not scales.all():
            trial, typical = Layout(self.problem, self.mesh), np.zeros(len(self.problem.limits))
            for start in (trial.chosen.copy(), self.problem.constant_start(MIDDLE)):
                trial.chosen[:] = start
                trial.forward()
                sums = np.abs(trial.rows.sums[LIMITED])
                np.maximum.at(typical, self.owners, np.where(sums < math.inf, sums, 0.0))
            scales = np.where(scales > 0, scales, typical[self.owners])
        return np.where(scales > 0, scales, 1.0)

    def violation(self) -> float:
        """The largest excess, relative to its scale."""
        return float(np.abs(self.excess() / self.scales).max()) if len(self.owners) else 0.0


def starting(problem: Problem, mesh: Mesh, plan: Plan | None = None) -> Layout:
    """Controls that follow `plan`; else at rest or at mid-range, whichever scores better.

    If neither has a finite outcome, the ends of the range are tried.
    """
    layout, tried = Layout(problem, mesh), []
    for share in (None, MIDDLE, 0.99, 0.01) if problem.controls else (None,):
        held = layout.chosen[:, :1].copy() if share is None else problem.constant_start(share)
        layout.chosen[:] = held
        if (size := layout.forward()) < math.inf and math.isfinite(layout.states[-1].sum()):
            tried.append((layout.objective, size, held))
        if tried and share is not None:
            break
    # The cap keeps a start that is far off from making the optimum look negligible.
    layout.floor = 1e-6 * min(1e3, min((size for _, size, _ in tried if size > 1e-200), default=1))
    if plan is not None:
        layout.follow(plan)
    elif tried:
        layout.chosen[:] = min(tried, key=lambda trial: trial[0])[2]
    return layout
