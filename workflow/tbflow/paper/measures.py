"""The kinds of figure that publications print, and how each is computed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tbflow.analysis.equilibria import equilibria
from tbflow.analysis.reproduction import Reproduction, reproduction
from tbflow.analysis.thresholds import threshold
from tbflow.control.optimise import optimise
from tbflow.engine.simulate import simulate
from tbflow.model.curve import Array
from tbflow.model.model import Model

# The key of `r0` that means the whole model, and not one strain.
ALL = "all"


@dataclass(frozen=True)
class Case:
    """One run of a model. Each result is worked out when first asked for."""

    model: Model
    strategy: str | None
    unchecked: bool

    @cached_property
    def solved(self) -> tuple[Model, Array, Array, float | None]:
        """The model with its controls applied, then times, states and the objective."""
        if self.strategy is None:
            run = simulate(self.model, substeps=1 if self.unchecked else None)
            return self.model, run.times, run.states, None
        best = optimise(self.model, self.strategy)
        return self.model.with_curves(best.plan), best.times, best.states, best.objective

    @property
    def times(self) -> Array:
        return self.solved[1]

    def series(self, expression: str) -> Array:
        model, times, states, _ = self.solved
        return model.evaluate(expression, times, states)

    @cached_property
    def reproduction(self) -> Reproduction:
        return reproduction(self.model)

    @cached_property
    def stable(self) -> dict[str, float | None]:
        """The stable equilibrium, if there is just one."""
        states = [found.state for found in equilibria(self.model) if found.stable]
        return dict(states[0]) if len(states) == 1 else {}


def _first(case: Case, holds: np.ndarray) -> float | None:
    return float(case.times[holds.argmax()]) if holds.any() else None


def _peak_time(case: Case, key: str, _: str) -> float | None:
    rising = np.diff(case.series(key)) > 0
    return _first(case, np.r_[False, rising[:-1] & ~rising[1:]])


def _leaves_maximum(case: Case, key: str, _: str) -> float | None:
    at_bound = case.series(key) >= case.model.spec.controls[key].max - 1e-6
    return _first(case, at_bound[:-1] & ~at_bound[1:])


def _fall(case: Case, key: str, _: str) -> float:
    return float(100 * (1 - case.series(key)[-1] / simulate(case.model)[key][-1]))


def _r0(case: Case, key: str, _: str) -> float | None:
    return (case.reproduction if key == ALL else case.reproduction.strains[key]).r0


@dataclass(frozen=True)
class Measure:
    """`compute` takes a case, a key of `printed` and the entry's `of`; so do the two labels."""

    compute: Callable[[Case, str, str], float | None]
    en: str
    id: str


MEASURES = {
    "parameter": Measure(lambda case, key, _: case.model.values()[key], "{key}", "{key}"),
    "value": Measure(lambda case, key, _: case.series(key)[-1], "{key}({end:g})", "{key}({end:g})"),
    "value_at": Measure(
        lambda case, key, of: float(np.interp(float(key), case.times, case.series(of))),
        "{of}({key})",
        "{of}({key})",
    ),
    "peak": Measure(lambda case, key, _: case.series(key).max(), "Peak of {key}", "Puncak {key}"),
    "peak_time": Measure(
        _peak_time, "Time of the first peak of {key}", "Waktu puncak pertama {key}"
    ),
    "first_below": Measure(
        lambda case, key, of: _first(case, case.series(of) < float(key)),
        "First time with {of} < {key}",
        "Waktu pertama dengan {of} < {key}",
    ),
    "leaves_maximum": Measure(
        _leaves_maximum, "When {key} leaves its maximum", "Saat {key} turun dari batas atasnya"
    ),
    "fall": Measure(
        _fall,
        "Fall in {key}({end:g}) against no control, %",
        "Penurunan {key}({end:g}) dibanding tanpa kendali, %",
    ),
    "objective": Measure(lambda case, *_: case.solved[3], "Objective {key}", "Fungsi tujuan {key}"),
    "r0": Measure(_r0, "R0 ({key})", "R0 ({key})"),
    "elasticity": Measure(
        lambda case, key, of: case.reproduction.strains[of].sensitivity[key],
        "Elasticity of R0 ({of}) to {key}",
        "Elastisitas R0 ({of}) terhadap {key}",
    ),
    "threshold": Measure(
        lambda case, key, of: threshold(case.model, key, of),
        "{key} at which R0 ({of}) is 1",
        "{key} saat R0 ({of}) bernilai 1",
    ),
    "equilibrium": Measure(
        lambda case, key, _: case.stable.get(key),
        "{key} at the stable equilibrium",
        "{key} pada titik kesetimbangan stabil",
    ),
}
