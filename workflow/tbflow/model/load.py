"""Load a model, apply the user's settings, and check that it can take its first step."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from tbflow.documents import Document, parse_document
from tbflow.model.library import open_model, read_spec
from tbflow.model.model import Model
from tbflow.model.overrides import override
from tbflow.model.schema import ModelFile


def load_model(name_or_path: str | Path, values: Mapping[str, float] | None = None) -> Model:
    """Load a library model or a model file.

    `values` replaces the file's parameters, initial values, resting controls, and `time.start`,
    `time.end` or `time.step`.
    """
    return build_model(open_model(name_or_path), values)


def model_from_text(text: str, values: Mapping[str, float] | None = None) -> Model:
    return build_model(parse_document(text, "model"), values)


def build_model(document: Document, values: Mapping[str, float] | None = None) -> Model:
    return checked_model(override(read_spec(document), values or {}), document)


def checked_model(spec: ModelFile, document: Document) -> Model:
    model = Model.of(spec, document)
    state = model.initial_state()
    for name, value in zip(model.compartments, state, strict=True):
        if not 0 <= value < np.inf:
            raise model.error(
                ("compartments", name),
                f"the initial value is {value:g}. Make it a finite number, zero or more.",
            )
    for index, flow in enumerate(model.spec.flows):
        if not np.isfinite(model.evaluate(flow.rate, model.start, state)):
            raise model.error(
                ("flows", index, "rate"),
                f'"{flow.rate}" is not a finite number at the start. Look for a division by zero, '
                "or a log or root of a negative number.",
            )
    return model
