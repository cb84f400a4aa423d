"""A list with a row for each patient. Only its dates and regions are read, and no cell is quoted."""

import re
from collections import Counter
from datetime import timedelta

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.dates import ambiguous_order, readings
from tbflow.surveillance.numbers import is_missing, is_number
from tbflow.surveillance.office.columns import Column, named
from tbflow.surveillance.office.layout import Layout
from tbflow.surveillance.office.places import level, row_regions
from tbflow.surveillance.office.rows import Row, data_rows
from tbflow.surveillance.office.times import periods_of, row_when, surrounding_when, time_columns
from tbflow.surveillance.options import Source
from tbflow.surveillance.periods import months, period_around, week_from
from tbflow.surveillance.records import Finding, Observation, Period, Reading
from tbflow.surveillance.sheet import option
from tbflow.surveillance.when import When
from tbflow.surveillance.words import quoted

UNKNOWN_REGION = "Unknown"
_PERSONAL = re.compile(
    r"\b(nik|ktp|dob|lahir|birth ?date|date of birth|nascimento|mrn|rekam medis|no rm|bpjs|surname)\b"
    r"|\b(nama|name|id|no|kode|inisial) (pasien|penderita|patient|lengkap|kasus)\b"
    r"|\b(patient|case|full|first|last|person) (name|id|no|code)\b|^(pasien|patient|paciente)$"
)
_NAME = re.compile(r"^(nama|name|nome|nombre|inisial|initials|alamat|address)$")


def is_patient_list(layout: Layout, columns: list[Column], source: Source) -> bool:
    if source.rows:
        return source.rows == "patients"
    headers = {column: " ".join(column.words) for column in columns}
    values = [column for column in columns if column.role == "value"]
    if any(
        _PERSONAL.search(text)
        for c, text in headers.items()
        if c not in values or "lahir" not in text and text not in ("pasien", "patient")
    ):
        return True
    sample = [layout.sheet.rows[number] for number in layout.body[:20]]
    roles = {column.role for column in columns}
    ages = any(is_number(row[c.index]) for c in columns if c.role == "age" for row in sample)
    names = any(map(_NAME.search, headers.values()))
    if names and ages:
        return True
    counts = known.CASES | known.AMOUNT | known.POPULATION | known.DEATHS
    if source.value or any(c.says(counts) or c.when != When() or c.splits for c in values):
        return False
    if any(
        c.says(known.AMOUNT - {"number", "num"}) or c.words in (["cases"], ["kasus"])
        for c in columns
    ):
        return False
    dates = any(c.role == "time" and c.unit in ("date", None) for c in columns)
    return (
        ages
        or (names and ("sex" in roles or dates))
        or ("time" in roles and not values and (dates or "sex" in roles))
    )


def _region_column(layout: Layout, columns: list[Column], source: Source) -> Column | None:
    """The district, if there is one: never a column that is not headed as a place."""
    if source.region_column:
        return named(layout, columns, source.region_column)[0]
    places = [
        c for c in columns if c.role == "region" and not c.says(frozenset({"alamat", "address"}))
    ]
    order = (known.DISTRICT_LEVEL, 1, 0, 3)
    nearest = next((same for n in order if (same := [c for c in places if level(c) == n])), [])
    if len(nearest) > 1:
        labels = [column.label for column in nearest]
        raise layout.sheet.error(
            (layout.header_row, nearest[0].index),
            f"several columns could be the region: {quoted(labels)}. Choose one, as in "
            f"{option('region_column', labels[0])}.",
        )
    return next(iter(nearest), None)


def _periods(
    layout: Layout, rows: list[Row], times: list[Column], source: Source
) -> tuple[list[Period | None], list[str]]:
    """Each patient's period, or None for one without a date."""
    whens: list[When | None] = []
    cells: dict[When, tuple[int, int]] = {}
    for row in rows:
        undated = any(is_missing(row.cells[column.index], source.missing) for column in times)
        when = None if undated else row_when(layout, row, times, quote=False)[0]
        whens.append(when)
        if when is not None:
            cells.setdefault(when, (row.number, times[0].index if times else 0))
    around, facts = surrounding_when(layout, set(cells), source)
    undated_cells = {when.refine(around): cell for when, cell in cells.items() if not when.day}
    named_periods, more = periods_of(layout, undated_cells, times, source)
    periods = {when: named_periods[when.refine(around)] for when in cells if not when.day}
    if days := {when.day: cell for when, cell in cells.items() if when.day}:
        frequency = source.frequency or "month"
        options = [
            {day: period_around(read, frequency) for day, read in dates.items()}
            for dates in readings(layout.sheet, days, source).values()
        ]
        if any(other != options[0] for other in options):
            raise ambiguous_order(layout.sheet, days)
        periods |= {when: options[0][when.day] for when in cells if when.day}
        more.append(f"counted by {frequency}")
    return [None if when is None else periods[when] for when in whens], facts + more


def _between(periods: set[Period]) -> list[Period]:
    """Every period from the first to the last: in a list of patients, none listed means none."""
    first, last = min(periods), max(periods)
    lengths = {7: "week", 1: "month", 3: "quarter", 12: "year"}
    kinds = {lengths.get(7 if p.days == 7 else round(p.days / 30.4)) for p in periods}
    if len(kinds) > 1 or None in kinds:
        return sorted(periods)
    every = [first]
    while every[-1] < last:
        start = every[-1].end + timedelta(days=1)
        size = round(first.days / 30.4)
        every.append(week_from(start) if first.days == 7 else months(start.year, start.month, size))
    return every


def read_patients(layout: Layout, columns: list[Column], source: Source) -> Reading:
    source = source.model_copy(update={"rows": "patients"})
    rows = [row for row in data_rows(layout, columns, source) if not _is_total(row)]
    rows = [Row(row.number, row.cells) for row in rows]
    times = time_columns(layout, columns, rows, source)
    column = _region_column(layout, columns, source)
    regions, where = row_regions(layout, [], column, rows, source)
    periods, facts = _periods(layout, rows, times, source)
    dated = {period for period in periods if period}
    if not dated:
        raise layout.sheet.error(
            (layout.header_row, 0),
            f"no patient has a date. Name its column with {option('period_column', 'COLUMN')}.",
        )
    regions = [region or UNKNOWN_REGION for region in regions]
    counts = Counter(zip(regions, periods, strict=True))
    series, every = source.series or "notifications", _between(dated)
    cell = rows[0].number, times[0].index if times else 0
    observations = [
        Observation(region, series, period, float(counts[region, period]), cell)
        for region in sorted(set(regions))
        for period in every
    ]
    span = Period(every[0].start, every[-1].end)
    findings = [
        Finding(region, series, span, "undated_rows", str(count))
        for (region, period), count in counts.items()
        if period is None
    ]
    facts = [f"{len(rows):,} patients", where, *(f'dates from "{c.label}"' for c in times), *facts]
    if undated := periods.count(None):
        facts.append(f"warning: {undated:,} of them have no date, and are not counted")
    return Reading("list of patients", facts, observations, findings)


def _is_total(row: Row) -> bool:
    return row.is_total and sum(cell != "" for cell in row.cells) <= 2
