"""`tbflow stage`: one job of the workflow."""

import argparse
from importlib import import_module

from filelock import FileLock

from tbflow.pipeline.launch import SNAKEMAKE, load_launch
from tbflow.pipeline.plan import Piece, digest
from tbflow.pipeline.stages import STAGES, STEPS
from tbflow.steps.batch import run_batch


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", choices=[*STEPS, *STAGES])
    for option in ("--study", "--model", "--strategy", "--table"):
        parser.add_argument(option, default="")
    parser.add_argument("--batch", type=int, default=0)


def run(arguments: argparse.Namespace) -> None:
    project, forced = load_launch()
    piece = Piece(arguments.name, arguments.model, arguments.strategy)
    # A job can outlive a Snakemake that was killed; its successor waits for it.
    job = digest(arguments.study, piece, arguments.table, arguments.batch)[:16]
    with FileLock(SNAKEMAKE / "tbflow-jobs" / f"{job}.lock"):
        if piece.stage in STAGES:
            run_batch(project[arguments.study], piece, arguments.batch, force=piece.stage in forced)
        else:
            subject = project[arguments.study] if arguments.study else project
            tables = [arguments.table] if arguments.table else []
            import_module(f"tbflow.steps.{piece.stage}").run(subject, *tables)
