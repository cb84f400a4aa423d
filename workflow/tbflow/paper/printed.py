"""The files in models/published: what a publication prints, and how to compute the same."""

from typing import Literal

from tbflow.documents import Number, Strict, read_document
from tbflow.model.library import LIBRARY, open_model, read_spec
from tbflow.model.model import Model

FORMAT = 1
PUBLISHED = LIBRARY / "published"


class Text(Strict):
    en: str
    id: str


class Figures(Strict):
    """Figures of one kind from one run. `printed` is null where the publication gives none.

    `unchecked` asks for plain RK4 at the file's own step. A figure agrees if it is within one unit
    of the last printed digit, or else within `tolerance` (relative). `reason` is shown beside a
    figure that differs, and `note` beside any other.
    """

    measure: str
    printed: dict[str, str | None]
    of: str = ""
    set: dict[str, Number] = {}
    strategy: str | None = None
    unchecked: bool = False
    comparable: bool = True
    tolerance: Number = 0.0
    reason: Text | None = None
    note: Text | None = None


class Table(Strict):
    title: Text
    reason: Text | None = None
    figures: tuple[Figures, ...]


class Publication(Strict):
    format: Literal[1]
    notes: tuple[Text, ...] = ()
    tables: tuple[Table, ...]


def published_names() -> list[str]:
    return sorted(path.stem for path in PUBLISHED.glob("*.yaml"))


def publication_of(model: Model) -> Publication | None:
    """What was printed of this model, if it is a library model on its own values."""
    if model.name not in published_names() or model.changes or model.curves or model.initial:
        return None
    if model.spec != read_spec(open_model(model.name)):
        return None
    return read_document(PUBLISHED / f"{model.name}.yaml").validate(Publication, FORMAT)
