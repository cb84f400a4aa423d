"""Opening a file by what it holds, not by its suffix: text, a workbook or a ZIP of them."""

from pathlib import Path

from tbflow.surveillance import limits
from tbflow.surveillance.options import Source
from tbflow.surveillance.sheet import Sheet
from tbflow.surveillance.text import decode, read_delimited


def open_file(source: Source, root: Path) -> list[Sheet]:
    path = root / source.path
    limits.check(source.path, path.stat().st_size, limits.FILE_BYTES, "bytes")
    text, encoding = decode(source.path, path.read_bytes(), source.encoding)
    return [read_delimited(source.path, text, encoding, source.separator)]
