"""`tbflow analyse`: R0, equilibria, bifurcation and sensitivity of a model."""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from pydantic import ValidationError

from tbflow.analysis.settings import AnalysisSettings
from tbflow.cli.shared import add_model_arguments, model_from, warn
from tbflow.errors import InputError
from tbflow.files import write_text
from tbflow.model.model import Model

if TYPE_CHECKING:
    from tbflow.analysis.analyse import Analysis

_FLAGS = {"ranges": "range", "outcomes": "outcome"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_arguments(parser)
    add = parser.add_argument
    add("--at", metavar="TIME", help="the time or date at which changing rates are held")
    add("--bifurcation", metavar="NAME", help="the parameter along which to follow equilibria")
    add("--map", nargs=2, metavar=("X", "Y"), help="two parameters over which to map stability")
    add(
        "--vary",
        action="append",
        default=[],
        metavar="NAME",
        help="vary only these in global sensitivity; repeatable",
    )
    add(
        "--range",
        action="append",
        default=[],
        metavar="NAME=MIN:MAX",
        help="a parameter's range, with :log after it for a logarithmic one; repeatable",
    )
    add(
        "--outcome",
        action="append",
        default=[],
        metavar="KIND:EXPRESSION",
        help="for global sensitivity, such as final:I, peak:I or integral:infection; repeatable",
    )
    add("--samples", type=int, metavar="N", help="base samples in global sensitivity")


def _range(text: str) -> tuple[str, dict[str, Any]]:
    name, _, rest = text.partition("=")
    ends = rest.removesuffix(":log").split(":")
    if len(ends) != 2:
        raise InputError(f'--range "{text}": expected a name and two numbers, as beta=0.1:2.')
    return name.strip(), {"min": ends[0], "max": ends[1], "log": rest.endswith(":log")}


def _outcome(text: str) -> tuple[str, dict[str, str]]:
    kind, _, expression = text.partition(":")
    if kind not in ("final", "integral", "peak"):
        raise InputError(f'--outcome "{text}": start it with final:, integral: or peak:.')
    return text, {kind: expression}


def _settings(arguments: argparse.Namespace, model: Model) -> AnalysisSettings:
    given = {
        key: getattr(arguments, key) for key in ("at", "bifurcation", "map", "vary", "samples")
    }
    given |= {
        "ranges": dict(map(_range, arguments.range)),
        "outcomes": dict(map(_outcome, arguments.outcome)),
    }
    try:
        settings = AnalysisSettings.model_validate(
            {k: v for k, v in given.items() if v is not None}
        )
        faults = list(settings.faults([model.spec]))
    except ValidationError as failure:
        faults = [(e["loc"], e["msg"].removeprefix("Value error, ")) for e in failure.errors()]
    for (key, *within), cause in faults:
        named = f' "{within[0]}"' if key in _FLAGS else ""
        raise InputError(f"--{_FLAGS.get(str(key), key)}{named}: {cause}")
    return settings


def _summary(analysis: "Analysis") -> Iterator[str]:
    if analysis.r0 is not None:
        formula = f" = {analysis.r0_formula.text}" if analysis.r0_formula else ""
        yield f"R0{formula} = {analysis.r0:.6g}"
    yield from (f"  {n}: {own.r0:.6g}" for n, own in analysis.strains.items() if own.r0 is not None)
    for found in analysis.equilibria:
        state = ", ".join(f"{name} {value:.6g}" for name, value in found.state.items() if value)
        kind = found.kind.replace("_", "-")
        yield f"Equilibrium ({kind}, {found.stability}): {state or 'nobody'}"
    if diagram := analysis.bifurcation:
        for point in diagram.points:
            kind = point.kind.replace("_", " ").capitalize()
            yield f"{kind} at {diagram.parameter} = {point.value:.6g}"
    yield from map(str, analysis.notes)
    if analysis.assumed:
        yield f"Assumed values: {', '.join(analysis.assumed)}."


def run(arguments: argparse.Namespace) -> None:
    model = model_from(arguments)
    settings = _settings(arguments, model)
    from tbflow.analysis.analyse import analyse
    from tbflow.analysis.outputs import TABLES, outputs, table_path

    analysis = analyse(model, settings)
    files = outputs(analysis)
    # A table left by an earlier analysis would pass for part of this one.
    for stale in set(map(table_path, TABLES)) - set(files):
        (arguments.out / stale).unlink(missing_ok=True)
    for path, text in files.items():
        write_text(arguments.out / path, text)
    print("\n".join(_summary(analysis)))
    warn(analysis.warnings)
    print(f"Wrote {arguments.out / 'analysis.json'}")
