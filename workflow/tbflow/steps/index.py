"""Write the page that links the studies, and remove the results of studies that are gone."""

import shutil
import sys

from tbflow.files import read_json
from tbflow.pipeline.layout import RESULTS, WORK
from tbflow.pipeline.plan import Project
from tbflow.pipeline.records import publish
from tbflow.report.index import render_index


def run(project: Project) -> None:
    for work in list(WORK.glob("*/")):
        if work.name not in project.studies:
            if (RESULTS / work.name).exists():
                shutil.rmtree(RESULTS / work.name)
            shutil.rmtree(work)
    pages = render_index(RESULTS, project.studies, project.config.language)
    publish(WORK / "index.unit", RESULTS, pages)
    for study in project.studies:
        if failed := read_json(RESULTS / study / "study.json")["failures"]:
            print(
                f"warning: {len(failed)} of the results of {study} could not be computed; "
                f"{RESULTS / study / 'failures.csv'} gives the reasons.",
                file=sys.stderr,
            )
    print(f"The report is ready: open {RESULTS / 'index.html'}", file=sys.stderr)
