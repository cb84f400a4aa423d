"""Each fitted parameter's value and interval, and in plain words what the data leave open."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from tbflow.calibration.curvature import Curvature
from tbflow.calibration.profiles import Profile, profile
from tbflow.calibration.scales import ASINH
from tbflow.calibration.unknowns import Kind, Unknown
from tbflow.model.curve import Array
from tbflow.notices import Notice, notice

Status = Literal[
    "determined", "one_sided", "unbounded", "confounded", "no_effect", "prior", "not_profiled"
]
LEAST_DRAWS = 20


@dataclass(frozen=True)
class Estimate:
    """`lower` and `upper` end the 95% profile interval, and are None where the data do not.

    A varying parameter is given at the end of the data, and a disruption where it is greatest.
    The range of the draws holds what the priors say as well as the data.
    """

    value: float
    lower: float | None
    upper: float | None
    identifiable: bool | None
    status: Status
    kind: Kind
    draws_lower: float | None
    draws_upper: float | None
    prior_lower: float | None
    prior_upper: float | None
    at_bound: bool


def reported(curvature: Curvature) -> Iterator[tuple[Unknown, int]]:
    """Each unknown, with the coordinate that stands for it."""
    at = curvature.optimum.point.at
    for unknown, place in curvature.optimum.problem.layout:
        if unknown.kind == "disruption":
            yield unknown, place.start + int(np.abs(at[place] - unknown.origin).argmax())
        else:
            yield unknown, place.stop - 1


def _undetermined(curvature: Curvature, index: int) -> Status | None:
    for members in curvature.confounded:
        if index in members:
            return "confounded" if len(members) > 1 else "no_effect"
    return "prior" if curvature.from_priors[index] else None


def profile_all(curvature: Curvature) -> dict[str, Profile]:
    """A profile for each unknown that the data might determine."""
    return {
        unknown.name: profile(curvature, index)
        for unknown, index in reported(curvature)
        if _undetermined(curvature, index) is None
    }


def _estimate(
    curvature: Curvature, unknown: Unknown, index: int, found: Profile | None, draws: Array
) -> Estimate:
    scale, (low, high) = unknown.scale, unknown.parameter.bounds

    def value_at(coordinate: float) -> float:
        return min(max(float(scale.values(coordinate)), low), high)

    status = _undetermined(curvature, index) or "not_profiled"
    ends: list[float | None] = [None, None]
    if found:
        ends = [None if end is None else value_at(end) for end in found.ends]
        ends = ends if scale.unit > 0 else ends[::-1]
        by_open_ends: tuple[Status, ...] = ("determined", "one_sided", "unbounded")
        status = by_open_ends[ends.count(None)]
    spread: list[float | None] = [None, None]
    if len(draws) >= LEAST_DRAWS and status in ("determined", "prior", "not_profiled"):
        spread = np.quantile(scale.values(draws[:, index]), (0.025, 0.975)).tolist()
    value, prior = value_at(curvature.optimum.point.at[index]), unknown.parameter.prior
    # Where the scale holds the bounds, they are approached and never reached.
    near = 1e-12 if scale.shape == ASINH else 1e-6
    at_bound = bool(min(value - low, high - value) <= near * max(abs(scale.unit), abs(value)))
    return Estimate(
        value=value,
        lower=ends[0],
        upper=ends[1],
        identifiable=None if status == "not_profiled" else status == "determined",
        status=status,
        kind=unknown.kind,
        draws_lower=spread[0],
        draws_upper=spread[1],
        prior_lower=prior[0] if prior else None,
        prior_upper=prior[1] if prior else None,
        at_bound=at_bound,
    )


def estimate_all(
    curvature: Curvature, profiles: Mapping[str, Profile], draws: Array
) -> dict[str, Estimate]:
    return {
        unknown.name: _estimate(curvature, unknown, index, profiles.get(unknown.name), draws)
        for unknown, index in reported(curvature)
    }


def _pair(curvature: Curvature, names: list[str], members: list[int]) -> Notice | None:
    """Name the combination of two constants, where it is a product, ratio, sum or difference."""
    point = curvature.optimum.point
    values, slopes = (part[members] for part in curvature.optimum.problem.layout.values(point.at))
    effects = point.jacobian[:, members] / slopes
    # Along the flat direction, the first falls by this much for each unit that the second rises.
    trade = effects[:, 0] @ effects[:, 1] / (effects[:, 0] @ effects[:, 0])
    (first, second), (a, b) = names, values
    with np.errstate(all="ignore"):
        forms = [(a / b, "*", a * b), (-a / b, "/", a / b), (1, "+", a + b), (-1, "-", a - b)]
    matches = [form for form in forms if abs(trade / (form[0] or np.nan) - 1) < 1e-6]
    if len(matches) != 1:
        return None
    return notice(
        "only_combination",
        "The data cannot tell {first} from {second}: they determine only {combination} = "
        "{value:.4g}. Neither has an interval. Fix one of them, or give it a prior.",
        first=first,
        second=second,
        combination=f"{first} {matches[0][1]} {second}",
        value=float(matches[0][2]),
    )


def _combinations(curvature: Curvature) -> Iterator[Notice]:
    owners = [u for u in curvature.optimum.problem.layout.unknowns for _ in u.times]
    for group in curvature.confounded:
        members = [index for index in group.tolist() if index < len(owners)]
        names = list(dict.fromkeys(owners[index].name for index in members))
        if len(group) > 1:
            pair = _pair(curvature, names, members) if len(names) == len(group) == 2 else None
            yield pair or notice(
                "confounded",
                "The data cannot tell {names} apart: they can change together and leave the fit "
                "as it is. None has an interval. Fix some of them, or give them priors.",
                names=", ".join(names),
            )


def explain(curvature: Curvature, estimates: Mapping[str, Estimate]) -> Iterator[Notice]:
    """What the data cannot determine."""
    yield from _combinations(curvature)
    for name, estimate in estimates.items():
        if estimate.status == "no_effect":
            yield notice(
                "no_effect",
                "{name} has no effect on the fitted series, so the data say nothing of it.",
                name=name,
            )
        elif estimate.status == "unbounded":
            yield notice(
                "unbounded",
                "The data do not determine {name}: far lower and far higher values fit as well.",
                name=name,
            )
        elif estimate.status == "one_sided" and estimate.lower is None:
            yield notice(
                "only_upper_limit",
                "The data say only that {name} is below {upper:.4g}; they set no lower limit.",
                name=name,
                upper=estimate.upper,
            )
        elif estimate.status == "one_sided":
            yield notice(
                "only_lower_limit",
                "The data say only that {name} is above {lower:.4g}; they set no upper limit.",
                name=name,
                lower=estimate.lower,
            )
    if names := [name for name, estimate in estimates.items() if estimate.status == "prior"]:
        yield notice(
            "rests_on_priors",
            "These rest more on priors than on the data, so the data give them no interval: "
            "{names}. The draws carry the priors' uncertainty into every result.",
            names=", ".join(names),
        )
    open_ended = ("confounded", "no_effect", "unbounded", "one_sided")
    if names := [name for name, estimate in estimates.items() if estimate.status in open_ended]:
        yield notice(
            "draws_understate",
            "The draws do not span all the values that {names} could take, so a result that "
            "depends on these is less certain than its interval shows.",
            names=", ".join(names),
        )
