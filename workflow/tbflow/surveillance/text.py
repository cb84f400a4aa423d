"""Delimited text in any encoding, with any separator and line end."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import cast

from tbflow.errors import InputError
from tbflow.surveillance import limits
from tbflow.surveillance.sheet import Sheet, option
from tbflow.surveillance.words import Cell

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows, DOS and old Macs: what spreadsheets write for the languages whose headers we know.
_WESTERN = ("cp1252", "cp850", "mac_roman")
_EXPECTED = frozenset("áàâãäçéèêëíîïñóôõöúüÁÀÂÃÇÉÊÍÑÓÔÕÚºª°–—‘’“”…±≥≤\xa0")
_ACCENTED = re.compile("[\xa0-\u017f\u2010-\u2026]")
_SURE_OF_LANGUAGE, _ENOUGH_BYTES = 0.3, 500
# The comma comes after those that numbers and prose do not contain.
_SEPARATORS = "\t;|,:~^ "
_NUMERIC = re.compile(r"[^,;|\t]{0,12}\d([\d.,]*\d)?[^,;|\t]{0,12}")


def _western_byte(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("tbflow-western", _western_byte)


def _unknown_encoding(file: str, content: bytes, at: int, example: str) -> InputError:
    line = content.count(b"\n", 0, at) + 1
    return InputError(
        f"{file}, line {line}: the text here is not in an encoding that can be told for sure. "
        f"Save the file as CSV UTF-8, or name its encoding, as in {option('encoding', example)}."
    )


def _legacy_encoding(file: str, content: bytes) -> str:
    first = len(content) - len(content.lstrip(bytes(range(128))))
    window = content[max(first - 20, 0) : first + 1_000_000]
    sample = b" ".join(islice((word for word in window.split() if not word.isascii()), 2000))

    def oddities(encoding: str) -> int:
        text = sample.decode(encoding, "replace")
        unexpected = sum(letter not in _EXPECTED for letter in text if not letter.isascii())
        return unexpected + len(re.findall(r"[a-z][À-Þ]|[A-Z]{2}[à-ÿ]|[a-z][–—“”…°][a-z]", text))

    # Whole words of such bytes are not in a Latin alphabet. Padding and dots repeat one byte.
    word = re.search(rb"([\x80-\xff])(?!\1)[\x80-\xff]{3}", content)
    if not word:
        return min(_WESTERN, key=oddities)
    from charset_normalizer import from_bytes

    match = from_bytes(content[:200_000]).best()
    if match and match.coherence >= _SURE_OF_LANGUAGE and len(sample) >= _ENOUGH_BYTES:
        return match.encoding
    raise _unknown_encoding(file, content, word.start(), "cp1251")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4096]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return None


def _decode_unmarked(file: str, content: bytes) -> tuple[str, str]:
    text = content.decode("utf-8", "replace")
    invalid = text.count("\ufffd") - content.count("\ufffd".encode())
    if not invalid:
        return text, "utf-8"
    # UTF-8 with a few letters pasted in from elsewhere.
    if len(_ACCENTED.findall(text)) >= invalid or content.startswith(codecs.BOM_UTF8):
        return content.decode("utf-8", "tbflow-western"), "utf-8 mixed with cp1252"
    encoding = _legacy_encoding(file, content)
    return content.decode(encoding, "replace"), encoding


def decode(file: str, content: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and the name of its encoding."""
    if content.startswith(b'\xff"'):  # All that some editors leave of a byte-order mark.
        content = content[1:]
    encoding = encoding or _marked_encoding(content)
    controls = len(re.findall(rb"[\x00-\x08\x0e-\x19]", content[:4096].rstrip(b"\0")))
    if content.startswith(b"%PDF") or (not encoding and controls > 3 + len(content[:4096]) / 50):
        raise InputError(f"{file}: this is not a table. Save it as CSV, xlsx, xls or ods.")
    try:
        text, encoding = (
            (content.decode(encoding), encoding) if encoding else _decode_unmarked(file, content)
        )
    except UnicodeDecodeError as error:
        raise _unknown_encoding(file, content, error.start, "cp1252") from None
    return text.lstrip("\ufeff").removeprefix("ï»¿").replace("\0", "").rstrip("\x1a"), encoding


def _split(text: str, separator: str) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _separator(text: str) -> str:
    def rows_with_figures(separator: str) -> int:
        rows = [[cell.strip() for cell in row] for row in islice(_split(head, separator), 300)]
        return sum(
            len(row) > 1
            and any(map(_NUMERIC.fullmatch, row))
            and not any(cell.endswith((",", ";")) for cell in row[:2])
            for row in rows
        )

    head = text[:100_000]
    for candidates in (_SEPARATORS[:4], _SEPARATORS[4:]):
        scores = {separator: rows_with_figures(separator) for separator in candidates}
        if best := max(scores.values()):
            chosen = next(s for s, score in scores.items() if score >= 0.8 * best)
            # A single column of dates or names has spaces too, but its header need not.
            if chosen in _SEPARATORS[:4] or chosen in head.lstrip().splitlines()[0].strip():
                return chosen
    return max(",;\t|", key=head.count)


def read_delimited(file: str, text: str, encoding: str, separator: str | None) -> Sheet:
    limits.check(file, max(text.count("\n"), text.count("\r")), limits.ROWS, "rows")
    if declared := re.match(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', text, re.IGNORECASE):
        separator, text = separator or declared[1], text[declared.end() :]
    separator = separator or _separator(text)
    limits.check(file, text.count(separator), limits.CELLS, "cells")
    rows: list[list[str]] = []
    try:
        rows.extend(_split(text, separator))
    except csv.Error:
        raise _open_quote(file, len(rows)) from None
    width = max(map(len, rows), default=0)
    limits.check_shape(file, len(rows), width)
    for number, row in enumerate(rows):
        if len(row) < width or number == len(rows) - 1:
            # An open quote swallows the lines after it, and their values would be lost unseen.
            if row and any(line.count(separator) for line in row[-1].splitlines()[1:]):
                raise _open_quote(file, number)
            row.extend([""] * (width - len(row)))
    name = "tabs" if separator == "\t" else f'"{separator}"'
    facts = (f"{encoding}, separated by {name}",)
    return Sheet(file, cast(list[list[Cell]], rows), facts=facts, separator=separator)


def _open_quote(file: str, row: int) -> InputError:
    return InputError(f"{file}, line {row + 1}: a quote is never closed. Close it or remove it.")
