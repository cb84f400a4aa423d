"""Tuberculosis modelling from raw surveillance files to a report.

The names in `__all__` are the public API, and stay compatible between releases. Submodules are
internal. Each name is imported on first use, so that commands start quickly.
"""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"

_HOMES = {
    "InputError": "errors",
    "SolverError": "errors",
    "analyse": "analysis.analyse",
    "fit": "calibration.fit",
    "load_model": "model.load",
    "optimise": "control.optimise",
    "read_observations": "surveillance.ingest",
    "simulate": "engine.simulate",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'tbflow' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"tbflow.{_HOMES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
