"""Write a job's files, and a record of which they were.

A record is withdrawn before the first file changes and completed after the last, so a job that
is stopped at any moment is never taken for finished.
"""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from tbflow.files import read_json, write_bytes, write_csv, write_json, write_text
from tbflow.pipeline.layout import RESULTS


def read_record(path: Path) -> dict[str, Any]:
    """A record that is missing, or that a power cut left unreadable, says nothing."""
    try:
        return read_json(path)
    except (FileNotFoundError, ValueError):
        return {}


def is_whole(record: dict[str, Any]) -> bool:
    return "files" in record and all(Path(file).exists() for file in record["files"])


def remove_files(files: Iterable[str], *, empty_folders: bool = False) -> None:
    """Remove results. Their `empty_folders` can go too, unless another job may write there."""
    for path in map(Path, files):
        if path.is_relative_to(RESULTS) and ".." not in path.parts:
            path.unlink(missing_ok=True)
            with suppress(OSError):
                for folder in path.parents[:-3] if empty_folders else ():
                    folder.rmdir()


def _write(path: Path, content: Any) -> None:
    if isinstance(content, bytes):
        write_bytes(path, content)
    elif isinstance(content, str):
        write_text(path, content)
    elif hasattr(content, "itertuples"):
        write_csv(path, content)
    else:
        write_json(path, content)


def publish(record: Path, folder: Path, outputs: Mapping[str, Any], **facts: Any) -> dict[str, Any]:
    """Replace the files that `record` lists by `outputs`, in their order."""
    before = read_record(record).get("files", [])
    files = [(folder / name).as_posix() for name in outputs]
    write_json(record, {"files": list(dict.fromkeys([*before, *files]))})
    for name in outputs:
        _write(folder / name, outputs[name])
    remove_files(set(before) - set(files))
    write_json(record, finished := {**facts, "files": files})
    return finished
