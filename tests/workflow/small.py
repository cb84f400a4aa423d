"""A project small enough to run many times: a short model, and made-up counts in three regions."""

import re
import shutil

from tbflow.pipeline.stages import STAGES
from tests.model.examples import SIR
from tests.projects import ROOT

MODEL = (
    SIR.replace("50 * u1**2", "price * u1**2")
    .replace("  I_0: 100", "  price: 50\n  I_0: {value: 100, min: 1, max: 5000, fit: true}")
    .replace("constraints:\n  - {integral: u1, max: 5}\n", "")
)
CONFIG = """\
format: 1
language: en
batch_size: 2
studies:
  made_up:
    data: [data/raw]
    models: [model.yaml]
    stages: [validate, control]
    fit: {starts: 2, draws: 10, profiles: false}
    validation: {first_origin: 2017}
    costs: {price: 60}
"""
COUNTS = (60, 121, 248, 455, 760, 1042, 1165, 1100, 941, 760)
# The last has too few years to fit, and a name that would do harm in a path or a shell.
UNFIT = "Ma'rang/Utara $(touch x)"


def rows(region, factor=1.0, years=10):
    return "".join(
        f"{region},notifications,{year}-01-01,{year}-12-31,{round(count * factor)},,,made up\n"
        for year, count in enumerate(COUNTS[:years], 2010)
    )


HEADER = "region,series,start,end,value,lower,upper,source\n"
DATA = HEADER + rows("Alas") + rows("Bukit", 0.9) + rows(UNFIT, years=1)


def make_project(folder):
    """The project has its own copy of the package, which a test may edit."""
    skip = shutil.ignore_patterns(".*")
    for name in ("workflow", "profiles", "envs"):
        shutil.copytree(ROOT / name, folder / name, ignore=skip)
    shutil.copy(ROOT / "Snakefile", folder)
    (folder / "data/raw").mkdir(parents=True)
    (folder / "data/raw/counts.csv").write_text(DATA)
    (folder / "model.yaml").write_text(MODEL)
    (folder / "config.yaml").write_text(CONFIG)
    return folder


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))


def work_done(done):
    """The (stage, region) pairs that a run computed, from its progress lines."""
    # Snakemake's own lines may break in before one.
    line = rf"({'|'.join(STAGES)})[\w +]*, \w+, (.+?) \(\d+ of \d+\): "
    return set(re.findall(line, done.stdout))


def results(folder):
    """The bytes of every result table. The summary of changes and provenance depend on history."""
    return {
        str(path.relative_to(folder)): path.read_bytes()
        for path in sorted((folder / "results").rglob("*"))
        if path.suffix in (".csv", ".json", ".partial")
        and path.name not in ("changes.json", "provenance.json")
    }
