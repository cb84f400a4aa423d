"""The `tbflow` command: picks a subcommand, and turns failures into messages and exit codes."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from tbflow import __version__
from tbflow.errors import TbflowError, explain

# Each is a module beside this one. Only the one in use is imported, to keep start-up short.
COMMANDS = {
    "init": "make a project folder in which `snakemake --cores 4` runs",
    "download": "fetch the WHO and World Bank files into data/raw",
    "ingest": "read surveillance files into the tidy table",
    "models": "list the model library",
    "simulate": "integrate a model",
    "analyse": "R0, equilibria, sensitivity and bifurcation",
    "export": "write a model as LaTeX, SBML and a flow diagram",
    "fit": "calibrate a model to observations",
    "control": "find the optimal controls for a strategy",
    "stage": "run one step of the workflow (called by its rules; not a stable interface)",
}


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="tbflow", description="Tuberculosis modelling.")
    parser.add_argument("--version", action="version", version=f"tbflow {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:
            module = import_module(f"tbflow.cli.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def single_threaded() -> None:
    """The matrices are small, and a sum split over threads would differ in its last digits."""
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ[variable] = "1"


def main(argv: Sequence[str] | None = None) -> int:
    single_threaded()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A name must not fail an ASCII terminal.
    words = list(sys.argv[1:] if argv is None else argv)
    arguments = _parser(words[0] if words else None).parse_args(words)
    try:
        arguments.run(arguments)
    except (TbflowError, OSError) as error:
        failure = explain(error)
        print(f"error: {failure}", file=sys.stderr)
        return failure.exit_code
    except KeyboardInterrupt:
        return 130
    return 0
