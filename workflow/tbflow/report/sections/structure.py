"""A model's description, flow diagram and equations."""

from dataclasses import replace

from tbflow.notices import is_assumed
from tbflow.report import cells
from tbflow.report.document import Formulas, Items, Text
from tbflow.report.language import Language, phrase
from tbflow.report.mathml import localised
from tbflow.report.names import assumed_mark, control_name, described
from tbflow.report.results import ModelResults
from tbflow.report.sections.parts import Drawn, Parts, sentences, subheading
from tbflow.report.wording import all_worded

_EQUATIONS = {
    "terms": phrase("Terms used in the equations"),
    "objective": phrase("Objective to be minimised"),
    "constraints": phrase("Constraints"),
    "hamiltonian": phrase("Hamiltonian"),
    "adjoint": phrase("Adjoint system"),
    "transversality": phrase("Transversality conditions"),
    "control_law": phrase("Control law"),
    "switching": phrase("Switching functions"),
    "stationarity": phrase("Stationarity conditions"),
}


def _controls(say: Language, model: ModelResults) -> Parts:
    yield cells.table(
        "controls",
        say("Controls"),
        [say("Control"), say("Meaning"), say("Lowest"), say("Highest"), say("Unit"), say("Source")],
        [
            [
                name,
                control_name(say, model, name),
                cells.number(say, control["min"], 6),
                replace(
                    cells.number(say, control["max"], 6),
                    mark=assumed_mark(say, is_assumed(control["source"])),
                ),
                described(say, model, control["unit"]),
                described(say, model, control["source"]),
            ]
            for name, control in model.spec["controls"].items()
        ],
    )


def parts(say: Language, model: ModelResults) -> Parts:
    spec = model.spec
    if spec["description"] or spec["reference"]:
        yield sentences(*(described(say, model, spec[key]) for key in ("description", "reference")))
    if spec["notes"]:
        yield Items(tuple(described(say, model, note) for note in spec["notes"]))
    if (diagram := model.path / "paper" / "diagram.png").is_file():
        yield Drawn(
            diagram,
            say(
                "How people move between compartments. Orange boxes are infected and orange "
                "arrows are new infections; grey arrows enter or leave the population."
            ),
            say(
                "Flow diagram of the compartments {names}.", names=say.listed(spec["compartments"])
            ),
        )
    equations = model.json("paper/equations.json")
    for section in equations.get("sections", ()):
        mathml = tuple(localised(say, equation["mathml"]) for equation in section["equations"])
        if section["code"] == "dynamics":
            yield subheading(say("Equations"))
            yield Formulas(mathml)
        else:
            yield Formulas(mathml, say.term(_EQUATIONS, section["code"]))
    if equations:
        files = say(
            "The folder {folder} has these as LaTeX and SBML.", folder=f"{model.name}/paper"
        )
        yield Text(" ".join([*all_worded(say, equations["notices"]), files]), "note")
    yield from _controls(say, model)
