"""Loops that compile once for all models, and reach a model's kernel through its address."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from filelock import FileLock
from llvmlite import ir
from numba.extending import intrinsic

from tbflow.engine.cache import machine_folder, numba_cache_in, source_digest

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """`numba.njit`, cached outside the package's folder, with NumPy's rules for division.

    Numba notices an edit only in a function's own file, so the cache is filed under the text of
    every compiled module in the engine and in the function's package.
    """
    folders = (Path(__file__).parent, Path(function.__code__.co_filename).parent)
    folder = machine_folder(source_digest(*folders, holding=b"@compiled"))
    with numba_cache_in(folder):
        dispatcher = numba.njit(cache=True, error_model="numpy")(function)
    compile_now = dispatcher.compile
    lock = folder / f"{function.__module__}.{function.__name__}.lock"

    # The second of two processes waits and loads the first one's work. Unlocked, two that save
    # different signatures at once would also pick the same file name.
    def compile_in_turn(signature: Any) -> Any:
        with FileLock(lock):
            return compile_now(signature)

    dispatcher.compile = compile_in_turn
    return cast(Function, dispatcher)


@intrinsic
def call(_: Any, address: Any, time: Any, state: Any, inputs: Any, out: Any) -> Any:
    """In @compiled code, run the kernel at `address` on contiguous float64 arrays."""
    arrays = (state, inputs, out)
    if any(array.layout != "C" or array.dtype != numba.float64 for array in arrays):
        return None

    def emit(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        pointers = [
            context.make_array(kind)(context, builder, value).data
            for kind, value in zip(arrays, arguments[2:], strict=True)
        ]
        shape = ir.FunctionType(ir.VoidType(), [ir.DoubleType(), *(p.type for p in pointers)])
        builder.call(builder.inttoptr(arguments[0], shape.as_pointer()), [arguments[1], *pointers])
        return context.get_dummy_value()

    return numba.void(numba.intp, numba.float64, *arrays), emit
