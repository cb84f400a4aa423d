"""Linear stability, among the states that share an equilibrium's conserved totals."""

import numpy as np
from numpy.typing import NDArray

from tbflow.analysis.field import Field, pivots
from tbflow.analysis.network import Mask
from tbflow.analysis.solve import polish
from tbflow.model.curve import Array

# A real part this small beside the largest eigenvalue is rounding error.
ZERO = 1e-12

Spectrum = NDArray[np.complex128]


def tangents(field: Field) -> tuple[Mask, Array]:
    """The compartments that the laws leave free, and how all of them move with each of those."""
    free = ~np.isin(np.arange(len(field.scale)), pivots(field.laws))
    basis = np.eye(len(free))[:, free]
    basis[~free] = -field.laws[:, free]
    return free, basis


def reduced_jacobian(field: Field, states: Array, inputs: Array) -> Array:
    """The Jacobian without the zero eigenvalue that each conserved total would give it."""
    free, basis = tangents(field)
    exact = field.motion(states, inputs)[1]
    # A trace in each empty compartment picks the side of a corner such as max(I, 0).
    inside = field.motion(np.where(states > 0, states, 1e-60 * field.scale), inputs)[1]
    jacobian = np.where(np.abs(inside - exact) > 1e-30, inside, exact)
    return jacobian[:, free] @ basis


def spectra(field: Field, states: Array, inputs: Array) -> Spectrum:
    """Eigenvalues, the largest real part first; NaN where a rate has no finite slope."""
    with np.errstate(invalid="ignore"):
        jacobian = reduced_jacobian(field, states, inputs)
    smooth = np.asarray(np.isfinite(jacobian).all(axis=(1, 2)))
    values = np.linalg.eigvals(np.where(smooth[:, None, None], jacobian, 0.0)).astype(complex)
    noise = ZERO * np.abs(values).max(axis=1, keepdims=True, initial=0.0)
    values.real[np.abs(values.real) <= noise] = 0.0
    values[np.abs(values) <= noise] = 0.0
    values[~smooth] = np.nan
    return np.sort(values, axis=1)[:, ::-1]


def is_stable(values: Spectrum, dimension: int | Array = 0) -> Mask:
    """Every direction decays, apart from those along a line or surface of equilibria."""
    neutral = np.minimum((values == 0).sum(axis=1), dimension)
    return (values.real < 0).sum(axis=1) + neutral == values.shape[1]


def family_dimension(field: Field, state: Array, inputs: Array, values: Spectrum) -> int:
    """0 for an isolated equilibrium, 1 for a point on a line of them, and so on.

    A zero eigenvalue also marks a bifurcation, so a step is taken along its direction to see
    whether there are equilibria there too.
    """
    if not (zeros := int((values == 0).sum())):
        return 0
    free, basis = tangents(field)
    jacobian = reduced_jacobian(field, state[None], inputs)[0] * field.scale[free]
    _, strengths, directions = np.linalg.svd(jacobian / field.scale[free, None])
    count = min(zeros, int((strengths <= 1e-10 * strengths[0]).sum()))
    if not count:
        return 0
    null = np.linalg.qr((basis * field.scale[free] / field.scale[:, None]) @ directions[-count:].T)[
        0
    ]
    inward = np.vstack([state == 0, np.eye(len(state)), -np.eye(len(state))])
    moves = inward @ null @ null.T
    trials = np.maximum(state + 1e-3 * np.where(np.abs(moves) > 1e-9, moves, 0.0) * field.scale, 0)
    shifts = (polish(field, trials, inputs) - state) / field.scale
    shifts = shifts[np.isfinite(shifts).all(axis=1)] @ null
    return int((np.linalg.svd(shifts, compute_uv=False) > 1e-5).sum()) if len(shifts) else 0
