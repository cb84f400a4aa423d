"""Outcomes of a run, for thousands of sets of values, each with its step checked."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from tbflow.analysis.algebra import Batch, algebra_of, column, initial_state, input_row
from tbflow.analysis.effective import inputs_along
from tbflow.analysis.frame import Frame
from tbflow.analysis.ranges import bounds
from tbflow.analysis.settings import Outcome
from tbflow.engine.kernels import rates_kernel
from tbflow.engine.rk4 import rk4
from tbflow.engine.schedule import Schedule, schedule
from tbflow.model.curve import Array
from tbflow.model.expression import TIME
from tbflow.model.model import Model, Structure
from tbflow.model.quantities import Observable

# The error of the finer run is about a fifteenth of the change that halving the step made.
TOLERANCE = 1e-3
FIRST_STEPS = 20
MOST_STEPS = 2**20
MOST_FAILURES = 4


class TooStiff(Exception):
    """The runs would need more work, counted as steps times flows, than is allowed."""


def _tallying(model: Model, texts: list[str]) -> tuple[Model, list[int]]:
    """A model that integrates these expressions, and their columns in its rates."""
    spec = model.spec
    extra = {
        f"outcome {i}": Observable(flow=text)
        for i, text in enumerate(texts)
        if text not in spec.tallies().values()
    }
    if extra:
        spec = spec.model_copy(update={"observables": spec.observables | extra})
        model = replace(model, structure=Structure(spec, model.structure.document))
    tallies = list(spec.tallies().values())
    return model, [len(model.compartments) + tallies.index(text) for text in texts]


class Runs:
    """A curve is scaled as a whole, within its bounds, to a given value at the frame's time."""

    def __init__(self, frame: Frame, outcomes: Mapping[str, Outcome]) -> None:
        self.frame, model, algebra = frame, frame.model, algebra_of(frame.model)
        self.kinds = np.array([outcome.kind for outcome in outcomes.values()])
        texts = [outcome.expression for outcome in outcomes.values()]
        tallying, self.columns = _tallying(
            model, list(np.array(texts, object)[self.kinds == "integral"])
        )
        self.rates = rates_kernel(tallying)
        self.levels = Batch(
            [algebra.states, algebra.inputs], [column(list(map(algebra.value, texts)))]
        )
        # A peak, or a rate that is a function of time, could fall between coarse steps.
        timed = TIME in model.spec.depends_on(*texts, *(flow.rate for flow in model.spec.flows))
        coarse = np.linspace(model.start, model.end, FIRST_STEPS + 1)
        self.plan = schedule(model, model.grid() if timed or "peak" in self.kinds else coarse)
        self.path_inputs = inputs_along(model, self.plan.times)
        self.limits = np.reshape([bounds(frame, name) for name in model.curves], (-1, 2)).T

    def _run(
        self, plan: Schedule, factors: Array, initial: Array, substeps: int
    ) -> tuple[Array, Array]:
        """The outcomes, and the last state."""
        path, size = rk4(self.rates, plan, initial, substeps), len(initial)
        found = np.empty(len(self.kinds))
        found[self.kinds == "integral"] = path[-1, self.columns]
        if len(self.columns) < len(self.kinds):
            rows = slice(None) if "peak" in self.kinds else slice(-1, None)
            inputs = self.path_inputs[rows].copy()
            curves = np.clip(inputs[:, plan.varying] * factors, *self.limits)
            inputs[:, : len(plan.inputs)], inputs[:, plan.varying] = plan.inputs, curves
            levels = self.levels(path[rows, :size], inputs)[0]
            np.copyto(found, levels[-1], where=self.kinds == "final")
            np.copyto(found, levels.max(axis=0), where=self.kinds == "peak")
        return found, path[-1, :size]

    def _settled(
        self, plan: Schedule, factors: Array, initial: Array, first: int, most: int
    ) -> tuple[Array | None, int]:
        """The outcomes once halving the step leaves them alone, and the substeps that took."""
        substeps, (coarse, rough) = first, self._run(plan, factors, initial, first)
        while substeps < most:
            substeps *= 2
            fine, state = self._run(plan, factors, initial, substeps)
            # Two unstable runs can agree on an outcome that saturates, but not on the state.
            room = 0.05 * np.minimum(state, rough) + 1e-3 * self.frame.scale
            close = np.abs(fine - coarse) <= TOLERANCE * np.minimum(abs(fine), abs(coarse)) + 1e-300
            if close.all() and (np.abs(state - rough) < room).all():
                return fine, substeps
            coarse, rough = fine, state
        return None, substeps

    @np.errstate(all="ignore")
    def __call__(self, inputs: Array, most_work: float) -> Array:
        """A row of outcomes for each row of inputs; NaN where a run has no settled value."""
        model, varying, count = self.frame.model, self.plan.varying, len(self.frame.model.inputs)
        held = self.frame.inputs[varying]
        factors = np.where(held != 0, inputs[:, varying] / held, 1.0)
        first = np.tile(input_row(model, model.start), (len(inputs), 1))
        curves = np.clip(first[:, varying] * factors, *self.limits)
        first[:, :count], first[:, varying] = inputs[:, :count], curves
        initial = Batch([self.frame.algebra.inputs], [initial_state(model)])(first)[0]
        results = np.full((len(inputs), len(self.kinds)), np.nan)
        cost, work, usual = len(self.plan.times) * len(model.spec.flows), 0.0, 0
        for tried, row in enumerate(np.flatnonzero((initial >= 0).all(axis=1))):
            if tried == MOST_FAILURES and not usual:
                break
            ends = np.clip(self.plan.ends * factors[row, :, None], *self.limits[..., None])
            plan = Schedule(self.plan.times, first[row, :count], varying, ends)
            # The first run that settles gives the step from which all the others start.
            most = 64 * usual or max(2, MOST_STEPS // len(plan.times))
            found, substeps = self._settled(plan, factors[row], initial[row], usual or 1, most)
            if found is not None:
                results[row], usual = found, usual or substeps // 2
            work += 2 * substeps * cost
            if max(work, 3 * usual * cost * len(inputs)) > most_work:
                raise TooStiff
        return results
