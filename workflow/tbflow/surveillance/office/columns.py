"""What each column of a table is for, judged by its header and by what it holds."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.countries import country_code
from tbflow.surveillance.numbers import is_missing, is_number
from tbflow.surveillance.office.layout import Layout, is_date, no_header
from tbflow.surveillance.office.splits import Splits, is_unknown, split_named, take_splits
from tbflow.surveillance.options import Source
from tbflow.surveillance.regions import clean_name, province, split_kind
from tbflow.surveillance.selection import find_columns, is_note_row
from tbflow.surveillance.sheet import column_letters
from tbflow.surveillance.when import ANY_TIME, UNITS, When, is_provisional, parse_when, take_when
from tbflow.surveillance.words import Cell, fold, key_of, text_of, vocabulary

Role = Literal["value", "time", "region", "sex", "age", "part", "code", "text", "empty"]
_SAMPLE_ROWS = 2000
# Dates that say nothing about when a case was reported.
_OTHER_DATES = vocabulary(
    "lahir birth dob born nascimento nacimiento update updated modified cetak printed unduh"
)


@dataclass(frozen=True)
class Column:
    index: int
    parts: tuple[str, ...]
    role: Role
    # For a column of times, what its header calls them: "year", "month", "date".
    unit: str | None = None
    # For a column of values: what is measured, and what else its header says about every value.
    measure: tuple[str, ...] = ()
    when: When = ANY_TIME
    splits: Splits = ()
    region: str = ""
    provisional: bool = False

    @property
    def label(self) -> str:
        return " ".join(self.parts) or column_letters(self.index)

    @property
    def words(self) -> list[str]:
        return fold(" ".join(self.parts)).split()

    def says(self, words: frozenset[str]) -> bool:
        return not words.isdisjoint(self.words)


def _mostly(cells: list[Cell], test: Callable[[Cell], object]) -> bool:
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)


def _as_value(column: Column, header: tuple[Cell, ...]) -> Column:
    when = When()
    words: list[str] = []
    splits: Splits = ()
    for cell in header:
        if whole := parse_when(cell):
            when = when.refine(whole)
        else:
            its_splits, rest = take_splits(text_of(cell))
            splits, words = splits + its_splits, [*words, *rest]
    named, words = take_when(words)
    when = when.refine(named)
    grouping = set(UNITS) if when != When() else set()
    if splits or known.is_total(column.parts[-1] if column.parts else ""):
        grouping |= known.SEX | known.AGE | {"jenis", "kelompok", "group", *UNITS}
    provisional = is_provisional(column.label) or (when != When() and "*" in column.label)
    return replace(
        column,
        role="value",
        measure=tuple(w for w in words if w not in grouping and not is_provisional(w)),
        when=when,
        splits=tuple(sorted(dict(splits).items())),
        provisional=provisional,
    )


def _unit(column: Column) -> str | None:
    units = {UNITS[word] for word in column.words if word in UNITS}
    order = ("date", "week", "month", "quarter", "half", "year", "period")
    return next((unit for unit in order if unit in units), None)


def _as_time(column: Column, cells: list[Cell], numeric: bool, source: Source) -> Column | None:
    unit = _unit(column)
    if unit in ("period", "date") and source.frequency and all(len(key_of(c)) < 3 for c in cells):
        unit = source.frequency
    if numeric and (not unit or column.says(known.CASES | known.COUNTED)):
        return None
    if _mostly(cells, lambda cell: parse_when(cell, unit)):
        return replace(column, role="time", unit=unit)
    if unit and all(word in UNITS for word in column.words):
        # Numbers under "Tanggal" are days of the month. Anything else is refused at its cell.
        return replace(column, role="code" if numeric and unit == "date" else "time", unit=unit)
    return None


def _role_by_header(column: Column, numeric: bool) -> Role | None:
    if numeric and column.says(known.CASES | known.POPULATION | known.DEATHS | known.COUNTED):
        is_serial = column.says(known.IDENTIFIER) and column.words[1:2] not in (["of"], ["cases"])
        return "code" if is_serial else None
    if column.says(known.SEX) or (column.words in (["l", "p"], ["m", "f"]) and not numeric):
        return "sex"
    if column.parts == ("#",) or column.says(known.IDENTIFIER):
        return "code"
    levels = [known.place_level([word]) for word in column.words]
    is_place = any(level is not None for level in levels) and not column.says(known.CATEGORY)
    return "region" if is_place and (not numeric or None not in levels) else None


def _role_by_content(cells: list[Cell]) -> Role:
    groups = Counter(tuple(dict(split_named(text_of(cell)))) for cell in cells)
    if 2 * groups[("sex",)] > len(cells):
        return "sex"
    return "age" if 2 * groups[("age",)] > len(cells) else "text"


def _classify(
    column: Column, header: tuple[Cell, ...], cells: list[Cell], source: Source
) -> Column:
    value = _as_value(column, header)
    counted = column.says(known.CASES | known.POPULATION | known.DEATHS | known.COUNTED)
    # The header names a period or a group, as in "2020" and "Kasus laki-laki".
    particular = value.when != When() or bool(value.splits)
    if not cells:
        return value if counted or particular else column
    if particular and any(map(is_number, cells)):
        return value
    numeric = _mostly(cells, is_number)
    # Open-data portals call the period of the data "periode_update".
    if column.says(_OTHER_DATES) and "periode" not in column.words:
        return replace(column, role="code")
    if column.says(known.AGE) and not (counted and numeric):
        return replace(column, role="age")
    if time := _as_time(column, cells, numeric, source):
        return time
    if role := _role_by_header(column, numeric):
        return replace(column, role=role)
    # "5 orang" is refused at its cell, which says more than that no column holds numbers.
    if numeric or (counted and any(is_number(text_of(cell).partition(" ")[0]) for cell in cells)):
        return value
    return replace(column, role=_role_by_content(cells))


def _unknown_group(columns: list[Column]) -> list[Column]:
    """A column "Unknown", beside those for each sex or age, is one more of them."""
    for column in columns:
        beside = [c for c in columns[max(column.index - 1, 0) : column.index + 2] if c.splits]
        if beside and column.role == "value" and not column.splits and is_unknown(column.label):
            *others, (way, _) = beside[0].splits
            splits = (*others, (way, "unknown"))
            columns[column.index] = replace(column, measure=beside[0].measure, splits=splits)
    return columns


def _corner_labels(columns: list[Column], samples: list[list[Cell]]) -> list[Column]:
    """In "Tahun, 2020, 2021", the first header names the row that it is in, not its column."""
    across = {way for column in columns for way, _ in column.splits}
    across |= {"time", "year"} if any(column.when.year for column in columns) else set()
    across |= {"time"} if any(column.when.within_year for column in columns) else set()
    for column, cells in zip(columns, samples, strict=True):
        if ("year" if column.unit == "year" else column.role) not in across:
            continue
        periods = any(is_number(cell) or parse_when(cell, column.unit) for cell in cells)
        if not periods and (role := _role_by_content(cells)) != column.role:
            columns[column.index] = Column(column.index, (), role)
    return columns


def _unlabelled_years(columns: list[Column], samples: list[list[Cell]]) -> list[Column]:
    """A first column of years or row numbers needs no header that we know."""
    values = [column for column in columns if column.role == "value"]
    if len(values) < 2 or values[0].when != When() or values[0].says(known.CASES | known.AMOUNT):
        return columns
    first, cells = values[0], samples[values[0].index]
    dated = any(c.unit == "year" or c.when.year for c in columns)
    if not dated and not first.splits and all(parse_when(cell) for cell in cells):
        columns[first.index] = Column(first.index, first.parts, "time", "year")
    elif not first.parts:
        columns[first.index] = Column(first.index, first.parts, "code")
    return columns


def _numbered_periods(columns: list[Column], layout: Layout, source: Source) -> list[Column]:
    """Columns headed 1, 2, 3 or I, II, III are months, weeks or quarters, if something says so."""
    counts = {
        column: when.week
        for column in columns
        if column.role in ("value", "empty")
        and re.fullmatch(r"(m ?)?\d\d?|[ivx]+", fold(" ".join(column.parts[-1:])))
        and (when := parse_when(column.parts[-1], "week"))
        and when.week
    }
    last = max(counts.values(), default=0)
    words = fold(" ".join(layout.titles)).split()
    stated = {UNITS.get(re.sub("(an|ly)$", "", word), UNITS.get(word)) for word in words}
    stated &= {"week", "month", "quarter"}
    unit = source.frequency or (stated.pop() if len(stated) == 1 else None)
    roman = any(column.parts[-1].isalpha() for column in counts)
    unit = unit or {4: "quarter" if roman else None, 12: "month", 52: "week", 53: "week"}.get(last)
    for column in counts if last > 1 else ():
        # "M1" to "M13" and on are weeks: minggu.
        in_weeks = column.parts[-1][0] in "mM" and (last > 12 or unit == "week")
        if in_weeks or (unit and not column.when.within_year):
            part = parse_when(column.parts[-1], "week" if in_weeks else unit)
            above = _as_value(column, layout.headers[column.index][:-1])
            if part:
                columns[column.index] = replace(above, when=above.when.refine(part))
    return columns


def _heads_a_place(column: Column) -> bool:
    name = clean_name(column.parts[-1])
    under_places = len(column.parts) > 1 and known.place_level(fold(column.parts[0]).split())
    is_country = len(name) > 3 and country_code(name)
    return bool(under_places or split_kind(name)[0] or province(name) or is_country)


def _regions_across(columns: list[Column], layout: Layout) -> list[Column]:
    """Columns headed by the names of districts, provinces or countries."""
    values = [c for c in columns if c.role == "value" and c.parts and not c.splits]
    places = sum(map(_heads_a_place, values))
    words = fold(" ".join(layout.titles)).split()
    by_place = any(
        before in ("menurut", "per", "by", "por") and known.place_level([word]) is not None
        for before, word in pairwise(words)
    )
    across = places >= max(2, len(values) / 4) or (by_place and len(values) > 2)
    if not across or any(c.role == "region" or (by_place and c.role == "text") for c in columns):
        return columns
    for column in values:
        name = column.parts[-1]
        if known.is_total(name) or not (parse_when(name) or known.has_subject(name)):
            above = tuple(word for word in column.measure if word in known.SUBJECTS)
            measure = () if known.is_total(name) and len(column.parts) == 1 else above
            columns[column.index] = replace(column, region=name, measure=measure)
    return columns


def named(layout: Layout, columns: list[Column], wanted: str) -> list[Column]:
    """The columns that an option means: by header, by what is measured, or by one header row."""
    names = [[" ".join(c.parts), " ".join(c.measure), *reversed(c.parts)] for c in columns]
    return [columns[i] for i in find_columns(layout.sheet, layout.header_row, names, wanted)]


def _overrides(columns: list[Column], layout: Layout, source: Source) -> list[Column]:
    for wanted in source.value:
        for column in named(layout, columns, wanted):
            if column.role != "value":
                columns[column.index] = _as_value(column, layout.headers[column.index])
    for wanted in source.add_up:
        for column in named(layout, columns, wanted):
            if column.role not in ("value", "sex", "age"):
                columns[column.index] = replace(column, role="part")
    if source.period_column:
        chosen = named(layout, columns, source.period_column)[0]
        unit = _unit(chosen) or source.frequency or "period"
        for column in columns:
            if column.role == "time" and column.unit in (unit, "date", "period", None):
                columns[column.index] = replace(column, role="code")
        columns[chosen.index] = replace(chosen, role="time", unit=unit)
    return columns


def classify(layout: Layout, source: Source) -> list[Column]:
    rows = [layout.sheet.rows[number] for number in layout.body]
    several = [row for row in rows if len(row) - row.count("") > 1] or rows
    sample = several[:: len(several) // _SAMPLE_ROWS + 1]
    sample = [row for row in sample if not is_note_row(row)]
    columns, samples = [], []
    for index, header in enumerate(layout.headers):
        cells = [row[index] for row in sample if not is_missing(row[index], source.missing)]
        cells = [cell for cell in cells if not known.is_total(text_of(cell))] or cells
        blank = Column(index, tuple(map(text_of, header)), "empty")
        columns.append(_classify(blank, header, cells, source))
        samples.append(cells)
    columns = _corner_labels(_unlabelled_years(columns, samples), samples)
    columns = _numbered_periods(columns, layout, source)
    # A column of dates headed by a date: the first row is already data.
    if any(c.role == "time" and any(map(is_date, layout.headers[c.index])) for c in columns):
        raise no_header(layout.sheet)
    return _overrides(_regions_across(_unknown_group(columns), layout), layout, source)
