"""Arguments that every command with a MODEL takes."""

import argparse
import math
import sys
from collections.abc import Iterable
from pathlib import Path

from tbflow.errors import InputError
from tbflow.model.load import load_model
from tbflow.model.model import Model


def add_model_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL", help="a library name, or a model file's path")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="folder to write")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="replace a parameter, an initial value, time.end or time.step; repeatable",
    )


def _setting(text: str) -> tuple[str, float]:
    name, _, value = text.partition("=")
    try:
        number = float(value)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f'--set "{text}": expected a name and a number. Write it as beta=0.5.')
    return name.strip(), number


def model_from(arguments: argparse.Namespace) -> Model:
    if arguments.out.exists() and not arguments.out.is_dir():
        raise InputError(f"--out {arguments.out}: this is a file. Name a folder.")
    return load_model(arguments.model, dict(map(_setting, arguments.set)))


def warn(warnings: Iterable[object]) -> None:
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)
