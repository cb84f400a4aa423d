"""What each column of a table is for, judged by its header and by what it holds."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.countries import country_code
from tbflow.surveillance.numbers import is_missing, is_number
from tbflow.surveillance.office.layout import Layout
from tbflow.surveillance.office.splits import Splits, split_named, take_splits
from tbflow.surveillance.options import Source
from tbflow.surveillance.regions import clean_name, province, split_kind
from tbflow.surveillance.selection import find_columns
from tbflow.surveillance.sheet import column_letters
from tbflow.surveillance.when import UNITS, When, is_provisional, parse_when, take_when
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
    when: When = When()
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
    when, words = When(), []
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


def _classify(
    column: Column, header: tuple[Cell, ...], cells: list[Cell], source: Source
) -> Column:
    value = _as_value(column, header)
    counted = column.says(
        known.CASES | known.POPULATION | known.DEATHS | known.AMOUNT - {"number", "num"}
    )
    headed = value.when != When() or bool(value.splits)
    if not cells:
        return value if counted or headed else column
    unit = _unit(column)
    numeric = _mostly(cells, is_number)
    if column.says(_OTHER_DATES):
        return replace(column, role="code")
    if column.says(known.AGE) and not headed and not (counted and numeric):
        return replace(column, role="age")
    if unit in ("period", "date") and source.frequency and all(len(key_of(c)) < 3 for c in cells):
        unit = source.frequency
    if (
        numeric
        and unit
        and not headed
        and not column.says(known.CASES | known.AMOUNT - {"number", "num"})
    ):
        if _mostly(cells, lambda cell: parse_when(cell, unit)):
            return replace(column, role="time", unit=unit)
        if all(word in UNITS for word in column.words):
            return replace(column, role="code" if unit == "date" else "time", unit=unit)
    if not numeric and (
        _mostly(cells, lambda cell: parse_when(cell, unit))
        or (unit and all(word in UNITS for word in column.words))
    ):
        return replace(column, role="time", unit=unit)
    if column.words in (["l", "p"], ["m", "f"]) and not numeric:
        return replace(column, role="sex")
    if column.says(known.SEX) and not headed and not (counted and numeric):
        return replace(column, role="sex")
    if column.parts == ("#",) or (
        column.says(known.IDENTIFIER) and not headed and not (column.words[:2] == ["no", "of"])
    ):
        return replace(column, role="code")
    if known.place_level(column.words) is not None and not headed and not (counted and numeric):
        bare = all(known.place_level([word]) is not None for word in column.words)
        if not numeric or bare:
            return replace(column, role="region")
    if numeric or ((counted or headed) and any(map(is_number, cells))):
        return value
    for group in ("sex", "age"):
        if _mostly(cells, lambda cell: [group] == [g for g, _ in split_named(text_of(cell))]):  # noqa: B023
            return replace(column, role="sex" if group == "sex" else "age")
    return replace(column, role="text")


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
    """Columns headed 1, 2, 3 or I, II, III are months, weeks or quarters, if anything says which."""
    numbered = [
        column
        for column in columns
        if column.role in ("value", "empty")
        and not column.when.month
        and not column.when.week
        and column.parts
        and parse_when(column.parts[-1], "week") not in (None, column.when)
    ]
    count = len({column.parts[-1] for column in numbered})
    in_title = {
        UNITS.get(w.removesuffix("an").removesuffix("ly")) or UNITS.get(w)
        for w in fold(" ".join(layout.titles)).split()
    }
    stated = in_title & {"week", "month", "quarter"}
    unit = source.frequency or (stated.pop() if len(stated) == 1 else None)
    unit = unit or {12: "month", 52: "week", 53: "week"}.get(count)
    for column in numbered if count > 1 and unit else ():
        if part := parse_when(column.parts[-1], unit):
            measure, when = column.measure[:-1], column.when.refine(part)
            columns[column.index] = replace(column, role="value", measure=measure, when=when)
    return columns


def _regions_across(columns: list[Column]) -> list[Column]:
    """Columns headed by the names of districts, provinces or countries."""

    def is_place(column: Column) -> bool:
        name = clean_name(column.parts[-1])
        spanned = len(column.parts) > 1 and known.place_level(fold(column.parts[0]).split())
        return bool(
            spanned
            or split_kind(name)[0]
            or province(name)
            or (len(name) > 3 and country_code(name))
        )

    values = [c for c in columns if c.role == "value" and c.parts and not c.splits]
    if any(c.role == "region" for c in columns) or sum(map(is_place, values)) < max(
        2, len(values) / 4
    ):
        return columns
    for column in values:
        if column.when == When() and (is_place(column) or not known.is_ratio(column.label)):
            columns[column.index] = replace(column, region=column.parts[-1], measure=())
    return columns


def named(layout: Layout, columns: list[Column], wanted: str) -> list[Column]:
    """The columns that an option means: by whole header, by what is measured, or by one header row."""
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
    sample = [row for row in sample if not known.is_note(next(filter(None, map(text_of, row)), ""))]
    columns, samples = [], []
    for index, header in enumerate(layout.headers):
        cells = [row[index] for row in sample if not is_missing(row[index], source.missing)]
        cells = [cell for cell in cells if not known.is_total(text_of(cell))] or cells
        blank = Column(index, tuple(map(text_of, header)), "empty")
        columns.append(_classify(blank, header, cells, source))
        samples.append(cells)
    columns = _numbered_periods(_unlabelled_years(columns, samples), layout, source)
    return _overrides(_regions_across(columns), layout, source)
