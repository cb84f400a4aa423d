"""World Bank downloads and Our World in Data exports: countries, mixed with groups of them."""

import re

from tbflow.surveillance.countries import country_code, country_names
from tbflow.surveillance.numbers import is_number
from tbflow.surveillance.options import Source
from tbflow.surveillance.periods import months
from tbflow.surveillance.published.table import (
    Table,
    body,
    find_table,
    read_values,
    refuse_rate_as_count,
    release,
    with_bounds,
    year_in,
)
from tbflow.surveillance.published.who import SERIES
from tbflow.surveillance.records import COUNTS, Observation, Reading
from tbflow.surveillance.sheet import Sheet, option
from tbflow.surveillance.vocabulary import RATE, is_ratio
from tbflow.surveillance.when import parse_when
from tbflow.surveillance.words import fold, quoted, slug

_INCIDENCE_RATE = "incidence_per_100k"
_WORLD_BANK = {
    "SP.POP.TOTL": "population",
    "SP.DYN.CBRT.IN": "birth_rate",
    "SP.DYN.CDRT.IN": "death_rate",
    "SH.TBS.INCD": _INCIDENCE_RATE,
}
# Our World in Data leaves the unit out of its headers. Its incidence is a rate unless it says not.
_OUR_WORLD = (
    (r"\bbcg\b", "bcg_coverage"),
    (r"^(estimated )?incidence of (all forms of )?tuberculosis\b|^e inc 100 k$", _INCIDENCE_RATE),
    (r"^estimated number of (new|incident) (cases of )?(all forms of )?tuberculosis", "incidence"),
    (r"^population( historical( estimates)?)?$", "population"),
)
_OUR_WORLD_CODES = {"OWID_KOS": "XKX"}


def _reading(table: Table, publisher: str, found: list[Observation], groups: set[str]) -> Reading:
    facts = [f"left out, as they are not countries: {len(groups)} groups"] if groups else []
    return Reading(f"{publisher} export", facts, found, [], release(table, publisher, found, True))


def _is_world_bank(names: set[str]) -> bool:
    indicator = bool({"indicator_code", "series_code"} & names)
    describes = bool({"incomegroup", "source_note"} & names)
    return describes or ("country_code" in names and indicator)


def read_world_bank(sheet: Sheet, source: Source) -> Reading | None:
    table = find_table(sheet, source, _is_world_bank)
    if table is None:
        return None
    if {"incomegroup", "source_note"} & set(table.at):
        return Reading("passed over", ["the World Bank's metadata holds no figures"])
    header = sheet.rows[table.header]
    whens = {column: parse_when(header[column], "year") for column in table.at.values()}
    years = {column: when.year for column, when in whens.items() if when and when.year}
    if not years:
        return None
    prefix = "indicator" if "indicator_code" in table.at else "series"
    indicators: dict[str, dict[int, str]] = {}
    groups = set()
    for row in body(table):
        code = table.text(row, "country_code").upper()
        if code in country_names():
            indicators.setdefault(table.text(row, f"{prefix}_code").upper(), {})[row] = code
        else:
            groups.add(code)
    found = []
    for indicator, rows in indicators.items():
        series = _WORLD_BANK.get(indicator, slug(indicator))
        if len(indicators) > 1 and source.series not in (None, series):
            continue
        if source.series and is_ratio(table.text(next(iter(rows)), f"{prefix}_name")):
            refuse_rate_as_count(table, table.at[f"{prefix}_code"], source.series)
        series = source.series or series
        found += [
            Observation(rows[row], series, months(years[column]), value, (row, column))
            for (row, column), value in read_values(table, list(rows), years, series).items()
        ]
    return _reading(table, "World Bank", found, groups)


def _our_world_column(table: Table, rows: list[int]) -> str:
    names = {at: name for name, at in table.at.items() if name not in ("entity", "code", "year")}
    if len(table.source.value) == 1:
        return next(n for n, at in table.at.items() if at == table.column(table.source.value[0]))
    numeric = [at for at in names if any(is_number(table.sheet.rows[row][at]) for row in rows)]
    if len(numeric) == 1 and not table.source.value:
        return names[numeric[0]]
    labels = [table.text(table.header, names[at]) for at in numeric]
    raise table.sheet.error(
        (table.header, numeric[0] if numeric else 0),
        f"one column of values is needed, and there are {len(labels)}: {quoted(labels)}. "
        f"Choose one, as in {option('value', labels[0] if labels else 'COLUMN')}.",
    )


def read_our_world(sheet: Sheet, source: Source) -> Reading | None:
    table = find_table(sheet, source, lambda names: {"entity", "year"} <= names)
    if table is None:
        return None
    places, groups = {}, set()
    for row in body(table):
        entity, given = table.text(row, "entity"), table.text(row, "code").upper()
        code = _OUR_WORLD_CODES.get(given, given) if "code" in table.at else country_code(entity)
        if code is None or code not in country_names():
            groups.add(entity)
        # Its long histories go back thousands of years.
        elif not re.fullmatch(r"-\d+|\d{1,3}|1[0-8]\d\d", table.text(row, "year")):
            places[row] = code, months(year_in(table, row))
    if not places:
        return None
    name = _our_world_column(table, list(places))
    label = fold(table.text(table.header, name))
    own = next((series for words, series in _OUR_WORLD if re.search(words, label)), slug(label))
    is_rate = own == _INCIDENCE_RATE or is_ratio(label) or not RATE.isdisjoint(label.split())
    # Without its unit, a column called "incidence" or "deaths" cannot be taken for a count.
    unsure = own in COUNTS - {"population"} and "number" not in label
    series = source.series or SERIES.get(name) or (f"{own}_owid" if unsure else own)
    if is_rate or own == "bcg_coverage":
        refuse_rate_as_count(table, table.at[name], series)
    found = list(with_bounds(table, places, series, table.at[name]))
    return _reading(table, "Our World in Data", found, groups)
