"""Random flow networks: one structure of each kind, with flows switched off by zero rates.

The right-hand side here is written apart from the code under test.
"""

from functools import cache
from itertools import permutations

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import root

from tbflow.analysis.equilibria import equilibria
from tbflow.analysis.reproduction import reproduction
from tbflow.engine.simulate import simulate
from tbflow.model.load import model_from_text
from tests.analysis.zoo import build

NAMES = "SVEIR"
MOVES = [(a, b) for a, b in permutations(range(5), 2) if a >= 2 or b < 2]
INFECTIONS = [(0, 2), (0, 3), (1, 2), (2, 3), (4, 2)]
START = np.array([700.0, 200, 50, 30, 20])
KINDS = ("closed", "recruited", "growing")


@cache
def structure(kind):
    force = "(I + w * E)" + (" / 1000" if kind == "recruited" else " / N")
    flows = [f"{NAMES[a]} > {NAMES[b]}: m{a}{b} * {NAMES[a]}" for a, b in MOVES]
    flows += [f"{NAMES[a]} >> {NAMES[b]}: f{a}{b} * {NAMES[a]} * {force}" for a, b in INFECTIONS]
    if kind != "closed":
        flows += [f"{name} > : d{i} * {name}" for i, name in enumerate(NAMES)]
        flows += [f"> {NAMES[i]}: b{i} * {1000 if kind == 'recruited' else 'N'}" for i in (0, 1)]
    return model_from_text(
        build(
            ", ".join(f"{name}: {value}" for name, value in zip(NAMES, START, strict=True)),
            "E, I, R",
            ", ".join(f"{name}: 1" for name in draw(0)),
            ";".join(flows),
            "terms: {N: S + V + E + I + R}",
            end=10,
        )
    )


def draw(seed):
    random = np.random.default_rng(seed)

    def rate(low, high, chance=1.0):
        return 10 ** random.uniform(low, high) * (random.random() < chance)

    values = {f"m{a}{b}": rate(-3, 0, 0.4) for a, b in MOVES}
    values |= {f"f{a}{b}": rate(-1, 1.3, 0.5) for a, b in INFECTIONS}
    values |= {f"d{i}": rate(-2, -1.5 if i < 2 else -0.5) for i in range(5)}
    # These keep the disease-free state unique, and every infection finite.
    values |= {name: rate(-3, 0) for name in ("m10", "m23", "m34", "m40")}
    return values | {
        "f02": rate(-1.5, 0.5),
        "w": rate(-2, 0, 0.2),
        "b0": rate(-1.5, -1),
        "b1": rate(-2, -1, 0.5),
    }


def slope(kind, values, x):
    """For a growing population, of the proportions."""
    change = np.zeros_like(x)
    force = (x[3] + values["w"] * x[2]) / (1000 if kind == "recruited" else x.sum())
    for letter, pairs, factor in (("m", MOVES, 1), ("f", INFECTIONS, force)):
        for a, b in pairs:
            flow = values[f"{letter}{a}{b}"] * factor * x[a]
            change[a] -= flow
            change[b] += flow
    if kind != "closed":
        change -= x * [values[f"d{i}"] for i in range(5)]
        change[:2] += np.array([values["b0"], values["b1"]]) * (
            1000 if kind == "recruited" else x.sum()
        )
    return change - (kind == "growing") * x * change.sum() / x.sum()


def jacobian(kind, values, x):
    return np.array([slope(kind, values, x + 1e-30j * step).imag for step in np.eye(5)]).T * 1e30


def followed(kind, values, x):
    """Where the flow leads."""
    run = solve_ivp(
        lambda _, y: slope(kind, values, y), (0, 1e5), x, "LSODA", rtol=1e-9, atol=1e-12
    )
    return run.y[:, -1]


@pytest.mark.parametrize("kind", KINDS)
def test_states_stay_non_negative_and_closed_systems_keep_their_people(kind):
    for seed in range(40):
        states = simulate(structure(kind).with_values(draw(seed))).states
        assert states.min() >= 0
        if kind == "closed":
            assert states.sum(axis=1) == approx(1000, rel=1e-12)


@pytest.mark.parametrize("kind", KINDS)
def test_r0_is_below_one_exactly_when_infection_cannot_invade(kind, seeds=range(20)):
    sides = set()
    for seed in seeds:
        values = draw(seed)
        found = reproduction(structure(kind).with_values(values))
        healthy = followed(
            kind, values | {f"f{a}{b}": 0 for a, b in INFECTIONS}, START * [1, 1, 0, 0, 0] / 0.9
        )
        invades = np.linalg.eigvals(jacobian(kind, values, healthy)[2:, 2:]).real.max() > 0
        assert (found.r0 > 1) == invades and not found.warnings, seed
        unit = 1000 if kind == "growing" else 1
        assert list(found.disease_free.values()) == approx(healthy / unit, abs=1e-5), seed
        sides.add(invades)
    assert sides == {True, False}


def other_roots(kind, values, seed, count):
    random, total = np.random.default_rng(seed), 1 if kind == "growing" else 1000

    def equations(x):
        change = slope(kind, values, x) / total
        return change if kind == "recruited" else np.append(change[1:], x.sum() / total - 1)

    for _ in range(count):
        x = root(equations, total * random.dirichlet(np.full(5, 0.4)), tol=1e-13).x
        if np.abs(equations(x)).max() < 1e-13 and x.min() > -1e-10 * total:
            yield x


@pytest.mark.parametrize("kind", KINDS)
def test_equilibria_are_right_and_another_solver_finds_no_more(kind, seeds=range(8), tries=15):
    for seed in seeds:
        values = draw(seed)
        found = equilibria(structure(kind).with_values(values))
        states = np.array([list(equilibrium.state.values()) for equilibrium in found])
        for state, equilibrium in zip(states, found, strict=True):
            assert slope(kind, values, state) == approx(0, abs=1e-11 * state.sum()), seed
            eigenvalues = sorted(np.linalg.eigvals(jacobian(kind, values, state)), key=abs)
            assert equilibrium.stable == (max(np.real(eigenvalues[kind != "recruited" :])) < 0), (
                seed
            )
        for other in other_roots(kind, values, seed, tries):
            assert np.abs(states - other).max(axis=1).min() < 1e-6 * other.sum(), seed
