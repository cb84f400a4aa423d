"""Where a value came from, in words that an export carries beside it."""

from tbflow.model.model import Model

FITTED = "from the fit to data"


def source_of(model: Model, name: str) -> str:
    """Of a parameter, or of a compartment's initial value."""
    spec = model.spec
    if name in model.curves or name in model.changes or name in model.initial:
        assumed = name in spec.parameters and spec.parameters[name].assumed
        return FITTED + ", starting from an assumed value" * assumed
    if name in spec.parameters:
        return spec.parameters[name].source
    used = spec.depends_on(spec.compartments.get(name, "0"))
    if used & {*model.changes, *model.curves}:
        return FITTED
    return "assumed" if any(p.assumed for n, p in spec.parameters.items() if n in used) else ""
