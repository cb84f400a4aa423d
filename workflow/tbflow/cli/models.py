"""`tbflow models`: list the library, or print one of its files to start a new model from."""

import argparse

from tbflow.errors import InputError, suggest
from tbflow.model.library import find_model, library_names, open_model, read_spec


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="print this model's file")


def _entry(name: str) -> str:
    spec = read_spec(open_model(name))
    controls = [f"{n} (optional)" if own.optional else n for n, own in spec.controls.items()]
    assumed = sum(parameter.assumed for parameter in spec.parameters.values())
    lines = [
        spec.description,
        f"compartments: {', '.join(spec.compartments)}",
        f"controls: {', '.join(controls) or 'none'}",
        f"parameters: {len(spec.parameters)}"
        + (f", of which {assumed} assumed" if assumed else ""),
        f"source: {spec.reference}",
    ]
    return "\n  ".join([name, *lines])


def run(arguments: argparse.Namespace) -> None:
    names = library_names()
    if arguments.name is None:
        print("\n\n".join(map(_entry, names)))
    elif arguments.name in names:
        print(find_model(arguments.name).read_text(encoding="utf-8"), end="")
    else:
        raise InputError(
            f'the library has no model "{arguments.name}". {suggest(arguments.name, names)}'
        )
