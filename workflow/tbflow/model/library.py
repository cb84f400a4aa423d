"""Find a model file by library name or path, and read it. Light enough for the Snakefile."""

from pathlib import Path

from tbflow.documents import Document, read_document
from tbflow.errors import InputError, suggest
from tbflow.model.checks import check_model
from tbflow.model.schema import FORMAT, ModelFile

LIBRARY = Path(__file__).parents[1] / "models"


def library_names() -> list[str]:
    return sorted(path.stem for path in LIBRARY.glob("*.yaml"))


def find_model(name_or_path: str | Path, root: Path = Path()) -> Path:
    """A bare library name always means the library's model; anything else is a path."""
    if isinstance(name_or_path, str) and name_or_path in library_names():
        return LIBRARY / f"{name_or_path}.yaml"
    if (path := root / name_or_path).is_file():
        return path
    raise InputError(
        f'"{name_or_path}" is neither a file nor a library model. Check the path. '
        + suggest(Path(name_or_path).stem, library_names())
    )


def read_spec(document: Document) -> ModelFile:
    spec = document.validate(ModelFile, FORMAT)
    check_model(spec, document)
    return spec


def open_model(name_or_path: str | Path, root: Path = Path()) -> Document:
    path = find_model(name_or_path, root)
    return read_document(path, path.name if path.parent == LIBRARY else str(name_or_path))
