"""Headings that stand alone in a row, and say something about all the rows below."""

import re
from typing import NamedTuple

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.office.splits import Splits, split_named
from tbflow.surveillance.regions import clean_name, kind_named
from tbflow.surveillance.when import ANY_TIME, When, parse_when, take_when
from tbflow.surveillance.words import fold

# These end the names of many places, but alone they are kinds of case.
_IN_NAMES = frozenset({"baru", "lama", "new", "old"})


class Section(NamedTuple):
    when: When = ANY_TIME
    splits: Splits = ()
    # Kabupaten or Kota.
    kind: str = ""
    place: str = ""


def may_be_place(text: str) -> bool:
    words = set(fold(text).split())
    kinds = known.KINDS_OF_CASE if len(words) == 1 else known.KINDS_OF_CASE - _IN_NAMES
    return not (known.has_subject(text) or words & kinds or kind_named(text))


def without_year(name: str) -> str:
    return re.sub(r"(?i)(?<=\D)[\s,]+((tahun|year) )?(19|20)\d\d\s*$", "", name)


def under(section: Section, heading: str) -> Section:
    """What holds after one more heading."""
    if when := parse_when(heading):
        return section._replace(when=when._replace(year=when.year or section.when.year))
    if splits := split_named(heading):
        return section._replace(splits=tuple((dict(section.splits) | dict(splits)).items()))
    if kind := kind_named(heading):
        return section._replace(kind=kind)
    if known.is_total(heading):
        return section._replace(splits=())
    if year := take_when(fold(heading).split())[0].year:
        section = section._replace(when=When(year))
    name = without_year(heading)
    return section._replace(place=clean_name(name)) if may_be_place(name) else section
