"""The cost-effectiveness frontier, with strong and extended dominance."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

# Differences below this share of the largest cost or effect are within the error of the solvers.
TIE = 1e-6

Standing = Literal["frontier", "tied", "dominated", "extended_dominated"]


@dataclass(frozen=True)
class Option:
    """A strategy's extra cost and health gained, both against today's programme."""

    name: str
    cost: float
    effect: float


@dataclass(frozen=True)
class Rank:
    """`icer` is against `compared_with`, the frontier's next cheaper option.

    `beaten_by` is the option that dominates or ties with this one, or the two whose mix does.
    """

    standing: Standing
    icer: float | None = None
    compared_with: str | None = None
    beaten_by: tuple[str, ...] = ()


def rank(options: Sequence[Option]) -> dict[str, Rank]:
    """Each option's standing, with the frontier first, from its cheapest option to its dearest.

    Of options that tie on both cost and effect, the first given stands for all.
    """
    cost_tie = TIE * max((abs(option.cost) for option in options), default=0)
    effect_tie = TIE * max((abs(option.effect) for option in options), default=0)

    def no_worse(one: Option, other: Option) -> bool:
        return one.cost <= other.cost + cost_tie and one.effect >= other.effect - effect_tie

    undominated: list[Option] = []
    for option in options:
        if not any(no_worse(kept, option) for kept in undominated):
            undominated = [kept for kept in undominated if not no_worse(option, kept)] + [option]
    frontier = _lower_hull(sorted(undominated, key=lambda option: option.effect))

    ranks = {option.name: Rank("frontier") for option in frontier[:1]}
    for cheaper, option in pairwise(frontier):
        ranks[option.name] = Rank("frontier", _icer(cheaper, option), cheaper.name)
    for option in options:
        if option.name in ranks:
            continue
        twin = next((f for f in frontier if no_worse(f, option) and no_worse(option, f)), None)
        better = [o for o in (*frontier, *undominated) if no_worse(o, option)]
        better = [other for other in better if not no_worse(option, other)]
        if twin:
            ranks[option.name] = Rank("tied", beaten_by=(twin.name,))
        elif better:
            ranks[option.name] = Rank("dominated", beaten_by=(better[0].name,))
        else:
            below = sum(other.effect < option.effect for other in frontier)
            mix = tuple(other.name for other in frontier[below - 1 : below + 1])
            ranks[option.name] = Rank("extended_dominated", beaten_by=mix)
    return ranks


def _icer(cheaper: Option, dearer: Option) -> float:
    return (dearer.cost - cheaper.cost) / (dearer.effect - cheaper.effect)


def _lower_hull(rising: Sequence[Option]) -> list[Option]:
    """Drop each option whose ICER is above that of the next; one on a straight stretch stays."""
    hull: list[Option] = []
    for option in rising:
        while len(hull) > 1 and _icer(hull[-2], hull[-1]) > _icer(hull[-1], option) * (1 + TIE):
            hull.pop()
        hull.append(option)
    return hull


def ratio(amount: float, base: float) -> float:
    """`amount` for each unit of `base`; not a number unless `base` is positive.

    A ratio to health lost would read like a ratio to health gained, with the opposite meaning.
    """
    return amount / base if base > 0 else math.nan
