import libsbml
import numpy as np
import pytest
import roadrunner

from tbflow.engine.simulate import simulate
from tbflow.model.curve import Curve
from tbflow.model.library import library_names
from tbflow.model.load import load_model
from tbflow.paper.sbml import sbml_document
from tests.paper.models import awkward


def curved():
    ramp_then_jump = Curve([2008, 2015.5, 2020, 2020], [0.5, 0.7, 0.6, 0.45])
    steps = Curve([2000, 2010.25, 2030], [1.0, 1.2, 0.9], "step")
    return load_model("svitr_relapse").with_curves({"k": ramp_then_jump, "beta": steps})


def restarted():
    return curved().with_values({"sigma": 0.01}).restarted(2012, [2e8, 1e7, 3e5, 2e5, 1e6], 2040)


MODELS = {name: lambda name=name: load_model(name) for name in library_names()}
MODELS |= {"awkward": awkward, "curved": curved, "restarted": restarted}


@pytest.mark.parametrize("name", MODELS)
def test_libroadrunner_follows_the_same_trajectory(name):
    model = MODELS[name]()
    text = sbml_document(model)
    document = libsbml.readSBMLFromString(text)
    # A model file's units are free text, so SBML has none to check.
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, False)
    document.checkConsistency()
    errors = [document.getError(index) for index in range(document.getNumErrors())]
    assert [error.getMessage() for error in errors if error.isError() or error.isFatal()] == []
    ids = {species.getName(): species.getId() for species in document.getModel().getListOfSpecies()}
    runner = roadrunner.RoadRunner(text)
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = 1e-11, 1e-14
    theirs = np.array(
        runner.simulate(0, model.end - model.start, 41, [ids[c] for c in model.compartments])
    )
    ours = simulate(model, np.linspace(model.start, model.end, 41)).states
    assert (np.abs(ours - theirs) <= 1e-5 * np.abs(ours) + 1e-9 * ours.max(axis=0)).all()


def test_names_and_assumptions_are_kept():
    document = libsbml.readSBMLFromString(sbml_document(awkward()))
    parameters = {each.getName(): each for each in document.getModel().getListOfParameters()}
    assert [parameters[name].getId() for name in ("lambda", "beta", "β")] == [
        "lambda",
        "beta",
        "beta_",
    ]
    assert "assumed" in parameters["_x__1"].getNotesString()
