"""The period of each value, from its row, its column and what is around the table."""

from collections.abc import Mapping

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.dates import calendar_period, has_week, regular_periods
from tbflow.surveillance.office.columns import Column, named
from tbflow.surveillance.office.layout import Layout
from tbflow.surveillance.office.rows import Row, distinct
from tbflow.surveillance.options import Source
from tbflow.surveillance.origin import implied_when
from tbflow.surveillance.periods import months
from tbflow.surveillance.records import Period
from tbflow.surveillance.sheet import option
from tbflow.surveillance.when import When, parse_when, take_when
from tbflow.surveillance.words import fold, quoted, text_of, vocabulary

_ENDING = vocabulary("end ending ended akhir berakhir selesai sampai to until")
_REPORTED = vocabulary(
    "notification notified notifikasi notificacao report reported lapor laporan register "
    "registered registration registrasi daftar terdaftar diagnosis diagnosa diagnosed diagnostico"
)


def _parts(rows: list[Row], column: Column) -> set[str]:
    """Which of year, month, week and day a column gives."""
    whens = {parse_when(cell, column.unit) for cell in {row.cells[column.index] for row in rows}}
    found = {f for when in whens if when for f in ("year", "week", "day") if getattr(when, f)}
    spans = [when.months for when in whens if when and when.month]
    return found | ({f"months of {min(spans)}"} if spans else set())


def time_columns(
    layout: Layout, columns: list[Column], rows: list[Row], source: Source
) -> list[Column]:
    """The columns that give the period. Where two give the same thing, only one can."""
    parts = {column: _parts(rows, column) for column in columns if column.role == "time"}
    dated = [column for column in parts if "day" in parts[column]]
    calendar = [column for column in parts if column not in dated]
    given = set().union(*(parts[column] for column in calendar))
    years = max((len(distinct(rows, c)) for c in calendar if parts[c] == {"year"}), default=0)
    in_months = {"year", "months of 1"} <= given and "week" not in given
    adds_nothing = all(len(distinct(rows, column)) <= years for column in dated)
    chosen = calendar if in_months or adds_nothing else dated
    if source.period_column:
        asked = named(layout, columns, source.period_column)[0]
        if asked in dated or parts.get(asked, set()) > {"year"}:
            return [asked]
    for column in chosen:
        rivals = [c for c in chosen if parts[c] == parts[column]]
        if len({tuple(row.cells[c.index] for row in rows) for c in rivals}) == 1:
            continue
        preferred = [c for c in rivals if c.says(_REPORTED)]
        starts = [c for c in rivals if not c.says(_ENDING)]
        if source.rows != "patients" and len(rivals) == 2 and len(starts) == 1:
            preferred = starts
        if len(preferred) != 1:
            labels = [c.label for c in preferred or rivals]
            raise layout.sheet.error(
                (layout.header_row, column.index),
                f"several columns could give the period: {quoted(labels)}. Choose one, as in "
                f"{option('period_column', labels[0])}.",
            )
        chosen = [c for c in chosen if c not in rivals or c == preferred[0]]
    return chosen


def row_when(
    layout: Layout, row: Row, columns: list[Column], quote: bool = True
) -> tuple[When, bool]:
    """What a row says about time, and whether it says so for every column of times."""
    when, complete = When(), True
    for column in columns:
        cell = row.cells[column.index]
        part = parse_when(cell, column.unit)
        if part is None:
            text = text_of(cell)
            complete = False
            if known.is_total(text):
                part = take_when(fold(text).split())[0]
            elif not text or row.is_total:
                continue
            else:
                raise layout.sheet.error(
                    (row.number, column.index),
                    (f'"{text[:40]}"' if quote else "this")
                    + " is not a date or period that can be read. Write it as 2024, 2024-03, "
                    "2024-Q1, 2024-W09 or 2024-03-31.",
                )
        if when.year and part.year and when.year != part.year and not (when.week or part.week):
            raise layout.sheet.error(
                (row.number, column.index),
                "this row gives two different years. Correct it, or name the column to use, as "
                f"in {option('period_column', column.label)}.",
            )
        when = when.refine(part)
    heading = row.section.when
    return when.refine(
        heading if complete and not when.within_year else When(heading.year)
    ), complete


def surrounding_when(layout: Layout, whens: set[When], source: Source) -> tuple[When, list[str]]:
    """What the title and names add to a table that has no year, or only one."""
    years = {when.year for when in whens if not when.day}
    finer = any(when.within_year for when in whens)
    if not years or (None not in years and (finer or len(years) > 1)):
        return When(), []
    if years - {None} and None in years:
        return When(source.year), []
    around, where = implied_when(layout.sheet, layout.titles, source)
    if finer or source.frequency == "year":
        around = When(around.year)
    if None not in years:
        # A month in a file's name, beside a column of years, is as likely the date of saving.
        same = around.year in (None, *years) and "file" not in where
        around = around._replace(year=None) if same else When()
    return around, [f"period from {where}"] if around != When() else []


def periods_of(
    layout: Layout, whens: Mapping[When, tuple[int, int]], columns: list[Column], source: Source
) -> tuple[dict[When, Period], list[str]]:
    """The period of each distinct time. `whens` gives the first cell of each, for messages."""
    sheet, facts = layout.sheet, []
    periods = {}
    if days := {when.day: cell for when, cell in whens.items() if when.day}:
        unit = columns[0].unit if columns else None
        ending = any(column.says(_ENDING) for column in columns)
        by_day, fact = regular_periods(sheet, days, source, unit, ending)
        periods = {when: by_day[when.day] for when in whens if when.day}
        facts.append(fact)
    weeks = [(when.year, when.week) for when in whens if when.year and when.week and not when.day]
    from_sunday = not all(has_week(*week, from_sunday=False) for week in weeks)
    if weeks:
        facts.append(
            "epidemiological weeks, from Sunday" if from_sunday else "ISO weeks, from Monday"
        )
    for when, cell in whens.items():
        if when.day:
            continue
        if not when.year:
            raise sheet.error(
                cell,
                "no cell, title, sheet name or file name gives one year for this. Set it, as in "
                f"{option('year', 2024)}, or name the column with `period_column`.",
            )
        periods[when] = period = calendar_period(when, when.year, from_sunday)
        if when.week == 53 and not has_week(when.year, 53, from_sunday):
            raise sheet.error(cell, f"{when.year} has no week 53. Give the weeks as dates.")
        if when.week and when.month:
            month = months(when.year, when.month, when.months)
            if period.end < month.start or period.start > month.end:
                raise sheet.error(cell, _weeks_of_months(columns))
    return periods, facts


def _weeks_of_months(columns: list[Column]) -> str:
    label = next((column.label for column in columns if column.unit == "week"), "COLUMN")
    return (
        "this week of the year is not in this month. If weeks are numbered within each month, "
        f"add them up with {option('add_up', label)}."
    )
