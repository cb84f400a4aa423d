"""What the Snakefile's rules ask: their inputs, their keys and their resources."""

import re
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from tbflow.errors import TbflowError, explain
from tbflow.pipeline.code import read_code
from tbflow.pipeline.jobs import point_at_package, start_warm_process
from tbflow.pipeline.launch import claim_folder, load_launch, read_config, save_launch
from tbflow.pipeline.layout import RESULTS, WORK
from tbflow.pipeline.plan import Piece, Project, StudyPlan
from tbflow.pipeline.stages import STAGES, TABLE_STAGES
from tbflow.surveillance.discover import find_files, is_data
from tbflow.surveillance.options import Source

RAW = Path("data/raw")


class Rules:
    """A rule's inputs and key are functions of its job's wildcards."""

    def __init__(self, project: Project, split: Callable[[str], Any]) -> None:
        self.project, self._split = project, split
        self.studies = project.studies
        self.study_pattern = "|".join(map(re.escape, project.studies))

    def _after_split(self, wildcards: Any) -> StudyPlan:
        self._split(wildcards.study)
        return self.project[wildcards.study]

    def start(self, workflow: Any) -> None:
        """Act on the executor and on forced rules, which Snakemake knows only after parsing."""
        settings = workflow.dag_settings
        if forced := [name for name in STAGES if settings.forceall or name in settings.forcerun]:
            save_launch(self.project, forced)
        if workflow.local_exec and not _in_conda(workflow):
            start_warm_process()

    def raw_files(self, wildcards: Any) -> list[str]:
        return list(self.project[wildcards.study].input_digests)

    def reports(self, wildcards: Any) -> list[str]:
        """Asked for before the splits, these would seem out of date, and stay so for the run."""
        for study in self.studies:
            self._split(study)
        names = ((RESULTS, "report.html"), (WORK, "report.done"))
        return [str(folder / study / name) for study in self.studies for folder, name in names]

    def needs(self, stage: str) -> Callable[[Any], list[str]]:
        def records(wildcards: Any) -> list[str]:
            plan, batch = self._after_split(wildcards), int(wildcards.batch)
            return [
                str(plan.batch_record(p, batch)) for p in plan.upstream(_piece(stage, wildcards))
            ]

        return records

    def all_of(self, stage: str | None = None) -> Callable[[Any], list[str]]:
        """Every batch of a stage; by default, of the stage behind the job's table."""

        def records(wildcards: Any) -> list[str]:
            plan = self._after_split(wildcards)
            pieces = plan.pieces_of(stage or TABLE_STAGES[wildcards.table])
            return [
                str(plan.batch_record(p, b)) for p in pieces for b in range(len(plan.batches()))
            ]

        return records

    def key(self, name: str) -> Callable[[Any], str]:
        def key(wildcards: Any) -> str:
            if name == "index":
                return self.project.index_key()
            if name in ("ingest", "split"):
                return self.project[wildcards.study].step_key(name)
            plan = self._after_split(wildcards)
            if name in STAGES:
                return plan.batch_key(_piece(name, wildcards), int(wildcards.batch))
            return plan.step_key(name, wildcards.get("table", ""))

        return key


def _piece(stage: str, wildcards: Any) -> Piece:
    return Piece(stage, wildcards.get("model", ""), wildcards.get("strategy", ""))


def growing(first: int) -> Callable[[Any, int], int]:
    """A resource that doubles with each retry."""
    return lambda wildcards, attempt: first * 2 ** (attempt - 1)


def _in_conda(workflow: Any) -> bool:
    methods = getattr(workflow.deployment_settings, "deployment_method", ())
    return any(method.name == "CONDA" for method in methods)


def _warn_of_unread_files(project: Project) -> None:
    listed = [source for name in project.studies for source in project[name].sources]
    for study in project.config.studies.values():
        listed += find_files([Source(path=s.path) for s in study.data if s.skip], Path())
    read = {Path(source.path).resolve() for source in listed}
    found = (path for path in sorted(RAW.rglob("*")) if path.is_file() and is_data(path.name))
    if unread := [str(path) for path in found if path.resolve() not in read]:
        more = f" and {len(unread) - 3} more" if len(unread) > 3 else ""
        print(
            f"warning: no study reads {', '.join(unread[:3])}{more}. "
            f"List a file under a study's `data` in {project.document.label} to use it.",
            file=sys.stderr,
        )


def begin(workflow: Any, config: Mapping[str, Any], split: Callable[[str], Any]) -> Rules:
    """Check everything that can be checked before work starts, and take the folder."""
    try:
        if not workflow.is_main_process:
            project, _ = load_launch()
        else:
            project = Project(read_config(config, workflow.overwrite_configfiles), read_code())
            _warn_of_unread_files(project)
            if not workflow.output_settings.dryrun:
                claim_folder()
                save_launch(project)
        point_at_package(_in_conda(workflow))
    except (TbflowError, OSError) as error:
        failure = explain(error)
        print(f"error: {failure}", file=sys.stderr)
        raise SystemExit(failure.exit_code) from None
    return Rules(project, split)
