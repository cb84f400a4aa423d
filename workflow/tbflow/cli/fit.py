"""`tbflow fit`: calibrate a model to observations."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from tbflow.cli.shared import add_model_arguments, model_from, warn
from tbflow.errors import InputError
from tbflow.files import write_csv, write_json

if TYPE_CHECKING:
    from tbflow.calibration.estimates import Estimate


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_arguments(parser)
    parser.add_argument(
        "--data",
        required=True,
        metavar="T.csv",
        help="the tidy table, or any file or folder that `tbflow ingest` reads without options",
    )
    parser.add_argument("--region", metavar="NAME", help="the region, if the data hold several")


def _line(name: str, estimate: "Estimate") -> str:
    if estimate.identifiable:
        return f"{name} = {estimate.value:.6g} (95%: {estimate.lower:.6g} to {estimate.upper:.6g})"
    return f"{name} = {estimate.value:.6g} (not determined by the data)"


def run(arguments: argparse.Namespace) -> None:
    model = model_from(arguments)
    from tbflow.surveillance.ingest import ingest, source_for

    regions = [arguments.region] if arguments.region else None
    observations = ingest([source_for(arguments.data)], Path.cwd(), regions).observations
    from tbflow.calibration.fit import fit
    from tbflow.calibration.tables import result_files

    try:
        result = fit(model, observations)
    except InputError as error:
        if str(error).startswith(model.structure.document.label):
            raise
        raise InputError(f"{arguments.data}: {error}") from None
    for name, content in result_files(result).items():
        (write_csv if name.endswith(".csv") else write_json)(arguments.out / name, content)
    warn(result.warnings)
    for name, estimate in result.parameters.items():
        print(_line(name, estimate))
    print(f"Sum of squares {result.sum_of_squares:.6g}. Verdict: {result.verdict.grade}.")
    print(f"Wrote {arguments.out / 'fit.json'}")
