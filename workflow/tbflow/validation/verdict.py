"""Whether a forecaster beat the baselines, and whether its intervals held."""

from dataclasses import dataclass
from typing import Literal

import pandas as pd

from tbflow.validation.settings import BASELINES

LEAST_ORIGINS = 3
# One region's few, overlapping forecasts miss their nominal coverage widely by chance alone.
_LEAST_COVERAGE_90 = 0.75
_MOST_COVERAGE_50 = 0.8

Outcome = Literal[
    "beats_baselines",
    "beats_naive_only",
    "no_better_than_naive",
    "too_few_forecasts",
    "not_validated",
]
Intervals = Literal["about_right", "too_narrow", "too_wide"]


@dataclass(frozen=True)
class Verdict:
    verdict: Outcome
    beats_baselines: bool | None = None
    forecasts: int = 0
    origins: int = 0
    best_baseline: str | None = None
    wis_vs_best: float | None = None
    wis_vs_naive: float | None = None
    coverage_90: float | None = None
    intervals: Intervals | None = None


def _intervals(scores: pd.Series) -> Intervals:
    if scores["coverage_90"] < _LEAST_COVERAGE_90:
        return "too_narrow"
    return "too_wide" if scores["coverage_50"] > _MOST_COVERAGE_50 else "about_right"


def judge(scores: pd.Series, origins: int) -> Verdict:
    """From one row of `summarise`, and the number of origins behind it."""
    ratios = {name: float(scores[f"wis_vs_{name}"]) for name in BASELINES}
    best = max(ratios, key=ratios.__getitem__)
    enough = origins >= LEAST_ORIGINS
    outcome: Outcome = "too_few_forecasts"
    if enough and ratios[best] < 1:
        outcome = "beats_baselines"
    elif enough:
        outcome = "beats_naive_only" if ratios["naive"] < 1 else "no_better_than_naive"
    return Verdict(
        outcome,
        beats_baselines=outcome == "beats_baselines" if enough else None,
        forecasts=int(scores["forecasts"]),
        origins=origins,
        best_baseline=best,
        wis_vs_best=ratios[best],
        wis_vs_naive=ratios["naive"],
        coverage_90=float(scores["coverage_90"]),
        intervals=_intervals(scores) if enough else None,
    )
