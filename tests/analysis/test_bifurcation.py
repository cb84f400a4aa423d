import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from tbflow.analysis.bifurcation import bifurcation
from tbflow.analysis.frame import frame_of
from tbflow.analysis.ranges import axis_of
from tbflow.analysis.regions import region_map
from tbflow.analysis.settings import Range
from tests.analysis.zoo import edited, reinfection_quadratic, reinfection_roots, zoo

THRESHOLD = 0.016 * 0.021 * 2.016 / (0.005 * 400)


def diagram(model, name, low, high, log=False):
    frame = frame_of(model)
    return bifurcation(frame, axis_of(frame, name, Range(min=low, max=high, log=log)))


def points(found):
    return [(point.kind, point.value) for point in found.summary.points]


def columns(found, branch):
    table = {name: np.array(column) for name, column in found.table.items()}
    return {name: column[table["branch"] == branch] for name, column in table.items()}


def test_a_forward_bifurcation():
    found = diagram(zoo("closed_sirs"), "beta", 0, 2)
    assert found.summary.direction == "forward" and not found.warnings
    assert points(found) == [("threshold", approx(0.4))]
    healthy, endemic = columns(found, 0), columns(found, 1)
    assert healthy["stable"].tolist() == (healthy["value"] < 0.4001).tolist()
    assert endemic["infected"] == approx(200 * (1 - 0.4 / endemic["value"]), abs=1e-4)
    assert endemic["stable"].all() and np.ptp(endemic["value"]) == approx(1.6)


def fold(p):
    def discriminant(beta):
        a, b, c = reinfection_quadratic(beta, p)
        return b * abs(b) + 4 * a * c

    return brentq(discriminant, 1e-6, THRESHOLD, xtol=1e-20)


@pytest.mark.parametrize("log", [False, True])
def test_a_backward_bifurcation_is_followed_through_its_fold(log):
    found = diagram(zoo("reinfection"), "beta", 1e-5, 1e-3, log)
    assert found.summary.direction == "backward"
    assert points(found) == [("threshold", approx(THRESHOLD)), ("fold", approx(fold(0.4)))]
    assert found.warnings[0].values["r0"] == approx(fold(0.4) / THRESHOLD)
    endemic = columns(found, 1)
    for beta, ill, stable in zip(
        endemic["value"], endemic["state:I"], endemic["stable"], strict=True
    ):
        if ill > 0.1 and beta > 1.0001 * fold(0.4):
            assert ill == approx(reinfection_roots(beta)[-1 if stable else 0])


@pytest.mark.parametrize(("factor", "direction"), [(0.995, "forward"), (1.005, "backward")])
def test_the_direction_turns_at_the_critical_reinfection(factor, direction):
    critical = brentq(lambda p: reinfection_quadratic(THRESHOLD, p)[1], 0, 1)
    found = diagram(zoo("reinfection", p=factor * critical), "beta", 0, 1e-3)
    assert found.summary.direction == direction
    assert ("fold" in dict(points(found))) == (direction == "backward")


def test_direction_is_about_r0_and_not_about_the_parameter():
    assert diagram(zoo("closed_sirs"), "gamma", 0.1, 3).summary.direction == "forward"
    assert diagram(zoo("reinfection"), "r", 1, 3).summary.direction == "backward"


def test_a_branch_turns_at_the_corner_of_a_min():
    found = diagram(zoo("capacity"), "beta", 1e-4, 5e-3)
    smooth = max(np.roots([1e6, -1000 - 160, 0.25]))
    assert sorted(points(found)) == [
        ("fold", approx(smooth)),
        ("fold", approx(2.5 / 980, rel=1e-4)),
        ("threshold", approx(0.0025)),
    ]
    assert not found.warnings


def test_a_branch_that_never_meets_the_disease_free_one():
    assert points(diagram(zoo("power_law"), "beta", 1e-6, 2e-5)) == [("fold", approx(4e-6))]


def test_the_paradox_of_enrichment_is_a_hopf_point():
    found = diagram(zoo("oscillating"), "K", 0.2, 5)
    assert points(found) == [("threshold", approx(1)), ("hopf", approx(3))]


def test_a_control_at_rest_can_be_the_parameter():
    found = diagram(zoo("replacement"), "u", 0, 1)
    assert points(found) == [("threshold", approx(0.786))]


def test_the_map_finds_every_cell_with_two_stable_equilibria():
    frame = frame_of(zoo("reinfection"))
    x = axis_of(frame, "beta", Range(min=1e-5, max=5e-4))
    y = axis_of(frame, "p", Range(min=0, max=1))
    _, table = region_map(frame, x, y, 25)

    def expected(beta, p):
        a, b, c = reinfection_quadratic(beta, p)
        bistable = b < 0 and b * b > 4 * a * c
        return "endemic" if c < 0 else "disease_free|endemic" if bistable else "disease_free"

    assert table["region"] == list(map(expected, table["x"], table["y"]))
    assert len(set(table["region"])) == 3


def test_the_map_shows_where_nothing_is_stable():
    frame = frame_of(zoo("oscillating"))
    x, y = axis_of(frame, "K", Range(min=0.25, max=5.25)), axis_of(frame, "r", Range(min=1, max=2))
    _, table = region_map(frame, x, y, 6)
    assert table["region"] == ["disease_free", *["endemic"] * 2, *["none"] * 3] * 6


def test_a_chance_of_infection_keeps_its_digits_down_to_the_threshold():
    found = diagram(zoo("chance"), "beta", 0.1, 2)
    assert (found.summary.direction, found.warnings) == ("forward", ())


def test_a_population_that_the_disease_drains_has_no_endemic_branch():
    model = edited("vector_host", "  - {to: Sv", "  - {from: Ih, rate: 0.001 * Ih}\n  - {to: Sv")
    assert set(diagram(model, "a", 0.01, 0.5).table["kind"]) == {"disease_free"}
