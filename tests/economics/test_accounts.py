import math

import pytest
from pytest import approx

from tbflow.economics.accounts import account
from tbflow.economics.ledger import ledger_of, recovery_flows
from tbflow.errors import InputError, SolverError
from tbflow.model.curve import Curve
from tbflow.model.load import load_model
from tests.economics.clinic import ANNUITY, MONEY, clinic, outlay, prevented, steady


def run(model, plan, **options):
    return account(model, plan, ledger_of(model, **options))


def test_totals_are_discounted_in_the_models_time_and_counted_in_people():
    totals = run(clinic(), steady(u=0.4)).totals
    cases = 2 - prevented(u=0.4)
    assert totals["cases"] == totals["infections"] == approx(ANNUITY * cases)
    assert totals["dalys"] == approx(3 * ANNUITY * cases)
    assert totals["cost"] == approx(ANNUITY * outlay(u=0.4))
    # I = cases / 0.2 * (1 - exp(-0.2 t)), and a fifth of I recovers each month.
    recoveries = cases * (ANNUITY - 1000 * (1 - math.exp(-0.21 * 30)) / 0.21)
    assert totals["recoveries"] == approx(recoveries)


def test_a_control_that_jumps_between_steps_is_costed_exactly():
    totals = run(clinic(), {"u": Curve([0, 7], [0.4, 0], "step")}).totals
    assert totals["cost"] == approx(1000 * outlay(u=0.4) * (1 - math.exp(-0.07)) / 0.01)


def test_discounting_runs_from_the_start_of_the_plan():
    later = clinic().restarted(100, [1000, 0, 0], 130)
    assert run(later, {}).totals["cases"] == approx(2 * ANNUITY)


def test_a_yearly_rate_serves_only_where_the_objective_has_none():
    assert run(clinic(rate=0), {}, discount_rate=0.12).totals["cases"] == approx(2 * ANNUITY)
    assert run(clinic(), {}, discount_rate=0.5).totals["cases"] == approx(2 * ANNUITY)


def test_a_total_that_is_not_finite_is_refused():
    with pytest.raises(SolverError, match="total of dalys"):
        _ = run(clinic(harm=math.nan), {}).totals


def test_the_threshold_is_one_number():
    with pytest.raises(InputError, match='threshold: this value depends on "I"'):
        clinic(MONEY.replace("threshold: worth", "threshold: worth * I"))


@pytest.mark.parametrize(
    ("name", "expected"), [("svir_relapse", [("I", "R")]), ("sir_vaccination", [("I", "R")])]
)
def test_recoveries_leave_an_infectious_compartment_alive(name, expected):
    assert [(flow.source, flow.target) for flow in recovery_flows(load_model(name))] == expected
