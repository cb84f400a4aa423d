"""Global sensitivity: partial rank correlations and Sobol indices, over uniform ranges."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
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
# Steps times flows over all runs: a few seconds, unless the user asks for a number of samples.
MOST_WORK = 1e9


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
        # SciPy centres the arrays in place, and cannot take one parameter with one outcome.
        twice = np.stack([taken, taken], axis=1)
        given = {"f_A": twice[0], "f_B": twice[1], "f_AB": twice[2:]}
        found = stats.sobol_indices(func=given, n=taken.shape[1])
        return np.reshape([found.first_order[0], found.total_order[0]], (2, -1))

    random, count = np.random.default_rng(seed), results.shape[1]
    again = [indices(results[:, random.integers(count, size=count)]) for _ in range(RESAMPLES)]
    lower, upper = np.quantile(again, (0.025, 0.975), axis=0)
    found: dict[str, Array] = {}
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
        yield row | {key: round(float(values[i]), 6) + 0.0 for key, values in found.items()}


def _results(
    frame: Frame, inputs: Array, outcomes: Mapping[str, Outcome], with_r0: bool, work: float
) -> dict[str, Array]:
    results = (
        dict(zip(outcomes, Runs(frame, outcomes)(inputs, work).T, strict=True)) if outcomes else {}
    )
    if with_r0:
        chunks = np.array_split(inputs, 1 + len(inputs) // 2048)
        numbers = [generation_of(frame).numbers(rows)[:, 0] for rows in chunks]
        results = {"r0": np.concatenate(numbers)} | results
    return {label: np.where(sound(frame, inputs), own, np.nan) for label, own in results.items()}


def global_sensitivity(
    base: Frame,
    ranges: Mapping[str, Range],
    outcomes: Mapping[str, Outcome],
    with_r0: bool,
    wanted: int | None,
    seed: int,
) -> tuple[GlobalSensitivity | None, Table, list[Notice]]:
    """With no number of samples wanted, a large or stiff model gets fewer."""
    frame = base.opened({name: (span.min + span.max) / 2 for name, span in ranges.items()})
    usual = 512 if len(ranges) <= 14 else 256
    tries = [(wanted, outcomes)] if wanted else [(usual, outcomes), (64, outcomes)]
    for samples, chosen in (*tries, (wanted or usual, {})):
        samples = 2 ** int(np.ceil(np.log2(max(samples, 2 * len(ranges)))))
        shares = design(len(ranges), samples, seed)
        columns = zip(ranges.items(), shares.reshape(-1, len(ranges)).T, strict=True)
        inputs = frame.varied({name: along(span, own) for (name, span), own in columns})
        with suppress(TooStiff):
            results = _results(frame, inputs, chosen, with_r0, MOST_WORK * (100 if wanted else 1))
            break
    spreads, rows, warnings = {}, list[dict[str, Any]](), []
    if skipped := [label for label in outcomes if label not in results]:
        warnings.append(
            notice(
                "sensitivity_too_stiff",
                "Global sensitivity leaves out {names}: {runs} runs of this model would take too "
                "many steps. Vary fewer parameters, take fewer samples, or shorten the run.",
                names=", ".join(skipped),
                runs=len(inputs),
            )
        )
    for label, values in results.items():
        whole = np.isfinite(values := values.reshape(-1, samples)).all(axis=0)
        used, values = int(whole.sum()), values[:, whole]
        if used < samples:
            warnings.append(_gaps(label, used, samples))
        if used >= max(samples / 2, len(ranges) + 2):
            outcome = outcomes.get(label)
            lower, median, upper = np.quantile(values[:2], (0.05, 0.5, 0.95)).tolist()
            about = (outcome.kind, outcome.expression) if outcome else ("r0", "")
            spreads[label] = Spread(*about, lower, median, upper, used)
            if np.ptp(values[:2]) > 1e-9 * abs(median):
                rows += _rows(label, ranges, shares[:, whole], values, seed)
    span = frame.model.start, frame.model.end
    summary = GlobalSensitivity(samples, len(inputs), *span, dict(ranges), spreads)
    return summary if spreads else None, from_rows(rows), warnings


def _gaps(label: str, used: int, samples: int) -> Notice:
    return notice(
        "sensitivity_gaps",
        "In global sensitivity, {name} has a value in only {used} of {samples} "
        "samples. The rest are left out, and with under half there are no indices. "
        "Narrow the ranges.",
        name=label,
        used=used,
        samples=samples,
    )
