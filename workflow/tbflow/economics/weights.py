"""Versions of a model whose objective values health more or less against effort."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from tbflow.economics.accounts import Account
from tbflow.economics.effort import effort_of
from tbflow.economics.ledger import dynamic_names
from tbflow.model.goals import Objective
from tbflow.model.model import Model, Structure
from tbflow.model.quantities import Parameter


def free_parameters(model: Model) -> list[str]:
    """The objective's constant parameters that the epidemic does not depend on."""
    spec = model.spec
    used = spec.depends_on((spec.objective or Objective()).running) - dynamic_names(model)
    return [name for name in spec.parameters if name in used and name not in model.curves]


def scaling(model: Model, names: list[str], power: int) -> Callable[[float], Model]:
    values = model.values()
    return lambda factor: model.with_values({n: values[n] * factor**power for n in names})


def lighter_effort(run: Account) -> Callable[[float], Model]:
    """The model with the controls' part of its running cost divided by a factor.

    Scaling the model's own weights, where that does the job, saves compiling another model.
    """
    today, spec = run.today, run.today.spec
    objective, effort = spec.objective or Objective(), effort_of(today)
    limits = (limit.expression for limit in spec.constraints)
    own = spec.depends_on(effort) - spec.depends_on(objective.terminal, objective.discount, *limits)
    weights = [name for name in free_parameters(today) if name in own]
    doubled = scaling(run.model, weights, 1)(2)
    added = run.amounts(doubled, objective.running) - run.amounts(run.model, objective.running)
    expected = run.amounts(run.model, effort)
    if np.abs(added - expected).max() < 1e-6 * np.abs(expected).max():
        return scaling(today, weights, -1)

    # Longer than any name in the model, so it is none of them.
    weight = "_" * max(map(len, [*spec.compartments, *today.inputs, *spec.definitions()])) + "w"
    running = f"{objective.running} + ({weight} - 1) * ({effort})"
    changes = {
        "objective": objective.model_copy(update={"running": running}),
        "parameters": spec.parameters | {weight: Parameter(value=1)},
    }
    structure = Structure(spec.model_copy(update=changes), today.structure.document)
    return scaling(replace(today, structure=structure), [weight], -1)
