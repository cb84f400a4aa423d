"""Integrate a model, and show that the step was small enough."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from tbflow.engine.kernels import rates_kernel
from tbflow.engine.rk4 import rk4
from tbflow.engine.schedule import merge_times, schedule
from tbflow.model.curve import Array
from tbflow.model.model import Model
from tbflow.notices import Notice, notice

if TYPE_CHECKING:
    import pandas as pd

TOLERANCE = 1e-6
MOST_SUBSTEPS = 64
# Errors are relative to the value itself, down to this share of the column's largest value.
SMALLEST_SHARE = 1e-6


@dataclass(frozen=True)
class Trajectory:
    """A row of `states` for each time. `trajectory["I"]` is any expression along it.

    `totals` holds each of the model's tallies, integrated from the start. `step_error` is the
    largest relative change on the last halving of the step, if the step was checked.
    """

    model: Model = field(repr=False)
    times: Array
    states: Array
    totals: Mapping[str, Array]
    method: str
    substeps: int
    step_error: float | None
    warnings: tuple[Notice, ...] = ()

    def __getitem__(self, expression: str) -> Array:
        return self.model.evaluate(expression, self.times, self.states)

    @property
    def final(self) -> dict[str, float]:
        return dict(zip(self.model.compartments, self.states[-1].tolist(), strict=True))

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        columns = ["time", *self.model.compartments]
        return pd.DataFrame(np.column_stack([self.times, self.states]), columns=columns)


def halving_error(coarse: Array, fine: Array, compartments: int) -> float:
    """The largest relative change. A tally that has no value either way is left out."""
    judged = np.isfinite(fine).all(axis=0) | np.isfinite(coarse).all(axis=0)
    judged |= np.arange(fine.shape[1]) < compartments
    coarse, fine = coarse[:, judged], fine[:, judged]
    if not (np.isfinite(coarse).all() and np.isfinite(fine).all()):
        return np.inf
    size = np.abs(fine)
    floor = SMALLEST_SHARE * size.max(axis=0) + 1e-12 * size[0].max() + 1e-300
    with np.errstate(over="ignore"):
        return float((np.abs(coarse - fine) / (size + floor)).max())


def simulate(
    model: Model, times: ArrayLike | None = None, *, substeps: int | None = None
) -> Trajectory:
    """Run a model over its own grid, or from its start through the given rising `times`.

    The step is halved until that changes no value by more than one part in a million. If that
    fails, an adaptive stiff solver takes over. Giving `substeps` runs plain RK4 with that many
    steps to each of the model's, and checks nothing.
    """
    if times is None:
        wanted = grid = model.grid()
    else:
        wanted = np.asarray(times, dtype=float)
        if wanted.min() < model.start - 1e-9 * model.step:
            raise ValueError(f"a time is before the model's start, {model.start:g}")
        end = max(wanted.max(), model.start + 1e-6 * model.step)
        grid = merge_times(model.with_time(end=end).grid(), wanted)
    plan, initial, rates = schedule(model, grid), model.initial_state(), rates_kernel(model)
    path = rk4(rates, plan, initial, substeps or 1)
    method, error, warnings = "rk4", None, []
    if substeps is None:
        substeps, error = 1, np.inf
        while error > TOLERANCE and substeps < MOST_SUBSTEPS:
            substeps *= 2
            coarse, path = path, rk4(rates, plan, initial, substeps)
            error = halving_error(coarse, path, len(initial))
        if error > TOLERANCE:
            from tbflow.engine.stiff import integrate_stiff

            method, error, path = "lsoda", None, integrate_stiff(model, plan, initial)
            warnings.append(
                notice(
                    "stiff_solver",
                    "RK4 had not settled at a step of {step:.3g}, so a stiff solver was used.",
                    step=model.step / substeps,
                )
            )
        warnings += negative_compartments(model, plan.times, path[:, : len(initial)])
    rows = path[np.searchsorted((plan.times[1:] + plan.times[:-1]) / 2, wanted)]
    totals = dict(zip(model.structure.tallies, rows[:, len(initial) :].T, strict=True))
    states = np.ascontiguousarray(rows[:, : len(initial)])
    return Trajectory(model, wanted, states, totals, method, substeps, error, tuple(warnings))


def negative_compartments(model: Model, times: Array, states: Array) -> list[Notice]:
    below = states < -(TOLERANCE * np.abs(states).max(axis=0) + 1e-12 * states[0].max())
    return [
        notice(
            "negative_compartment",
            "Compartment {name} is negative from time {time:.4g}: a flow drains it when empty.",
            name=name,
            time=float(times[column.argmax()]),
        )
        for name, column in zip(model.compartments, below.T, strict=True)
        if column.any()
    ]
