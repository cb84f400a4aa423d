"""From the files, folders and globs that a user lists, to one entry a file."""

import glob
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from tbflow.errors import InputError, suggest
from tbflow.surveillance.options import Source

SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".zip")
_NOT_DATA = re.compile(
    r"[.~]|__MACOSX$|Metadata_(Country|Indicator)_"
    r"|(read[ _-]?me|baca[ _-]?saya|licen[cs]e)(\.|$)|(notes?|catatan|sources?|sumber)\.txt",
    re.IGNORECASE,
)


def is_data(name: str) -> bool:
    """Whether a file found in a folder or archive is read: not a lock file, note or picture."""
    return name.lower().endswith(SUFFIXES) and not _NOT_DATA.match(name)


def _walk(folder: Path, above: tuple[Path, ...] = ()) -> Iterator[Path]:
    above = (*above, folder.resolve())
    for entry in sorted(folder.iterdir()):
        if not entry.is_dir():
            yield from [entry] if is_data(entry.name) else []
        # A link may lead back to a folder that holds it.
        elif not _NOT_DATA.match(entry.name) and not any(
            earlier.is_relative_to(entry.resolve()) for earlier in above
        ):
            yield from _walk(entry, above)


def _expand(pattern: str, root: Path) -> tuple[list[Path], bool]:
    """The files that `pattern` stands for, and whether it names a single file."""
    path = root / Path(pattern).expanduser()
    if path.is_file():
        return [path], True
    if path.is_dir():
        matches = [path]
    else:
        # Path.glob takes no absolute pattern.
        names = glob.glob(str(Path(pattern).expanduser()), root_dir=root, recursive=True)  # noqa: PTH207
        matches = [root / name for name in sorted(names)]
    if not matches:
        beside = sorted(p.name for p in path.parent.iterdir()) if path.parent.is_dir() else []
        fix = suggest(path.name, beside) if beside else "Check the path."
        raise InputError(f"{pattern}: no such file or folder. {fix}")
    files = [
        file
        for match in matches
        for file in (_walk(match) if match.is_dir() else [match])
        if is_data(file.name)
    ]
    if not files:
        raise InputError(f"{pattern}: holds no data file. Add one ending in {', '.join(SUFFIXES)}.")
    return files, False


def _as_written(file: Path, root: Path) -> str:
    full, base = Path(os.path.normpath(file.absolute())), os.path.normpath(root.absolute())
    return (full.relative_to(base) if full.is_relative_to(base) else full).as_posix()


def find_files(sources: Sequence[Source], root: Path) -> list[Source]:
    """One source a file, sorted by path.

    An entry that names a file replaces what a folder or glob says about that file, and an entry
    with options replaces one without. Other entries add up, so that a file or a folder can be
    listed twice for two of its columns.
    """
    claims: dict[str, list[tuple[tuple[bool, bool], Source]]] = {}
    for source in sources:
        files, named = _expand(source.path, root)
        strength = (named, source != Source(path=source.path))
        # A shell's `data/raw/*` names the lock files and the README one by one.
        if strength == (True, False) and len(sources) > 1 and _NOT_DATA.match(files[0].name):
            continue
        for file in files:
            path = _as_written(file, root)
            claims.setdefault(path, []).append((strength, source.model_copy(update={"path": path})))
    found: list[Source] = []
    for path in sorted(claims):
        strongest = max(strength for strength, _ in claims[path])
        entries = [entry for strength, entry in claims[path] if strength == strongest]
        if not any(entry.skip for entry in entries):
            found += [entry for i, entry in enumerate(entries) if entry not in entries[:i]]
    return found
