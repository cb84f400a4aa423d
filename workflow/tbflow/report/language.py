"""Sentences, numbers and dates in the reader's language.

Text is written in English where it is used, as `say("...")`, or as `phrase("...")` in a table
of codes. `locales/<language>/` holds the translations, and a test asks for every one.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache
from pathlib import Path

import yaml

from tbflow.report.rounding import known, magnitude, significant, supported, to_place

LOCALES = Path(__file__).parent / "locales"
MISSING = "–"
_SEPARATOR = re.compile(r"(?<=\d)[,.](?=\d)")


def phrase(text: str) -> str:
    """Mark `text` as needing a translation, to be looked up later by `Language.term`."""
    return text


_MONTHS = phrase(
    "January February March April May June July August September October November December"
)
_SHORT_MONTHS = phrase("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec")


@cache
def catalogue(language: str, part: str) -> dict[str, str]:
    """Translations of "report" and "library" by their English text, of "notices" by code."""
    path = LOCALES / language / f"{part}.yaml"
    if language == "en":
        return {}
    return yaml.load(path.read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader))


def as_date(day: date | str) -> date:
    return date.fromisoformat(str(day)[:10])


@dataclass(frozen=True)
class Language:
    code: str

    def __call__(self, template: str, /, **values: object) -> str:
        return catalogue(self.code, "report").get(template, template).format(**values)

    def term(self, phrases: Mapping[str, str], code: str, /, **values: object) -> str:
        """The phrase for `code`; a name of the user's own, which has none, stays as it is."""
        return self(phrases[code], **values) if code in phrases else code

    def library(self, text: str) -> str:
        return catalogue(self.code, "library").get(text, text)

    def figures(self, english: str) -> str:
        """A text whose numbers are in English notation, with them in this language's."""
        if self.code == "en":
            return english
        # Among decimal commas, a comma can no longer part one number from the next.
        english = re.sub(r"(?<=\d), ", "; ", english)
        return _SEPARATOR.sub(lambda match: "." if match[0] == "," else ",", english)

    def number(self, value: float | None, digits: int = 3) -> str:
        if value is None or not known(value):
            return MISSING
        return self.figures(significant(value, digits))

    def fixed(self, value: float | None, decimals: int = 0) -> str:
        if value is None or not known(value):
            return MISSING
        return self.figures(to_place(value, -decimals))

    def count(self, value: float | None, digits: int = 3) -> str:
        """People, who are never given in fractions."""
        if value is None or not known(value):
            return MISSING
        return self.fixed(value, min(0, digits - 1 - magnitude(value)))

    def large(self, value: float | None, digits: int = 3) -> str:
        """An amount for a sentence, with millions and above in words."""
        if value is not None and known(value):
            rounded = float(f"{value:.{digits}g}")
            for size, words in _LARGE:
                if abs(rounded) >= size:
                    return self(words, number=self.number(rounded / size, digits))
        return self.number(value, digits)

    def percent(self, share: float | None) -> str:
        if share is None or not known(share):
            return MISSING
        # Nearly none, or nearly all, is never rounded to none or all.
        if 0 < share < 0.0005 or 0.9995 <= share < 1:
            return self.figures("<0.1%" if share < 0.5 else ">99.9%")
        is_extreme = 0 < abs(share) < 0.0995 or 0.99 < share < 1
        return self.fixed(100 * share, int(is_extreme)) + "%"

    def chance(self, share: float) -> str:
        """A share of draws, which can never show that something is certain."""
        if not 0.01 <= share <= 0.99:
            return self("under 1%") if share < 0.01 else self("over 99%")
        return self.fixed(100 * share) + "%"

    def span(self, lower: str, upper: str) -> str:
        if any(sign in lower + upper for sign in "− ×"):
            return self("{lower} to {upper}", lower=lower, upper=upper)
        return f"{lower}–{upper}"

    def bounded(
        self, value: float, lower: float, upper: float, whole: bool = False
    ) -> tuple[str, str]:
        """An estimate and its interval, rounded together."""
        middle, low, high = map(self.figures, supported(value, lower, upper, whole))
        return middle, self.span(low, high)

    def estimate(
        self, value: float | None, lower: float | None, upper: float | None, whole: bool = False
    ) -> str:
        """An estimate with its interval in brackets, if it has one."""
        if value is None or lower is None or upper is None or not known(value + lower + upper):
            return self.count(value) if whole else self.number(value)
        if lower == upper:
            return self.count(value) if whole else self.number(value)
        return "{} ({})".format(*self.bounded(value, lower, upper, whole))

    def month(self, month: int, short: bool = False) -> str:
        return self(_SHORT_MONTHS if short else _MONTHS).split()[month - 1]

    def day(self, day: date | str) -> str:
        day = as_date(day)
        return f"{day.day} {self.month(day.month)} {day.year}"

    def period(self, start: date | str, end: date | str) -> str:
        """An inclusive range of days, in years or months where it is made of whole ones."""
        first, last = as_date(start), as_date(end)
        after = last + timedelta(days=1)
        if first.day != 1 or after.day != 1:
            ends = [self.day(first), self.day(last)]
        elif first.month == after.month == 1:
            ends = [str(first.year), str(last.year)]
        elif first.year == last.year and first.month != last.month:
            return f"{self.month(first.month)}–{self.month(last.month)} {last.year}"
        else:
            ends = [f"{self.month(day.month)} {day.year}" for day in (first, last)]
        return ends[0] if ends[0] == ends[1] else self.span(*ends)

    def listed(self, items: Iterable[str]) -> str:
        *others, last = list(items) or [""]
        return self("{others} and {last}", others=", ".join(others), last=last) if others else last


_LARGE = (
    (1e12, phrase("{number} trillion")),
    (1e9, phrase("{number} billion")),
    (1e6, phrase("{number} million")),
)
