"""The typeset equations, read back as numbers, against finite differences of the model's flows."""

from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from tbflow.model.library import library_names
from tbflow.model.load import load_model, model_from_text
from tbflow.paper import markup
from tbflow.paper.equations import equations
from tbflow.paper.typeset import Typesetter
from tests.paper.models import awkward
from tests.paper.readback import key, right_side

CONTROLLED = [name for name in library_names() if load_model(name).spec.objective] + ["awkward"]


def sections(model):
    return {section.code: section.equations for section in equations(model.structure).sections}


class Point:
    """A random state, controls, costates and multipliers, and the Hamiltonian by its definition."""

    def __init__(self, name):
        model = awkward() if name == "awkward" else load_model(name)
        random, spec = np.random.default_rng(1), model.spec
        self.model = model.with_values({u: random.uniform(0.1, 0.8) for u in spec.controls})
        self.time, self.sections = model.start + 1.3, sections(model)
        scale = model.initial_state().mean()
        self.state = random.uniform(0.1, 1, len(model.compartments)) * scale
        self.costates = random.normal(size=len(self.state))
        self.multipliers = random.uniform(0, 0.01, len(spec.constraints))
        self.write = Typesetter(spec)
        names = [name for name in self.write.shown if " " not in name]
        self.known = {key(self.write.shown[n].mathml): self.value(n) for n in names}
        costate = self.write.free_letter("lambda", "psi", "p", "zeta", "chi", "q")
        for name, value in zip(model.compartments, self.costates, strict=True):
            self.known[key(markup.subscript(costate, self.write.shown[name]).mathml)] = value
        price = self.write.free_letter("eta", "nu", "kappa", "omega", "m")
        for index, value in enumerate(self.multipliers):
            self.known[key(markup.subscript(price, markup.number(index + 1)).mathml)] = value

    def value(self, text, state=None, **values):
        state = self.state if state is None else state
        return float(self.model.with_values(values).evaluate(text, self.time, state))

    def rates(self, state=None, **values):
        rates = dict.fromkeys([*self.model.compartments, None], 0.0)
        for flow in self.model.spec.flows:
            rates[flow.source] -= self.value(flow.rate, state, **values)
            rates[flow.target] += self.value(flow.rate, state, **values)
        return np.array(list(rates.values())[:-1])

    def priced(self, final, state, **values):
        spec = self.model.spec
        total = self.value(
            spec.objective.terminal if final else spec.objective.running, state, **values
        )
        for limit, multiplier in zip(spec.constraints, self.multipliers, strict=True):
            if bool(limit.final) == final:
                total += multiplier * self.value(limit.expression, state, **values)
        return total

    def hamiltonian(self, state=None, **values):
        return self.priced(False, state, **values) + self.costates @ self.rates(state, **values)

    def slopes(self, function):
        steps = np.diag(1e-5 * self.state)
        return np.array(
            [(function(self.state + h) - function(self.state - h)) / 2 / h.max() for h in steps]
        )

    def read(self, equation):
        return right_side(equation.mathml, self.known)

    def define(self, equation):
        """Give the left side of an equation the value of its right side."""
        parts = ElementTree.fromstring(equation.mathml).iter()
        left = next(part for part in parts if part.tag in ("mfrac", "msub", "msup"))
        self.known[key(ElementTree.tostring(left))] = self.read(equation)


@pytest.mark.parametrize("name", [*library_names(), "awkward"])
def test_the_equations_shown_are_the_flows(name):
    point = Point(name)
    assert list(map(point.read, point.sections["dynamics"])) == pytest.approx(
        point.rates(), rel=1e-9
    )
    for equation in point.sections.get("terms", ()):
        assert any(
            point.read(equation) == pytest.approx(point.value(term))
            for term in point.model.spec.definitions()
            if " " not in term
        )


@pytest.mark.parametrize("name", CONTROLLED)
def test_the_adjoint_shown_is_minus_the_slope_of_the_hamiltonian(name):
    point = Point(name)
    count = len(point.state)
    assert point.read(point.sections["hamiltonian"][0]) == pytest.approx(point.hamiltonian())
    for shorthand in point.sections["adjoint"][count:]:
        point.define(shorthand)
    discount = point.value(point.model.spec.objective.discount)
    expected = discount * point.costates - point.slopes(point.hamiltonian)
    shown = list(map(point.read, point.sections["adjoint"][:count]))
    assert shown == pytest.approx(expected, rel=1e-5, abs=1e-7 * np.abs(expected).max())


@pytest.mark.parametrize("name", ["svir_relapse", "sir_vaccination", "tb_hiv"])
def test_the_control_law_shown_minimises_the_hamiltonian(name):
    point = Point(name)
    laws = [e for e in point.sections["control_law"] if r"\min" in e.latex]
    inside = 0
    for scale in (1, -1, 1e-3, -1e-3, 1e-6, -1e-6):
        point = Point(name)
        for symbol, value in point.known.items():
            point.known[symbol] = value * (scale if value in point.costates else 1)
        point.costates *= scale
        for equation in point.sections["control_law"]:
            if equation not in laws:
                point.define(equation)
        for control, law in zip(point.model.spec.controls, laws, strict=True):
            best = minimize_scalar(
                lambda u, point=point, control=control: point.hamiltonian(**{control: u}),
                bounds=(0, 1),
                options={"xatol": 1e-7},
            )
            assert point.read(law) == pytest.approx(best.x, abs=1e-4)
            inside += 1e-3 < best.x < 0.999
    assert inside


def test_a_control_without_a_closed_form_gets_its_condition():
    point = Point("awkward")
    for code, control in (("stationarity", "v"), ("switching", "w")):
        now = point.value(control)
        high, low = (point.hamiltonian(**{control: now + h}) for h in (1e-5, -1e-5))
        assert point.read(point.sections[code][0]) == pytest.approx((high - low) / 2e-5, rel=1e-5)
    assert [len(point.sections[code]) for code in ("stationarity", "switching")] == [3, 4]


def test_the_final_costates_are_the_slopes_of_the_terminal_cost():
    point = Point("awkward")
    expected = point.slopes(lambda state: point.priced(True, state))
    assert list(map(point.read, point.sections["transversality"])) == pytest.approx(
        expected, rel=1e-6
    )


def test_a_concave_hamiltonian_is_given_no_law():
    text = """
format: 1
name: concave
time: {unit: year, end: 1}
compartments: {I: 1}
controls: {u: {}}
flows: [{from: I, rate: u * I}]
objective: {running: I - u**2}
"""
    assert list(sections(model_from_text(text)))[-1] == "stationarity"
    assert "control_law" not in sections(model_from_text(text))


def test_the_latex_has_the_signs_that_the_publication_missed():
    found = sections(load_model("svir_relapse"))
    adjoint, law = found["adjoint"][3], found["control_law"][1]
    assert adjoint.latex.replace(r"\,", "").replace(" ", "") == (
        r"\frac{\mathrm{d}\lambda_{R}}{\mathrm{d}t}=\epsilon(\lambda_{R}-\lambda_{I})"
        r"+\alpha(\lambda_{R}-\lambda_{S})+\mu_{1}\lambda_{R}"
    )
    assert r"\frac{I \, (\lambda_{I} - \lambda_{R})}{W_{2}}" in law.latex


def test_no_two_names_look_alike_and_the_costates_take_a_free_letter():
    model = awkward()
    shown = Typesetter(model.spec).shown
    assert (
        len({s.latex for s in shown.values()})
        == len({s.mathml for s in shown.values()})
        == len(shown)
    )
    assert r"\psi_{S}" in sections(model)["adjoint"][0].latex
