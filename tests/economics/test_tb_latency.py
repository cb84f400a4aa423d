"""The prices in the library's model for real data mean what they say."""

import numpy as np
import pytest
from pytest import approx

from tbflow.control.optimise import optimise
from tbflow.economics.accounts import account
from tbflow.economics.comparison import Solved, compare
from tbflow.economics.ledger import dynamic_names, ledger_of
from tbflow.economics.sensitivity import assumptions
from tbflow.model.curve import Curve
from tbflow.model.load import load_model


@pytest.fixture(scope="module")
def model():
    return load_model("tb_latency").with_time(end=10)


def at_half_effort(model):
    plan = {name: Curve([0], [control.max / 2]) for name, control in model.spec.controls.items()}
    return compare(model, ledger_of(model), [Solved("all", "ok", plan=plan)])


def test_the_fall_in_the_objective_is_the_net_benefit(model):
    everything = "+".join(model.spec.controls)
    optimum = optimise(model, everything)
    found = compare(model, ledger_of(model), [Solved("all", "ok", plan=optimum.plan)])
    fall = optimise(model, "none").objective - optimum.objective
    assert found.gains["all"]["net_benefit"] == approx(fall, rel=1e-4)


def test_without_transmission_the_value_at_the_end_is_all_that_follows(model):
    ledger, state = ledger_of(model), model.initial_state()
    quiet = model.with_values({"beta": 0})
    short, long = (account(quiet.restarted(0, state, end), {}, ledger) for end in (1, 600))
    assert long.later["dalys"] < 1e-6 * long.totals["dalys"]
    for name in ("dalys", "cost"):
        assert short.totals[name] == approx(long.totals[name], rel=1e-5)


def test_the_value_at_the_end_counts_one_generation_of_infection(model):
    # With few people infected and little transmission, a second generation adds next to nothing.
    ledger = ledger_of(model)
    state = [{"S": 7e5, "V": 3e5, "I": 1}.get(name, 0) for name in model.compartments]
    still = {"birth": 0, "mu": 0, "waning": 0}

    def dalys(beta, end):
        version = model.with_values(still | {"beta": beta}).restarted(0, state, end)
        return account(version, {}, ledger).totals["dalys"]

    valued, simulated = (dalys(0.01, end) - dalys(0, end) for end in (1e-3, 600))
    assert valued == approx(simulated, rel=3e-3)


def test_better_reporting_is_not_health_gained(model):
    low, high = (at_half_effort(model.with_values({"reporting": r})).gains for r in (0.4, 1.0))
    assert low["all"] == approx(high["all"])


@pytest.mark.parametrize("empty", [(), ("S", "L_fast", "I", "T")])
def test_cost_is_strictly_convex_in_each_control(model, empty):
    state = model.initial_state() * [name not in empty for name in model.compartments]
    for name, control in model.spec.controls.items():
        efforts = np.linspace(control.min, control.max, 5)
        costs = [model.with_values({name: u}).evaluate("spending", 0, state) for u in efforts]
        assert costs[0] == 0
        assert (np.diff(costs, 2) > 1e-3).all()


def test_every_price_and_effect_is_listed_and_no_price_moves_the_epidemic(model):
    found = assumptions(at_half_effort(model))
    assert {own.parameter for own in found if own.kind == "effect"} == {
        *("education_effect", "finding_yield", "therapy_effect", "support_effect", "vaccine_take")
    }
    prices = {name for name, own in model.spec.parameters.items() if "US$" in own.unit}
    assert prices <= {own.parameter for own in found} - dynamic_names(model)
    sourced = {own.parameter for own in found if not own.assumed}
    assert sourced == {"cost_treatment", "cost_resistant", "disability_weight"}
