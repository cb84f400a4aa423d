"""The adaptive solver for systems that a fixed step cannot follow."""

import warnings
from itertools import count, pairwise

import numpy as np
from scipy.integrate import solve_ivp

from tbflow.engine.kernels import rates_kernel, state_jacobian
from tbflow.engine.schedule import Schedule
from tbflow.errors import SolverError
from tbflow.model.curve import Array
from tbflow.model.model import Model

MOST_EVALUATIONS = 1_000_000
RELATIVE_TOLERANCE = 1e-10


def _failure(model: Model, time: float) -> SolverError:
    return SolverError(
        f"{model.structure.document.label}: the solution cannot be followed past time {time:.6g}; "
        "it grows without limit, or a rate stops being a number. Check the flows for a wrong "
        "sign, a division by an empty compartment, or a rate in the wrong unit of time."
    )


def integrate_stiff(model: Model, plan: Schedule, initial: Array) -> Array:
    """The rows that `rk4` would give, by LSODA with the derived Jacobian."""
    rates, size, calls = rates_kernel(model), len(initial), count()
    path = np.zeros((len(plan.times), rates.size))
    path[0, :size] = initial
    floor = 1e-13 * min(1.0, initial[initial > 0].min(initial=1.0))

    def inputs_at(time: float, interval: int) -> Array:
        inputs = plan.inputs.copy()
        part = (time - plan.times[interval]) / (plan.times[interval + 1] - plan.times[interval])
        inputs[plan.varying] = plan.ends[interval] @ (1 - part, part)
        return inputs

    def slope(time: float, state: Array, interval: int) -> Array:
        values = rates(time, state[:size], inputs_at(time, interval))
        if next(calls) > MOST_EVALUATIONS or not np.isfinite(values[:size]).all():
            raise _failure(model, time)
        # A tally with no value, such as a cost that takes log(0), must not stop the compartments.
        undefined[~np.isfinite(values)] = True
        return np.where(undefined, 0.0, values)

    def jacobian(time: float, state: Array, interval: int) -> Array:
        matrix = np.zeros((rates.size, rates.size))
        matrix[:size, :size] = state_jacobian(model, time, state[:size], inputs_at(time, interval))
        return np.nan_to_num(matrix, posinf=0.0, neginf=0.0)

    undefined = np.zeros(rates.size, dtype=bool)
    last = len(plan.times) - 1
    # The solver restarts wherever an input may jump.
    for first, final in pairwise(range(last + 1) if len(plan.varying) else (0, last)):
        times = plan.times[first : final + 1]
        with warnings.catch_warnings(action="ignore"):
            solution = solve_ivp(
                slope,
                (times[0], times[-1]),
                path[first],
                method="LSODA",
                t_eval=times[1:],
                args=(first,),
                jac=jacobian,
                rtol=RELATIVE_TOLERANCE,
                atol=floor,
                max_step=np.diff(times).max(),
            )
        if not solution.success:
            raise _failure(model, times[len(solution.t)])
        path[first + 1 : final + 1] = solution.y.T
    path[1:, undefined] = np.nan
    return path
