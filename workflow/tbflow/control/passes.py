"""The compiled forward and backward passes of one model, and the arrays that they work on."""

import sys
from dataclasses import dataclass
from typing import Any, NamedTuple

import numba
import numpy as np
from llvmlite import ir
from numba.extending import intrinsic
from numpy.typing import NDArray

from tbflow.engine.cache import generated_module
from tbflow.model.curve import Array
from tbflow.model.model import Model

Indices = NDArray[np.int64]


@dataclass(frozen=True)
class Shape:
    """All that the passes depend on besides the model's structure; no number is part of it.

    The first integrand is the running cost and the first level is the terminal cost. `varying`
    names the inputs that follow curves.
    """

    integrands: tuple[str, ...]
    levels: tuple[str, ...]
    varying: tuple[str, ...]


class Arrays(NamedTuple):
    """Flat arrays, the four of integers first. Point 2k starts interval k, and 2k + 1 ends it."""

    sizes: Indices  # the numbers of intervals and of `points`
    sides: Indices  # the knot whose value each control takes at each point
    offsets: Indices  # where each control's knots start in `u`
    points: Indices  # the points at which levels are read
    times: Array
    discount: Array  # at the ends and the middle of each interval
    inputs: Array
    ends: Array  # as in a `Schedule`
    u: Array
    stages: Array  # the state at each stage of each interval, then at the end
    values: Array  # each integrand over each interval, then each level at each of `points`
    weights: Array  # what each of `values` adds to the merit, per unit
    adjoints: Array  # at each time. The backward pass adds to this and to the next two.
    gradient: Array  # of the merit in `u`
    curvature: Array  # of the Hamiltonian in each control, summed over the time round a knot


class Passes(NamedTuple):
    forward: int
    backward: int


_loaded: dict[tuple[str, Shape], Passes] = {}


def passes(model: Model, shape: Shape) -> Passes:
    """The addresses of both passes, compiled or loaded from the cache."""
    key = (model.structure.key, shape)
    if key not in _loaded:

        def generate() -> str:
            from tbflow.control.adjoint import passes_source

            return passes_source(model.system, shape)

        module = generated_module(repr(key), generate, sys.modules[__name__])
        _loaded[key] = Passes(module.forward.address, module.backward.address)
    return _loaded[key]


@intrinsic
def run(_: Any, address: Any, arrays: Any) -> Any:
    """In @compiled code, run the pass at `address` on `Arrays`."""

    def emit(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        pointers = [
            context.make_array(kind)(context, builder, builder.extract_value(arguments[1], i)).data
            for i, kind in enumerate(arrays)
        ]
        shape = ir.FunctionType(ir.VoidType(), [pointer.type for pointer in pointers])
        builder.call(builder.inttoptr(arguments[0], shape.as_pointer()), pointers)
        return context.get_dummy_value()

    return numba.void(numba.intp, arrays), emit
