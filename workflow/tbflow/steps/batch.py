"""Run one stage over a batch of regions, leaving alone those whose results are current."""

import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from tbflow.config import Study
from tbflow.errors import InputError, SolverError
from tbflow.files import write_json
from tbflow.pipeline.plan import Piece, Region, StudyPlan
from tbflow.pipeline.records import is_whole, publish, read_record
from tbflow.pipeline.stages import STAGES
from tbflow.stages.task import Outputs, Task


def _task(plan: StudyPlan, piece: Piece, region: Region) -> Task:
    study = Study.__new__(Study)
    vars(study).update(plan.settings_for(piece))
    has_data = plan.models[piece.model].fitted if piece.model else bool(plan.study.data)
    folder, models = plan.folder / region.folder, plan.models_for(piece)
    return Task(study, region.region, folder, has_data, models, piece.model, piece.strategy)


def _compute(plan: StudyPlan, piece: Piece, region: Region) -> tuple[Outputs, str | None]:
    """The outputs, or none and the reason. Only a fault in the program is raised."""
    stage = import_module(f"tbflow.stages.{piece.stage}")
    if piece.stage == "page":
        return stage.run(plan, region), None
    for before in plan.upstream(piece):
        needed = before.stage in STAGES[piece.stage].needs
        if needed and read_record(plan.unit_record(before, region))["failure"]:
            return {}, None
    try:
        return stage.run(_task(plan, piece, region)), None
    except (InputError, SolverError) as error:
        return {}, str(error)


def _run_unit(plan: StudyPlan, piece: Piece, region: Region, label: str) -> dict[str, Any]:
    try:
        outputs, failure = _compute(plan, piece, region)
    except Exception as error:
        error.add_note(f"While running {label}")
        raise
    outcome = f"not done: {failure}" if failure else "done" if outputs else "left out"
    sys.stderr.write(f"{label}: {outcome}\n")  # In one piece, as other jobs share the terminal.
    folder = Path(plan.folder, region.folder, piece.model)
    key = plan.unit_key(piece, region)
    return publish(plan.unit_record(piece, region), folder, outputs, key=key, failure=failure)


def run_batch(plan: StudyPlan, piece: Piece, batch: int, *, force: bool) -> None:
    span, files = plan.batches()[batch], []
    for number, region in enumerate(plan.regions[span], span.start + 1):
        path = plan.unit_record(piece, region)
        record = read_record(path)
        if force or record.get("key") != plan.unit_key(piece, region) or not is_whole(record):
            label = f"{' '.join(piece.path.parts)}, {plan.name}"
            if plan.study.data:
                label += f", {region.region} ({number} of {len(plan.regions)})"
            record = _run_unit(plan, piece, region, label)
        files += [path.as_posix(), *record["files"]]
    write_json(
        plan.batch_record(piece, batch), {"key": plan.batch_key(piece, batch), "files": files}
    )
