"""Everything that a paper needs from a model, by file name."""

from tbflow.files import json_text
from tbflow.model.model import Model
from tbflow.paper.diagram import diagram
from tbflow.paper.equations import equations
from tbflow.paper.latex import latex_document
from tbflow.paper.sbml import sbml_document


def export(model: Model) -> dict[str, bytes]:
    derived = equations(model.structure)
    texts = {
        "equations.tex": latex_document(model, derived),
        "equations.json": json_text(derived),
        "model.xml": sbml_document(model),
    }
    pictures = {f"diagram.{kind}": content for kind, content in diagram(model.structure).items()}
    return {name: text.encode() for name, text in texts.items()} | pictures
