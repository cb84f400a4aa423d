"""Describe a region and its models for the report, and draw the region's figures and tables."""

from typing import Any

from tbflow.files import plain, write_json
from tbflow.pipeline.failures import failures
from tbflow.pipeline.plan import Region, StudyPlan
from tbflow.pipeline.studies import StudyModel
from tbflow.report.region import render_region
from tbflow.stages.task import Outputs


def _describe(model: StudyModel) -> dict[str, Any]:
    spec = plain(model.whole.spec)
    for name, parameter in model.whole.spec.parameters.items():
        spec["parameters"][name]["assumed"] = parameter.assumed
    facts = {key: getattr(model, key) for key in ("fitted", "library", "strategies")}
    return {**facts, "spec": spec}


def run(plan: StudyPlan, region: Region) -> Outputs:
    description = {
        "region": region.region,
        "name": region.name,
        "study": plan.name,
        "has_data": bool(plan.study.data),
        "failures": failures(plan, region),
        "models": {name: _describe(model) for name, model in plan.models.items()},
    }
    folder = plan.folder / region.folder
    # The report reads only files.
    write_json(folder / "region.json", description)
    return {"region.json": description, **render_region(folder, plan.project.config.language)}
