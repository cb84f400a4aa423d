"""What could not be done for a region, and why."""

from tbflow.pipeline.plan import Region, StudyPlan
from tbflow.pipeline.records import read_record

COLUMNS = ("region", "model", "stage", "strategy", "reason")


def failures(plan: StudyPlan, region: Region) -> list[dict[str, str]]:
    rows = [
        (region.region, piece.model, piece.stage, piece.strategy, reason)
        for piece in plan.pieces
        if (reason := read_record(plan.unit_record(piece, region)).get("failure"))
    ]
    return [dict(zip(COLUMNS, row, strict=True)) for row in rows]
