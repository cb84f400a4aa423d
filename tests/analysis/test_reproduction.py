import math

import numpy as np
import pytest
from pytest import approx

from tbflow import InputError
from tbflow.analysis.effective import effective_table
from tbflow.analysis.frame import frame_of
from tbflow.analysis.generation import generation_of
from tbflow.analysis.reproduction import reproduction, reproduction_numbers
from tbflow.analysis.thresholds import threshold
from tbflow.engine.simulate import simulate
from tbflow.model.curve import Curve
from tests.analysis.zoo import edited, zoo


def vaccinated(Lambda, p, beta, gamma, mu, omega, leak, m):
    protected = p * Lambda / (mu + omega)
    return beta * (Lambda / mu - (1 - leak) * protected) / (gamma + mu)


def ages(beta, within, gamma):
    sizes = 1000 * np.arange(1, 9) + 100
    return np.linalg.eigvals(sizes[:, None] * (beta + within * np.eye(8))).real.max() / gamma


FORMULAS = {
    "closed_sir": lambda beta, gamma: beta / gamma,
    "closed_mass_action": lambda S_0, I_0, beta, kappa, gamma: beta * (S_0 + I_0 + 5e7) / gamma,
    "closed_sirs": lambda beta, gamma, omega: beta / gamma,
    "closed_reinfection": lambda beta, gamma, sigma: beta / gamma,
    "closed_fatal": lambda beta, gamma, d: beta / (gamma + d),
    "closed_ages": ages,
    "unpaired": lambda beta, gamma: 1000 * beta / gamma,
    "implicit_susceptibles": lambda beta, gamma, N: beta / gamma,
    "replacement": lambda I_0, beta, gamma, mu: beta / (gamma + mu),
    "drifting": lambda beta, gamma, b, mu, d: beta / (gamma + b + d),
    "vaccination": vaccinated,
    "vector_host": lambda a, b, c, r, g: math.sqrt(a * a * b * c * 5 / (r * g)),
    "two_towns": lambda beta1, beta2, gamma: max(1000 * beta1, 300 * beta2) / gamma,
    "staged": lambda Lambda, beta, k, mu: beta * (1 - (k / (k + mu)) ** 22) / mu,
    "seasonal": lambda beta, gamma, mu: 1.5 * beta / (gamma + mu),
    "capacity": lambda beta, gamma, r, cap: 1000 * beta / (gamma + r),
    "chance": lambda beta, gamma, mu: beta / (gamma + mu),
    "risk_groups": lambda beta, gamma, b, mu, p: beta * (1 + 2 * p) / (gamma + b),
    "logistic": lambda r, K, beta, d: beta * K / d,
    "environment": lambda beta, half, xi, decay, gamma, mu: (
        10001 * beta * xi / (half * decay * (gamma + mu))
    ),
}


@pytest.mark.parametrize("name", FORMULAS)
def test_r0_and_its_elasticities_match_the_textbook(name):
    model, formula = zoo(name), FORMULAS[name]
    values = {key: parameter.value for key, parameter in model.spec.parameters.items()}

    def elasticity(key, step=1e-5):
        up, down = (formula(**values | {key: values[key] * math.exp(s)}) for s in (step, -step))
        return math.log(up / down) / (2 * step)

    found = reproduction(model)
    assert found.r0 == approx(formula(**values), rel=1e-11)
    assert found.sensitivity == approx({key: elasticity(key) for key in values}, abs=1e-8)
    assert found.invasion.agrees and not found.warnings


@pytest.mark.parametrize("births", [0.03, 0.01, 0.002, 0])
def test_a_population_that_grows_or_shrinks_is_taken_in_proportions(births):
    found = reproduction(zoo("drifting", b=births))
    assert found.r0 == approx(1.2 / (0.5 + births))
    assert found.absolute == (None if births == 0.01 else approx(1.2 / 0.51))


def test_births_that_happen_to_equal_deaths_hold_the_total():
    found = reproduction(zoo("drifting_mass_action", b=0.01))
    assert found.r0 == approx(1 / 0.41)
    assert found.sensitivity == approx({"beta": 1, "gamma": -40 / 41, "b": 0, "mu": -1 / 41})


def test_the_recovered_may_be_listed_as_infected():
    assert reproduction(edited("closed_sir", "infected: [I]", "infected: [I, R]")).r0 == approx(3)


def test_the_vaccinated_stay_vaccinated_in_a_closed_population():
    model = edited("closed_sir", "R: 2000}", "R: 2000, V: 10000}")
    assert reproduction(model).disease_free == approx({"S": 1e4, "I": 0, "R": 0, "V": 1e4})


@pytest.mark.parametrize(
    ("model", "code"),
    [
        (lambda: edited("closed_sir", "infected: [I]", ""), "no_infected_list"),
        (lambda: edited("closed_sir", ", new_infection: true", ""), "no_new_infection"),
        (lambda: edited("measles", "[E, I]", "[I]"), "no_infected_target"),
        (lambda: zoo("drifting_mass_action"), "no_disease_free_state"),
        (lambda: edited("logistic", "(1 - S / K)", "S / K"), "no_disease_free_state"),
        (lambda: zoo("vaccination", m=5), "infection_imported"),
        (lambda: zoo("dying"), "population_dies_out"),
        (lambda: zoo("power_law", q=0.99), "r0_not_smooth"),
        (lambda: zoo("closed_si"), "infection_never_ends"),
    ],
)
def test_where_there_is_no_r0_the_reason_is_given(model, code):
    found = reproduction(model := model())
    assert (found.r0, found.reason.code, found.sensitivity) == (None, code, {})
    assert np.isnan(reproduction_numbers([model])).all()


@pytest.mark.parametrize("model", [lambda: zoo("power_law"), lambda: zoo("closed_sir", beta=0)])
def test_an_r0_of_zero_is_never_silent(model):
    found = reproduction(model())
    assert found.r0 == 0 and [warning.code for warning in found.warnings] == ["r0_zero"]


def test_an_infection_that_is_not_marked_is_reported():
    model = edited("vaccination", 'beta * V * I", new_infection: true', 'beta * V * I"', leak=0.01)
    assert [warning.code for warning in reproduction(model).warnings] == ["infection_unmarked"]


def test_tied_strains_have_elasticities_only_to_what_they_share():
    found = reproduction(zoo("rivals", beta_b=0.002))
    assert found.sensitivity == {"beta_a": None, "beta_b": None, "gamma": approx(-1)}
    assert [warning.code for warning in found.warnings] == ["r0_corner"]


def test_a_disease_free_state_that_depends_on_the_path_is_followed_again():
    model = zoo("two_vaccines")
    assert reproduction(model).sensitivity == {"a": None, "b": None, "beta": 1, "gamma": -1}
    assert threshold(model, "b") == approx(9)


def test_curves_and_time_are_held_at_the_moment_asked_for():
    model = zoo("seasonal").with_curves({"gamma": Curve([0, 10], [0.4, 1.4])})
    assert reproduction(model, 5).r0 == approx(1.2 * (1 + 0.5 * math.cos(5)) / 0.92)


def test_variants_are_computed_together_even_if_their_flows_differ():
    model = zoo("vaccination")
    changes = [{}, {"p": 0}, {"p": 1, "omega": 0}, {"beta": 1e-8}]
    expected = [vaccinated(**model.values() | change) for change in changes]
    assert reproduction_numbers([model.with_values(change) for change in changes]) == approx(
        expected
    )


def test_thresholds():
    assert threshold(zoo("replacement"), "u") == approx(1.2 - 0.414)
    assert threshold(zoo("closed_mass_action"), "beta") == approx(0.4 / 2.51e8, abs=0, rel=1e-10)
    # It would take a coverage of 2.6, which is no share.
    assert threshold(zoo("vaccination"), "p") is None
    assert threshold(zoo("vaccination", p=0, omega=0, leak=0), "p") == approx(1 - 0.52 / 2)
    with pytest.raises(InputError, match='Did you mean "beta"'):
        threshold(zoo("closed_sir"), "bta")


def effective(model):
    return effective_table(generation_of(frame_of(model)))


def test_the_effective_number_is_r0_times_the_share_susceptible():
    table = effective(model := zoo("closed_sir"))
    assert table["effective"] == approx(3 * simulate(model, table["time"])["S / N"], rel=1e-9)
    table = effective(model := zoo("seasonal"))
    expected = simulate(model, table["time"])["beta * (1 + 0.5 * cos(t)) * S / N / (gamma + mu)"]
    assert table["effective"] == approx(expected, rel=1e-9)


def test_the_effective_number_runs_from_r0_to_one():
    assert effective(zoo("replacement", I_0=0))["effective"] == approx(1.2 / 0.414)
    model = zoo("reinfection", I=2000, E=15000).with_time(end=3000)
    assert effective(model)["effective"][-1] == approx(1, abs=1e-6)
