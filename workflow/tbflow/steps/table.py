"""Join the regions' tables into one for the study."""

import csv
from collections.abc import Iterator
from pathlib import Path

from tbflow.files import atomic, cell_text
from tbflow.pipeline.plan import StudyPlan
from tbflow.pipeline.stages import TABLE_STAGES
from tbflow.validation.hubverse import COLUMNS as HUBVERSE


def _parts(plan: StudyPlan, table: str) -> Iterator[tuple[Path, dict[str, str]]]:
    """Each file, with the values for whichever of `region` and `model` it has no column for."""
    for region in plan.regions:
        for piece in plan.pieces_of(TABLE_STAGES[table]):
            path = plan.folder / region.folder / piece.model / f"{table}.csv"
            labels = {"region": region.region, "model": piece.model}
            if path.exists():
                yield path, {key: cell_text(text) for key, text in labels.items() if text}


def _header(path: Path, labels: dict[str, str]) -> list[str]:
    with path.open(newline="", encoding="utf-8") as stream:
        own = next(csv.reader(stream))
    return own if "location" in own else [*(key for key in labels if key not in own), *own]


def run(plan: StudyPlan, table: str) -> None:
    parts = list(_parts(plan, table))
    given = plan.given_parameters() if table == "parameters" else []
    headers = [*(_header(*part) for part in parts), *given[:1]]
    columns = list(dict.fromkeys(name for header in headers for name in header))
    columns = columns or list(HUBVERSE if table == "forecasts" else ("region", "model"))
    with (
        atomic(plan.folder / f"{table}.csv") as scratch,
        scratch.open("w", newline="", encoding="utf-8") as joined,
    ):
        writer = csv.DictWriter(joined, columns, extrasaction="ignore", lineterminator="\n")
        writer.writeheader()
        for path, labels in parts:
            with path.open(newline="", encoding="utf-8") as stream:
                writer.writerows(labels | row for row in csv.DictReader(stream))
        writer.writerows({key: cell_text(value) for key, value in row.items()} for row in given)
