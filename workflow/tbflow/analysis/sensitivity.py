"""Global sensitivity: partial rank correlations and Sobol indices, over uniform ranges."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats

from tbflow.analysis.frame import Frame
from tbflow.analysis.generation import generation_of
from tbflow.analysis.outcomes import Runs, TooStiff
from tbflow.analysis.ranges import along, sound
from tbflow.analysis.settings import Outcome, Range
from tbflow.analysis.table import Table, from_rows
from tbflow.model.curve import Array
from tbflow.notices import Notice, notice

RESAMPLES = 100


@dataclass(frozen=True)
class Spread:
    """An outcome's 5%, 50% and 95% points over the ranges, and the samples that gave it."""

    kind: str
    expression: str
    lower: float
    median: float
    upper: float
    used: int


@dataclass(frozen=True)
class GlobalSensitivity:
    samples: int
    runs: int
    start: float
    end: float
    ranges: dict[str, Range]
    outcomes: dict[str, Spread]


def prcc(values: Array, outcome: Array) -> tuple[Array, Array]:
    """Each column's rank correlation with the outcome, net of the others, and its p-value."""
    ranks = stats.rankdata(np.column_stack([values, outcome]), axis=0)
    # The ridge keeps the inverse finite when one parameter alone decides the outcome's rank.
    precision = np.linalg.inv(np.corrcoef(ranks.T) + 1e-12 * np.eye(ranks.shape[1]))
    partial = -precision[-1, :-1] / np.sqrt(np.diag(precision)[:-1] * precision[-1, -1])
    freedom = len(outcome) - values.shape[1] - 1
    statistic = np.abs(partial) * np.sqrt(freedom / np.maximum(1 - partial**2, 1e-300))
    return partial, 2 * stats.t.sf(statistic, freedom)


def sobol(results: Array, seed: int) -> dict[str, Array]:
    """First-order and total indices from rows A, B, then A with each column from B."""

    def indices(taken: Array) -> Array:
        # SciPy centres the arrays in place.
        given = {
            "f_A": taken[None, 0].copy(),
            "f_B": taken[None, 1].copy(),
            "f_AB": taken[2:, None].copy(),
        }
        found = stats.sobol_indices(func=given, n=taken.shape[1])
        return np.reshape([found.first_order, found.total_order], (2, -1))

    random, count = np.random.default_rng(seed), results.shape[1]
    again = [indices(results[:, random.integers(count, size=count)]) for _ in range(RESAMPLES)]
    lower, upper = np.quantile(again, (0.025, 0.975), axis=0)
    found = {}
    for name, *parts in zip(("first", "total"), indices(results), lower, upper, strict=True):
        found |= dict(zip((name, f"{name}_lower", f"{name}_upper"), parts, strict=True))
    return found


def design(count: int, samples: int, seed: int) -> Array:
    """Saltelli's matrices of shares, stacked: A, B, then A with each column in turn from B."""
    both = stats.qmc.Sobol(2 * count, rng=seed).random(samples)
    first, second = both[:, :count], both[:, count:]
    return np.stack([first, second, *(np.where(row, second, first) for row in np.eye(count))])


def _rows(
    label: str, ranges: Mapping[str, Range], shares: Array, results: Array, seed: int
) -> Iterator[dict[str, Any]]:
    """`results` has a column for each sample, and no gaps."""
    partial, chance = prcc(np.concatenate(shares[:2]), results[:2].ravel())
    indices = sobol(results[:, : 2 ** int(np.log2(results.shape[1]))], seed)
    for i, (name, span) in enumerate(ranges.items()):
        row = {"outcome": label, "parameter": name, "min": span.min, "max": span.max}
        found = {"prcc": partial, "prcc_p": chance, **indices}
        yield row | {key: float(f"{values[i]:.6g}") + 0.0 for key, values in found.items()}


def global_sensitivity(
    base: Frame,
    ranges: Mapping[str, Range],
    outcomes: Mapping[str, Outcome],
    with_r0: bool,
    samples: int,
    seed: int,
) -> tuple[GlobalSensitivity | None, Table, list[Notice]]:
    frame = base.opened({name: (span.min + span.max) / 2 for name, span in ranges.items()})
    samples = 2 ** int(np.ceil(np.log2(max(samples, 2 * len(ranges)))))
    shares = design(len(ranges), samples, seed)
    flat = shares.reshape(-1, len(ranges))
    inputs = frame.varied(
        {name: along(span, flat[:, i]) for i, (name, span) in enumerate(ranges.items())}
    )
    results, warnings = {}, []
    if with_r0:
        chunks = np.array_split(inputs, 1 + len(inputs) // 2048)
        results["r0"] = np.concatenate(
            [generation_of(frame).numbers(rows)[:, 0] for rows in chunks]
        )
    try:
        if outcomes:
            results |= zip(outcomes, Runs(frame, outcomes)(inputs).T, strict=True)
    except TooStiff:
        warnings.append(
            notice(
                "sensitivity_too_stiff",
                "Global sensitivity leaves out {names}: {runs} runs of this model would take too "
                "many steps. Vary fewer parameters, take fewer samples, or shorten the run.",
                names=", ".join(outcomes),
                runs=len(inputs),
            )
        )
    spreads, rows = {}, list[dict[str, Any]]()
    possible = sound(frame, inputs)
    for label, values in results.items():
        values = np.where(possible, values, np.nan).reshape(-1, samples)
        whole = np.isfinite(values).all(axis=0)
        used, values = int(whole.sum()), values[:, whole]
        if used < samples:
            warnings.append(
                notice(
                    "sensitivity_gaps",
                    "In global sensitivity, {name} has a value in only {used} of {samples} "
                    "samples. The rest are left out, and with under half there are no indices. "
                    "Narrow the ranges.",
                    name=label,
                    used=used,
                    samples=samples,
                )
            )
        if used >= max(samples / 2, len(ranges) + 2):
            outcome = outcomes.get(label)
            lower, median, upper = np.quantile(values[:2], (0.05, 0.5, 0.95)).tolist()
            about = (outcome.kind, outcome.expression) if outcome else ("r0", "")
            spreads[label] = Spread(*about, lower, median, upper, used)
            if np.ptp(values[:2]) > 1e-9 * abs(median):
                rows += _rows(label, ranges, shares[:, whole], values, seed)
    summary = GlobalSensitivity(
        samples, len(inputs), frame.model.start, frame.model.end, dict(ranges), spreads
    )
    return summary if spreads else None, from_rows(rows), warnings
