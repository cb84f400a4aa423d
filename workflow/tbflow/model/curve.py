"""A parameter or control that changes with time."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Curve:
    """Values at rising times: joined by lines, or each held until the next. Flat beyond."""

    times: Array
    values: Array
    kind: Literal["linear", "step"] = "linear"

    def __post_init__(self) -> None:
        for name in ("times", "values"):
            object.__setattr__(self, name, np.array(getattr(self, name), dtype=float))
        if not 0 < len(self.times) == len(self.values) or np.any(np.diff(self.times) < 0):
            raise ValueError("a curve needs rising times, and one value for each")

    def __call__(self, times: ArrayLike) -> Array:
        at = np.asarray(times, dtype=float)
        if self.kind == "linear":
            return np.interp(at, self.times, self.values)
        # A time that rounding left just short of a step belongs after it.
        after = np.searchsorted(self.times, at + 1e-12 * (1 + np.abs(at)), side="right")
        return self.values[np.maximum(after - 1, 0)]

    def ends(self, grid: Array) -> Array:
        """The value just inside both ends of each interval of a grid that holds every knot."""
        width = np.diff(grid)
        early, late = self(grid[:-1] + width / 4), self(grid[:-1] + 3 * width / 4)
        return np.stack([early - (late - early) / 2, late + (late - early) / 2], axis=1)
