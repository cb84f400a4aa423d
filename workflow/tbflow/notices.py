"""Warnings and explanations that results carry to the report."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Notice:
    """An English sentence, with the code and values from which the report translates it."""

    code: str
    text: str
    values: dict[str, Any] = field(default_factory=dict)

    def __str__(self) -> str:
        return self.text


def is_assumed(source: str) -> bool:
    """Whether a value's `source` makes it one to mark as assumed wherever it is shown."""
    return source.lower().startswith("assum")


def notice(code: str, template: str, **values: Any) -> Notice:
    """Fill `template` with `values`.

    Give both `code` and `template` as literals: a test finds every call, and asks for its
    translation. Values are numbers, dates and the user's own names, never English phrases.
    """
    return Notice(code, template.format(**values), values)
