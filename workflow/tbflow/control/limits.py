"""Constraints, budgets and targets, in the one form that the solvers read."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from tbflow.control.settings import NO_COST, Budget, declared_names, unknown_names
from tbflow.errors import InputError
from tbflow.model.expression import NAME
from tbflow.model.goals import Constraint
from tbflow.model.model import Model

Source = Literal["model", "settings", "budget", "target"]
_WORD = re.compile(rf"(?<![\w.]){NAME.pattern}")


@dataclass(frozen=True)
class Limit:
    """`kind` is integral, per_year, always or final. `formula` is `expression` in model names.

    If `extra`, the bounds are counted from the value that the resting controls give.
    """

    source: Source
    kind: str
    expression: str
    formula: str
    low: float
    high: float
    extra: bool = False

    @property
    def accrues(self) -> bool:
        return self.kind in ("integral", "per_year")


def cost_of(model: Model) -> str | None:
    return model.spec.economics.cost if model.spec.economics else None


def formula_of(model: Model, text: str) -> str:
    """`text` with each observable written out, unless the model gives its name another meaning."""
    for fault in unknown_names(model.spec, text):
        raise InputError(f'the limit on "{text}": {fault}')
    declared, observables = declared_names(model.spec), model.spec.observables

    def meaning(word: re.Match[str]) -> str:
        return word[0] if word[0] in declared else f"({observables[word[0]].expression})"

    return _WORD.sub(meaning, text)


def limit_of(model: Model, constraint: Constraint, source: Source) -> Limit:
    text = constraint.expression
    return Limit(
        source,
        "per_year" if constraint.per else constraint.kind,
        text,
        text if source == "model" else formula_of(model, text),
        -math.inf if constraint.min is None else constraint.min,
        math.inf if constraint.max is None else constraint.max,
    )


def limits_of(
    model: Model, budget: Budget | None = None, constraints: Sequence[Constraint] = ()
) -> tuple[Limit, ...]:
    """The model's own constraints, then those given, then the budget."""
    limits = [limit_of(model, constraint, "model") for constraint in model.spec.constraints]
    limits += [limit_of(model, constraint, "settings") for constraint in constraints]
    if budget:
        if not (cost := cost_of(model)):
            raise InputError(NO_COST.format(model=model.structure.document.label))
        for kind, most in (("integral", budget.total), ("per_year", budget.per_year)):
            if most is not None:
                limits.append(Limit("budget", kind, cost, cost, -math.inf, most, budget.extra))
    return tuple(limits)
