"""What a cell, header or title says about time: often only a year, or only a month."""

import re
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from tbflow.surveillance.words import Cell, fold, text_of, vocabulary

# English, Indonesian with its old spellings, Portuguese and Spanish.
_MONTH_NAMES = (
    "january januari djanuari janeiro enero jan djan ene",
    "february februari pebruari febuari pebuari fevereiro febrero feb febr peb pebr fev",
    "march maret marco marzo mar mrt",
    "april abril apr abr",
    "may mei maio mayo mai",
    "june juni djuni junho junio jun djun",
    "july juli djuli julho julio jul djul",
    "august agustus augustus agoestoes agosto aug agu ags agt agst agus agust ago",
    "september setembro septiembre setiembre sep sept set",
    "october oktober outubro octubre oct okt out",
    "november nopember novembro noviembre nov nop",
    "december desember dezembro diciembre dec des dez dic",
)
MONTHS = {name: n for n, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
UNITS = {
    word: unit
    for unit, words in {
        "year": "year years yr tahun thn th taun ano anio",
        "half": "semester semestre smt",
        "quarter": "quarter qtr triwulan tribulan triwulanan kuartal kwartal tw trimestre",
        "month": "month months mth bulan bln mes",
        "week": "week weeks wk epiweek minggu mgg pekan semana",
        "date": "date tanggal tgl fecha day hari",
        "period": "period periode periodo time waktu",
    }.items()
    for word in words.split()
}
_LETTERS = {"q": "quarter", "t": "quarter", "m": "month", "w": "week", "se": "week", "mg": "week"}
_ORDINALS = {
    word: n
    for words in ("i ii iii iv v vi vii viii ix x xi xii", "pertama kedua ketiga keempat")
    for n, word in enumerate(words.split(), 1)
}
_SPANS = {"half": 6, "quarter": 3, "month": 1}
_FILLERS = vocabulary(
    "ke de del of st nd rd o epi epidemiologi yr monday tuesday wednesday thursday friday "
    "saturday sunday senin selasa rabu kamis jumat sabtu"
)
_UNTIL = vocabulary("s d sd sampai dengan hingga to until through a")
_PROVISIONAL = vocabulary("provisional preliminary sementara provisorio preliminar")
_TIME_OF_DAY = re.compile(
    r"[T ,]+\d{1,2}[:.]\d\d([:.]\d\d)*(\.\d+)? ?([ap]m|Z|UTC|[+-][\d:]+)?$", re.I
)
_NUMERIC_DATE = re.compile(r"(\d{4}|\d\d?) ?([-/. ]) ?(\d\d?) ?\2 ?(\d{4}|\d\d?)\.?")
_EXCEL_EPOCH = date(1899, 12, 30)

# Three numbers as they were typed. Which is the day is settled for a whole column.
TypedDate = tuple[int, int, int]


class When(NamedTuple):
    year: int | None = None
    month: int | None = None
    months: int = 1
    week: int | None = None
    day: date | TypedDate | None = None

    @property
    def within_year(self) -> bool:
        return bool(self.month or self.week or self.day)

    def refine(self, other: "When") -> "When":
        """This, with what it leaves open taken from `other`. The shorter span of months stands."""
        finer = other if other.month and (not self.month or other.months < self.months) else self
        return When(
            self.year or other.year,
            finer.month,
            finer.months,
            self.week or other.week,
            self.day or other.day,
        )


ANY_TIME = When()


def is_year(word: str) -> bool:
    return len(word) == 4 and word.isdecimal() and 1900 <= int(word) <= 2100


def full_year(year: int) -> int:
    return year if year > 99 else year + (2000 if year < 70 else 1900)


def is_provisional(text: str) -> bool:
    return not _PROVISIONAL.isdisjoint(fold(text).split())


def _numbered(unit: str | None, word: str) -> When | None:
    """The third quarter, for "quarter" and "3" or "iii"."""
    count = int(word) if word.isdecimal() and len(word) <= 2 else _ORDINALS.get(word, 0)
    if unit == "week" and 1 <= count <= 53:
        return When(week=count)
    span = _SPANS.get(unit or "")
    if span and 1 <= count * span <= 12:
        return When(month=(count - 1) * span + 1, months=span)
    return None


def take_when(words: list[str], weeks: bool = False) -> tuple[When, list[str]]:
    """The period named among `words`, and the other words. Of several years, none is taken.

    "M5" is a month, unless `weeks` says that it is short for "minggu".
    """
    years = {word for word in words if is_year(word)}
    when = When(int(min(years))) if len(years) == 1 else When()
    rest = [w for w in words if not (when.year and w in years) and w not in _FILLERS]
    named = [i for i, word in enumerate(rest) if word in MONTHS]
    if named:
        first, last = MONTHS[rest[named[0]]], MONTHS[rest[named[-1]]]
        before = [word for word in rest[: named[0]] if word not in UNITS]
        if before and before[-1] in _UNTIL - {"a"}:  # "s.d. Juni" runs from January.
            first = 1
        if first <= last:
            when = when._replace(month=first, months=last - first + 1)
            rest = [word for word in rest if word not in MONTHS and word not in _UNTIL]
    for i, word in enumerate(rest):
        unit = UNITS.get(word) or _LETTERS.get(word)
        if word == "m" and weeks:
            unit = "week"
        for j in (i + 1, i - 1) if word in UNITS else (i + 1,):
            if 0 <= j < len(rest) and (part := _numbered(unit, rest[j])):
                later, rest = take_when([w for k, w in enumerate(rest) if k not in (i, j)])
                when = when.refine(part).refine(later)
                return when, [word for word in rest if word not in UNITS]
    if when == When():
        return when, words
    return when, [word for word in rest if word not in UNITS]


def _date(year: int, month: int, day: int) -> When | None:
    try:
        return When(day=date(full_year(year), month, day))
    except ValueError:
        return None


def _from_digits(text: str, unit: str | None) -> When | None:
    if is_year(text):
        return When(int(text))
    if not unit:
        return None
    if len(text) == 8 and is_year(text[:4]):
        return _date(int(text[:4]), int(text[4:6]), int(text[6:]))
    if len(text) == 8 and is_year(text[4:]):
        return When(day=(int(text[:2]), int(text[2:4]), int(text[4:])))
    if len(text) == 5 and unit != "year" and 25_000 < int(text) < 60_000:
        return When(day=_EXCEL_EPOCH + timedelta(days=int(text)))
    if len(text) in (5, 6) and is_year(text[:4]):
        return _year_and_number(text[:4], text[4:], unit)
    return _numbered(unit, text)


def _year_and_number(year: str, count: str, unit: str | None) -> When | None:
    part = _numbered(unit if unit in ("week", "quarter", "half") else "month", count)
    return part and part._replace(year=int(year))


def _with_month_name(words: list[str]) -> When | None:
    """Forms with a bare number beside the month: "Jan-20", "01 Januari", "5 Maret 2020"."""
    names = [word for word in words if word in MONTHS]
    digits = [word for word in words if word.isdecimal() and len(word) <= 4]
    if len(names) != 1 or len(digits) != len(words) - 1:
        return None
    month = MONTHS[names[0]]
    if len(digits) == 2:
        year, day = digits if is_year(digits[0]) else digits[::-1]
        return _date(int(year), month, int(day))
    if len(digits) == 1 and len(digits[0]) == 2 and words[0] in MONTHS:
        return When(full_year(int(digits[0])), month)
    return When(month=month) if digits and int(digits[0]) == month else None


@lru_cache(maxsize=65536)
def parse_when(cell: Cell, unit: str | None = None) -> When | None:
    """The period that is all a cell holds. `unit`, from its header, explains a bare number."""
    if isinstance(cell, date):
        return When(day=cell)
    text = re.sub(r"(?<=\d)[.,]00?$|\s*\*+\)?$", "", text_of(cell))
    if re.fullmatch(r"[12][., ]\d{3}|\d\d[., ]\d{3}", text) and unit:  # Formatted as a number.
        text = re.sub(r"\D", "", text)
    if text.isdecimal():
        return _from_digits(text, unit)
    if len(text) > 10:
        text = _TIME_OF_DAY.sub("", text)
    if typed := _NUMERIC_DATE.fullmatch(text):
        parts = int(typed[1]), int(typed[3]), int(typed[4])
        return _date(*parts) if is_year(typed[1]) else When(day=parts)
    words = [w for w in fold(text).split() if w not in _FILLERS and w not in _PROVISIONAL]
    if len(words) == 1 and (part := _numbered(unit, words[0])) and words[0].isalpha():
        return part
    if len(words) == 2 and sum(map(is_year, words)) == 1:
        year, count = words if is_year(words[0]) else words[::-1]
        # As a number, 2020.1 may be January or October.
        plain = re.search(r"[-/]", text) or (unit and isinstance(cell, str) and len(count) == 2)
        if plain and count.isdecimal():
            return _year_and_number(year, count, unit)
        if count in _ORDINALS and unit:
            return _year_and_number(year, count, unit)
    when, rest = take_when(words, weeks=unit == "week")
    return when if when != When() and not rest else _with_month_name(words)
