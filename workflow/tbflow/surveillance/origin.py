"""The region of a table that has no column for it."""

import re
from pathlib import PurePosixPath

from tbflow.surveillance.countries import codes_by_name, country_code
from tbflow.surveillance.options import Source
from tbflow.surveillance.sheet import Sheet
from tbflow.surveillance.words import fold


def implied_region(sheet: Sheet, titles: list[str], source: Source) -> tuple[str, str]:
    if source.region:
        return country_code(source.region) or source.region, "the option"
    for text in (sheet.stem, PurePosixPath(sheet.file).parent.name):
        for name, code in codes_by_name().items():
            if re.search(rf"\b{name}\b", fold(text)):
                return code, "the file name"
    return sheet.stem, "the file name"
