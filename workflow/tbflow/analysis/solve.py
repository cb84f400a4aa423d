"""Two independent ways to an equilibrium, each for many states and inputs at once."""

import numpy as np

from tbflow.analysis.field import Field
from tbflow.analysis.network import Mask, probes
from tbflow.model.curve import Array

LONGEST_STEP = 3.0
# A state this many times the starting population is a population that never stops growing.
UNBOUNDED = 1e9


def _each(inputs: Array, count: int) -> Array:
    return np.broadcast_to(inputs, (count, inputs.shape[-1]))


def solve_each(matrices: Array, vectors: Array) -> Array:
    """x with A x = b for each pair; NaN where A is singular."""
    try:
        return np.asarray(np.linalg.solve(matrices, vectors[..., None])[..., 0], dtype=float)
    except np.linalg.LinAlgError:
        regular = np.linalg.slogdet(matrices)[0] != 0
        solutions = np.full(vectors.shape, np.nan)
        solutions[regular] = np.linalg.solve(matrices[regular], vectors[regular, :, None])[..., 0]
        return solutions


@np.errstate(all="ignore")
def polish(field: Field, states: Array, inputs: Array, iterations: int = 50) -> Array:
    """Gauss-Newton on the log balance, keeping empty compartments empty. A failure is NaN."""
    states, inputs = np.array(states), _each(inputs, len(states))
    solved = np.full(states.shape, np.nan)
    diagonal = np.arange(states.shape[1])
    going, before = np.flatnonzero(np.isfinite(states).all(axis=1)), np.full(len(states), np.inf)
    for _ in range(iterations if states.size else 0):
        if not len(going):
            break
        residual, jacobian = field.imbalance(states[going], inputs[going])
        jacobian[~np.isfinite(jacobian)] = 0.0
        across = jacobian.transpose(0, 2, 1)
        normal = across @ jacobian
        # The smallest damping that leaves a line of equilibria solvable.
        normal[:, diagonal, diagonal] += 4e-15 * (1 + normal.max(axis=(1, 2)))[:, None]
        step = -solve_each(normal, (across @ residual[..., None])[..., 0])
        length, error = np.abs(step).max(axis=1), np.linalg.norm(residual, axis=1)
        states[going] *= np.exp(step * np.minimum(1, LONGEST_STEP / length)[:, None])
        bounded = (states[going] < UNBOUNDED * field.scale).all(axis=1)
        # What no step can remove marks a limit that is only approached, never an equilibrium.
        left = np.abs(residual + (jacobian @ step[..., None])[..., 0]).max(axis=1)
        done = (error < 1e-10) & (length < 1e-7) & (left < 2e-14) & bounded
        solved[going[done]] = states[going[done]]
        # The error stands still when the state runs off towards the boundary.
        moving = (np.abs(error - before[going]) > 1e-7 * error) & (error < 300) & bounded
        before[going] = error
        going = going[moving & ~done]
    return solved


@np.errstate(all="ignore")
def partners(field: Field, states: Array, inputs: Array) -> Array:
    """For each equilibrium near a fold, a start for the other of the pair; else NaN.

    Newton's method can step over one of the two. Along the weakest direction v the imbalance is
    about a s + c s^2 / 2, whose other root is s = -2 a / c.
    """
    residual, jacobian = field.imbalance(states, inputs)
    jacobian[~np.isfinite(jacobian)] = 0.0
    normal = (
        jacobian.transpose(0, 2, 1) @ jacobian
        + np.eye(states.shape[1]) * (states == 0)[:, None] * 1e3
    )
    weakest, step = np.linalg.eigh(normal)[1][..., 0], 1e-2
    slope = (jacobian @ weakest[..., None])[..., 0]
    ahead, behind = (
        field.imbalance(states * np.exp(s * weakest), inputs)[0] for s in (step, -step)
    )
    bend = (ahead - 2 * residual + behind) / step**2
    distance = -2 * (slope * slope).sum(axis=1) / (slope * bend).sum(axis=1)
    return states * np.exp(
        np.where(np.abs(distance) < LONGEST_STEP, distance, np.nan)[:, None] * weakest
    )


def invaded(field: Field, present: Mask, inputs: Array) -> Mask:
    """Each set of compartments, with all that its people would flow into."""
    trials = probes(field.scale * len(field.scale), 2)
    present, inputs = np.array(present), _each(inputs, len(present))
    while True:
        filled = [field.velocity(present * trial, inputs)[0] > 0 for trial in trials]
        wider = present | filled[0] | filled[1]
        if (wider == present).all():
            return present
        present = wider


@np.errstate(all="ignore")
def settle(field: Field, states: Array, inputs: Array) -> Array:
    """Follow the flow by implicit steps that keep lengthening, then polish. A failure is NaN."""
    states, inputs = np.array(states), _each(inputs, len(states))
    if not states.size:
        return states
    peak, identity = states.copy(), np.eye(states.shape[1])
    going, pace = np.arange(len(states)), np.full(len(states), 0.1)
    for _ in range(150):
        slope, jacobian = field.motion(states[going], inputs[going])
        jacobian[~np.isfinite(jacobian)] = 0.0
        fastest = np.abs(np.diagonal(jacobian, axis1=1, axis2=2)).max(axis=1)
        inverse_step = np.where(fastest > 0, fastest, 1.0) / pace[going]
        matrices = inverse_step[:, None, None] * identity - jacobian
        change = solve_each(matrices, slope)
        now, noise = states[going], 1e-13 * peak[going]
        kept = (now + change >= -1e-3 * now - noise).all(axis=1)
        # Too long an implicit step runs backwards along a growing direction.
        kept &= np.linalg.slogdet(matrices)[0] > 0
        still = (np.abs(change) <= 1e-5 * now + noise).all(axis=1) & (pace[going] >= 1e9)
        states[going[kept]] = np.maximum(now + change, 0)[kept]
        pace[going] = np.where(kept, np.minimum(2.5 * pace[going], 1e9), pace[going] / 4)
        peak = np.maximum(peak, states)
        going = going[~still & np.isfinite(slope).all(axis=1)]
        if not len(going):
            break
    present = invaded(field, states > 1e-9 * np.maximum(peak, 1e-3 * field.scale), inputs)
    return polish(field, np.where(present, np.maximum(states, 1e-30 * field.scale), 0.0), inputs)
