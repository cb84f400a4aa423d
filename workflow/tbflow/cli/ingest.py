"""`tbflow ingest`: read surveillance files into the tidy table."""

import argparse
from pathlib import Path

from tbflow import files
from tbflow.errors import InputError
from tbflow.surveillance.discover import find_files
from tbflow.surveillance.ingest import ingest, source_for
from tbflow.surveillance.options import Source
from tbflow.surveillance.tidy import write_tidy

# Each per-file option of config.yaml is a flag, with this placeholder for its value.
_OPTIONS = {
    "value": "COLUMN",
    "series": "NAME",
    "region": "NAME",
    "where": "COLUMN=VALUE",
    "add_up": "COLUMN",
    "region_column": "COLUMN",
    "period_column": "COLUMN",
    "year": "YEAR",
    "frequency": "year|quarter|month|week",
    "date_order": "dmy|mdy|ymd",
    "decimal": ".|,",
    "scale": "FACTOR",
    "missing": "TEXT",
    "rows": "patients|counts",
    "totals": "parts|stated|keep",
    "sheet": "NAME",
    "header_row": "NUMBER",
    "encoding": "NAME",
    "separator": "CHARACTER",
    "status": "final|provisional",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="a file, folder or glob")
    parser.add_argument("--out", required=True, type=Path, metavar="T.csv", help="the tidy table")
    parser.add_argument("--quality", type=Path, metavar="Q.csv", help="the data-quality table")
    for name, placeholder in _OPTIONS.items():
        field = Source.model_fields[name]
        repeatable = field.default in ((), {})
        parser.add_argument(
            f"--{name.replace('_', '-')}",
            metavar=placeholder,
            action="append" if repeatable else "store",
            help=f"{field.description}{' (repeatable)' if repeatable else ''}",
        )
    parser.add_argument(
        "--priority",
        action="append",
        default=[],
        metavar="FILE",
        help="trust this file where files overlap (repeatable, the most trusted first)",
    )
    parser.add_argument(
        "--skip", action="append", default=[], metavar="FILE", help="leave this file out"
    )


def _sources(arguments: argparse.Namespace, root: Path) -> list[Source]:
    options = {name: given for name in _OPTIONS if (given := getattr(arguments, name)) is not None}
    sources = find_files([source_for(path, **options) for path in arguments.files], root)

    def paths(pattern: str) -> set[str]:
        listed = {source.path for source in sources}
        named = {path for path in listed if Path(path).name == pattern}
        named = named or {source.path for source in find_files([source_for(pattern)], root)}
        if not named & listed:
            raise InputError(f"{pattern}: not among the files to read. List it there too.")
        return named

    skipped = {path for pattern in arguments.skip for path in paths(pattern)}
    priorities = {
        path: rank
        for rank, pattern in enumerate(reversed(arguments.priority), 1)
        for path in paths(pattern)
    }
    return [
        source.model_copy(
            update={"priority": priorities.get(source.path, 0), "skip": source.path in skipped}
        )
        for source in sources
    ]


def run(arguments: argparse.Namespace) -> None:
    root = Path.cwd()
    sources = _sources(arguments, root)
    inputs = {(root / source.path).resolve() for source in sources}
    for output in filter(None, (arguments.out, arguments.quality)):
        if output.resolve() in inputs or output.is_dir():
            raise InputError(f"{output}: this is an input file or a folder. Write somewhere else.")
    ingested = ingest(sources, root)
    write_tidy(arguments.out, ingested.observations)
    if arguments.quality:
        files.write_csv(arguments.quality, ingested.quality)
    for reading in ingested.readings:
        print(reading["text"])
    if len(ingested.quality):
        counts = ingested.quality["kind"].value_counts().sort_index()
        listed = ", ".join(f"{kind} ({count})" for kind, count in counts.items())
        print(f"Data quality: {listed}." + ("" if arguments.quality else " --quality lists them."))
    print(f"Wrote {len(ingested.observations):,} values to {arguments.out}.")
