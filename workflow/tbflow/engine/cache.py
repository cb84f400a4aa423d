"""The on-disk cache of generated source and machine code, safe for jobs that run at once."""

import importlib.util
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from types import ModuleType

import numba
import platformdirs
from filelock import FileLock
from llvmlite.binding import get_host_cpu_name
from numba.core.caching import UserProvidedCacheLocator

from tbflow.errors import TbflowError
from tbflow.files import digest_bytes, write_text

PACKAGE = Path(__file__).parents[1]


def cache_folder(*parts: str) -> Path:
    root = Path(os.environ.get("TBFLOW_CACHE") or platformdirs.user_cache_dir("tbflow"))
    folder = root.absolute().joinpath(*parts)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (PermissionError, NotADirectoryError, FileExistsError) as error:
        raise TbflowError(
            f"{root}: compiled models cannot be stored here ({error.strerror}). "
            "Set TBFLOW_CACHE to a folder that you can write to."
        ) from None
    return folder


def machine_folder(digest: str) -> Path:
    """Where code for this processor and toolchain goes; nodes may share a home folder."""
    toolchain = f"{get_host_cpu_name()}-{sys.implementation.cache_tag}-{numba.__version__}"
    return cache_folder(toolchain, digest[:32])


@cache
def source_digest(*folders: Path, holding: bytes = b"") -> str:
    """A digest of the modules in `folders` whose text includes `holding`."""
    texts = (path.read_bytes() for folder in folders for path in sorted(folder.glob("*.py")))
    return digest_bytes(*(text for text in texts if holding in text))


class Locator(UserProvidedCacheLocator):
    """Numba's cache, filed by content alone, so that a moved or reinstalled package reuses it."""

    @classmethod
    def get_suitable_cache_subpath(cls, py_file: str) -> str:
        return Path(py_file).parent.name


@contextmanager
def numba_cache_in(folder: Path) -> Iterator[None]:
    """Numba fixes a function's cache folder when it is decorated; others' code keeps its own."""
    config = numba.config
    before = config.CACHE_DIR, config.CACHE_LOCATOR_CLASSES
    config.CACHE_DIR, config.CACHE_LOCATOR_CLASSES = str(folder), f"{__name__}.Locator"
    try:
        yield
    finally:
        config.CACHE_DIR, config.CACHE_LOCATOR_CLASSES = before


def generated_module(key: str, generate: Callable[[], str], owner: ModuleType) -> ModuleType:
    """Import the source that `generate` writes, generating and compiling it at most once.

    `key` must cover everything that the source depends on, other than the code of `owner`'s
    package, the engine and the model package. Give each function in the source a signature and
    `cache=True`, so that it compiles on import, under the lock.
    """
    folders = (PACKAGE / "model", PACKAGE / "engine", Path(str(owner.__file__)).parent)
    recipe = digest_bytes(key.encode(), source_digest(*folders).encode())
    stored = cache_folder("source") / f"{recipe[:32]}.py"
    with FileLock(stored.with_suffix(".lock")):
        if not stored.exists():
            write_text(stored, generate())
        source = stored.read_text()
    # Machine code is filed under the source's own digest, so it outlives unrelated edits.
    digest = digest_bytes(source.encode(), (PACKAGE / "engine" / "native.py").read_bytes())
    name = f"tbflow_kernel_{digest[:32]}"
    if name not in sys.modules:
        folder = machine_folder(digest)
        with FileLock(folder / "lock"), numba_cache_in(folder):
            if not (path := folder / f"{name}.py").exists():
                write_text(path, source)
            _import(name, path)
    return sys.modules[name]


def _import(name: str, path: Path) -> None:
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec is not None and spec.loader is not None
    # Numba finds the module by name while it loads cached code.
    sys.modules[name] = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(sys.modules[name])
    except BaseException:
        del sys.modules[name]
        raise
