"""Choosing the sheets of a file to read, and the reader for each."""

from dataclasses import replace
from pathlib import Path

from tbflow.errors import InputError, suggest
from tbflow.surveillance import limits
from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.containers import open_content
from tbflow.surveillance.numbers import is_number
from tbflow.surveillance.office.columns import classify
from tbflow.surveillance.office.counts import read_counts
from tbflow.surveillance.office.layout import find_tables
from tbflow.surveillance.office.patients import is_patient_list, read_patients
from tbflow.surveillance.office.sheets import add_up_sheets
from tbflow.surveillance.options import Source
from tbflow.surveillance.published.indicators import read_our_world, read_world_bank
from tbflow.surveillance.published.tidy_input import read_tidy_input
from tbflow.surveillance.published.who import read_who
from tbflow.surveillance.records import Reading
from tbflow.surveillance.sheet import NoTableError, Sheet
from tbflow.surveillance.when import parse_when
from tbflow.surveillance.words import fold, vocabulary

_PUBLISHED = (read_tidy_input, read_who, read_world_bank, read_our_world)
_ABOUT_THE_DATA = known.REMARK - {"status"} | vocabulary("readme metadata info petunjuk about")


def _read_sheet(sheet: Sheet, source: Source) -> list[Reading]:
    for reader in _PUBLISHED:
        if reading := reader(sheet, source):
            return [reading]
    readings = []
    for layout in find_tables(sheet, source.header_row):
        columns = classify(layout, source)
        read = read_patients if is_patient_list(layout, columns, source) else read_counts
        readings.append(read(layout, columns, source))
    return readings


def _wanted(sheets: list[Sheet], source: Source) -> list[Sheet]:
    names = {sheet.name.strip().casefold(): sheet.name for sheet in sheets if sheet.name}
    if not source.sheet or not names:
        return sheets
    for name in source.sheet:
        if name.strip().casefold() not in names:
            raise InputError(f'{source.path}: no sheet "{name}". {suggest(name, names.values())}')
    wanted = {names[name.strip().casefold()] for name in source.sheet}
    return [replace(sheet, hidden=False) for sheet in sheets if sheet.name in wanted]


def _reason_to_pass(sheet: Sheet, source: Source) -> str | None:
    if sheet.hidden:
        return "it is hidden"
    words = set(fold(sheet.name).split())
    if sheet.has_siblings and not source.sheet and words and words <= _ABOUT_THE_DATA:
        return "it holds notes"
    return None


def read_content(content: bytes, source: Source) -> list[tuple[Sheet, Reading]]:
    """Every table in a file's bytes. A sheet with no table is passed over, if another has one."""
    sheets = [s for s in open_content(source.path, content, source) if any(map(any, s.rows))]
    if not sheets:
        raise InputError(f"{source.path}: the file is empty. Save it again, or remove it.")
    several = sum(not sheet.hidden for sheet in sheets) > 1
    tables: list[tuple[Sheet, Reading]] = []
    failures = []
    for sheet in _wanted([replace(s, has_siblings=several) for s in sheets], source):
        reason = _reason_to_pass(sheet, source)
        try:
            if not reason:
                tables += [(sheet, reading) for reading in _read_sheet(sheet, source)]
        except NoTableError as error:
            # A year's sheet with figures in it is meant to be read, and must not go missing.
            is_meant = parse_when(sheet.name) and any(is_number(c) for r in sheet.rows for c in r)
            if source.sheet or not sheet.name or is_meant:
                raise
            failures.append(error)
            reason = "it has no header with figures under it"
        except InputError as error:
            if source.sheet or not several or not sheet.name:
                raise
            raise InputError(f"{error} Or name the sheets to read, under `sheet`.") from None
        if reason:
            tables.append((sheet, Reading("passed over", [f"passed over: {reason}"])))
    if failures and not any(reading.observations for _, reading in tables):
        raise failures[0]
    return add_up_sheets(tables)


def read_file(source: Source, root: Path) -> list[tuple[Sheet, Reading]]:
    path = root / source.path
    limits.check(source.path, path.stat().st_size, limits.FILE_BYTES, "bytes")
    return read_content(path.read_bytes(), source)
