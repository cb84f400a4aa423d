"""Measures of forecast skill."""

import math

import numpy as np
import pandas as pd

from tbflow.validation.hubverse import KEYS
from tbflow.validation.settings import BASELINES
from tbflow.validation.table import LEVELS

MEASURES = [
    "forecasts",
    "mae",
    "mape",
    "bias",
    "wis",
    *(f"wis_vs_{name}" for name in BASELINES),
    "coverage_50",
    "coverage_90",
]


def weighted_interval_score(observed: np.ndarray, quantiles: np.ndarray) -> np.ndarray:
    """For a median and central intervals, WIS is twice the mean pinball loss of the quantiles."""
    excess = observed[:, None] - quantiles
    return 2 * np.mean(np.maximum(LEVELS * excess, (LEVELS - 1) * excess), axis=1)


def _ratio(own: np.ndarray, baseline: np.ndarray) -> float:
    both = ~np.isnan(baseline)
    total = baseline[both].sum()
    return own[both].sum() / total if total > 0 else math.nan


def summarise(scored: pd.DataFrame) -> pd.DataFrame:
    """One row for each model. It is compared with a baseline only where both made a forecast."""
    case = scored.groupby(KEYS[1:], sort=False).ngroup().to_numpy()
    model_ids = scored["model_id"].to_numpy()
    observed, error, log_error, wis, inside_50, inside_90 = (
        scored[name].to_numpy(float)
        for name in ("observed", "error", "log_error", "wis", "inside_50", "inside_90")
    )
    by_case = np.full((len(BASELINES), len(scored)), np.nan)
    for baseline, name in zip(by_case, BASELINES, strict=True):
        baseline[case[model_ids == name]] = wis[model_ids == name]
    rows = []
    for name in dict.fromkeys(model_ids):
        own = model_ids == name
        # A percentage of zero has no meaning, so MAPE alone leaves those periods out.
        positive = own & (observed > 0)
        shares = np.abs(error[positive]) / observed[positive]
        rows.append(
            (
                name,
                int(own.sum()),
                np.abs(error[own]).mean(),
                100 * shares.mean() if positive.any() else math.nan,
                log_error[own].mean(),
                wis[own].mean(),
                *(_ratio(wis[own], baseline[case[own]]) for baseline in by_case),
                inside_50[own].mean(),
                inside_90[own].mean(),
            )
        )
    return pd.DataFrame(rows, columns=["model_id", *MEASURES])
