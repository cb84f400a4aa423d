"""An optimal-control problem, and its layout on a mesh."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from tbflow.control.descent import Rows, merit
from tbflow.control.limits import Limit, cost_of
from tbflow.control.mesh import Mesh, first_mesh, nearest, years_of
from tbflow.control.passes import Arrays, Indices, Passes, Shape, passes
from tbflow.engine.schedule import schedule
from tbflow.errors import InputError
from tbflow.model.curve import Array, Curve
from tbflow.model.goals import Objective
from tbflow.model.model import Model
from tbflow.model.strategies import parse_strategy, strategy_name, usual_controls

Plan = Mapping[str, Curve]
# The rows before these hold the running and the terminal cost.
LIMITED = slice(2, None)
# Just off the centre of a control's range, which in a symmetric problem may be a saddle.
MIDDLE = 0.51


@dataclass(frozen=True, eq=False)
class Problem:
    """Minimise `objective` with `controls`, within `limits`. Other controls stay as they are."""

    model: Model
    controls: tuple[str, ...]
    objective: Objective
    limits: tuple[Limit, ...]

    @classmethod
    def of(cls, model: Model, strategy: str | None, limits: tuple[Limit, ...]) -> "Problem":
        spec = model.spec
        controls = usual_controls(spec) if strategy is None else parse_strategy(spec, strategy)
        if spec.objective is None:
            raise InputError(
                f"{model.structure.document.label}: there is nothing to minimise. Add an "
                "objective, such as `objective: {running: I + 50 * u1**2}`."
            )
        if planned := model.curves.keys() & controls:
            model = model.with_values({name: model.structure.defaults[name] for name in planned})
        return cls(model, controls, spec.objective, limits)

    @property
    def strategy(self) -> str:
        return strategy_name(self.controls)

    @property
    def label(self) -> str:
        return f'{self.model.structure.document.label}, strategy "{self.strategy}"'

    @cached_property
    def shape(self) -> Shape:
        # The cost is always among the integrands, so that adding a budget compiles nothing.
        accrued = [cost_of(self.model), *(limit.formula for limit in self.limits if limit.accrues)]
        read = [limit.formula for limit in self.limits if not limit.accrues]
        return Shape(
            (self.objective.running, *dict.fromkeys(text for text in accrued if text)),
            (self.objective.terminal, *dict.fromkeys(read)),
            tuple(self.model.curves),
        )

    @cached_property
    def passes(self) -> Passes:
        return passes(self.model, self.shape)

    @cached_property
    def initial(self) -> Array:
        return self.model.initial_state()

    @cached_property
    def inputs(self) -> Array:
        return self.model.input_vector()

    @cached_property
    def discount(self) -> float:
        if self.objective.discount == "0":
            return 0.0
        return float(self.model.evaluate(self.objective.discount, self.model.start, self.initial))

    @cached_property
    def steady(self) -> tuple[str, ...]:
        """The controls that follow no curve, those in use first: the rows of `Layout.u`."""
        taken = (*self.controls, *self.model.curves)
        return (*self.controls, *(name for name in self.model.spec.controls if name not in taken))

    @cached_property
    def resting(self) -> Array:
        return self.inputs[[self.model.inputs.index(name) for name in self.steady]]

    @cached_property
    def low(self) -> Array:
        return np.array([self.model.spec.controls[name].min for name in self.controls])

    @cached_property
    def high(self) -> Array:
        return np.array([self.model.spec.controls[name].max for name in self.controls])

    def constant_start(self, share: float) -> Array:
        """Each control at this share of its range; with an open range, near its resting value."""
        resting = self.resting[: len(self.controls)]
        low = np.where(np.isfinite(self.low), self.low, resting - 1)
        high = np.where(np.isfinite(self.high), self.high, resting + 1)
        return (low + share * (high - low))[:, None]

    def mesh(self) -> Mesh:
        return first_mesh(self.model, any(limit.kind == "per_year" for limit in self.limits))

    def using(self, controls: tuple[str, ...]) -> "Problem":
        return replace(self, controls=controls)


class Layout:
    """The arrays in which a problem is solved on one mesh. They hold the last pass made.

    `owners` gives the limit to which each row of `LIMITED` belongs. A row is that limit's `shares`
    times its bound, plus its `baselines`.
    """

    def __init__(self, problem: Problem, mesh: Mesh) -> None:
        self.problem, self.mesh = problem, mesh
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
        self.rows = Rows(spans, *np.zeros((5, len(spans))))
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
        return merit(self.problem.passes.forward, self.arrays, self.rows)[1]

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

    def halved(self) -> "Layout":
        """The same controls at half the step."""
        mesh, parents = self.mesh.halved()
        finer = Layout(self.problem, mesh)
        finer.chosen[:] = (self.chosen.take(parents[0], 1) + self.chosen.take(parents[1], 1)) / 2
        return finer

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
