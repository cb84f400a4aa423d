"""A workbook with a sheet for each sex or age group."""

import math
from dataclasses import replace

from tbflow.surveillance.office.splits import Splits, overlapping_ages, take_splits
from tbflow.surveillance.records import LEVELS, Finding, Observation, Period, Reading
from tbflow.surveillance.sheet import Sheet


def add_up_sheets(tables: list[tuple[Sheet, Reading]]) -> list[tuple[Sheet, Reading]]:
    """The tables, with the sums of such sheets given to the first of them."""
    groups = {
        index: splits
        for index, (sheet, reading) in enumerate(tables)
        if reading.observations and (splits := take_splits(sheet.name)[0])
    }
    kinds = set(groups.values())
    if len(kinds) < 2:
        return tables
    figures: dict[tuple[str, str, Period], list[tuple[Splits, Observation]]] = {}
    for index, splits in groups.items():
        for o in tables[index][1].observations:
            figures.setdefault((o.region, o.series, o.period), []).append((splits, o))
    first = min(groups)
    if (
        len({tuple(dict(splits)) for splits in kinds}) > 1
        or overlapping_ages({dict(splits).get("age", "") for splits in kinds})
        or any(series in LEVELS - {"population"} for _, series, _ in figures)
        or any(len(dict(parts)) < len(parts) for parts in figures.values())
    ):
        raise tables[first][0].error(
            None, "the sheets are for groups that cannot be added up. Name one under `sheet`."
        )
    sums = [
        parts[0][1]._replace(value=math.fsum(o.value for _, o in parts))
        for parts in figures.values()
        if len(parts) == len(kinds)
    ]
    gaps = [Finding(*key, "missing_part", "") for key, p in figures.items() if len(p) < len(kinds)]
    result = list(tables)
    for index in groups:
        sheet, reading = tables[index]
        result[index] = (
            sheet,
            replace(
                reading,
                facts=[*reading.facts, "added up with the sheets for the other sexes or ages"],
                observations=sums if index == first else [],
                findings=reading.findings + gaps,
            ),
        )
    return result
