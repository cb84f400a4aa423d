"""Budgets, other limits and targets."""

from datetime import date
from math import exp, log

import numpy as np
import pytest

from tbflow import InputError, load_model, optimise, simulate
from tbflow.control import passes
from tbflow.control.evidence import examine
from tbflow.control.mesh import years_of
from tbflow.control.reach import Unreachable
from tbflow.control.settings import Budget, Target
from tbflow.model.goals import Constraint
from tbflow.model.load import model_from_text
from tests.control.problems import clinic, problem, text_of


def spent(optimum, edges):
    """What a plan costs between these times, by the engine's own checked integration."""
    path = simulate(optimum.model.with_curves(optimum.plan), edges)
    return np.diff(path.totals["economics:cost"])


def drain(limits=""):
    """x(5) = 100 exp(-integral of u), so the cheapest way to any level is a constant u."""
    text = text_of(
        {"x": (100, "-u * x")}, "{u: {}}", "{running: x + u**2}", end=5, step=0.05, limits=limits
    )
    return model_from_text(text + "economics: {cost: u**2}")


def test_a_total_budget_binds_and_its_price_is_the_slope_of_the_optimum():
    low, middle, high = (optimise(clinic(), budget=Budget(total=b)) for b in (199, 200, 201))
    assert middle.method == "sweep"
    assert spent(middle, [0, 5]) == pytest.approx([200], rel=1e-6)
    assert middle.limits[0].binding
    assert middle.limits[0].price == pytest.approx((low.objective - high.objective) / 2, rel=1e-3)
    by_ipopt = optimise(clinic(), budget=Budget(total=200), method="direct")
    assert middle.objective == pytest.approx(by_ipopt.objective, rel=1e-6)


def test_a_generous_budget_changes_nothing_and_no_budget_compiles_anything():
    free = optimise(clinic())
    loaded = len(passes._loaded)
    generous = optimise(clinic(), budget=Budget(total=1e6, per_year=1e5))
    assert generous.objective == pytest.approx(free.objective, rel=1e-8)
    assert [limit.binding for limit in generous.limits] == [False, False]
    assert len(passes._loaded) == loaded


@pytest.mark.parametrize("method", ["sweep", "direct"])
def test_a_yearly_budget_follows_the_calendar_and_is_shared_out_in_part_years(method):
    model = clinic().with_date(date(2025, 10, 1))
    optimum = optimise(model, budget=Budget(per_year=20, extra=True), method=method)
    costs = spent(optimum, [0, 0.25, 1.25, 2.25, 3.25, 4.25, 5])
    assert costs[:5] == pytest.approx([7.5, 30, 30, 30, 30], rel=1e-6)
    assert costs[5] <= 22.5 * (1 + 1e-6)
    assert optimum.limits[0].value == pytest.approx(20, rel=1e-5)


def test_years_without_a_calendar_are_counted_from_the_start():
    years = years_of(load_model("svir_relapse").with_time(end=30))
    assert years.edges.tolist() == [0, 12, 24, 30]
    assert (years.labels, years.shares.tolist()) == ((1, 2, 3), [1, 1, 0.5])


def test_budgets_in_billions():
    model = load_model("tb_latency", {"notified": 8e5})
    at_rest, free = optimise(model, "none").cost, optimise(model).cost
    for share in (0.01, 0.3, 0.9):
        total = at_rest + share * (free - at_rest)
        optimum = optimise(model, budget=Budget(total=total))
        assert optimum.method == "sweep"
        assert spent(optimum, [model.start, model.end]) == pytest.approx([total], rel=2e-6)


def test_treatment_capacity_holds_at_every_moment():
    optimum = optimise(clinic(), "treat", constraints=[Constraint(always="treat * I", max=40)])
    assert optimum.reason == "state_limit"
    assert (optimum.controls["treat"] * optimum.states[:, 1]).max() == pytest.approx(40, rel=1e-6)
    assert optimum.objective > optimise(clinic(), "treat").objective


def test_an_impossible_budget_gives_the_least_possible():
    with pytest.raises(Unreachable, match="budget of 30 in total cannot be met; the nearest is 50"):
        optimise(clinic(), budget=Budget(total=30))
    with pytest.raises(Unreachable, match="budget of 5 a year cannot be met; the nearest is 10"):
        optimise(clinic(), budget=Budget(per_year=5))
    with pytest.raises(InputError, match=r"no `economics\.cost`"):
        optimise(problem({"x": (1, "u")}, "{u: {}}", "{running: u**2}"), budget=Budget(total=1))


@pytest.mark.parametrize(
    ("limits", "place", "nearest"),
    [
        ("{integral: u, min: 6}", 1, 5),
        ("{always: x, max: 50}", 1, 100),
        ("{integral: u, max: 2}, {final: x, max: 1}", 2, 100 * exp(-2)),
    ],
)
def test_an_impossible_constraint_is_named_with_the_nearest_value(limits, place, nearest):
    with pytest.raises(Unreachable, match=rf"constraints\[{place}\].*cannot be reached") as caught:
        optimise(drain(limits), "u")
    assert caught.value.nearest == pytest.approx(nearest, rel=1e-5)


def test_no_control_may_break_a_limit_and_says_so():
    optimum = optimise(drain("{integral: u, min: 1}"), "none")
    assert optimum.objective == pytest.approx(500)
    assert not optimum.feasible
    assert [warning.code for warning in optimum.warnings] == ["limit_broken"]


@pytest.mark.parametrize(
    ("first_day", "by", "years"),
    [(None, 4, 4), (date(2026, 7, 1), 2029, 3.5), (date(2026, 7, 1), date(2029, 6, 30), 3)],
)
def test_the_cheapest_way_to_a_target(first_day, by, years):
    model = drain().with_date(first_day) if first_day else drain()
    optimum = examine(model, "u", target=Target(expression="x", max=10, by=by)).optimum
    assert optimum.times[-1] == pytest.approx(years)
    assert optimum.cost == pytest.approx(log(10) ** 2 / years, rel=1e-5)
    np.testing.assert_allclose(optimum.controls["u"], log(10) / years, rtol=1e-3)


def test_a_target_out_of_reach():
    with pytest.raises(Unreachable, match=r"cannot be reached; the nearest is 13\.53"):
        examine(drain(), "u", target=Target(expression="x", max=10, by=2))
    with pytest.raises(InputError, match="not after control begins"):
        examine(drain(), "u", target=Target(expression="x", max=10, by=-1))
    with pytest.raises(InputError, match="needs a calendar"):
        examine(drain(), "u", target=Target(expression="x", max=10, by=date(2030, 1, 1)))
