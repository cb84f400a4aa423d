"""The `fit` section of a study."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Self

from pydantic import Field

from tbflow.documents import Place, Strict
from tbflow.errors import suggest

if TYPE_CHECKING:
    from tbflow.model.schema import ModelFile


class FitSettings(Strict):
    """`starts` left empty means as many as the model needs. A name applies where a model has it."""

    starts: int | None = Field(None, ge=1, le=10_000)
    draws: int = Field(100, ge=0, le=10_000)
    profiles: bool = True
    series: tuple[str, ...] = ()
    free: tuple[str, ...] = ()
    fixed: tuple[str, ...] = ()

    def quick(self) -> Self:
        """The same fit without profiles or bootstrap, as each validation origin needs it."""
        return self.model_copy(update={"draws": 0, "profiles": False})

    def faults(self, specs: Sequence["ModelFile"]) -> Iterator[tuple[Place, str]]:
        parameters = dict.fromkeys(name for spec in specs for name in spec.parameters)
        observables = dict.fromkeys(name for spec in specs for name in spec.observables)
        for key, kind, known in (
            ("series", "observable", observables),
            ("free", "parameter", parameters),
            ("fixed", "parameter", parameters),
        ):
            for index, name in enumerate(getattr(self, key)):
                if name not in known:
                    yield (key, index), f'no model has the {kind} "{name}". {suggest(name, known)}'
        for index, name in enumerate(self.free):
            if name in self.fixed:
                yield ("free", index), f'"{name}" is also under `fixed`. Remove one.'
