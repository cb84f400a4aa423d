"""Where a value came from, in words that an export carries beside it."""

from tbflow.model.model import Model


def source_of(model: Model, name: str) -> str:
    """Of a parameter, or of a compartment's initial value."""
    spec = model.spec
    if name in model.curves or name in model.changes or name in model.initial:
        return "from the fit to data"
    if name in spec.parameters:
        return spec.parameters[name].source
    used = spec.depends_on(spec.compartments.get(name, "0"))
    assumed = [n for n, declared in spec.parameters.items() if n in used and declared.assumed]
    return f"assumed, through {', '.join(assumed)}" if set(assumed) - set(model.changes) else ""
