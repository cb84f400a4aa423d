"""From a list of sources to one tidy table, with an account of how it came about."""

import gc
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple, TypedDict

import pandas as pd
from pydantic import ValidationError

from tbflow.errors import InputError, suggest
from tbflow.surveillance.discover import find_files
from tbflow.surveillance.options import Source
from tbflow.surveillance.precedence import Claim, Origin, resolve
from tbflow.surveillance.quality import inspect, quality_table
from tbflow.surveillance.readers import read_file
from tbflow.surveillance.records import Period, Reading
from tbflow.surveillance.regions import display_name, match_region, unify
from tbflow.surveillance.tidy import tidy_table


class FileReading(TypedDict):
    """How one file was understood. `text` says all of it, for printing."""

    file: str
    kind: str
    series: list[str]
    values_read: int
    values_used: int
    text: str


@dataclass(frozen=True)
class Ingested:
    observations: pd.DataFrame
    quality: pd.DataFrame
    readings: list[FileReading]
    region_names: dict[str, str]


class _Table(NamedTuple):
    source: Source
    origin: Origin
    reading: Reading


def _read(source: Source, root: Path) -> list[_Table]:
    return [
        _Table(source, Origin(replace(sheet, rows=[]), source.priority, reading.release), reading)
        for sheet, reading in read_file(source, root)
    ]


def _find_region(wanted: str, known: list[str], place: str) -> str:
    if region := match_region(wanted, known):
        return region
    fix = suggest(wanted, dict.fromkeys([*known, *map(display_name, known)]))
    raise InputError(f'{place}: no figures for the region "{wanted}". {fix}')


def _own_regions(tables: list[_Table]) -> list[_Table]:
    """Keep, of each file with a `region` option, only that region."""
    kept, found = [], set()
    seen: dict[str, tuple[str, set[str]]] = {}
    for table in tables:
        if wanted := table.source.region:
            names = {o.region for o in table.reading.observations}
            seen.setdefault(wanted, (table.source.path, set()))[1].update(names)
            region = match_region(wanted.strip(), sorted(names))
            found |= {wanted} if region else set()
            rows = [o for o in table.reading.observations if o.region == region]
            findings = [f for f in table.reading.findings if f.region == region]
            table = table._replace(
                reading=replace(table.reading, observations=rows, findings=findings)
            )
        kept.append(table)
    for wanted, (path, names) in seen.items():
        if names and wanted not in found:
            _find_region(wanted, sorted(names), path)
    return kept


def _claims(table: _Table, spelling: dict[str, str], chosen: set[str]) -> list[Claim]:
    name, status = PurePosixPath(table.source.path).name, table.source.status
    return [
        Claim(
            o._replace(
                region=spelling[o.region],
                source=o.source or name,
                provisional=status == "provisional" if status else o.provisional,
            ),
            table.origin,
        )
        for o in table.reading.observations
        if spelling[o.region] in chosen
    ]


def _describe(table: _Table) -> list[str]:
    sheet = table.origin.sheet
    facts = [*sheet.facts, *table.reading.facts]
    member = sheet.file.removeprefix(table.source.path).lstrip("/")
    part = ", ".join(filter(None, [member, sheet.name and f'sheet "{sheet.name}"']))
    return [f"{part}:", *(f"  {fact}" for fact in facts)] if part else facts


def _account(tables: list[_Table], claims: list[Claim], used: int) -> FileReading:
    path = PurePosixPath(tables[0].source.path)
    # Results hold no absolute path.
    file = path.name if Path(path).is_absolute() else str(path)
    read = [table.reading for table in tables if table.reading.observations]
    kind = (read or [tables[0].reading])[0].kind
    facts = [line for table in tables for line in _describe(table)]
    observations = [claim.observation for claim in claims]
    series = sorted({o.series for o in observations})
    if observations:
        regions = sorted({o.region for o in observations})
        periods = [o.period for o in observations]
        span = Period(min(periods).start, max(period.end for period in periods))
        where = regions[0] if len(regions) == 1 else f"{len(regions)} regions"
        facts.append(f"{len(claims):,} values of {', '.join(series)}; {where}; {span}")
    if others := sum(len(reading.observations) for reading in read) - len(claims):
        facts.append(f"{others:,} values are for other regions, and are not used")
    if used < len(claims):
        facts.append(f"{len(claims) - used:,} give way to other figures for the same time")
    text = "\n  ".join([f"{file}: {kind}", *facts])
    return FileReading(
        file=file, kind=kind, series=series, values_read=len(claims), values_used=used, text=text
    )


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Reading makes millions of objects and no cycles; looking for cycles took 30% of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_collector_paused()
def ingest(sources: Sequence[Source], root: Path, regions: Sequence[str] | None = None) -> Ingested:
    """Read every source. With `regions`, others are dropped before sources are compared."""
    paths = list(dict.fromkeys(source.path for source in sources))
    place = ", ".join(paths[:3]) + (", ..." if len(paths) > 3 else "")
    tables = _own_regions([t for source in find_files(sources, root) for t in _read(source, root)])
    files = [list(file) for _, file in groupby(tables, key=lambda table: table.source)]
    spelling = unify({o.region for o in table.reading.observations} for table in tables)
    known = sorted(set(spelling.values()))
    if not known:
        reasons = "; ".join(dict.fromkeys(fact for t in tables for fact in t.reading.facts))
        raise InputError(f"{place}: no figures were found ({reasons or 'every file is skipped'}).")
    chosen = set(known if regions is None else (_find_region(r, known, place) for r in regions))

    claims = [[c for table in file for c in _claims(table, spelling, chosen)] for file in files]
    standing, findings = resolve(claim for file in claims for claim in file)
    observations = [claim.observation for claim in standing]
    findings += inspect(observations)
    findings += [
        finding._replace(region=region)
        for table in tables
        for finding in table.reading.findings
        if (region := spelling.get(finding.region, finding.region)) in chosen
    ]
    used = Counter(claim.origin for claim in standing)
    return Ingested(
        tidy_table(observations),
        quality_table(findings),
        [
            _account(file, its_claims, sum(used[table.origin] for table in file))
            for file, its_claims in zip(files, claims, strict=True)
        ],
        {region: display_name(region) for region in sorted(chosen)},
    )


def source_for(path: str | os.PathLike[str], **options: Any) -> Source:
    """A source from a caller's options, with mistakes in them told as input errors."""
    try:
        return Source(path=os.fspath(path), **options)
    except ValidationError as error:
        first = error.errors()[0]
        name, cause = str(first["loc"][0]), first["msg"].removeprefix("Value error, ") + "."
        if first["type"] == "extra_forbidden":
            cause = f"there is no such option. {suggest(name, Source.model_fields)}"
        raise InputError(f"{path}, option `{name}`: {cause}") from None


def read_observations(path: str | os.PathLike[str], **options: Any) -> pd.DataFrame:
    """The tidy table of any supported file, folder or glob. The options are those of `Source`."""
    return ingest([source_for(path, **options)], Path.cwd()).observations
