"""Published figures on uncontrolled trajectories, and those that a printed adjoint gives."""

from itertools import pairwise

import numpy as np
import pytest

from tbflow.engine.simulate import simulate
from tbflow.model.load import load_model

YEARS = [2010, 2020, 2030, 2050]
ONE_CHANGE = {
    ("alpha", 0.1): [132469, 16566, 10755, 9559],  # printed as 10775
    ("alpha", 0.5): [13899, 2603, 2410, 2073],  # printed as 13889
    ("alpha", 0.9): [6761, 1971, 1823, 1559],
    ("beta", 0.1): [3460, 1409, 1299, 1109],
    ("beta", 0.5): [22439, 4157, 3643, 3217],
    ("beta", 0.9): [191095, 109064, 72861, 64858],
    ("k", 0.1): [3652719, 45964137, 11078125, 3699367],
    ("k", 0.5): [346930, 420712, 413934, 471228],
    ("k", 0.9): [35457, 8518, 7621, 7265],
    ("sigma", 3e-6): [328310, 319573, 209449, 68032],
    ("sigma", 3e-5): [328364, 319987, 210342, 69623],
    ("sigma", 3e-4): [328907, 324122, 219301, 85754],
}


def svitr(substeps=None, **values):
    """I by calendar year."""
    run = simulate(load_model("svitr_relapse", values), substeps=substeps)
    return dict(zip(run.times.astype(int).tolist(), run["I"].tolist(), strict=True))


def test_svir_with_no_control():
    final = simulate(load_model("svir_relapse")).final
    assert [round(final[name], 4) for name in "SVI"] == [42.3590, 46.2051, 21.1438]
    assert round(final["R"], 6) == 0.000588


def test_svir_with_the_tables_values():
    assert round(simulate(load_model("svir_relapse", {"r": 0.0517})).final["I"], 4) == 2.8436
    assert simulate(load_model("svir_relapse", {"beta": 0.009})).final["I"] < 1


def test_svitr_in_2050_to_the_person():
    printed = [337861279, 81330678, 426232, 383529, 6616591]
    model = load_model("svitr_relapse")
    assert simulate(model, substeps=1).states[-1].round().tolist() == printed
    assert simulate(model).states[-1] == pytest.approx(printed, rel=1e-4)


def test_svitr_with_the_texts_death_rate():
    assert round(svitr(delta=0.335)[2050]) == 610_716


def test_svitr_first_peak_and_held_out_years():
    ill = svitr(1)
    assert [round(ill[year]) for year in (2018, 2019, 2021)] == [395_408, 395_990, 394_951]
    assert next(year for year in ill if ill[year + 1] < ill[year]) == 2019
    assert svitr()[2021] == pytest.approx(394_951, rel=1e-4)


@pytest.mark.parametrize(("name", "value"), ONE_CHANGE)
def test_svitr_under_one_change(name, value):
    coarse, fine = svitr(1, **{name: value}), svitr(**{name: value})
    assert [round(coarse[year]) for year in YEARS] == ONE_CHANGE[name, value]
    assert [fine[year] for year in YEARS] == pytest.approx(ONE_CHANGE[name, value], rel=0.02)


@pytest.mark.parametrize(
    ("sigma", "printed", "reference", "places"),
    [(3e-6, 0, 0.49, 2), (3e-5, 5, 4.89, 2), (3e-4, 49, 48.7, 1)],
)
def test_svitr_under_four_changes(sigma, printed, reference, places):
    values = {"alpha": 0.9, "beta": 0.1, "k": 0.9, "sigma": sigma}
    assert round(svitr(1, **values)[2050]) == printed
    assert round(svitr(**values)[2050], places) == reference


@pytest.mark.parametrize("substeps", [1, None])
def test_svitr_is_free_of_tb_in_2047_by_rounding(substeps):
    ill = svitr(substeps, alpha=0.9, beta=0.1, k=0.9, sigma=3e-6)
    assert next(year for year in ill if round(ill[year]) == 0) == 2047
    assert ill[2020] < 1


def printed_sweep(with_education):
    """The textbook sweep on the Semarang model, written out with the adjoint's signs as printed."""
    pi, b, alpha, bc, nu, gamma = 0.164, 0.0118, 0.0941, 0.00135, 0.0134, 0.0051
    epsilon, mu1, mu2, w1, w2, h = 0.0106, 0.00119, 0.0518, 0.1, 10, 0.1

    def forward(x, u1, u2):
        s, v, i, r = x
        force = (1 - u1) * bc * i
        return np.array(
            [
                pi + b * v + alpha * r - force * s - (mu1 + nu) * s,
                nu * s - (b + mu1) * v - gamma * force * v,
                force * (s + gamma * v) + epsilon * r - (mu1 + mu2 + u2) * i,
                u2 * i - (epsilon + alpha + mu1) * r,
            ]
        )

    def backward(p, s, v, i, r, u1, u2):
        p1, p2, p3, p4 = p
        c = (1 - u1) * bc
        return np.array(
            [
                (p1 - p3) * c * i + (mu1 + nu) * p1 - nu * p2,
                (p2 - p3) * gamma * c * i + (b + mu1) * p2 - b * p1,
                # Derived, this line ends in - u2 p4, and the next has the opposite sign throughout.
                -1
                + (p1 - p3) * c * s
                + (p2 - p3) * gamma * c * v
                + (mu1 + mu2 + u2) * p3
                + u2 * p4,
                alpha * p1 + epsilon * p3 - (epsilon + alpha + mu1) * p4,
            ]
        )

    def march(slope, start, given, step):
        path = [np.array(start)]
        for now, then in pairwise(given):
            y, middle = path[-1], ((now + then) / 2).tolist()
            k1 = slope(y, *now.tolist())
            k2 = slope(y + step / 2 * k1, *middle)
            k3 = slope(y + step / 2 * k2, *middle)
            k4 = slope(y + step * k3, *then.tolist())
            path.append(y + step / 6 * (k1 + 2 * k2 + 2 * k3 + k4))
        return np.array(path)

    u = np.zeros((601, 2))
    for _ in range(100):
        x = march(forward, [135.199, 1.853, 0.403, 0.338], u, h)
        p1, p2, p3, p4 = march(backward, [0.0] * 4, np.hstack([x, u])[::-1], -h)[::-1].T
        s, v, i, _ = x.T
        education = bc * i * ((p3 - p1) * s + (p3 - p2) * gamma * v) / w1
        wanted = np.column_stack([with_education * education, (p3 - p4) * i / w2]).clip(0, 1)
        if np.abs(wanted - u).max() < 1e-5:
            return x, np.trapezoid(i + w1 / 2 * u[:, 0] ** 2 + w2 / 2 * u[:, 1] ** 2, dx=h)
        u = (u + wanted) / 2
    raise AssertionError("the sweep did not settle")


@pytest.mark.parametrize(
    ("with_education", "peak", "objective", "optimum", "ratio"),
    [(False, 0.6143, 44.0, 12.6547, 3.5), (True, 0.5717, 31.5, 6.1091, 5.2)],
)
def test_the_printed_adjoint_gives_the_printed_peaks(
    with_education, peak, objective, optimum, ratio
):
    states, found = printed_sweep(with_education)
    assert round(states[:, 3].max(), 4) == peak
    assert (round(found, 1), round(found / optimum, 1)) == (objective, ratio)
    if with_education:
        final = [
            round(value, places) for value, places in zip(states[-1], (2, 2, 3, 4), strict=True)
        ]
        assert final == [81.78, 55.94, 0.021, 0.0034]


@pytest.mark.parametrize(
    ("values", "equilibrium", "tolerance"),
    [
        ({}, [18243859.6, 1756140.4, 0, 0, 0, 0, 0, 0], 1e-5),
        (
            {"beta_r": 4e-7},
            [4589341.1, 1756140.4, 0, 7177870.0, 0, 778105.2, 370526.3, 1125190.1],
            1e-5,
        ),
        (
            {"beta_s": 3.9e-7, "beta_r": 1.01e-7, "time.end": 800},
            [16951505, 1756140.4, 1107275.9, 58524.06, 15576.36, 6802.33, 3239.21, 57519.34],
            0.02,
        ),
    ],
)
def test_two_strain_runs_towards_its_printed_equilibria(values, equilibrium, tolerance):
    final = simulate(load_model("two_strain", values)).states[-1]
    assert final == pytest.approx(equilibrium, rel=tolerance, abs=1)
