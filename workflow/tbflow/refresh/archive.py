"""The refresh archive, format 1: one ZIP file of tables for each state that a study has been in."""

import io
import json
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tbflow.errors import InputError
from tbflow.files import atomic, digest_bytes, json_text, read_csv

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1
SUMMARY = "entry.json"
_NAMES = ("region", "series", "model", "parameter", "model_id", "location", "target")
_DATES = ("start", "end", "origin_date", "target_end_date")


@dataclass(frozen=True)
class Entry:
    """`data` is a digest of each region's observations, and `content` one of the whole entry."""

    path: Path
    number: int
    date: str
    content: str
    data: Mapping[str, str]
    preferred: Mapping[str, Mapping[str, str]]

    def table(self, name: str) -> "pd.DataFrame":
        table = read_csv(io.BytesIO(_member(self.path, name)), text=(*_NAMES, *_DATES))
        return table.astype({column: "datetime64[us]" for column in _DATES if column in table})


def _damaged(path: Path, cause: object) -> InputError:
    return InputError(
        f"{path}: this archive entry is damaged ({cause}). Restore it from a backup, or move it "
        "out of the folder."
    )


def _member(path: Path, name: str) -> bytes:
    try:
        with zipfile.ZipFile(path) as entry:
            return entry.read(name)
    except (zipfile.BadZipFile, KeyError) as error:
        raise _damaged(path, error) from None


def read_entry(path: Path) -> Entry:
    text = _member(path, SUMMARY)
    try:
        summary = json.loads(text)
        found = summary["format"]
        fields = found <= FORMAT and [summary[k] for k in ("date", "content", "data", "preferred")]
    except (ValueError, KeyError, TypeError) as error:
        raise _damaged(path, repr(error)) from None
    if not fields:
        raise InputError(
            f"{path}: this is format {found}, and this tbflow reads up to {FORMAT}. Upgrade tbflow."
        )
    return Entry(path, int(path.stem), *fields)


def read_entries(folder: Path) -> list[Entry]:
    """Oldest first."""
    paths = (path for path in folder.glob("*.zip") if path.stem.isdecimal())
    return sorted(map(read_entry, paths), key=lambda entry: entry.number)


def record(folder: Path, date: str, summary: Mapping[str, Any], tables: Mapping[str, str]) -> Entry:
    """Add an entry, unless the newest says the same. No entry is ever rewritten."""
    content = digest_bytes(json_text([summary, tables]).encode())
    entries = read_entries(folder)
    if entries and entries[-1].content == content:
        return entries[-1]
    path = folder / f"{entries[-1].number + 1 if entries else 1:04}.zip"
    head = json_text({"format": FORMAT, "date": date, "content": content, **summary})
    with atomic(path) as scratch, zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED) as entry:
        for name, text in {SUMMARY: head, **tables}.items():
            entry.writestr(name, text)
    return read_entry(path)
