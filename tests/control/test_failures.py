"""What has no optimum is refused, with its cause."""

import pytest

from tbflow import InputError, SolverError, load_model, optimise
from tbflow.control import direct, solve
from tbflow.model.load import model_from_text
from tests.control.problems import CLINIC, FREE, clinic, problem

STEER, DRAIN, OPEN = {"x": (1, "u")}, {"x": (100, "-u * x")}, "{u: {max: .inf}}"


@pytest.mark.parametrize(
    ("equations", "controls", "running"),
    [
        (STEER, FREE, "x"),
        (STEER, FREE, "x - u**2"),
        (STEER, FREE, "u**2 - x**2"),
        (DRAIN, OPEN, "x - u**2"),
        (DRAIN, OPEN, "x + u"),
        ({"x": (1, "-x")}, OPEN, "x + exp(-u)"),
        (DRAIN, "{u: {max: 1}}", "x + log(u)"),
    ],
)
def test_an_objective_with_no_minimum(equations, controls, running):
    with pytest.raises(InputError, match=r"line \d+.*no minimum"):
        optimise(problem(equations, controls, f"{{running: {running}}}", end=3, step=0.05), "u")


def test_an_open_range_with_a_minimum_is_solved():
    bounded = optimise(problem(DRAIN, "{u: {max: 500}}", "{running: x + u**2 / 100}"), "u")
    unbounded = optimise(problem(DRAIN, OPEN, "{running: x + u**2 / 100}"), "u")
    # Over a long horizon the value function is 2 sqrt(x / 100) * 2.
    assert unbounded.objective == pytest.approx(bounded.objective, rel=1e-4)
    assert unbounded.objective == pytest.approx(4, rel=0.05)


def test_an_objective_with_no_value():
    with pytest.raises(InputError, match="not a finite number"):
        optimise(problem(DRAIN, "{u: {max: 1}}", "{running: log(x - 200) + u**2}"), "u")


def test_a_blow_up_fails_unless_the_control_can_prevent_it():
    def growth(most):
        return problem({"x": (1, "x**2 - u*x")}, f"{{u: {{max: {most}}}}}", "{running: x}", end=3)

    with pytest.raises(SolverError, match="grow without limit"):
        optimise(growth(0.1), "u")
    assert optimise(growth(1.5), "u").final["x"] < 1


def test_when_the_sweep_stops_short_ipopt_finishes_and_says_so(monkeypatch):
    exact = optimise(clinic(), "treat").objective
    monkeypatch.setattr(solve, "MOST_ITERATIONS", 1)
    optimum = optimise(clinic(), "treat")
    assert (optimum.method, optimum.reason) == ("direct", "sweep_failed")
    assert [warning.code for warning in optimum.warnings] == ["sweep_failed"]
    assert optimum.objective == pytest.approx(exact, rel=1e-7)
    with pytest.raises(SolverError, match="sweep method did not converge"):
        optimise(clinic(), "treat", method="sweep")


def test_when_neither_converges_there_is_no_result(monkeypatch):
    monkeypatch.setattr(solve, "MOST_ITERATIONS", 1)
    monkeypatch.setitem(direct._OPTIONS, "ipopt.max_iter", 1)
    with pytest.raises(SolverError, match="no optimum to show"):
        optimise(clinic(), "treat")


def test_a_concave_cost_is_flagged():
    model = problem({"x": (1, "x * (0.5 - u)")}, "{u: {}}", "{running: x + 2 * sqrt(u + 0.01)}")
    assert "concave_cost" in [warning.code for warning in optimise(model, "u").warnings]


def test_bad_requests():
    with pytest.raises(InputError, match=r'no control "traet"\. Did you mean "treat"'):
        optimise(clinic(), "traet")
    with pytest.raises(InputError, match="nothing to minimise"):
        optimise(load_model("svitr_relapse"), "none")
    with pytest.raises(InputError, match='no method "newton"'):
        optimise(clinic(), "treat", method="newton")
    with pytest.raises(InputError, match="min 2 is above max 1"):
        model_from_text(CLINIC.replace("treat: {max: 1}", "treat: {min: 2, max: 1}"))
