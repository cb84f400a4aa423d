"""A model ready to run: a checked file, and the values that stand in for the file's own."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from tbflow.documents import Document, Place
from tbflow.errors import InputError, suggest
from tbflow.files import digest_bytes
from tbflow.model.checks import model_error
from tbflow.model.clock import Clock
from tbflow.model.curve import Array, Curve
from tbflow.model.expression import TIME, fold, parse
from tbflow.model.schema import DEFAULT_STEPS, ModelFile

if TYPE_CHECKING:
    from tbflow.model.system import System

_NUMPY = {name: getattr(np, name) for name in ("exp", "log", "sqrt", "sin", "cos", "tanh")}
_NUMPY |= {"min": np.minimum, "max": np.maximum}


@dataclass(frozen=True, eq=False)
class Structure:
    """What all variants of one model file share, whatever their values."""

    spec: ModelFile
    document: Document

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return (*self.spec.parameters, *self.spec.controls)

    @cached_property
    def defaults(self) -> dict[str, float]:
        parameters = {name: parameter.value for name, parameter in self.spec.parameters.items()}
        return parameters | {name: c.resting for name, c in self.spec.controls.items()}

    @cached_property
    def definitions(self) -> dict[str, str]:
        return self.spec.definitions()

    @cached_property
    def tallies(self) -> tuple[str, ...]:
        return tuple(self.spec.tallies())

    @cached_property
    def key(self) -> str:
        """A digest of names, arrows and expressions. No parameter or plain initial value is in."""
        spec = self.spec
        trees = [(place, parse(text)) for place, text in spec.expressions()]
        shape = (
            (list(spec.compartments), list(spec.parameters), list(spec.controls)),
            (spec.infected, spec.strains),
            [(flow.name, flow.source, flow.target, flow.new_infection) for flow in spec.flows],
            [
                (at, tree)
                for at, tree in trees
                if at[0] != "compartments" or type(tree) is not float
            ],
        )
        return digest_bytes(repr(shape).encode())

    @cached_property
    def system(self) -> "System":
        from tbflow.model.system import System

        return System(self.spec)


@dataclass(frozen=True, eq=False)
class Model:
    """Immutable: each `with_` method returns a variant that shares the compiled kernels.

    The inputs are the parameters, then the controls. Each is a number or follows a curve.
    """

    structure: Structure = field(repr=False)
    start: float
    end: float
    step: float
    clock: Clock | None = None
    changes: Mapping[str, float] = field(default_factory=dict)
    curves: Mapping[str, Curve] = field(default_factory=dict)
    initial: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def of(cls, spec: ModelFile, document: Document) -> "Model":
        time = spec.time
        step = time.step or (time.end - time.start) / DEFAULT_STEPS
        clock = Clock(time.unit, time.start, time.date) if time.date else None
        return cls(Structure(spec, document), time.start, time.end, step, clock)

    @property
    def spec(self) -> ModelFile:
        return self.structure.spec

    @property
    def name(self) -> str:
        return self.spec.name

    @property
    def system(self) -> "System":
        return self.structure.system

    @property
    def compartments(self) -> tuple[str, ...]:
        return tuple(self.spec.compartments)

    @property
    def inputs(self) -> tuple[str, ...]:
        return self.structure.inputs

    def values(self, time: float | None = None) -> dict[str, float]:
        """Every input at `time`, by default the start."""
        at = self.start if time is None else time
        varying = {name: float(curve(at)) for name, curve in self.curves.items()}
        return {**self.structure.defaults, **self.changes, **varying}

    def input_vector(self, time: float | None = None) -> Array:
        return np.fromiter(self.values(time).values(), float, len(self.inputs))

    def initial_state(self) -> Array:
        texts = [text for name, text in self.spec.compartments.items() if name not in self.initial]
        computed = iter(self._evaluate(texts, self.values()))
        state = [
            self.initial[n] if n in self.initial else next(computed) for n in self.compartments
        ]
        return np.array(state, dtype=float)

    def grid(self) -> Array:
        """Whole steps from the start, and a shorter last one if the end needs it."""
        count = max(1, int(np.ceil((self.end - self.start) / self.step - 1e-9)))
        times = self.start + self.step * np.arange(count + 1.0)
        if self.step > 1e-6:
            times[1:] = times[1:].round(12)
        times[-1] = self.end
        return times

    def evaluate(self, text: str, times: ArrayLike, states: ArrayLike) -> Array:
        """An expression at one time and state, or at many: one row of `states` for each time."""
        at = np.asarray(times, dtype=float)
        known: dict[str, Any] = {**self.structure.defaults, **self.changes, TIME: at}
        known |= {name: curve(at) for name, curve in self.curves.items()}
        known |= zip(self.compartments, np.asarray(states, dtype=float).T, strict=True)
        return self._evaluate([text], known)[0] + np.zeros(np.shape(states)[:-1])

    def _evaluate(self, texts: list[str], known: dict[str, Any]) -> list[Any]:
        def lookup(name: str) -> Any:
            if name not in known:
                if name not in self.structure.definitions:
                    fix = suggest(name, [*known, *self.structure.definitions])
                    raise InputError(f'{self.name} has no name "{name}". {fix}')
                known[name] = value_of(self.structure.definitions[name])
            return np.float64(known[name])

        def value_of(text: str) -> Any:
            return fold(parse(text), lookup, _NUMPY, np.float64)

        with np.errstate(all="ignore"):
            return [value_of(text) for text in texts]

    def with_values(self, values: Mapping[str, float]) -> "Model":
        """Hold inputs at these numbers, in place of any curve. Bounds are not checked."""
        self._require_inputs(values)
        curves = {name: curve for name, curve in self.curves.items() if name not in values}
        changes = {**self.changes, **{name: float(value) for name, value in values.items()}}
        return replace(self, changes=changes, curves=curves)

    def with_curves(self, curves: Mapping[str, Curve]) -> "Model":
        self._require_inputs(curves)
        return replace(self, curves={**self.curves, **curves})

    def with_time(self, *, end: float | None = None, step: float | None = None) -> "Model":
        return replace(self, end=self.end if end is None else end, step=step or self.step)

    def with_date(self, first_day: date) -> "Model":
        """Put the model's start at the beginning of `first_day`."""
        return replace(self, clock=Clock(self.spec.time.unit, self.start, first_day))

    def restarted(self, time: float, state: ArrayLike, end: float) -> "Model":
        """Run from `state` at `time` until `end`, on the same clock and curves."""
        initial = dict(zip(self.compartments, np.asarray(state, float).tolist(), strict=True))
        return replace(self, start=time, end=end, initial=initial)

    def error(self, place: Place, message: str) -> InputError:
        """An error that names the model's file and the line of `place`."""
        return model_error(self.spec, self.structure.document, place, message)

    def _require_inputs(self, given: Mapping[str, Any]) -> None:
        for name in given:
            if name not in self.structure.defaults:
                fix = suggest(name, self.inputs)
                raise InputError(f'{self.name} has no parameter or control "{name}". {fix}')
