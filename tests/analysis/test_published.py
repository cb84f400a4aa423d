"""The reference figures of the published models, computed independently of this project."""

import numpy as np
import pytest
from pytest import approx

from tbflow import analyse, load_model
from tbflow.analysis.equilibria import equilibria
from tbflow.analysis.reproduction import reproduction
from tbflow.analysis.settings import AnalysisSettings
from tbflow.analysis.thresholds import threshold
from tbflow.model.library import find_model
from tbflow.model.load import model_from_text

QUICK = AnalysisSettings(samples=32, map_points=21)


def stable_state(beta_s, beta_r):
    model = load_model("two_strain", {"beta_s": beta_s, "beta_r": beta_r})
    (found,) = (equilibrium for equilibrium in equilibria(model) if equilibrium.stable)
    return found.state


def test_relapse_counts_towards_r0_in_a_growing_population():
    found = reproduction(load_model("svitr_relapse"))
    assert found.r0 == approx(1.037, abs=5e-4)
    assert sum(found.disease_free.values()) == approx(1)
    assert found.invasion.agrees and not found.warnings


def test_counting_the_ill_alone_is_caught():
    text = find_model("svitr_relapse").read_text().replace("infected: [I, T, R]", "infected: [I]")
    found = reproduction(model_from_text(text))
    assert found.r0 == approx(0.925, abs=5e-4)
    warnings = {warning.code: warning for warning in found.warnings}
    assert set(warnings) == {"r0_disagrees", "infected_incomplete"}
    assert warnings["infected_incomplete"].values == {"names": "T, R"}


def test_west_kalimantan_is_below_the_threshold():
    assert reproduction(load_model("sir_vaccination")).r0 == approx(0.0641, abs=5e-5)


@pytest.mark.parametrize(
    ("beta_s", "beta_r", "expected"),
    [
        (1.57e-8, 6.25e-9, [0.043325, 0.062114]),
        (1.57e-8, 4e-7, [0.043325, 3.975268]),
        (3.9e-7, 1.01e-7, [1.076238, 1.003755]),
    ],
)
def test_r0_of_each_strain(beta_s, beta_r, expected):
    found = reproduction(load_model("two_strain", {"beta_s": beta_s, "beta_r": beta_r}))
    assert [strain.r0 for strain in found.strains.values()] == approx(expected, abs=5e-7)
    assert found.r0 == approx(max(expected), abs=5e-7)


def test_the_three_printed_equilibria():
    nobody = dict.fromkeys(["E_s", "E_r", "I_s", "I_r", "Q", "R"], 0) | {"V": 1756140.4}
    assert stable_state(1.57e-8, 6.25e-9) == approx(nobody | {"S": 18243859.6}, abs=0.05)
    resistant = {"S": 4589341.1, "E_r": 7177870.0, "I_r": 778105.2, "Q": 370526.3, "R": 1125190.1}
    assert stable_state(1.57e-8, 4e-7) == approx(nobody | resistant, abs=0.05)
    both = list(stable_state(3.9e-7, 1.01e-7).values())
    assert both[:3] == approx([16951505, 1756140.4, 1107275.9], abs=0.05)
    assert both[3:] == approx([58524.06, 15576.36, 6802.33, 3239.21, 57519.34], abs=0.005)


def test_elasticities_of_each_strain():
    model = load_model("two_strain")
    shared = dict.fromkeys(model.spec.parameters, 0) | {"A": 1, "k": 0.0844, "theta": -0.0963}
    susceptible = {"beta_s": 1, "xi_s": 0.7527, "theta1": -0.9174, "Omega": -0.0214}
    susceptible |= {"alpha1": -0.0183, "mu": -1.8799}
    resistant = {"beta_r": 1, "xi_r": 0.3518, "sigma": -0.4202, "theta2": -0.4034}
    resistant |= {"alpha2": -0.1176, "mu": -1.4950}
    found = reproduction(model)
    assert found.strains["susceptible"].sensitivity == approx(shared | susceptible, abs=5e-5)
    assert found.strains["resistant"].sensitivity == approx(shared | resistant, abs=5e-5)
    assert found.sensitivity == approx(shared | resistant, abs=5e-5)


def test_thresholds_of_each_strain():
    model = load_model("two_strain")
    assert threshold(model, "beta_s") == approx(3.6237e-7, abs=5e-12)
    assert threshold(model, "beta_r", "resistant") == approx(1.0062e-7, abs=5e-12)
    assert threshold(model, "beta_r", "susceptible") is None


def test_coexistence_does_not_need_both_r0_above_one():
    model = load_model("two_strain", {"beta_s": 3.9e-7, "beta_r": 5e-8})
    assert reproduction(model).strains["resistant"].r0 == approx(0.497, abs=5e-4)
    state = stable_state(3.9e-7, 5e-8)
    assert [state["I_s"], state["I_r"]] == approx([16945.74, 925.90], abs=0.005)
    state = stable_state(3.9e-7, 4e-7)
    assert state["I_s"] == 0 < state["I_r"]


def test_the_map_shows_which_strain_wins_where():
    analysis = analyse(load_model("two_strain"), QUICK)
    assert (analysis.map.x.parameter, analysis.map.y.parameter) == ("beta_s", "beta_r")
    table = analysis.tables["map"]
    susceptible, resistant = table["x"] / 3.6237e-7, table["y"] / 1.0062e-7
    expected = np.select(
        [susceptible > np.maximum(resistant, 1), resistant > 1],
        ["strain:susceptible+resistant", "strain:resistant"],
        "disease_free",
    )
    assert table["region"] == expected.tolist()
    assert table["r0:susceptible"] == approx(susceptible, rel=1e-4)


def test_coinfection_is_bistable_and_marked_as_assumed():
    model = load_model("tb_hiv")
    analysis = analyse(model, AnalysisSettings(samples=32, map_points=5))
    tb = 0.35 * 3 * 0.005 / 0.025 / (0.32 - 0.2 * 0.002 / 0.022)
    hiv = 0.05 / 0.12 * (1 + 1.2 * 0.1 / 0.35)
    assert [strain.r0 for strain in analysis.strains.values()] == approx([tb, hiv])
    assert [equilibrium.stable for equilibrium in analysis.equilibria] == [True, False, True]
    assert analysis.bifurcation.direction == "backward"
    assert {"S_0", "beta_T", "mu", "A1", "C4"} <= set(analysis.assumed)
