"""A formula must hold at other values than those at which it was found."""

import threading

import pytest
import sympy
from pytest import approx

from tbflow import load_model
from tbflow.analysis import effort
from tbflow.analysis.balance import balance
from tbflow.analysis.closed_forms import equilibrium_formulas
from tbflow.analysis.equilibria import equilibria, representatives
from tbflow.analysis.frame import frame_of
from tbflow.analysis.generation import generation_of
from tbflow.analysis.r0_formula import r0_formula
from tbflow.analysis.reproduction import reproduction
from tbflow.analysis.search import search
from tbflow.model.expression import fold, parse
from tests.analysis.zoo import ZOO, zoo

FUNCTIONS = {"sqrt": lambda x: x**0.5, "max": max, "cos": sympy.cos}


def model_named(name):
    if name == "two_strain":
        return load_model(name, {"beta_s": 9e-7, "beta_r": 1.5e-7})
    return zoo(name) if name in ZOO else load_model(name)


def moved(model, keep):
    values = {name: p.value for name, p in model.spec.parameters.items() if name not in keep}
    return model.with_values(
        {n: (v or 0.01) * (1 + 0.002 * i) for i, (n, v) in enumerate(values.items())}
    )


def value_of(formula, known):
    return float(fold(parse(formula.text), (known | formula.given).__getitem__, FUNCTIONS))


def formula_for(model):
    return r0_formula(generation_of(frame_of(model)), None, reproduction(model).r0)


@pytest.mark.parametrize(
    "name",
    [
        "svir_relapse",
        "svitr_relapse",
        "two_strain",
        "tb_hiv",
        "sir_vaccination",
        "closed_sir",
        "unpaired",
        "vaccination",
        "vector_host",
        "two_towns",
        "seasonal",
        "capacity",
        "environment",
        "drifting",
    ],
)
def test_r0_formulas(name):
    formula = formula_for(model := model_named(name))
    other = moved(model, formula.given)
    assert value_of(formula, other.values()) == approx(reproduction(other).r0, rel=1e-10)


def test_formulas_are_the_textbook_ones():
    assert formula_for(load_model("sir_vaccination")).text == "beta/(alpha + mu + mu_t)"
    formula = formula_for(zoo("replacement"))
    assert (formula.latex, formula.given) == (r"\frac{\beta}{\gamma + \mu}", {"u": 0})


@pytest.mark.parametrize(
    "name",
    [
        "svir_relapse",
        "two_strain",
        "replacement",
        "vector_host",
        "reinfection",
        "drifting",
        "logistic",
    ],
)
def test_equilibria_in_closed_form(name):
    frame = frame_of(model := model_named(name))
    states, dimensions = representatives(frame, search(frame)[0])
    assert len(states) > 1
    for index, state in enumerate(states):
        formulas = equilibrium_formulas(frame, frame.field.widen(state), dimensions[index])
        other = moved(model, {"I_0", *next(iter(formulas.values())).given})
        known = other.values()
        for compartment, formula in formulas.items():
            known[compartment] = value_of(formula, known)
        expected = equilibria(other)[index].state
        assert {compartment: known[compartment] for compartment in expected} == approx(expected)


@pytest.mark.parametrize("name", ["staged", "closed_ages"])
def test_long_formulas_give_way_by_size_and_not_by_time(name, monkeypatch):
    monkeypatch.setattr(effort, "LAST_RESORT_SECONDS", 0)
    assert formula_for(zoo(name)) is None


def test_work_that_escapes_the_size_limits_is_stopped(monkeypatch):
    monkeypatch.setattr(effort, "LAST_RESORT_SECONDS", 0.05)

    def endless():
        while True:
            pass

    assert effort.attempt(endless) is None


def test_symbolic_work_runs_outside_the_main_thread():
    results = []
    thread = threading.Thread(target=lambda: results.append(effort.attempt(abs, -2)))
    thread.start()
    thread.join()
    assert results == [2]


def test_the_population_balance():
    found = balance(frame_of(load_model("sir_vaccination")))
    assert (found.kind, found.formula.text) == ("open", "-I*mu_t + Lambda - N*mu")
    assert found.ceiling == approx(90913 / 0.118)
    assert balance(frame_of(zoo("drifting"))).ceiling is None
    assert balance(frame_of(zoo("closed_sir"))).kind == "closed"
    found = balance(frame_of(zoo("vector_host")))
    assert found.kind == "constant"
    assert [(c.compartments, c.total) for c in found.conserved] == [
        (("Sh", "Ih"), 1000),
        (("Sv", "Iv"), 5000),
    ]
