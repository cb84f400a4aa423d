"""A digest of the code behind each stage, so that an edit runs again just what it can affect."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path

from tbflow.files import digest_bytes
from tbflow.pipeline.layout import PACKAGE
from tbflow.pipeline.stages import STAGES, STEPS

LIBRARIES = (
    *("casadi", "lmfit", "matplotlib", "numba", "numpy", "pandas"),
    *("python-calamine", "scipy", "snakemake", "sympy"),
)
# Planning imports every stage's settings, but reaches a result only through the values in a key.
_PLANNING = ("tbflow.config", "tbflow.pipeline.plan", "tbflow.pipeline.studies")
_DATA = (".yaml", ".csv", ".json", ".jinja", ".html", ".css", ".js", ".tex", ".mplstyle")


@dataclass(frozen=True)
class Code:
    """`keys` are the settings of a study that the stage declares in its `KEYS`."""

    digest: str
    keys: tuple[str, ...]


@cache
def versions() -> dict[str, str]:
    return {library: version(library) for library in LIBRARIES}


def _path(module: str) -> Path:
    path = PACKAGE.joinpath(*module.split(".")[1:])
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


@cache
def _tree(module: str) -> ast.Module:
    return ast.parse(_path(module).read_bytes(), module)


def _imported(node: ast.AST) -> Iterator[str]:
    """Late imports count; those made only for the type checker do not."""
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        yield str(node.module)
        yield from (f"{node.module}.{alias.name}" for alias in node.names)
    elif not (isinstance(node, ast.If) and getattr(node.test, "id", "") == "TYPE_CHECKING"):
        for child in ast.iter_child_nodes(node):
            if not isinstance(child, ast.expr):
                yield from _imported(child)


@cache
def _imports(module: str) -> list[str]:
    own = (name for name in _imported(_tree(module)) if name.startswith("tbflow."))
    # A file system that ignores case would take the class `model.Model` for a module.
    modules = (name for name in own if name.islower() and _path(name).is_file())
    return [name for name in modules if name not in _PLANNING]


def files_behind(module: str) -> list[Path]:
    """The module, all that it imports from the package, and the data files of their packages."""
    reached, waiting = set(), [module]
    while waiting:
        if (name := waiting.pop()) not in reached:
            reached.add(name)
            waiting += _imports(name)
    sources = {_path(name) for name in reached}
    folders = {source.parent for source in sources} - {PACKAGE}
    sources |= {folder / "__init__.py" for folder in folders}
    # Data that lies outside its reader's package is named in the stage's `DATA`.
    folders |= {PACKAGE / folder for folder in _constant(module, "DATA")}
    data = {path for folder in folders for path in folder.rglob("*") if path.suffix in _DATA}
    return sorted(path for path in sources | data if path.is_file())


def _constant(module: str, name: str) -> tuple[str, ...]:
    for node in _tree(module).body:
        match node:
            case ast.Assign([ast.Name(found)], value) | ast.AnnAssign(ast.Name(found), _, value):
                if found == name and value:
                    return tuple(ast.literal_eval(value))
    return ()


def _code(module: str) -> Code:
    files = [*files_behind(module), PACKAGE / "steps" / "batch.py"]
    digest = digest_bytes(repr(versions()).encode(), *(path.read_bytes() for path in files))
    return Code(digest, _constant(module, "KEYS"))


def read_code() -> dict[str, Code]:
    modules = {name: f"tbflow.stages.{name}" for name in STAGES}
    modules |= {name: f"tbflow.steps.{name}" for name in STEPS}
    return {name: _code(module) for name, module in modules.items()}
