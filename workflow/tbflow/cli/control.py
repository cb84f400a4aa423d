"""`tbflow control`: the optimal controls for one strategy, with their evidence."""

import argparse
import re
from typing import TYPE_CHECKING, Any, TypeVar

from pydantic import ValidationError

from tbflow.cli.shared import add_model_arguments, model_from, warn
from tbflow.control.settings import Budget, Target
from tbflow.documents import Strict
from tbflow.errors import InputError, suggest
from tbflow.files import write_json, write_text
from tbflow.model.goals import Constraint

if TYPE_CHECKING:
    from tbflow.control.evidence import Evidence

Setting = TypeVar("Setting", bound=Strict)

_COMPARISON = re.compile(r"(?P<expression>[^<>=]+)(?P<sign><=?|>=?|==?)(?P<number>[^<>=]+)")
_BOUNDS = {"<": ("max",), ">": ("min",), "=": ("min", "max")}
_KINDS = ("integral", "per_year", "always", "final")
_REASONS = {
    "smooth": "by the forward-backward sweep",
    "linear_cost": "by the direct method, as the cost is not strictly convex in a control",
    "state_limit": "by the direct method, for the limit that holds at every moment",
    "final_limit": "by the direct method, for the limit at the end",
    "sweep_failed": "by the direct method",
    "requested": "by the {method} method, as asked",
    "no_control": "with no control",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_arguments(parser)
    add = parser.add_argument
    add("--strategy", help="controls joined by +, or none (default: all that are not optional)")
    add("--budget", metavar="AMOUNT", help="the most that economics.cost may total")
    add("--budget-per-year", metavar="AMOUNT", help="the most that it may total in each year")
    add(
        "--budget-extra", action="store_true", help="budgets are on top of the cost with no control"
    )
    add(
        "--constraint",
        action="append",
        default=[],
        metavar="LIMIT",
        help=f'such as "always: I <= 500"; begins with one of {", ".join(_KINDS)}; repeatable',
    )
    add("--target", metavar="LIMIT", help='find the cheapest plan that reaches, say, "I <= 10"')
    add("--by", metavar="WHEN", help="the target's year or date; with no calendar, its time")
    add("--method", choices=("sweep", "direct"), help="default: whichever suits the problem")
    add("--cross-check", action="store_true", help="also solve by the other method")


def _checked(kind: type[Setting], flag: str, **values: Any) -> Setting:
    try:
        return kind.model_validate(values)
    except ValidationError as failure:
        cause = failure.errors()[0]["msg"].removeprefix("Value error, ")
        raise InputError(f"{flag}: {cause}") from None


def _comparison(flag: str, text: str) -> tuple[str, dict[str, str]]:
    if not (parts := _COMPARISON.fullmatch(text)):
        raise InputError(f"{flag}: expected an expression, then <=, >= or =, then a number.")
    return parts["expression"].strip(), dict.fromkeys(_BOUNDS[parts["sign"][0]], parts["number"])


def _constraint(text: str) -> Constraint:
    flag = f'--constraint "{text}"'
    kind, _, rest = (part.strip() for part in text.partition(":"))
    if kind not in _KINDS:
        fix = suggest(kind, _KINDS)
        raise InputError(f'{flag}: begin with the kind, as in "always: I <= 500". {fix}')
    expression, bounds = _comparison(flag, rest)
    keys = {"integral": expression, "per": "year"} if kind == "per_year" else {kind: expression}
    return _checked(Constraint, flag, **keys, **bounds)


def _budget(arguments: argparse.Namespace) -> Budget | None:
    total, per_year, extra = arguments.budget, arguments.budget_per_year, arguments.budget_extra
    if total is None and per_year is None:
        if extra:
            raise InputError(
                "--budget-extra: there is no budget. Add --budget or --budget-per-year."
            )
        return None
    return _checked(Budget, "--budget", total=total, per_year=per_year, extra=extra)


def _target(arguments: argparse.Namespace) -> Target | None:
    if arguments.target is None:
        if arguments.by is not None:
            raise InputError('--by: there is no target. Add one, such as --target "I <= 10".')
        return None
    flag = f'--target "{arguments.target}"'
    expression, bounds = _comparison(flag, arguments.target)
    flag += f" --by {arguments.by}" if arguments.by else ""
    return _checked(Target, flag, expression=expression, by=arguments.by, **bounds)


def _describe(evidence: "Evidence") -> None:
    optimum = evidence.optimum
    how = _REASONS[optimum.reason].format(method=optimum.method)
    print(f"Objective {optimum.objective:.7g} for {optimum.strategy}, {how}.")
    if optimum.plan:
        converged = sum(start.converged for start in evidence.starts)
        print(
            f"Residual {optimum.residual:.0e}; halving the step changes it by "
            f"{optimum.step_change:.0e}; the best of {converged} starts."
        )
    if check := evidence.cross_check:
        print(f"The {check.method} method gives {check.objective:.7g}.")
    for name, held in (("within each year", evidence.yearly), ("throughout", evidence.constant)):
        if held:
            print(f"Held constant {name}: {held.objective:.7g}.")


def run(arguments: argparse.Namespace) -> None:
    budget, target = _budget(arguments), _target(arguments)
    constraints = [_constraint(text) for text in arguments.constraint]
    model = model_from(arguments)
    from tbflow.control.evidence import examine
    from tbflow.control.stored import result_files

    evidence = examine(
        model,
        arguments.strategy,
        budget=budget,
        constraints=constraints,
        target=target,
        method=arguments.method,
        cross_check=arguments.cross_check,
    )
    for name, content in result_files(evidence).items():
        (write_text if isinstance(content, str) else write_json)(arguments.out / name, content)
    warn(evidence.warnings)
    _describe(evidence)
    print(f"Wrote {arguments.out}")
