"""How a time-varying parameter moves: its prior within the data, and its course beyond them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from tbflow.calibration.scales import LINEAR
from tbflow.calibration.unknowns import Layout, Unknown
from tbflow.model.clock import UNITS_PER_YEAR
from tbflow.model.curve import Array

# Knots beyond the data, in units of `every`: close at first, as far as YEARS_AHEAD.
_AHEAD = np.array([1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256])
YEARS_AHEAD = 40
# A rate's spread grows no further after this: a projection is of today's conditions, continued.
YEARS_WANDERING = 6
# Steps follow Student's t, so that one jump does not make a whole history look rough.
TAIL = 4.0
# A step of more than this many standard deviations is a jump, and starts no steeper trend.
JUMP = 2.0
# A disruption is followed for this many half-lives, in steps of one half.
_FADING = np.arange(0, 7, 0.5)


def _unit(unknown: Unknown) -> float:
    """On a linear scale, sizes in the file are in the parameter's own unit."""
    return unknown.scale.unit if unknown.scale.shape == LINEAR else 1.0


def walk_factor(unknown: Unknown, times: Array) -> Array:
    """L such that (coordinates at times[1:]) - (that at times[0]) = L @ independent steps."""
    vary = unknown.parameter.vary
    assert vary is not None

    def variance(lag: Array) -> Array:
        # A Brownian motion, plus the integral of an Ornstein-Uhlenbeck slope.
        memory = vary.memory or 1.0
        faded = lag / memory + np.expm1(-lag / memory)
        return vary.sd**2 * lag + 2 * (vary.trend * memory) ** 2 * faded

    lags = times[1:] - times[0]
    own = variance(lags)
    covariance = (own[:, None] + own - variance(np.abs(lags[:, None] - lags))) / 2
    return np.linalg.cholesky(covariance) / _unit(unknown)


def penalty(unknown: Unknown) -> tuple[Array, Array]:
    """(P, c) such that P @ coordinates - c is standard normal for a typical course."""
    count = len(unknown.times)
    if disruption := unknown.parameter.disruption:
        # Neighbouring steps are alike, as they are when the departure fades.
        apart = np.abs(unknown.times[:, None] - unknown.times)
        factor = np.linalg.cholesky(0.5 ** (apart / disruption.half_life))
        whitening = np.linalg.inv(factor) * _unit(unknown) / disruption.sd
        return whitening, whitening @ np.full(count, unknown.origin)
    matrix = np.linalg.inv(walk_factor(unknown, unknown.times))
    return np.column_stack([-matrix.sum(axis=1), matrix]), np.zeros(count - 1)


@dataclass(frozen=True)
class Roughness:
    """The size of a walk's steps as a multiple of the file's, and its degrees of freedom."""

    size: float
    freedom: float


def _ahead(unknown: Unknown, layout: Layout) -> Unknown:
    model, parameter = layout.model, unknown.parameter
    if parameter.vary:
        offsets = parameter.vary.every * _AHEAD
        count = np.searchsorted(offsets, YEARS_AHEAD * UNITS_PER_YEAR[model.spec.time.unit])
        return replace(unknown, times=np.r_[unknown.times, model.end + offsets[: max(count, 1)]])
    if parameter.disruption and unknown.until is None:
        steps = model.end + parameter.disruption.half_life * _FADING
        return replace(unknown, times=np.r_[unknown.times, steps[:-1]], until=steps[-1])
    return unknown


class Outlook:
    """The unknowns with knots added beyond the data, and the rule that gives those their values."""

    def __init__(self, past: Layout, roughness: Mapping[str, Roughness]) -> None:
        self.past, self.roughness = past, roughness
        self.layout = replace(past, unknowns=tuple(_ahead(u, past) for u in past.unknowns))

    def extend(self, points: Array, random: np.random.Generator | None = None) -> Array:
        """Continue each row of coordinates: as expected, or with `random` along a chance path."""
        parts = []
        for (unknown, place), longer in zip(self.past, self.layout.unknowns, strict=True):
            parts.append(known := points[:, place])
            if len(longer.times) > len(unknown.times):
                rule = self._walk if unknown.kind == "varying" else self._fade
                parts.append(rule(longer, known, random))
        return np.hstack(parts)

    def _walk(self, unknown: Unknown, known: Array, random: np.random.Generator | None) -> Array:
        seen, roughness = known.shape[1] - 1, self.roughness[unknown.name]
        factor = roughness.size * walk_factor(unknown, unknown.times)
        steps = np.linalg.solve(factor[:seen, :seen], (known[:, 1:] - known[:, :1]).T).T
        carried = factor[seen:, :seen] - factor[seen - 1, :seen]
        future = known[:, -1:] + np.clip(steps, -JUMP, JUMP) @ carried.T
        vary = unknown.parameter.vary
        if vary and vary.toward is not None and vary.half_life:
            lags = unknown.times[seen + 1 :] - unknown.times[seen]
            gap = unknown.scale.coordinate(vary.toward) - known[:, -1:]
            future += gap * (1 - 0.5 ** (lags / vary.half_life))
        if random is None:
            return future
        # One size for a whole path: the roughness is uncertain, and rough times persist.
        freedom = min(TAIL, roughness.freedom)
        sizes = np.sqrt(freedom / random.chisquare(freedom, (len(known), 1)))
        chance = np.minimum(sizes, 5.0) * random.standard_normal(future.shape)
        spread, model = np.linalg.norm(factor[seen:, seen:], axis=1), self.past.model
        until = model.end + YEARS_WANDERING * UNITS_PER_YEAR[model.spec.time.unit]
        held = np.minimum(1, np.interp(until, unknown.times[seen + 1 :], spread) / spread)
        return future + held * (chance @ factor[seen:, seen:].T)

    def _fade(self, unknown: Unknown, known: Array, random: np.random.Generator | None) -> Array:
        disruption, seen = unknown.parameter.disruption, known.shape[1]
        assert disruption is not None
        middles = (unknown.times + np.r_[unknown.times[1:], unknown.until]) / 2
        left = 0.5 ** ((middles[seen:] - middles[seen - 1]) / disruption.half_life)
        departure = known[:, -1:] - unknown.origin
        if random is not None:
            # How much of it will last is as uncertain as the departure is large.
            departure = departure * (1 + random.standard_normal(departure.shape))
        return unknown.origin + departure * left
