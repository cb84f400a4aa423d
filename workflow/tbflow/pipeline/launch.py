"""Begin a run: read the config, claim the folder, and clear up after a run that was killed."""

import atexit
import shutil
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from tbflow.documents import Document, read_document
from tbflow.errors import InputError, TbflowError
from tbflow.files import PARTIAL_SUFFIX, read_json, write_json
from tbflow.pipeline.code import Code
from tbflow.pipeline.layout import ARCHIVE, LAUNCH, RESULTS, WORK, unit_records
from tbflow.pipeline.plan import Project
from tbflow.pipeline.records import is_whole, read_record
from tbflow.pipeline.stages import TABLES

CONFIG = Path("config.yaml")
SNAKEMAKE = Path(".snakemake")
_RUNNING, _KNOWN = SNAKEMAKE / "tbflow.running", SNAKEMAKE / "tbflow.known"
_TARGETS = ("report.html", "changes.json", *(f"{name}.csv" for name in (*TABLES, "observations")))


def _merged(base: Any, changes: Any) -> Any:
    if not (isinstance(base, Mapping) and isinstance(changes, Mapping)):
        return changes
    return {**base, **{key: _merged(base.get(key), value) for key, value in changes.items()}}


def read_config(given: Mapping[str, Any], configfiles: Collection[Path]) -> Document:
    """config.yaml under what Snakemake was given. What has a `format` stands alone instead."""
    files = [read_document(path) for path in configfiles]
    whole = [file for file in files if isinstance(file.content, dict) and "format" in file.content]
    if whole or "format" in given or (given and not CONFIG.exists()):
        base = whole[-1] if whole else Document("the config given to Snakemake", {})
    else:
        base = read_document(CONFIG)
    return Document(base.label, _merged(base.content, given), base.lines) if given else base


def claim_folder() -> None:
    """Hold the project folder until this process ends, however it ends."""
    SNAKEMAKE.mkdir(exist_ok=True)
    lock = FileLock(SNAKEMAKE.absolute() / "tbflow.lock", is_singleton=True, thread_local=False)
    if lock.is_locked:
        return
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise TbflowError(
            f"{Path.cwd()}: another run is already working in this folder. Wait for it to "
            "finish, or stop it, and then run the same command again."
        ) from None
    atexit.register(lock.release)
    # No other run is alive, so a lock of Snakemake's is left from one that was killed.
    shutil.rmtree(SNAKEMAKE / "locks", ignore_errors=True)
    if _RUNNING.exists():
        for folder in (RESULTS, ARCHIVE):
            for partial in list(folder.rglob(f".*{PARTIAL_SUFFIX}")):
                partial.unlink(missing_ok=True)
    _RUNNING.touch()
    atexit.register(_RUNNING.absolute().unlink, missing_ok=True)
    _withdraw_doubtful()


def _withdraw_doubtful() -> None:
    """Run a study's jobs again if a file is gone, or Snakemake's memory of the keys is.

    Each job then finds for itself which regions are still current.
    """
    for study in WORK.glob("*/"):
        stages = [path for path in study.glob("*/") if path != unit_records(study.name)]
        records = [*study.glob("*.done"), *(path for s in stages for path in s.rglob("*.done"))]
        if not (_KNOWN.exists() and all(is_whole(read_record(path)) for path in records)):
            # Snakemake rebuilds nothing above a target that exists, so those go first.
            targets = [RESULTS / study.name / name for name in _TARGETS]
            for path in [RESULTS / "index.html", *targets, *records]:
                path.unlink(missing_ok=True)
    _KNOWN.touch()


def save_launch(project: Project, forced: Collection[str] = ()) -> None:
    """Fix the config for this run's jobs, so that an edit during the run cannot reach half."""
    content = {"config": project.document.content, "code": project.code, "forced": sorted(forced)}
    write_json(LAUNCH, content)


def load_launch() -> tuple[Project, list[str]]:
    if not LAUNCH.exists():
        raise InputError("no run has begun in this folder. Start one with `snakemake --cores 4`.")
    saved = read_json(LAUNCH)
    code = {name: Code(c["digest"], tuple(c["keys"])) for name, c in saved["code"].items()}
    return Project(Document(str(CONFIG), saved["config"]), code), saved["forced"]
