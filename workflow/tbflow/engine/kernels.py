"""Compile expressions of a model, once for each model structure."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from tbflow.engine.cache import generated_module
from tbflow.engine.native import call, compiled
from tbflow.model.curve import Array
from tbflow.model.model import Model

if TYPE_CHECKING:
    from tbflow.model.system import System


@dataclass(frozen=True)
class Formulas:
    """What a kernel computes. Extra symbols follow the compartments or the inputs.

    `notes` holds literals that are stored with the kernel, such as a pattern of non-zeros, so
    that a warm run need not import SymPy.
    """

    expressions: Sequence[Any]
    extra_states: Sequence[Any] = ()
    extra_inputs: Sequence[Any] = ()
    notes: Any = None


@compiled
def _evaluate(address: int, time: float, state: Array, inputs: Array, out: Array) -> None:
    call(address, time, state, inputs, out)


@dataclass(frozen=True)
class Kernel:
    """A compiled function of (time, state, inputs). Pass `address` to `native.call`."""

    address: int
    states: int
    inputs: int
    size: int
    notes: Any = field(repr=False)

    def __call__(self, time: float, state: ArrayLike, inputs: ArrayLike) -> Array:
        x, p = np.array(state, dtype=float), np.array(inputs, dtype=float)
        if x.shape != (self.states,) or p.shape != (self.inputs,):
            raise ValueError(f"expected {self.states} states and {self.inputs} inputs")
        out = np.empty(self.size)
        _evaluate(self.address, float(time), x, p, out)
        return out


_loaded: dict[tuple[Any, ...], Kernel] = {}


def kernel(model: Model, derive: Callable[..., Formulas], *options: Any) -> Kernel:
    """Compile `derive(model.system, *options)`, or load it from the cache.

    `derive` is a module-level function, and `options` are literals. It must not read a value
    that `Structure.key` leaves out.
    """
    key = (model.structure.key, derive.__module__, derive.__qualname__, options)
    if key not in _loaded:

        def generate() -> str:
            from tbflow.engine.codegen import kernel_source

            system = model.system
            formulas = derive(system, *options)
            states = (*system.states, *formulas.extra_states)
            inputs = (*system.inputs, *formulas.extra_inputs)
            source = kernel_source(formulas.expressions, system.time, states, inputs)
            return f"{source}NOTES = {formulas.notes!a}\n"

        module = generated_module(repr(key), generate, sys.modules[derive.__module__])
        states, inputs, size = module.SIZES
        _loaded[key] = Kernel(module.kernel.address, states, inputs, size, module.NOTES)
    return _loaded[key]


def _rates(system: "System") -> Formulas:
    return Formulas([*system.derivatives, *system.tallies])


def rates_kernel(model: Model) -> Kernel:
    """The derivative of each compartment, then the rate of each tally."""
    return kernel(model, _rates)


def _slopes(system: "System") -> Formulas:
    from tbflow.model.system import jacobian

    entries = jacobian(system.derivatives, system.states)
    return Formulas(list(entries.values()), notes=[[at[axis] for at in entries] for axis in (0, 1)])


def state_jacobian(model: Model, time: float, state: Array, inputs: Array) -> Array:
    """d(right-hand side)/d(compartments)."""
    slopes, dense = kernel(model, _slopes), np.zeros((len(state), len(state)))
    dense[tuple(slopes.notes)] = slopes(time, state, inputs)
    return dense
