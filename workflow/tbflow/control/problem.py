"""An optimal-control problem, apart from any mesh."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from tbflow.control.limits import Limit, cost_of
from tbflow.control.mesh import Mesh, first_mesh
from tbflow.control.passes import Passes, Shape, passes
from tbflow.errors import InputError
from tbflow.model.curve import Array, Curve
from tbflow.model.goals import Objective
from tbflow.model.model import Model
from tbflow.model.strategies import parse_strategy, strategy_name, usual_controls

Plan = Mapping[str, Curve]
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
