"""Direct multiple shooting with CasADi and IPOPT, on the same RK4 steps as the sweep."""

from typing import Any

import casadi
import numpy as np

from tbflow.control.algebra import Algebra, algebra
from tbflow.control.layout import LIMITED, Layout
from tbflow.control.problem import MIDDLE
from tbflow.control.sweep import FEASIBLE, Attempt, iterate
from tbflow.model.curve import Array

# Symbols or expressions, then their lower and upper bounds.
Block = tuple[Any, ...]
# Corners are rounded over each of these shares of their size in turn.
ROUNDINGS = (1e-2, 1e-3, 1e-4, 1e-5, 1e-6)
_SOLVED = ("Solve_Succeeded", "Solved_To_Acceptable_Level")
_OPTIONS = {
    "print_time": False,
    "show_eval_warnings": False,
    "calc_lam_p": False,
    "ipopt.print_level": 0,
    "ipopt.sb": "yes",
    "ipopt.max_iter": 500,
    "ipopt.acceptable_constr_viol_tol": 1e-8,
    "ipopt.acceptable_compl_inf_tol": 1e-6,
    # A cost such as sqrt(u) has no value just outside its control's bounds.
    "ipopt.bound_relax_factor": 0.0,
}
_NEAR = {"ipopt.mu_init": 1e-4, "ipopt.bound_push": 1e-4, "ipopt.bound_frac": 1e-4}


def _step(model: Algebra) -> Any:
    """One RK4 step: the state after it, and what each integrand accrues."""
    symbol, size = casadi.SX.sym, model.rates.size1_in
    span, worth, state = symbol("t", 2), symbol("w", 3), symbol("x", size(1))
    ends = [symbol("v", size(index)) for index in (2, 2, 3, 3)]
    roundings, width = symbol("r", size(4)), span[1] - span[0]
    slope, after, accrued = 0, state, 0
    for half, share in ((0, 1 / 6), (1, 1 / 3), (1, 1 / 3), (2, 1 / 6)):
        chosen, varying = (a + half / 2 * (b - a) for a, b in (ends[:2], ends[2:]))
        reach = half / 2 * width
        slope, rates = model.rates(
            span[0] + reach, state + reach * slope, chosen, varying, roundings
        )
        rates[0] *= worth[half]
        after, accrued = after + share * width * slope, accrued + share * width * rates
    return casadi.Function("step", [span, worth, state, *ends, roundings], [after, accrued])


def _magnitudes(rows: Array) -> Array:
    """A column of the typical size of each row."""
    sizes = np.where(np.isfinite(rows), np.abs(rows), 0.0).max(axis=1, keepdims=True, initial=0)
    return np.where(sizes > 0, sizes, 1.0)


class Transcription:
    """A layout's problem as a nonlinear programme, scaled by the path that the layout holds.

    With `eased`, the programme instead finds the least by which that limit must be eased, in units
    of its scale, for it and the limits before it to be met. `near` says that starts will be close
    to the optimum. `expand` writes every step out, which is slow to build and quicker to solve.
    """

    def __init__(
        self, layout: Layout, *, near: bool = True, eased: int | None = None, expand: bool = False
    ) -> None:
        self.layout, self.eased, self.model = layout, eased, algebra(layout.problem)
        problem, mesh = layout.problem, layout.mesh
        size = layout.forward()
        self.worth = (size if layout.floor < size < np.inf else 1e4 * layout.floor) / mesh.steps
        self.state_scale = _magnitudes(layout.states.T)
        self.control_scale = _magnitudes(np.hstack([layout.chosen, problem.constant_start(MIDDLE)]))
        # The inputs that follow curves, at each point.
        ends = layout.arrays.ends.reshape(mesh.steps, -1, 2)
        self.varying = ends.transpose(1, 0, 2).reshape(-1, 2 * mesh.steps)
        states = casadi.MX.sym("x", len(problem.initial), mesh.steps)
        chosen = casadi.MX.sym("u", *layout.chosen.shape)
        roundings = casadi.MX.sym("r", self.model.rates.size1_in(4))
        defects, sums = self._march(states, chosen, roundings)
        knots = np.ones(len(mesh.knots))
        self.unknowns: list[Block] = [(casadi.vec(states), -np.inf, np.inf)]
        bounds = (np.outer(knots, b / self.control_scale.T) for b in (problem.low, problem.high))
        self.unknowns.append((casadi.vec(chosen), *(bound.ravel() for bound in bounds)))
        self.conditions: list[Block] = [(defects, 0.0, 0.0)]
        goal = (sums[0] + sums[1]) / self.worth
        if problem.limits:
            goal = self._limit(sums[2:] / layout.scales, goal)
        programme = {"f": goal, "p": roundings}
        self.bounds = {}
        for key, blocks in (("x", self.unknowns), ("g", self.conditions)):
            programme[key] = casadi.vertcat(*(block[0] for block in blocks))
            for side, name in ((1, "lb"), (2, "ub")):
                parts = [np.broadcast_to(block[side], block[0].numel()) for block in blocks]
                self.bounds[name + key] = np.concatenate(parts)
        options = _OPTIONS | (_NEAR if near else {}) | {"expand": expand}
        self.solver = casadi.nlpsol("ipopt", "ipopt", programme, options)

    def _march(self, states: Any, chosen: Any, roundings: Any) -> tuple[Any, Any]:
        """How far each step misses the next state, and the sum of each of the layout's rows."""
        layout, mesh = self.layout, self.layout.mesh
        times, discount, points = mesh.times, layout.arrays.discount, layout.arrays.points
        path = casadi.horzcat(layout.problem.initial, casadi.diag(self.state_scale) @ states)
        controls = casadi.diag(self.control_scale) @ chosen
        after, accrued = _step(self.model).map(mesh.steps)(
            np.stack([times[:-1], times[1:]]),
            np.stack([discount[:-1:2], discount[1::2], discount[2::2]]),
            path[:, :-1],
            *(controls[:, mesh.sides[side::2].tolist()] for side in (0, 1)),
            *(self.varying[:, side::2] for side in (0, 1)),
            roundings,
        )
        nodes = (points + 1) // 2
        levels = self.model.levels.map(len(points))(
            times[None, nodes],
            path[:, nodes.tolist()],
            controls[:, mesh.sides[points].tolist()],
            self.varying[:, points],
            roundings,
        )
        values = casadi.vertcat(casadi.vec(accrued), casadi.vec(levels))
        spans = layout.rows.spans
        rows = np.arange(len(spans)).repeat(spans[:, 2])
        columns = np.concatenate([first + stride * np.arange(n) for first, stride, n in spans])
        weights = casadi.DM(np.where(rows == 1, discount[-1], 1.0))
        adder = casadi.DM.triplet(
            rows.tolist(), columns.tolist(), weights, len(spans), values.numel()
        )
        return casadi.vec(casadi.diag(1 / self.state_scale) @ after - states), adder @ values

    def _limit(self, sums: Any, goal: Any) -> Any:
        """Add the limits to the conditions, and return what is then to be minimised."""
        layout = self.layout
        low, high = (side[LIMITED] / layout.scales for side in (layout.rows.low, layout.rows.high))
        # IPOPT needs room inside each range, which a limit met exactly at the start does not leave.
        room = np.where(low < high, 1e-9, 0.0)
        low, high = low - room, high + room
        if self.eased is None:
            self.conditions.append((sums, low, high))
            return goal
        held, own = (np.flatnonzero(m(layout.owners, self.eased)) for m in (np.less, np.equal))
        # A copy of the easing for each row, chained to the next, keeps the Jacobian sparse.
        easing = casadi.MX.sym("e", len(own))
        self.unknowns.append((easing, 0.0, np.inf))
        self.conditions += [
            (sums[own.tolist()] - easing, -np.inf, high[own]),
            (sums[own.tolist()] + easing, low[own], np.inf),
        ]
        if len(held):
            self.conditions.append((sums[held.tolist()], low[held], high[held]))
        if len(own) > 1:
            self.conditions.append((casadi.diff(easing), 0.0, 0.0))
        return easing[0] * layout.mesh.steps

    def _roundings(self, layout: Layout) -> list[Array]:
        if not (count := self.model.corners.size1_out(0)):
            return [np.empty(0)]
        mesh = layout.mesh
        sizes = self.model.corners.map(mesh.steps)(
            mesh.times[None, :-1],
            layout.states[:-1].T,
            layout.chosen[:, mesh.sides[::2]],
            self.varying[:, ::2],
            np.zeros(count),
        )
        return [share * _magnitudes(sizes.full()) for share in ROUNDINGS]

    def run(self, layout: Layout) -> tuple[Any, list[dict[str, Any]]]:
        """IPOPT's answer from the controls in `layout`, and its account of each solve."""
        layout.forward()
        guess = np.zeros(len(self.bounds["lbx"]))
        path = np.nan_to_num(layout.states[1:] / self.state_scale.T, nan=1, posinf=1, neginf=0)
        start = np.concatenate([path.ravel(), (layout.chosen / self.control_scale).T.ravel()])
        guess[: len(start)] = start
        accounts = []
        for roundings in self._roundings(layout):
            answer = self.solver(x0=guess, p=roundings, **self.bounds)
            guess = answer["x"].full().ravel()
            accounts.append(self.solver.stats())
        found = guess[path.size : len(start)].reshape(len(layout.mesh.knots), -1).T
        problem = layout.problem
        layout.chosen[:] = np.clip(
            found * self.control_scale, *np.stack([problem.low, problem.high])[..., None]
        )
        return answer, accounts

    def solve(self, layout: Layout) -> Attempt:
        """Solve from the controls in `layout`, which is on this mesh and is changed in place.

        The sweep's own passes then run the answer, and give its objective and residual.
        """
        answer, accounts = self.run(layout)
        status = accounts[-1]["return_status"]
        if len(layout.owners) and self.eased is None:
            prices = answer["lam_g"].full().ravel()[-len(layout.owners) :]
            layout.rows.multipliers[LIMITED] = prices * self.worth / layout.scales
            layout.rows.penalties[LIMITED] = 1e-9 * self.worth / layout.scales**2
        _, _, residual, size = iterate(layout, 0.0, 0)
        converged = status in _SOLVED
        if self.eased is None:
            slip = abs(float(answer["f"]) * self.worth - layout.objective)
            converged &= slip <= 1e-4 * size + 1e-6 * self.worth
            converged &= layout.violation() <= 10 * FEASIBLE
        if converged and len(accounts) > 1:
            # On a corner the Hamiltonian has no one slope, so the rounded problem's is reported.
            residual = min(residual, accounts[-1]["iterations"]["inf_du"][-1])
        steps = [account.get("iterations", {}).get("obj", []) for account in accounts]
        history = self.worth * np.concatenate(steps)
        diverged = status == "Diverging_Iterates"
        return Attempt(layout, "direct", converged, history, residual, size, diverged)


def direct(layout: Layout, *, near: bool = True) -> Attempt:
    return Transcription(layout, near=near).solve(layout)
