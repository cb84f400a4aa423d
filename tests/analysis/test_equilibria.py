import numpy as np
import pytest
from pytest import approx

from tbflow.analysis.equilibria import equilibria
from tests.analysis.zoo import edited, reinfection_roots, zoo


def summary(model):
    return [(list(found.state.values()), found.stability) for found in equilibria(model)]


def near(*state):
    return approx(list(state), rel=1e-9, abs=0)


@pytest.mark.parametrize(("beta", "stability"), [(1.2, "unstable"), (0.3, "stable")])
def test_a_line_of_equilibria_is_shown_by_its_wholly_susceptible_point(beta, stability):
    (found,) = equilibria(zoo("closed_sir", beta=beta))
    assert found.state == approx({"S": 10000, "I": 0, "R": 0})
    assert (found.stability, found.stable, found.dimension) == (stability, beta < 0.4, 1)
    assert sorted(value.real for value in found.eigenvalues) == approx(sorted([beta - 0.4, 0]))


def test_many_lines_at_once_do_not_spoil_stability():
    (found,) = equilibria(zoo("closed_ages", gamma=5))
    assert (found.stable, found.dimension) == (True, 8)


def test_a_conserved_total_adds_no_zero_eigenvalue():
    healthy, endemic = equilibria(zoo("closed_sirs"))
    assert [value.real for value in healthy.eigenvalues] == approx([0.8, -0.1])
    assert endemic.stable and list(endemic.state.values()) == near(1000 / 3, 400 / 3, 1600 / 3)
    # The trace is -(beta i + omega) and the determinant beta i (gamma + omega).
    eigenvalues = [complex(value.real, value.imaginary) for value in endemic.eigenvalues]
    assert np.poly(eigenvalues) == approx([1, 0.26, 0.08])


def test_at_the_threshold_there_is_one_marginal_equilibrium():
    assert summary(zoo("closed_sirs", beta=0.4)) == [(near(1000, 0, 0), "marginal")]


def test_just_above_the_threshold_there_are_two():
    _, (state, stability) = summary(zoo("closed_sirs", beta=0.4 * (1 + 1e-6)))
    assert (state[1], stability) == (approx(2e-4, rel=1e-4), "stable")


def test_equilibria_in_which_nobody_is_susceptible():
    assert summary(zoo("closed_si"))[1] == (near(0, 1000), "stable")
    assert summary(zoo("closed_reinfection"))[1] == (near(0, 1000 / 3, 2000 / 3), "stable")


def test_each_of_several_closed_groups_may_be_infected_or_not():
    assert summary(zoo("two_towns")) == [
        (near(1000, 0, 300, 0), "unstable"),
        (near(1000, 0, 200, 100), "unstable"),
        (near(500, 500, 300, 0), "unstable"),
        (near(500, 500, 200, 100), "stable"),
    ]


def test_ross_and_macdonald():
    hosts, vectors = 1000 * 17 / 19.2, 5000 * 17 / 33
    expected = near(1000 - hosts, hosts, 5000 - vectors, vectors)
    assert summary(zoo("vector_host"))[1] == (expected, "stable")


@pytest.mark.parametrize("beta", [2.9e-4, 2.92366e-4, 3.1e-4, 3.3868e-4, 3.4e-4, 1e-2])
def test_reinfection_has_every_root_of_its_quadratic(beta):
    _, *endemic = equilibria(zoo("reinfection", beta=beta))
    roots = reinfection_roots(beta)
    assert [found.state["I"] for found in endemic] == approx(roots, rel=1e-7)
    assert [found.stable for found in endemic] == [False, True][2 - len(roots) :]


def test_a_cap_on_treatment_makes_two_more():
    low, high = sorted(np.roots([0.0015, -1.0, 40]))
    assert summary(zoo("capacity")) == [
        (near(1000, 0), "stable"),
        (near(1000 - low, low), "unstable"),
        (near(1000 - high, high), "stable"),
    ]


def test_an_empty_population_is_an_equilibrium_too():
    assert summary(zoo("logistic")) == [
        (near(1000, 0), "unstable"),
        (near(250, 187.5), "stable"),
        (near(0, 0), "unstable"),
    ]


def test_rates_that_differ_by_five_orders():
    r0 = 1250 * 45 / (45.0125 * 73.0125)
    _, found = equilibria(zoo("measles"))
    assert found.stable and found.state["I"] == approx(10000200 * 0.0125 * (r0 - 1) / 1250)


def test_twenty_four_compartments():
    _, found = equilibria(zoo("staged"))
    assert found.stable
    assert found.state["S"] == approx(1e6 * 0.02 / (0.5 * (1 - (4 / 4.02) ** 22)))


def test_in_proportions_every_compartment_grows_at_one_rate():
    model = zoo("drifting")
    _, found = equilibria(model)
    state = np.array(list(found.state.values()))
    slopes = [
        "b * N - beta * S * I - mu * S",
        "(beta * S - gamma - d - mu) * I",
        "gamma * I - mu * R",
    ]
    assert state.sum() == approx(1) and found.growth == approx(0.02 - 0.1 * state[1])
    assert [model.evaluate(slope, 0, state) for slope in slopes] == approx(found.growth * state)


def test_a_counter_does_not_hide_the_endemic_equilibrium():
    _, found = equilibria(zoo("vaccination"))
    assert found.state["C"] is None and found.stable
    assert 4e-8 * (found.state["S"] + 0.2 * found.state["V"]) == approx(0.52)


def test_with_imported_cases_there_is_only_the_endemic_one():
    assert [found.kind for found in equilibria(zoo("vaccination", m=5))] == ["endemic"]


def test_a_model_with_no_infected_list_still_has_equilibria():
    found = summary(edited("replacement", "infected: [I]", ""))
    assert sorted((round(state[0]), kind) for state, kind in found) == [
        (3450, "stable"),
        (10000, "unstable"),
    ]
