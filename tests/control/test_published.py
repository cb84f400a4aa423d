"""Reference figures for the library's published models, computed apart with CasADi and IPOPT."""

import pytest

from tbflow import load_model, optimise

SEMARANG = {
    "none": (553.067, [42.3590, 46.2051, 21.1438, 0.000588]),
    "u1": (10.4887, [81.536, 55.802, 0.05564, 0.000588]),
    "u2": (12.6547, [81.610, 55.821, 0.07576, 0.02754]),
    "u1+u2": (6.1091, [81.716, 55.893, 0.02706, 0.00464]),
}
COINFECTION = {
    "none": 10835.76,
    "u1": 2883.06,
    "u2": 8552.77,
    "u3": 2687.09,
    "u1+u2": 1926.77,
    "u1+u3": 1446.46,
    "u2+u3": 2479.43,
    "u1+u2+u3": 1272.85,
}
VACCINATION = {"none": 32813.40, "u1": 31047.75, "u2": 30786.57, "u1+u2": 30786.37}


@pytest.mark.parametrize("strategy", SEMARANG)
def test_svir_relapse_objective_and_final_state(strategy):
    objective, final = SEMARANG[strategy]
    optimum = optimise(load_model("svir_relapse"), strategy)
    assert optimum.converged
    assert optimum.objective == pytest.approx(objective, rel=2e-5)
    assert list(optimum.final.values()) == pytest.approx(final, rel=2e-3)


def test_education_alone_leaves_its_upper_bound_at_month_41_8():
    optimum = optimise(load_model("svir_relapse"), "u1")
    at_bound = optimum.times[optimum.controls["u1"] == 1]
    assert at_bound[0] == 0
    assert at_bound[-1] == pytest.approx(41.8, abs=0.11)


def test_svir_relapse_with_the_tabled_recovery_rate():
    model = load_model("svir_relapse", {"r": 0.0517})
    objectives = [optimise(model, strategy).objective for strategy in ("u1", "u2", "u1+u2")]
    assert objectives == pytest.approx([6.3558, 9.0265, 4.6554], rel=2e-5)
    assert optimise(model, "none").final["I"] == pytest.approx(2.8436, abs=5e-5)


@pytest.mark.parametrize("strategy", COINFECTION)
def test_tb_hiv_objective(strategy):
    optimum = optimise(load_model("tb_hiv"), strategy)
    assert optimum.objective == pytest.approx(COINFECTION[strategy], rel=2e-5)


def test_all_three_controls_leave_each_coinfected_class_under_five_people():
    final = optimise(load_model("tb_hiv"), "u1+u2+u3").final
    assert all(0 < final[name] < 5 for name in ("E_TH", "E_TA", "I_TH", "I_TA"))


@pytest.mark.parametrize("strategy", VACCINATION)
def test_sir_vaccination_objective(strategy):
    optimum = optimise(load_model("sir_vaccination"), strategy)
    assert optimum.objective == pytest.approx(VACCINATION[strategy], abs=0.01)
