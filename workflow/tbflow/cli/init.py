"""`tbflow init`: make a project folder that runs the installed workflow on the default data."""

import argparse
import shlex
from pathlib import Path

from tbflow.errors import InputError
from tbflow.files import write_bytes
from tbflow.pipeline.layout import SHIPPED

# It names no path, so the project follows an upgrade, or a move to another machine.
SNAKEFILE = """# Runs the installed tbflow on config.yaml: snakemake --cores 4
from tbflow.pipeline.layout import SNAKEFILE


include: SNAKEFILE


workflow.default_target = "index"
"""
COPIED = (
    "config.yaml",
    "data/raw/README.md",
    "data/raw/indonesia/indonesia-monthly.csv",
    "data/raw/indonesia/indonesia-yearly.csv",
    "profiles/default/config.yaml",
    "profiles/slurm/config.yaml",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="made if it does not exist")


def run(arguments: argparse.Namespace) -> None:
    folder = arguments.folder
    files = {folder / "Snakefile": SNAKEFILE.encode()}
    files |= {folder / name: (SHIPPED / name).read_bytes() for name in COPIED}
    for path, content in files.items():
        if path.exists() and path.read_bytes() != content:
            raise InputError(f"{path} exists, and would be overwritten. Name another folder.")
    for path, content in files.items():
        write_bytes(path, content)
    print(f"Made {folder}. Next: cd {shlex.quote(str(folder))} && snakemake --cores 4")
