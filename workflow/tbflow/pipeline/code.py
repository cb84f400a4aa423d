"""A digest of the code behind each stage, so that an edit runs again just what it can affect."""

import ast
import re
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version

from tbflow.files import digest_bytes
from tbflow.pipeline.layout import PACKAGE
from tbflow.pipeline.stages import STAGES, STEPS

LIBRARIES = (
    *("casadi", "lmfit", "matplotlib", "numba", "numpy", "pandas"),
    *("python-calamine", "scipy", "snakemake", "sympy"),
)
# Planning imports every stage's settings, but reaches a result only through the values in a key.
_PLANNING = {"config.py", "pipeline/plan.py", "pipeline/studies.py"}
_DATA = (".yaml", ".csv", ".json", ".jinja", ".html", ".css", ".js", ".tex", ".mplstyle")
# Parsing every module would add a second to each run. A test compares these with a real parser.
_FOR_TYPES = re.compile(r"^if TYPE_CHECKING:\n(?:(?:    .*)?\n)*", re.MULTILINE)
_IMPORT = re.compile(
    r"^ *(?:import tbflow\.([\w.]+)|from tbflow\.?([\w.]*) import (\([^)]*|.*))", re.MULTILINE
)


@dataclass(frozen=True)
class Code:
    """`keys` are the settings of a study that the stage declares in its `KEYS`."""

    digest: str
    keys: tuple[str, ...]


@cache
def versions() -> dict[str, str]:
    return {library: version(library) for library in LIBRARIES}


@cache
def _files() -> dict[str, bytes]:
    """The package's source and data, by path within it."""
    paths = (path for path in PACKAGE.rglob("*.*") if path.suffix in (".py", *_DATA))
    return {
        path.relative_to(PACKAGE).as_posix(): path.read_bytes() for path in paths if path.is_file()
    }


@cache
def imported_by(module: str) -> set[str]:
    """Late imports count; those made only for the type checker do not."""
    text = _FOR_TYPES.sub("", _files()[module].decode().replace("\r\n", "\n"))
    dotted = set()
    for plain, parent, members in _IMPORT.findall(text):
        dotted |= {plain or parent, *(f"{parent}.{name}" for name in re.findall(r"\w+", members))}
    stems = {name.strip(".").replace(".", "/") for name in dotted}
    return {f"{stem}{end}" for stem in stems for end in (".py", "/__init__.py")} & _files().keys()


def _constant(module: str, name: str) -> tuple[str, ...]:
    for node in ast.parse(_files()[module], module).body:
        match node:
            case ast.Assign([ast.Name(found)], value) | ast.AnnAssign(ast.Name(found), _, value):
                if found == name and value:
                    return tuple(ast.literal_eval(value))
    return ()


def files_behind(module: str) -> set[str]:
    """The module, all that it imports from the package, and the data files of their packages."""
    reached, waiting = set(), [module]
    while waiting:
        if (name := waiting.pop()) not in reached:
            reached.add(name)
            waiting += imported_by(name) - _PLANNING
    packages = {name.rpartition("/")[0] for name in reached}
    # Data that lies outside its reader's package is named in the stage's `DATA`.
    folders = tuple(f"{folder}/" for folder in (*packages, *_constant(module, "DATA")))
    data = {name for name in _files() if name.startswith(folders) and name.endswith(_DATA)}
    return reached | data | ({f"{package}/__init__.py" for package in packages} & _files().keys())


def _code(module: str) -> Code:
    contents = (_files()[name] for name in sorted({*files_behind(module), "steps/batch.py"}))
    return Code(digest_bytes(repr(versions()).encode(), *contents), _constant(module, "KEYS"))


def read_code() -> dict[str, Code]:
    modules = {name: f"stages/{name}.py" for name in STAGES}
    modules |= {name: f"steps/{name}.py" for name in STEPS}
    return {name: _code(module) for name, module in modules.items()}
