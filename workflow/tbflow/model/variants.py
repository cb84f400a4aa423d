"""Store what a fit or its draws changed in a model, apart from the model file itself."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from tbflow.files import plain
from tbflow.model.clock import Clock
from tbflow.model.curve import Curve
from tbflow.model.model import Model


def _flatten(model: Model) -> dict[str, Any]:
    flat = {key: getattr(model, key) for key in ("start", "end", "step", "clock", "initial")}
    flat |= {f"value {name}": value for name, value in model.changes.items()}
    for name, curve in model.curves.items():
        flat |= {f"{part} {name}": getattr(curve, part) for part in ("kind", "times", "values")}
    return plain(flat)


def dump_variants(models: Sequence[Model]) -> dict[str, Any]:
    """JSON for several variants of one model. What they all share is written once."""
    flats = [_flatten(model) for model in models]
    first = flats[0] if flats else {}
    shared = {k: v for k, v in first.items() if all(k in f and f[k] == v for f in flats)}
    own = [{key: value for key, value in flat.items() if key not in shared} for flat in flats]
    return {"shared": shared, "variants": own}


def _restore(model: Model, flat: Mapping[str, Any]) -> Model:
    def named(part: str) -> dict[str, Any]:
        prefix = f"{part} "
        return {k.removeprefix(prefix): v for k, v in flat.items() if k.startswith(prefix)}

    clock = flat["clock"]
    curves = {
        name: Curve(flat[f"times {name}"], flat[f"values {name}"], kind)
        for name, kind in named("kind").items()
    }
    return replace(
        model.with_values(named("value")).with_curves(curves),
        clock=clock and Clock(clock["unit"], clock["time"], date.fromisoformat(clock["day"])),
        **{key: flat[key] for key in ("start", "end", "step", "initial")},
    )


def load_variants(model: Model, stored: Mapping[str, Any]) -> list[Model]:
    """Apply stored variants to `model`, whose other values, such as unit costs, stay its own."""
    return [_restore(model, stored["shared"] | own) for own in stored["variants"]]
