"""`tbflow simulate`: integrate a model and write its trajectory."""

import argparse

from tbflow.cli.shared import add_model_arguments, model_from, warn
from tbflow.files import csv_text, write_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_arguments(parser)


def run(arguments: argparse.Namespace) -> None:
    model = model_from(arguments)
    from tbflow.engine.simulate import simulate

    result = simulate(model)
    rows = ([time, *state] for time, state in zip(result.times, result.states, strict=True))
    path = arguments.out / "trajectory.csv"
    write_text(path, csv_text(["time", *model.compartments], rows))
    warn(result.warnings)
    if result.step_error is not None:
        print(
            f"RK4 at a step of {model.step / result.substeps:g}: twice that step differs by "
            f"{result.step_error:.1e} (relative)."
        )
    print(f"Wrote {path}")
