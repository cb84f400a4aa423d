import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from tbflow.economics.appraise import appraise
from tbflow.economics.comparison import Solved
from tbflow.economics.settings import EconomicsSettings
from tbflow.projection.settings import Target
from tests.economics.clinic import ANNUITY, MONEY, OPTIMA, clinic, outlay, prevented, solved


def study(model=None, strategies=OPTIMA, draws=(), targets=(), **settings):
    chosen = EconomicsSettings(**{"budget_points": 0} | settings)
    return appraise(model or clinic(), strategies, chosen, draws=draws, targets=targets)


def rows(found, table="strategies", key="strategy"):
    return {row[key]: row for row in found.tables[table]}


def codes(found):
    return {notice.code.removeprefix("economics_") for notice in found.summary["notices"]}


def test_each_strategy_against_todays_programme():
    # A month of u gains 1.2 DALYs for 16; of v, 0.375 for 4.375; of both, 1.575 for 20.375.
    found = study()
    table = rows(found)
    assert table["u"]["dalys_averted"] == table["u"]["effect"] == approx(1.2 * ANNUITY)
    assert table["u"]["cases_averted"] == approx(0.4 * ANNUITY)
    assert table["u"]["cost"] == table["u"]["spending"] == approx(16 * ANNUITY)
    assert table["u"]["yearly_spending"] == approx(16 * 12 * 1000)
    assert table["u"]["net_benefit"] == approx(8 * ANNUITY)
    assert table["u"]["acer"] == approx(16 / 1.2)
    assert table["u"]["share_averted"] == approx(0.2)
    assert table["u"]["deaths_averted"] is None
    assert (table["u"]["standing"], table["u"]["beaten_by"]) == ("extended_dominated", "v & u+v")
    assert [table[name]["icer"] for name in ("v", "u+v")] == approx([4.375 / 0.375, 16 / 1.2])
    assert found.summary["frontier"] == ["none", "v", "u+v"]
    assert found.summary["best"]["strategy"] == "u+v"
    assert found.summary["discount_rate"] == approx(0.12)
    assert codes(found) == {"assumed", "no_draws", "widest_wins", "advice_changes"}


def test_yearly_amounts_are_undiscounted_and_the_last_year_may_be_short():
    years = [row for row in study().tables["yearly"] if row["strategy"] == "u"]
    assert [row["year"] for row in years] == [2025, 2026, 2027]
    assert [row["extra_cost"] for row in years] == approx([192e3, 192e3, 96e3])
    assert [row["cases"] for row in years] == approx([19200, 19200, 9600])


def test_a_strategy_with_no_solution_is_listed_and_never_ranked():
    found = study(strategies=[*OPTIMA[:2], Solved("v", "not_converged"), Solved("u+v", "failed")])
    for name in ("v", "u+v"):
        filled = {key for key, value in rows(found)[name].items() if value not in (None, "")}
        assert filled == {"strategy", "converged", "status"}
        assert rows(found)[name]["converged"] is False
    assert found.summary["frontier"] == ["none", "u"]
    assert found.summary["best"]["strategy"] == "u"
    assert "strategies_missing" in codes(found)


def test_nothing_is_best_when_every_rival_failed():
    assert study(strategies=[OPTIMA[0], Solved("u", "failed")]).summary["best"] is None


def test_todays_programme_is_best_when_health_is_worth_little_unless_it_breaks_a_limit():
    assert study(clinic(worth=5)).summary["best"]["strategy"] == "none"
    found = study(clinic(worth=5), [replace(OPTIMA[0], feasible=False), *OPTIMA[1:]])
    assert found.summary["best"] is None
    assert "baseline_infeasible" in codes(found)


def test_an_objective_with_another_threshold_is_pointed_out():
    assert "objective_differs" in codes(study(clinic(worth=30)))


def test_a_control_held_at_its_limit_is_pointed_out():
    assert "at_limit" in codes(study(clinic(worth=100), [solved(), solved(u=1.0)]))


def test_draws_are_paired_with_their_own_baseline():
    # u pays for itself when 30 * 0.4 * inflow > 16, and v when 15 * 0.25 * inflow > 4.375.
    inflows = np.array([1.0, 1.25, 1.5, 2.0, 4.0])
    found = study(draws=[clinic(inflow=inflow) for inflow in inflows], interval=0.5)
    table = rows(found)
    assert table["u"]["effect_lower"] == approx(0.6 * 1.25 * ANNUITY)
    assert table["u"]["effect_upper"] == approx(0.6 * 2.0 * ANNUITY)
    assert table["none"]["effect_lower"] == table["none"]["effect_upper"] == 0
    chances = {name: row["chance_best"] for name, row in table.items()}
    assert chances == {"none": 0.2, "u": 0, "v": 0.2, "u+v": 0.6}
    assert [row["chance_worthwhile"] for row in table.values()] == [0, 0.6, 0.8, 0.6]
    curves = found.tables["acceptability"]
    assert {r["strategy"]: r["chance_best"] for r in curves if r["threshold"] == 20} == chances
    assert {"intervals_partial", "close_call"} <= codes(found)


def test_a_draw_that_cannot_run_is_left_out_and_counted():
    found = study(draws=[clinic(), clinic(harm=math.nan), clinic(inflow=3)])
    assert found.summary["draws"] == 2
    assert {row["draw"] for row in found.tables["draws"]} == {1, 3}
    assert "draws_failed" in codes(found)


def test_chance_of_each_target_and_no_effort_after_the_plan():
    # Under u a year has 12 * 0.8 * inflow thousand cases: at most 20 if inflow <= 2.08.
    targets = [
        Target(name=str(year), observable="incidence", max=20, year=year) for year in (2026, 2028)
    ]
    found = study(draws=[clinic(inflow=inflow) for inflow in (1, 1.8, 2, 3)], targets=targets)
    table = {(row["strategy"], row["target"]): row for row in found.tables["targets"]}
    seen = {key: (row["status"], row["chance"], row["timing"]) for key, row in table.items()}
    assert seen["none", "2026"] == ("missed", 0.25, "in_plan")
    assert seen["u", "2026"] == ("met", 0.75, "in_plan")
    assert seen["u", "2028"] == ("missed", 0.25, "after_plan")
    assert table["u", "2026"]["value"] == approx(19.2)


def test_one_way_sensitivity():
    found = study(ranges={"cost_v": (0, 30), "gamma": (0.1, 0.3)})
    table = rows(found, "sensitivity", "parameter")
    assert {name: row["kind"] for name, row in table.items()} == {
        **{"effect_u": "effect", "effect_v": "effect", "harm": "health", "rate": "discount"},
        **{"cost_u": "cost", "cost_v": "cost", "rise": "cost", "worth": "threshold"},
    }

    def ends(name):
        row = table[name]
        shifts = [(row[f"net_benefit_{e}"] - row["net_benefit"]) / ANNUITY for e in ("low", "high")]
        return [row["low"], row["high"], *shifts]

    assert ends("cost_u") == approx([10, 30, 10 * 0.4, -10 * 0.4])
    assert ends("cost_v") == approx([0, 30, 5 * 0.25, -25 * 0.25])
    assert ends("effect_u") == approx([0.25, 0.6, -0.25 * 48, 0.1 * 48])
    assert (table["cost_v"]["best_low"], table["cost_v"]["best_high"]) == ("u+v", "u")
    assert set(table) - set(found.summary["assumed"]) == {"effect_v", "cost_v"}
    assert "range_unused" in codes(found)


def test_health_against_budget():
    found = study(budget_points=13)
    points = found.tables["budget"]
    assert len(points) == 14
    assert [row["price"] for row in points if row["chosen"]] == [20]
    for row in points[1:]:
        u, v = np.clip([(3 * row["price"] - 20) / 100, (1.5 * row["price"] - 5) / 100], 0, 1)
        assert row["effect"] / ANNUITY == approx(3 * prevented(u, v), abs=2e-3)
        assert row["cost"] / ANNUITY == approx(outlay(u, v), rel=2e-3, abs=1e-3)
        mix = [own for own in found.tables["mix"] if own["point"] == row["point"]]
        assert [own["effort"] for own in mix] == approx([u, v], abs=1e-3)
        spent = [own["control_spending"] / 12e3 for own in mix]
        assert spent == approx([outlay(u=u), outlay(v=v)], rel=2e-3, abs=1e-3)


def test_no_point_is_the_chosen_one_when_a_limit_held_the_plan_back():
    found = study(strategies=[solved(), solved(u=0.1, v=0.1)], budget_points=1)
    assert [row["chosen"] for row in found.tables["budget"]] == [False] * 3


@pytest.mark.parametrize("effort", ["outlay", "20 * u + 5 * v + 50 * (u**2 + v**2)"])
def test_a_model_with_weights_and_no_money(effort):
    model = clinic(f"objective: {{running: {effort} - 60 * (-infection), discount: rate}}")
    found = study(model, budget_points=4)
    row = rows(found)["u+v"]
    # The objective's last term falls with the controls too, and is no cost of theirs.
    assert row["cost"] == approx(outlay(0.4, 0.25) * ANNUITY / 1000)
    assert row["effect"] == row["infections_averted"] == approx(0.525 * ANNUITY)
    recovered = 1.475 * (ANNUITY - 1000 * (1 - math.exp(-6.3)) / 0.21)
    assert row["infection_averted_ratio"] == approx(0.525 * ANNUITY / recovered)
    assert (row["basis"], row["net_benefit"], row["dalys_averted"]) == ("weights", None, None)
    assert found.summary["best_by"] == "objective"
    assert "weights" in codes(found)
    efforts = [own["effort"] for own in found.tables["mix"] if own["control"] == "v"]
    assert efforts == approx([0, 0, 0, 0.25, 1], abs=1e-3)


def test_money_without_a_threshold():
    found = study(clinic(MONEY.replace("threshold: worth, ", "")), draws=[clinic()])
    assert rows(found)["u"]["net_benefit"] is None
    assert found.tables["acceptability"][-1]["threshold"] == approx(3 * 16 / 1.2)
    assert "no_threshold" in codes(found)


def test_mistakes_in_ranges_are_found_before_any_work():
    ranges = {"cost_w": (1, 2), "cost_v": (2, 1), "effect_u": (0.1, 0.9), "cost_u": (1, 2)}
    faults = dict(EconomicsSettings(ranges=ranges).faults([clinic().spec]))
    assert [place[1] for place in faults] == ["cost_w", "cost_v", "effect_u"]
