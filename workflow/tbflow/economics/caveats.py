"""What weakens the advice."""

from collections.abc import Iterator, Sequence

import numpy as np

from tbflow.economics.acceptability import acceptability
from tbflow.economics.comparison import Comparison, Row, Solved
from tbflow.economics.ledger import constant
from tbflow.economics.sensitivity import Assumption
from tbflow.economics.uncertainty import Sample
from tbflow.model.strategies import NONE
from tbflow.notices import Notice, notice

CLOSE_CALL = 0.9
MOSTLY = 0.5
LARGE_SHARE = 0.2


def objective_is_net_benefit(comparison: Comparison, solved: Sequence[Solved]) -> bool:
    """Whether each fall in the objective is the strategy's net benefit, in some unit of money."""
    if comparison.threshold is None:
        return False
    objectives = {own.strategy: own.objective for own in solved if own.objective is not None}
    totals = [comparison.accounts[name].totals for name in objectives]
    effect = comparison.ledger.effect or ""
    losses = np.array([own["cost"] + comparison.threshold * own[effect] for own in totals])
    values = np.array(list(objectives.values()))
    if len(values) < 2 or not losses.any():
        return True
    # The unit comes from the levels, so that it cannot be chosen to make the differences agree.
    gaps = values - losses * (values @ losses) / (losses @ losses)
    return bool(np.ptp(gaps) <= 0.01 * np.ptp(values) + 1e-5 * np.abs(values).max())


def basis_notices(comparison: Comparison, priced: bool) -> Iterator[Notice]:
    ledger = comparison.ledger
    if ledger.effect is None:
        yield notice(
            "economics_no_effect",
            "The model counts no health outcome, so strategies are compared by their objective "
            "alone. Mark flows with `new_infection: true`, or add an `economics` section.",
        )
    if ledger.basis == "weights":
        yield notice(
            "economics_weights",
            "Costs here are the objective's weights on effort, not money. They rank this model's "
            "strategies, and cannot be set against a budget or another model.",
        )
        return
    if constant(comparison.today, ledger.discount) == 0:
        yield notice("economics_undiscounted", "Costs and health are not discounted.")
    if comparison.threshold is None:
        yield notice(
            "economics_no_threshold",
            "The model has no `economics.threshold`, so there is no net benefit, and the best "
            "strategy is the one of lowest objective.",
        )
    elif not priced:
        yield notice(
            "economics_objective_differs",
            "The objective is not cost plus the threshold times ill health, so other plans for "
            "the same controls may be better value than these.",
        )


def strategy_notices(
    comparison: Comparison, solved: Sequence[Solved], best: str | None
) -> Iterator[Notice]:
    if missing := [own.strategy for own in solved if own.status != "ok"]:
        yield notice(
            "economics_strategies_missing",
            "These strategies have no solution and are not ranked, though one may be the best: "
            "{strategies}.",
            strategies=", ".join(missing),
        )
    if not all(own.feasible for own in solved):
        yield notice(
            "economics_baseline_infeasible",
            "Today's programme breaks a limit that the other strategies must keep to.",
        )
    if best is None or best == NONE:
        return
    plans, standing = comparison.plans, comparison.ranks.get(best)
    if standing and standing.standing.endswith("dominated"):
        yield notice(
            "economics_best_dominated",
            "{strategy} has the lowest objective but is not on the frontier: the objective weighs "
            "more than the one outcome that the frontier counts.",
            strategy=best,
        )
    elif len(plans) > 2 and all(set(plan) <= set(plans[best]) for plan in plans.values()):
        yield notice(
            "economics_widest_wins",
            "The best strategy holds every other's controls and may leave any unused, so on "
            "the best fit it cannot lose to them. The cost of starting a service is not counted.",
        )
    if (later := comparison.later_share(best)) > LARGE_SHARE:
        yield notice(
            "economics_later_gains",
            "{share:.0%} of the best strategy's health gain falls after the plan ends. That part "
            "is a rough estimate, and may be too high or too low.",
            share=later,
        )
    run = comparison.accounts[best]
    for name in plans[best]:
        limit = run.model.spec.controls[name].max
        at_limit = np.isclose(plans[best][name](run.times), limit, 1e-4, 0)
        if (share := float(np.average(at_limit, weights=run.widths))) > MOSTLY:
            yield notice(
                "economics_at_limit",
                "In the best strategy {control} is at its limit, {limit:g}, for {share:.0%} of the "
                "time. So that limit, which the model file assumes, decides how much is done.",
                control=name,
                limit=limit,
                share=share,
            )


def uncertainty_notices(comparison: Comparison, drawn: Sample, asked: int) -> Iterator[Notice]:
    if lost := asked - len(drawn.kept):
        yield notice(
            "economics_draws_failed",
            "{failed} of {draws} draws could not be run and are left out, so the intervals may "
            "be too narrow.",
            failed=lost,
            draws=asked,
        )
    if not drawn.kept:
        yield notice(
            "economics_no_draws",
            "No calibration draws were used, so these figures have no intervals.",
        )
        return
    yield notice(
        "economics_intervals_partial",
        "Intervals and chances hold only the uncertainty of the fit. Unit costs and the effects "
        "of the controls are fixed in them, and are varied only one at a time.",
    )
    if comparison.best is None or comparison.threshold is None:
        return
    found = acceptability(drawn.gains["cost"], drawn.gains["effect"], comparison.threshold)
    chance = float(found.chances[drawn.strategies.index(comparison.best)])
    if chance < CLOSE_CALL:
        yield notice(
            "economics_close_call",
            "{strategy} is the best value in only {chance:.0%} of the draws.",
            strategy=comparison.best,
            chance=chance,
        )
    if (on_average := drawn.strategies[found.best_on_average]) != comparison.best:
        yield notice(
            "economics_best_on_average",
            "Averaged over the draws, {strategy} is better value than the best fit's choice.",
            strategy=on_average,
        )


def assumption_notices(
    found: Sequence[Assumption], one_way: Sequence[Row], ranges: Sequence[str], best: str | None
) -> Iterator[Notice]:
    if assumed := [own.parameter for own in found if own.assumed]:
        yield notice(
            "economics_assumed",
            "The advice rests on {count} values that are assumed, not measured. Replace them "
            "with local figures before acting on it.",
            count=len(assumed),
        )
    for row in one_way:
        for end in ("low", "high"):
            if row[f"best_{end}"] != best:
                yield notice(
                    "economics_advice_changes",
                    "If {parameter} is {value:g} and not {current:g}, the best of these plans is "
                    "{strategy}.",
                    parameter=row["parameter"],
                    value=row[end],
                    current=row["value"],
                    strategy=row[f"best_{end}"],
                )
    varied = {row["parameter"] for row in one_way}
    for name in ranges:
        if name not in varied:
            yield notice(
                "economics_range_unused",
                "The range for {parameter} was not used: only a cost, a health weight or the "
                "effect of a control in use is varied, and only where there is a net benefit.",
                parameter=name,
            )
