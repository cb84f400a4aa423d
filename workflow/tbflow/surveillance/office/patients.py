"""A list with a row for each patient. Only dates and regions are read, and no cell is quoted."""

import re
from collections import Counter
from datetime import date, timedelta
from itertools import pairwise

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.dates import ambiguous_order, readings
from tbflow.surveillance.numbers import is_missing, is_number
from tbflow.surveillance.office.columns import Column, named
from tbflow.surveillance.office.layout import Layout, is_date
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
    r"\b(nik|ktp|dob|mrn|rekam medis|no rm|no bpjs|surname|birth ?date|date of birth)\b"
    r"|\b(tanggal|tgl|tahun|tempat) lahir\b|\bdata de nascimento\b"
    r"|\b(nama|name|id|no|kode|inisial) (pasien|penderita|patient|lengkap|kasus)\b"
    r"|\b(patient|case|full|first|last|person) ?(name|id|no|code)\b"
)
_NAME = re.compile(
    r"nama|name|nome|nombre|inisial|initials|alamat|address|pasien|penderita|patient|paciente"
)
# A list may stop some days before the end of its last period just by chance.
_QUIET_DAYS = 7
_LONGEST_SILENCE_DAYS = 2 * 366


def is_patient_list(layout: Layout, columns: list[Column], source: Source) -> bool:
    if source.rows:
        return source.rows == "patients"
    if any(_PERSONAL.search(" ".join(column.words)) for column in columns):
        return True
    sample = [layout.sheet.rows[number] for number in layout.body[:20]]
    values = [column for column in columns if column.role == "value"]
    names = [c for c in columns if c.role == "text" and _NAME.fullmatch(" ".join(c.words))]
    ages = any(is_number(row[c.index]) for c in columns if c.role == "age" for row in sample)
    sexes = any(column.role == "sex" for column in columns)
    times = [column for column in columns if column.role == "time"]
    dates = any(is_date(row[c.index]) or c.unit == "date" for c in times for row in sample)
    if names and (ages or (sexes and dates)):
        return True
    counts = known.CASES | known.AMOUNT | known.POPULATION | known.DEATHS
    if source.value or any(c.says(counts) or c.when != When() or c.splits for c in values):
        return False
    # A column that is headed as a count, but holds none that can be read.
    if any(c.says(known.COUNTED) or c.words in (["cases"], ["kasus"]) for c in columns):
        return False
    if names and values and not (sexes or dates):
        raise layout.sheet.error(
            (layout.header_row, names[0].index),
            f"these may be the names of patients or of places. Set {option('rows', 'patients')} "
            f"or {option('rows', 'counts')}.",
        )
    return ages or bool(names) or (bool(times) and not values and (dates or sexes))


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
) -> tuple[list[Period | None], date | None, list[str]]:
    """Each patient's period (None without a date), the last date, and how they were read."""
    whens: list[When | None] = []
    cells: dict[When, tuple[int, int]] = {}
    for row in rows:
        undated = any(is_missing(row.cells[column.index], source.missing) for column in times)
        when = None if undated else row_when(layout, row, times, quote=False)[0]
        whens.append(when)
        if when is not None:
            cells.setdefault(when, (row.number, times[0].index if times else 0))
    around, facts = surrounding_when(layout, set(cells), source)
    complete = {when: when.refine(around) for when in cells if not when.day}
    found, more = periods_of(layout, {complete[w]: cells[w] for w in complete}, times, source)
    periods = {when: found[complete[when]] for when in complete}
    last = None
    if days := {when.day: cell for when, cell in cells.items() if when.day}:
        frequency = source.frequency or "month"
        orders = list(readings(layout.sheet, days, source).values())
        first, *others = (
            {day: period_around(read, frequency) for day, read in dates.items()} for dates in orders
        )
        if any(other != first for other in others):
            raise ambiguous_order(layout.sheet, days)
        periods |= {when: first[when.day] for when in cells if when.day}
        last = max(orders[0].values())
        more.append(f"counted by {frequency}")
    return [None if when is None else periods[when] for when in whens], last, facts + more


def _between(periods: set[Period]) -> list[Period]:
    """Every period from the first to the last: in a list of patients, none listed means none."""
    first, last = min(periods), max(periods)
    sizes = {round(period.days / 30.4) for period in periods}  # In months; a week is 0.
    if len(sizes) > 1 or not sizes <= {0, 1, 3, 6, 12}:
        return sorted(periods)
    size, every = sizes.pop(), [first]
    while every[-1] < last:
        start = every[-1].end + timedelta(days=1)
        every.append(months(start.year, start.month, size) if size else week_from(start))
    return every


def _check_stray_dates(
    layout: Layout, rows: list[Row], times: list[Column], periods: list[Period | None]
) -> None:
    """One mistyped year would add years of months with no cases."""
    dated = sorted(
        (period, row.number) for period, row in zip(periods, rows, strict=True) if period
    )
    for count, ((before, early), (after, late)) in enumerate(pairwise(dated), 1):
        if (after.start - before.end).days > _LONGEST_SILENCE_DAYS:
            raise layout.sheet.error(
                (early if 2 * count <= len(dated) else late, times[0].index),
                "this date is years away from the others, and the time between would count as "
                "having no cases. Correct it, or keep these rows in a file of their own.",
            )


def read_patients(layout: Layout, columns: list[Column], source: Source) -> Reading:
    source = source.model_copy(update={"rows": "patients"})
    rows = data_rows(layout, columns, source)
    times = time_columns(layout, columns, rows, source)
    column = _region_column(layout, columns, source)
    regions, where = row_regions(layout, [], column, rows, source)
    periods, last, facts = _periods(layout, rows, times, source)
    dated = {period for period in periods if period}
    _check_stray_dates(layout, rows, times, periods)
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
    if last and (span.end - last).days > _QUIET_DAYS:
        findings += [
            Finding(region, series, every[-1], "incomplete_last_period", "")
            for region in set(regions)
        ]
    if undated := periods.count(None):
        facts.append(f"warning: {undated:,} of them have no date, and are not counted")
    return Reading("list of patients", facts, observations, findings)
