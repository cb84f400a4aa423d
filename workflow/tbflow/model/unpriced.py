"""A model without its objective and costs: all that calibration and analysis can depend on."""

from tbflow.model.schema import ModelFile

_PLAIN = {"value", "min", "max", "unit", "description", "source"}


def unpriced(spec: ModelFile) -> ModelFile:
    """Drop the objective, constraints and economics, with the names that only they use."""
    bare = spec.model_copy(
        update={"objective": None, "constraints": (), "economics": None, "strategies": ()}
    )
    kept = dict(bare.expressions())
    priced = spec.depends_on(*(text for place, text in spec.expressions() if place not in kept))
    roots = [
        text
        for (section, name, *_), text in kept.items()
        if section != "terms" or name not in priced
    ]
    dropped = priced - spec.depends_on(*roots)
    terms = {name: text for name, text in spec.terms.items() if name not in dropped}
    parameters = {
        name: parameter
        for name, parameter in spec.parameters.items()
        if name not in dropped or parameter.model_dump(exclude_defaults=True).keys() - _PLAIN
    }
    return bare.model_copy(update={"terms": terms, "parameters": parameters})
