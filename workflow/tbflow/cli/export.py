"""`tbflow export`: write a model as LaTeX, MathML, SBML and a flow diagram."""

import argparse

from tbflow.cli.shared import add_model_arguments, model_from
from tbflow.files import write_bytes


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_arguments(parser)


def run(arguments: argparse.Namespace) -> None:
    model = model_from(arguments)
    from tbflow.paper.export import export

    files = export(model)
    for name, content in files.items():
        write_bytes(arguments.out / name, content)
    print(f"Wrote {', '.join(files)} in {arguments.out}")
