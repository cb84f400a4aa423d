"""Opening a file by what it holds, not by its suffix: text, a workbook, or a ZIP of them."""

import io
import re
import zipfile
import zlib
from pathlib import PurePosixPath

from tbflow.errors import InputError
from tbflow.surveillance import limits
from tbflow.surveillance.discover import is_data
from tbflow.surveillance.markup import read_markup
from tbflow.surveillance.options import Source
from tbflow.surveillance.sheet import Sheet
from tbflow.surveillance.text import decode, read_delimited
from tbflow.surveillance.workbook import check_extent, read_workbook

ZIP_MARK, _OLD_EXCEL_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MARKUP = re.compile(r"\s*<(!doctype|!--|\?xml|html|head|meta|body|table|div|style|h\d)", re.I)


def _open_archive(file: str, content: bytes, source: Source, nested: bool) -> list[Sheet]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        limits.check(file, unpacked, limits.UNPACKED_BYTES, "bytes unpacked")
        names = sorted(archive.namelist())
        if "content.xml" in names or "[Content_Types].xml" in names:
            check_extent(file, archive)
            return read_workbook(file, content)
        members = [name for name in names if is_data(PurePosixPath(name).name)]
        if nested or not members:
            raise InputError(f"{file}: this ZIP holds no table, or is inside another. Unpack it.")
        return [
            sheet
            for name in members
            for sheet in open_content(f"{file}/{name}", archive.read(name), source, nested=True)
        ]


def open_content(file: str, content: bytes, source: Source, nested: bool = False) -> list[Sheet]:
    """Every sheet in `content`. `file` is the name that messages give it."""
    limits.check(file, len(content), limits.FILE_BYTES, "bytes")
    if content.startswith(_OLD_EXCEL_MARK):
        return read_workbook(file, content)
    if content.startswith(ZIP_MARK):
        try:
            return _open_archive(file, content, source, nested)
        # RuntimeError is how zipfile reports a password or an unknown compression.
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
            raise InputError(
                f"{file}: cannot be unpacked ({error}). Save or download it again."
            ) from None
    text, encoding = decode(file, content, source.encoding)
    if _MARKUP.match(text):
        return [read_markup(file, text)]
    return [read_delimited(file, text, encoding, source.separator)]
