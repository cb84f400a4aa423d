"""Countries by ISO 3166-1 code and name, with the few further codes that WHO and World Bank use."""

import csv
from functools import cache
from pathlib import Path

from tbflow.surveillance.words import fold


@cache
def _table() -> list[list[str]]:
    lines = Path(__file__).with_suffix(".csv").read_text(encoding="utf-8").splitlines()
    return list(csv.reader(lines[1:]))


@cache
def country_names() -> dict[str, str]:
    return {code: name for code, name, _ in _table()}


@cache
def codes_by_name() -> dict[str, str]:
    return {
        fold(spelling): code
        for code, name, others in _table()
        for spelling in (name, *others.split("|"))
        if spelling
    }


def country_code(text: str) -> str | None:
    """The ISO3 code of a country given by its name or code, in any case."""
    code = text.strip().upper()
    return code if code in country_names() else codes_by_name().get(fold(text))
