"""A model as SBML Level 3 Version 2: a species for each compartment, a reaction for each flow."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import partial
from html import escape
from typing import Any

import libsbml

from tbflow.model.clock import UNITS_PER_YEAR
from tbflow.model.curve import Curve
from tbflow.model.expression import TIME, fold, parse
from tbflow.model.model import Model
from tbflow.paper.markup import GREEK
from tbflow.paper.sources import source_of

SECONDS_PER_YEAR = 365.25 * 86_400
_ELEMENTS = {"+": "plus", "-": "minus", "negative": "minus", "*": "times", "/": "divide"}
_ELEMENTS |= {"**": "power", "log": "ln", "sqrt": "root"}
_ELEMENTS |= {name: name for name in ("exp", "sin", "cos", "tanh", "min", "max")}
_CLOCK = '<csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol>'
_SPELLED = str.maketrans({letter: word for word, letter in GREEK.items()})
# Keys for what has no name in the model file. No name holds a colon, except perhaps a flow's.
_HOME, _MODEL = ":population", ":model"


def _apply(element: str, *arguments: str) -> str:
    return f"<apply><{element}/>{''.join(arguments)}</apply>"


def _number(value: float) -> str:
    return f"<cn>{float(value)!r}</cn>"


_FUNCTIONS = {name: partial(_apply, element) for name, element in _ELEMENTS.items()}


def identifiers(names: Iterable[str]) -> dict[str, str]:
    """SBML allows only ASCII letters, digits and _. A name that already fits is kept."""
    wanted = {}
    for name in names:
        spelled = unicodedata.normalize("NFKD", name).translate(_SPELLED)
        wanted[name] = re.sub(
            r"^(?=\d|$)", "x", re.sub(r"\W", "", spelled.replace(" ", "_"), flags=re.A)
        )
    # Simulators read "time" as their own clock.
    found, taken = {}, {"time"}
    for name in sorted(wanted, key=lambda name: wanted[name] != name):
        found[name] = wanted[name]
        while found[name] in taken:
            found[name] += "_"
        taken.add(found[name])
    return found


def _curve(curve: Curve, time: str) -> str:
    times, values = curve.times.tolist(), curve.values.tolist()
    stretches = [(times[0], _number(values[0]))]
    for early, late, first, last in zip(times, times[1:], values, values[1:], strict=False):
        value = _number(first)
        if curve.kind == "linear" and late > early and last != first:
            elapsed = _apply("minus", time, _number(early))
            slope = _number((last - first) / (late - early))
            value = _apply("plus", value, _apply("times", slope, elapsed))
        stretches.append((late, value))
    pieces = "".join(
        f"<piece>{value}{_apply('lt', time, _number(until))}</piece>" for until, value in stretches
    )
    return f"<piecewise>{pieces}<otherwise>{_number(values[-1])}</otherwise></piecewise>"


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


class _Writer:
    def __init__(self, target: Any, ids: Mapping[str, str]) -> None:
        self.target, self.ids = target, ids

    def label(self, element: Any, key: str, name: str, *notes: str) -> None:
        element.setId(self.ids[key])
        element.setName(_printable(name))
        if paragraphs := "".join(f"<p>{escape(_printable(note))}</p>" for note in notes if note):
            element.setNotes(f'<body xmlns="http://www.w3.org/1999/xhtml">{paragraphs}</body>')

    def content(self, text: str) -> str:
        return fold(parse(text), lambda name: f"<ci>{self.ids[name]}</ci>", _FUNCTIONS, _number)

    def set_math(self, element: Any, content: str) -> None:
        whole = f'<math xmlns="http://www.w3.org/1998/Math/MathML">{content}</math>'
        element.setMath(libsbml.readMathMLFromString(whole))

    def parameter(self, key: str, value: float | str, *notes: str) -> None:
        """A constant, or a quantity that follows a formula."""
        parameter = self.target.createParameter()
        self.label(parameter, key, key, *notes)
        parameter.setConstant(not isinstance(value, str))
        if isinstance(value, str):
            rule = self.target.createAssignmentRule()
            rule.setVariable(self.ids[key])
            self.set_math(rule, value)
        else:
            parameter.setValue(float(value))


def _units(target: Any, unit: str) -> None:
    definition = target.createUnitDefinition()
    definition.setId(unit)
    seconds = definition.createUnit()
    seconds.initDefaults()
    seconds.setKind(libsbml.UNIT_KIND_SECOND)
    seconds.setMultiplier(SECONDS_PER_YEAR / UNITS_PER_YEAR[unit])
    target.setTimeUnits(unit)
    target.setSubstanceUnits("dimensionless")
    target.setExtentUnits("dimensionless")


def _species(writer: _Writer, model: Model) -> None:
    home = writer.target.createCompartment()
    writer.label(home, _HOME, "population")
    home.setSize(1)
    home.setConstant(True)
    for (name, text), value in zip(
        model.spec.compartments.items(), model.initial_state(), strict=True
    ):
        species = writer.target.createSpecies()
        writer.label(species, name, name, source_of(model, name))
        species.setCompartment(home.getId())
        species.setInitialAmount(float(value))
        species.setHasOnlySubstanceUnits(True)
        species.setBoundaryCondition(False)
        species.setConstant(False)
        if name not in model.initial and not isinstance(parse(text), float):
            assignment = writer.target.createInitialAssignment()
            assignment.setSymbol(species.getId())
            writer.set_math(assignment, writer.content(text))


def _reactions(writer: _Writer, model: Model, keys: list[str]) -> None:
    for key, flow in zip(keys, model.spec.flows, strict=True):
        reaction = writer.target.createReaction()
        writer.label(reaction, key, flow.name or "", flow.description)
        reaction.setReversible(False)
        for name, create in (
            (flow.source, reaction.createReactant),
            (flow.target, reaction.createProduct),
        ):
            if name:
                end = create()
                end.setSpecies(writer.ids[name])
                end.setStoichiometry(1)
                end.setConstant(True)
        used = model.spec.depends_on(flow.rate) - {flow.source, flow.target}
        for name in filter(used.__contains__, model.compartments):
            reaction.createModifier().setSpecies(writer.ids[name])
        writer.set_math(reaction.createKineticLaw(), writer.content(flow.rate))


def sbml_document(model: Model) -> str:
    """SBML's clock starts at zero, so the model's `t` is that clock plus the model's start."""
    spec = model.spec
    flows = [flow.name or f":flow {index + 1}" for index, flow in enumerate(spec.flows)]
    observables = {f"observable {name}": each for name, each in spec.observables.items()}
    names = [TIME, *spec.compartments, *model.inputs, *spec.terms, *flows, *observables]
    document = libsbml.SBMLDocument(3, 2)
    writer = _Writer(document.createModel(), identifiers([*names, _HOME, _MODEL]))
    scale = f"One unit of a species is {spec.people:g} people." if spec.people != 1 else ""
    span = f"Simulate from 0 to {model.end - model.start:g}; t is that time plus {model.start:g}."
    about = (spec.description, spec.reference, *spec.notes, scale, span)
    writer.label(writer.target, _MODEL, spec.name, *about)
    _units(writer.target, spec.time.unit)
    _species(writer, model)
    writer.parameter(TIME, _apply("plus", _CLOCK, _number(model.start)))
    for name, value in model.values().items():
        declared = spec.parameters.get(name) or spec.controls[name]
        curve = model.curves.get(name)
        given = _curve(curve, writer.content(TIME)) if curve else value
        writer.parameter(name, given, declared.description, declared.unit, source_of(model, name))
    for name, text in spec.terms.items():
        writer.parameter(name, writer.content(text))
    for key, observable in observables.items():
        kind = "A rate per unit of time." if observable.flow else ""
        writer.parameter(key, writer.content(observable.expression), observable.description, kind)
    _reactions(writer, model, flows)
    return libsbml.writeSBMLToString(document)
