"""Where an axis is marked, and what the marks and the axis say."""

import math
from dataclasses import dataclass

from matplotlib.ticker import MaxNLocator

from tbflow.report.figures.chart import Axis
from tbflow.report.language import Language, phrase
from tbflow.report.rounding import magnitude

_MULTIPLES = (
    (1e12, phrase("{label} (trillions)")),
    (1e9, phrase("{label} (billions)")),
    (1e6, phrase("{label} (millions)")),
    (1e3, phrase("{label} (thousands)")),
)
_SHORTEST_IN_YEARS = 3.5
_LONGEST_CATEGORY = 34


@dataclass(frozen=True)
class Ticks:
    positions: list[float]
    texts: list[str]
    label: str


def _round_numbers(low: float, high: float, most: int, whole: bool = False) -> list[float]:
    locator = MaxNLocator(most, steps=[1, 2, 5, 10], integer=whole, min_n_ticks=3 - whole)
    slack = (high - low) * 1e-9
    return [float(t) for t in locator.tick_values(low, high) if low - slack <= t <= high + slack]


def _dates(say: Language, low: float, high: float, most: int) -> tuple[list[float], list[str]]:
    if high - low >= _SHORTEST_IN_YEARS:
        years = _round_numbers(low, high, most, whole=True)
        return years, [f"{year:.0f}" for year in years]
    step = next((n for n in (1, 2, 3, 6) if (high - low) * 12 / n <= most - 2), 12)
    months = range(math.ceil(low * 12 / step) * step, math.floor(high * 12) + 1, step)
    names = [f"{say.month(month % 12 + 1, short=True)} " if step < 12 else "" for month in months]
    texts = [f"{name}{month // 12}" for name, month in zip(names, months, strict=True)]
    return [month / 12 for month in months], texts


def _powers(low: float, high: float, most: int) -> list[float]:
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    if high / low < 8:
        return _round_numbers(low, high, most - 1)
    for multiples in ((1, 2, 5), (1, 3), (1,)):
        found = [t for d in decades for m in multiples if low <= (t := float(f"{m}e{d}")) <= high]
        if len(found) <= most + 1:
            break
    return found[:: math.ceil(len(found) / (most + 1))]


def shortened(name: str) -> str:
    """Cut from the middle, since the end may say that a value is assumed."""
    half = _LONGEST_CATEGORY // 2
    return name if len(name) <= _LONGEST_CATEGORY else f"{name[: half - 1]}…{name[-half:]}"


def ticks(say: Language, axis: Axis, low: float, high: float, most: int) -> Ticks:
    if axis.categories:
        names = [shortened(name) for name in axis.categories]
        return Ticks(list(range(len(names))), names, axis.label)
    if axis.scale == "year":
        return Ticks(*_dates(say, low, high, most), axis.label)
    if axis.scale == "log":
        positions = _powers(low, high, most)
        label = say("{label} (log scale)", label=axis.label)
        return Ticks(positions, [say.number(t, 6) for t in positions], label)
    positions = _round_numbers(low, high, most, axis.scale == "whole")
    largest = max(map(abs, positions), default=0)
    size, label, suffix = 1.0, axis.label, ""
    if axis.scale == "percent":
        size, suffix = 0.01, "%"
    elif largest >= 1e4:
        size, template = next(multiple for multiple in _MULTIPLES if largest >= multiple[0])
        label = say(template, label=label)
    step = (positions[1] - positions[0]) / size if len(positions) > 1 else 1
    decimals = max(0, -magnitude(float(f"{step:.3g}")))
    return Ticks(positions, [say.fixed(t / size, decimals) + suffix for t in positions], label)
