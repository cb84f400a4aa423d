"""The region of each row."""

from dataclasses import replace

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.countries import country_code
from tbflow.surveillance.numbers import is_missing
from tbflow.surveillance.office.columns import Column, named
from tbflow.surveillance.office.layout import Layout
from tbflow.surveillance.office.rows import Row, distinct
from tbflow.surveillance.office.sections import may_be_place, without_year
from tbflow.surveillance.options import Source
from tbflow.surveillance.origin import implied_region
from tbflow.surveillance.regions import (
    CITY,
    clean_name,
    is_known_place,
    is_numbered,
    kind_coded,
    kind_named,
    match_region,
    split_kind,
    unify,
    with_kinds,
)
from tbflow.surveillance.words import fold, text_of

_COUNTRY_SHARE = 0.6
_CODE = frozenset({"kode", "kd", "code"})


def level(column: Column) -> int:
    found = known.place_level(column.words)
    return known.DISTRICT_LEVEL if found is None else found


def _holds_kinds(rows: list[Row], column: Column) -> bool:
    texts = distinct(rows, column)
    return bool(texts) and all(map(kind_named, texts))


def _unheaded_region(columns: list[Column], rows: list[Row], lone: bool) -> Column | None:
    """A column of names, or failing that of codes, whose header does not say "region"."""
    not_places = known.CATEGORY | known.REMARK | known.UNIT
    names = [c for c in columns if c.role == "text" and not c.says(not_places)]
    codes = [
        c
        for c in columns
        if c.role == "code" and ("iso" in c.words or known.place_level(c.words) is not None)
    ]
    first_value = min(column.index for column in columns if column.role == "value")
    spread_in_time = any(len(distinct(rows, c)) > 1 for c in columns if c.role == "time")
    for column in names + sorted(codes, key=level, reverse=True):
        texts = distinct(rows, column)
        if len(texts) == 1 and lone and is_known_place(texts[0]):
            return column
        # Names that each come once, at different times, are more likely people's.
        if len(texts) == len(rows) and spread_in_time and not any(map(is_known_place, texts)):
            continue
        placed = column.index < first_value or all(map(is_known_place, texts))
        if len(texts) > 1 and placed and all(map(may_be_place, texts)):
            return column
    return None


def choose_region(
    layout: Layout, columns: list[Column], rows: list[Row], source: Source
) -> tuple[Column | None, list[Column]]:
    """The column of regions, and the columns with any finer place now a part to add up."""
    places = [c for c in columns if c.role == "region" and not _holds_kinds(rows, c)]
    names = {column: [clean_name(text) for text in distinct(rows, column)] for column in places}
    chosen = named(layout, columns, source.region_column)[0] if source.region_column else None
    finest = sorted(places, key=lambda c: (len(names[c]), level(c), -c.index), reverse=True)
    if not chosen and source.region:
        chosen = next((c for c in finest if match_region(source.region, names[c])), None)
    if chosen:
        finer = [c for c in places if level(c) > level(chosen)]
        return chosen, [replace(c, role="part") if c in finer else c for c in columns]
    if finest and len(names[finest[0]]) > 1:
        return finest[0], columns
    return _unheaded_region(columns, rows, not finest) or next(iter(finest), None), columns


def _listed_kind(row: Row, column: Column, others: list[Column], numbered: bool) -> str:
    """Kabupaten or Kota: from `others`, which are columns of kinds or codes, or from a heading."""
    name = text_of(row.cells[column.index])
    for text in (name, *(text_of(row.cells[other.index]) for other in others)):
        if kind := kind_named(text) or kind_coded(text):
            return kind
    # The province's own row comes last, under "Kota" but without a number.
    return "" if numbered and not is_numbered(name) else row.section.kind


def as_countries(names: set[str], headed: bool = False) -> dict[str, str]:
    """ISO3 codes, if these are countries: Georgia alone among districts is not one."""
    codes = {name: code for name in names if (code := country_code(name))}
    return codes if headed or len(codes) >= _COUNTRY_SHARE * len(names) else {}


def _with_parents(rows: list[Row], names: list[str], parents: list[Column]) -> list[str]:
    """Two subdistricts of one name are told apart by the district that each is in."""
    for parent in parents:
        above = [clean_name(text_of(row.cells[parent.index])) for row in rows]
        homes: dict[str, set[str]] = {}
        for name, home in zip(names, above, strict=True):
            if home and not known.is_total(home):
                homes.setdefault(name, set()).add(fold(home))
        names = [
            f"{name} ({home})" if name and len(homes.get(name, ())) > 1 else name
            for name, home in zip(names, above, strict=True)
        ]
    return names


def _names(columns: list[Column], column: Column, rows: list[Row]) -> list[str]:
    """One spelling for each place in a column."""
    cells = dict.fromkeys(row.cells[column.index] for row in rows)
    # The spaces in "D e l i   S e r d a n g" matter, so text is passed on as it was typed.
    clean = {
        cell: clean_name(without_year(cell) if isinstance(cell, str) else text_of(cell))
        for cell in cells
        if not is_missing(cell) and not known.is_total(text_of(cell))
    }
    codes = as_countries(set(clean.values()), headed=level(column) == 0)
    kinds = [c for c in columns if c.role in ("text", "region") and _holds_kinds(rows, c)]
    kinds += [
        c
        for c in columns
        if c.role == "code" and c.says(_CODE) and level(c) == known.DISTRICT_LEVEL
    ]
    numbered = 2 * sum(is_numbered(text_of(cell)) for cell in clean) > len(clean)
    listed = [
        (_listed_kind(row, column, kinds, numbered), clean.get(row.cells[column.index], ""))
        for row in rows
    ]
    if set(column.words) - {"nama"} == {"kota"} and not any(split_kind(n)[0] for _, n in listed):
        listed = [(kind or CITY, name) for kind, name in listed]
    full = with_kinds(pair for pair in listed if pair[1])
    spelling = unify([full.values()]) | codes
    return [spelling[full[pair]] if pair[1] else "" for pair in listed]


def row_regions(
    layout: Layout, columns: list[Column], column: Column | None, rows: list[Row], source: Source
) -> tuple[list[str], str]:
    """Each row's region, "" if it is blank or says "total"; and where the regions came from."""
    texts = [text_of(row.cells[column.index]) if column else "" for row in rows]
    if column is None or all(not text or known.is_total(text) for text in texts):
        sections = [row.section.place for row in rows]
        if len(set(sections) - {""}) > 1:
            return sections, "regions from the headings between rows"
        region, where = implied_region(layout.sheet, [*layout.titles, *sections[-1:]], source)
        return [region] * len(rows), f"region: {region}, from {where}"
    names = _names(columns, column, rows)
    parents = [c for c in columns if c.role == "region" and level(c) < level(column)]
    return _with_parents(rows, names, parents), f'regions from "{column.label}"'
