"""Comparing what people type, whatever its case, accents, padding and punctuation."""

import re
import unicodedata
from datetime import date
from functools import lru_cache

Cell = str | float | date

# Raised digits are footnote marks. Normalising would make "12¹" into 121.
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad⁰¹²³⁴⁵⁶⁷⁸⁹⁾"))
_SPACED_OUT = re.compile(r"\b(?:[a-z] ){3,}[a-z]\b")
_CONTROL = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1b\x7f]")


def text_of(cell: Cell) -> str:
    """The cell as it would be typed, with single spaces and no padding."""
    if isinstance(cell, str):
        if not (cell.isascii() and cell.isprintable()):
            cell = unicodedata.normalize("NFKC", _CONTROL.sub("", cell.translate(_INVISIBLE)))
        text = " ".join(cell.split())
        # The two ways of making a spreadsheet keep a cell as text.
        return text[2:-1] if text.startswith('="') and text.endswith('"') else text.lstrip("'")
    return cell.isoformat() if isinstance(cell, date) else f"{cell:.15g}"


@lru_cache(maxsize=65536)
def fold(text: str) -> str:
    """Lower-case words and numbers, one space apart: "Jml_Kasus (L+P)" is "jml kasus l p"."""
    plain = unicodedata.normalize("NFKD", text.translate(_INVISIBLE).casefold())
    plain = "".join(letter for letter in plain if not unicodedata.combining(letter))
    words = " ".join(re.findall(r"[^\W\d_]+|\d+|%", plain))
    return _SPACED_OUT.sub(lambda letters: letters[0].replace(" ", ""), words)


def key_of(cell: Cell) -> str:
    return fold(text_of(cell))


def vocabulary(words: str) -> frozenset[str]:
    return frozenset(words.split())


def quoted(names: list[str], most: int = 12) -> str:
    return ", ".join(f'"{name}"' for name in names[:most]) + (", ..." if len(names) > most else "")


def slug(text: str) -> str:
    return "_".join(fold(text).replace("%", "percent").split())
