"""Write a study's summary, provenance and report."""

import platform
from datetime import UTC, datetime
from typing import Any

from tbflow import __version__
from tbflow.files import csv_text, digest_bytes, json_text, plain, write_json
from tbflow.pipeline.code import versions
from tbflow.pipeline.failures import COLUMNS, failures
from tbflow.pipeline.layout import WORK
from tbflow.pipeline.plan import StudyPlan
from tbflow.pipeline.records import publish
from tbflow.report.study import render_study


def _provenance(plan: StudyPlan) -> dict[str, Any]:
    config = plan.project.config
    specs = {name: json_text(model.whole.spec) for name, model in plan.models.items()}
    return {
        "date": datetime.now(UTC).isoformat(timespec="seconds"),
        "inputs": [{"path": path, "sha256": sha} for path, sha in plan.input_digests.items()],
        "models": {name: digest_bytes(text.encode()) for name, text in specs.items()},
        "code": {piece.stage: plan.project.code[piece.stage].digest for piece in plan.pieces},
        "config": {
            "format": config.format,
            "language": config.language,
            "studies": {plan.name: plain(plan.study)},
        },
        "seed": plan.study.seed,
        "versions": {"tbflow": __version__, "python": platform.python_version(), **versions()},
    }


def run(plan: StudyPlan) -> None:
    failed = [row for region in plan.regions for row in failures(plan, region)]
    summary = {
        "name": plan.name,
        "title": plan.study.title,
        "has_data": bool(plan.study.data),
        "models": list(plan.models),
        "stages": list(dict.fromkeys(piece.stage for piece in plan.pieces)),
        "regions": [{"region": r.region, "name": r.name, "folder": r.folder} for r in plan.regions],
        "failures": failed,
    }
    inputs = {
        "study.json": summary,
        "provenance.json": _provenance(plan),
        "failures.csv": csv_text(COLUMNS, [list(row.values()) for row in failed]),
    }
    work = WORK / plan.name
    files = publish(work / "summary.unit", plan.folder, inputs)["files"]
    pages = render_study(plan.folder, plan.project.config.language)
    files += publish(work / "report.unit", plan.folder, pages)["files"]
    write_json(work / "report.done", {"files": files})
