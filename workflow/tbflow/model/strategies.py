"""Strategies: the sets of controls in use, written `u1+u2` or `none`."""

from itertools import combinations

from tbflow.errors import InputError, suggest
from tbflow.model.schema import ModelFile

NONE = "none"


def parse_strategy(spec: ModelFile, strategy: str) -> tuple[str, ...]:
    """The controls in a strategy, in the model's own order."""
    chosen = [name.strip() for name in strategy.split("+")]
    if chosen == [NONE]:
        return ()
    for name in chosen:
        if name not in spec.controls:
            raise InputError(
                f'strategy "{strategy}": {spec.name} has no control "{name}". '
                f"{suggest(name, spec.controls)} Join controls with +, or write {NONE}."
            )
        if chosen.count(name) > 1:
            raise InputError(f'strategy "{strategy}": "{name}" stands twice. Remove one.')
    return tuple(name for name in spec.controls if name in chosen)


def strategy_name(controls: tuple[str, ...]) -> str:
    return "+".join(controls) or NONE


def usual_controls(spec: ModelFile) -> tuple[str, ...]:
    return tuple(name for name, control in spec.controls.items() if not control.optional)


def list_strategies(spec: ModelFile, wanted: tuple[str, ...] = ()) -> tuple[str, ...]:
    """`none`, then those wanted, else the file's own, else every mix of the usual controls."""
    usual = usual_controls(spec)
    mixes = [parse_strategy(spec, strategy) for strategy in wanted or spec.strategies] or [
        mix for size in range(1, len(usual) + 1) for mix in combinations(usual, size)
    ]
    return tuple(dict.fromkeys(map(strategy_name, [(), *mixes])))
