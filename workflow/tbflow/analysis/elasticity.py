"""Exact elasticities of R0, through the rates and through the disease-free state."""

from functools import lru_cache

import casadi
import numpy as np

from tbflow.analysis.algebra import Batch, column
from tbflow.analysis.frame import Frame
from tbflow.analysis.generation import Generation, on_cycle
from tbflow.model.curve import Array


@lru_cache(maxsize=4)
def _state_slopes(frame: Frame) -> Array:
    """d(disease-free state)/d(inputs), by the implicit function theorem."""
    field = frame.healthy_field
    equations = column([field.slope, casadi.DM(field.laws) @ field.states - field.totals])
    slopes = [casadi.jacobian(equations, against) for against in (field.states, field.inputs)]
    state = frame.disease_free[field.members]
    by_state, by_input = Batch([field.states, field.inputs], [], slopes)(state, frame.inputs)
    scaled = np.nan_to_num(by_state[0]) * field.scale
    norms = np.abs(scaled).max(axis=1, keepdims=True, initial=0.0)
    norms[norms == 0] = 1.0
    solved = -np.linalg.pinv(scaled / norms, rcond=1e-13) @ (by_input[0] / norms)
    if frame.path_dependent:
        # The equations alone do not say how such a state moves.
        solved[:, casadi.which_depends(equations, field.inputs, 1, False)] = np.nan
    return field.widen(solved.T * field.scale).T


@lru_cache(maxsize=4)
def _gradient(generation: Generation) -> Batch:
    """The slopes of u'(F - R V)w in the state and in the inputs."""
    algebra, size = generation.frame.algebra, len(generation.infected)
    left, right, radius = casadi.SX.sym("u", size), casadi.SX.sym("w", size), casadi.SX.sym("R")
    form = casadi.dot(left, (generation.new - radius * generation.moves) @ right)
    slopes = [casadi.gradient(form, against) for against in (algebra.states, algebra.inputs)]
    return Batch([algebra.states, algebra.inputs, left, right, radius], slopes)


@np.errstate(all="ignore")
def elasticities(generation: Generation, strain: str | None, r0: float) -> dict[str, float | None]:
    """(p / R0) dR0/dp for each parameter; None where R0 has a corner.

    With (F - R V) w = 0 and u'(F - R V) = 0, dR = u'(dF - R dV) w / u'V w. If R0 is a repeated
    eigenvalue, u and w are bases and the slopes are the eigenvalues of that quotient.
    """
    frame = generation.frame
    new, moves, _ = (m[0] for m in generation.matrices(frame.disease_free, frame.inputs))
    own = np.flatnonzero(generation.classes(strain))
    own = own[on_cycle(new[np.ix_(own, own)], moves[np.ix_(own, own)])]
    new, moves = new[np.ix_(own, own)], moves[np.ix_(own, own)]
    matrix = np.linalg.solve(moves, new)
    bases = []
    for operator in (np.linalg.solve(moves.T, new.T), matrix):
        values, vectors = np.linalg.eig(operator)
        basis = np.zeros((len(generation.infected), len(own)), dtype=float)
        basis[own] = vectors.real + vectors.imag
        bases.append(basis[:, np.abs(values - r0) <= 1e-9 * r0].T)
    left, right = bases
    names, count = list(frame.model.spec.parameters), len(left)
    if count != len(right) or min(map(np.linalg.matrix_rank, bases)) < max(count, 1):
        return dict.fromkeys(names)
    pairs = left.repeat(count, axis=0), np.tile(right, (count, 1))
    state = frame.disease_free + generation.nudge
    by_state, by_input = _gradient(generation)(state, frame.inputs, *pairs, r0)
    healthy = frame.healthy_field.members & by_state.any(axis=0)
    slopes = by_input + by_state[:, healthy] @ _state_slopes(frame)[healthy]
    slopes = np.where(frame.inputs == 0, 0.0, slopes * frame.inputs / r0)
    weight = np.linalg.pinv(left[:, own] @ moves @ right[:, own].T)
    found: dict[str, float | None] = {}
    for name, slope in zip(names, slopes.T, strict=False):
        quotient = weight @ slope.reshape(count, count)
        mean = float(np.trace(quotient) / count)
        smooth = np.abs(quotient - mean * np.eye(count)).max() < 1e-7
        found[name] = round(mean, 12) + 0.0 if smooth else None
    return found
