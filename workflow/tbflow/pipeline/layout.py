"""Where results and their bookkeeping go, relative to the project folder."""

import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from tbflow.files import digest_bytes

RESULTS = Path("results")
LOGS = RESULTS / "logs"
WORK = RESULTS / ".work"
LAUNCH = WORK / "launch"
ARCHIVE = Path("archive")
PACKAGE = Path(__file__).parents[1]
# A wheel carries the workflow and the default project inside the package; a checkout, around it.
SHIPPED = PACKAGE / "project" if (PACKAGE / "project").is_dir() else PACKAGE.parents[1]
SNAKEFILE = str(SHIPPED / "workflow" / "Snakefile")

# The environment variable through which jobs find `tbflow.cli.warm`.
WARM_SOCKET = "TBFLOW_WARM_SOCKET"

NO_DATA_REGION = "default"
# The report's own folders, beside those of regions and models.
RESERVED = ("figures", "pages", "tables")


def folder_names(names: Iterable[str]) -> dict[str, str]:
    """A folder for each name: itself if that is harmless, on any file system and in any shell."""
    names = list(names)
    uses = Counter(name.casefold() for name in (*names, *RESERVED))

    def folder(name: str) -> str:
        if re.fullmatch(r"\w([\w -]{0,58}\w)?", name) and uses[name.casefold()] == 1:
            return name
        stem = re.sub(r"\W+", "_", name).strip("_")[:40]
        return f"{stem}_{digest_bytes(name.encode())[:8]}"

    return {name: folder(name) for name in names}


def regions_record(study: str) -> Path:
    return WORK / study / "regions.done"


def unit_records(study: str) -> Path:
    return WORK / study / "units"
