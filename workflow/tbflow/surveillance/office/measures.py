"""Which columns hold the values, and which series they are."""

import re
from dataclasses import dataclass

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.office.columns import Column, named
from tbflow.surveillance.office.layout import Layout
from tbflow.surveillance.options import Source
from tbflow.surveillance.records import COUNTS, LEVELS
from tbflow.surveillance.sheet import NoTableError, column_letters, option
from tbflow.surveillance.when import ANY_TIME
from tbflow.surveillance.words import fold, quoted

_SCALES = (
    (r"\b(ribu|ribuan|thousands?)\b|(?<!\d )\b000 (jiwa|orang|s)\b", 1e3),
    (r"\b(juta|millions?)\b", 1e6),
)
# "Angka" is a rate before what is measured, and otherwise only means figures.
_FIGURES = re.compile(r"angka(?=[\W\d_]*($|sangat|sementara|tetap|absolut))", re.IGNORECASE)
_COUNTED = known.COUNTED | {"number", "num"}
_SILENT = known.AMOUNT | known.PLAIN


@dataclass(frozen=True)
class Measure:
    # Each set of columns is one quantity. Several, named by the user, are added up.
    columns: list[list[Column]]
    series: str
    is_count: bool
    is_rate: bool
    scale: float | None
    unread: list[str]


def _meaning(text: str) -> str | None:
    """The series that some words describe; "rate" or "other" if they are no series of ours."""
    text = _FIGURES.sub("", text)
    words = set(fold(text).split())
    counted = bool(words & _COUNTED)
    # "Jumlah Kasus Penyakit - Angka Penemuan": what comes last is the most particular.
    last = set(fold(text.rpartition(" - ")[2]).split()) or words
    rate = bool(last & known.RATE) and not last & _COUNTED
    if known.is_ratio(text) or rate or (words & known.INCIDENCE and not counted):
        if words & known.SUCCESS:
            return "treatment_success"
        return "bcg_coverage" if "bcg" in words else "rate"
    if words & known.INCIDENCE:
        return "incidence"
    if words & known.NOT_CASES or (words & known.OTHER_DISEASES and not words & known.TB):
        return "other"
    if words & known.DEATHS:
        return "treatment_deaths" if words & known.TREATMENT else "deaths"
    if words & known.SUCCESS:
        return "successfully_treated"
    if words & known.POPULATION and not words & known.CASES - known.TB:
        return "population"
    return "notifications" if words & known.CASES else None


def _name(group: list[Column]) -> str:
    """What to call a quantity in `value:`."""
    if len(group) == 1:
        return group[0].label
    shared = [part for part in group[0].parts if all(part in c.parts for c in group)]
    measure = " ".join(group[0].measure)
    return next((part for part in shared if fold(part) == measure), measure or group[0].label)


def _text(group: list[Column]) -> str:
    return group[0].label if len(group) == 1 and not group[0].region else " ".join(group[0].measure)


def _slots(group: list[Column]) -> int:
    return len({(column.when, column.splits, column.region) for column in group})


def _quantities(columns: list[Column]) -> list[list[Column]]:
    """Columns that differ only in period, sex, age or region are one quantity."""
    groups: dict[frozenset[str], list[Column]] = {}
    for column in columns:
        groups.setdefault(frozenset(column.measure) - _SILENT, []).append(column)
    # "Total" beside "Kasus 2020" and "Kasus 2021", or "L" and "P" beside "Kasus", is the same.
    cases = [key for key in groups if key and _meaning(" ".join(key)) in (None, "notifications")]
    if frozenset() in groups and len(cases) == 1:
        both = groups[cases[0]] + groups[frozenset()]
        if (cases[0] <= known.CASES or len(groups[cases[0]]) > 1) and _slots(both) == len(both):
            groups[cases[0]] = both
            del groups[frozenset()]
    return [
        quantity
        for group in groups.values()
        for quantity in ([[column] for column in group] if _slots(group) == 1 else [group])
    ]


def _the_cases(groups: list[list[Column]]) -> list[list[Column]]:
    """The quantities that could be the cases."""
    possible = [g for g in groups if _meaning(_text(g)) in (None, "notifications")]
    words = [set(group[0].measure) - _SILENT for group in possible]
    rivals = [
        (group, its)
        for group, its in zip(possible, words, strict=True)
        if not its or its & (known.CASES | known.KINDS_OF_CASE) or group[0].says(known.AMOUNT)
    ]
    if len(rivals) == 1 and (rivals[0][1] <= known.CASES or len(possible) == 1):
        return [rivals[0][0]]
    return possible


def _example(groups: list[list[Column]]) -> str:
    names = [_name(group) for group in groups]
    unique = names.count(names[0]) == 1
    return option("value", names[0] if unique else column_letters(groups[0][0].index))


def _refuse_strays(layout: Layout, chosen: list[Column], groups: list[list[Column]]) -> None:
    """An unknown header among months, or beside sexes that have no total, may be one of them."""
    first, last = min(c.index for c in chosen), max(c.index for c in chosen)
    reach = 1 if all(column.splits for column in chosen) else 0
    for stray, *others in groups:
        unknown = not others and stray not in chosen and _meaning(stray.label) is None
        if unknown and stray.when == ANY_TIME and first - reach <= stray.index <= last + reach:
            raise layout.sheet.error(
                (layout.header_row, stray.index),
                f'"{stray.label}" is not a period, sex or age that can be read, unlike the headers '
                "beside it. Correct it, or list under `value` the columns to add up.",
            )


def _choose(layout: Layout, groups: list[list[Column]], source: Source) -> list[Column]:
    if len(groups) == 1:
        return groups[0]
    if source.series in (None, "notifications"):
        candidates = _the_cases(groups)
        sure = len(candidates) == 1 and (
            _meaning(_text(candidates[0])) or not set(candidates[0][0].measure) - _SILENT
        )
    else:
        candidates = [group for group in groups if _meaning(_text(group)) == source.series]
        sure = len(candidates) == 1
    if sure:
        _refuse_strays(layout, candidates[0], groups)
        return candidates[0]
    if len(candidates) > 1:
        cause = f"several columns could be the {source.series or 'cases'}"
    else:
        cause = f"no column is clearly {source.series or 'a count of TB cases (a rate is not)'}"
        candidates = sorted(groups, key=lambda g: (g not in candidates, not g[0].says(known.TB)))
    names = [_name(group) for group in candidates]
    raise layout.sheet.error(
        (layout.header_row, candidates[0][0].index),
        f"{cause}: {quoted(names)}. Choose one, as in {_example(candidates)}.",
    )


def _requested(layout: Layout, columns: list[Column], wanted: str) -> list[Column]:
    groups = _quantities(named(layout, columns, wanted))
    if len(groups) > 1:
        names = [_name(group) for group in groups]
        raise layout.sheet.error(
            (layout.header_row, groups[0][0].index),
            f'"{wanted}" heads several columns: {quoted(names)}. Choose one, as in '
            f"{_example(groups)}.",
        )
    return groups[0]


def _described(group: list[Column], context: list[str], units: list[str]) -> tuple[str | None, str]:
    """What the values are, and the words that say so: the header's, or else those around it."""
    own = _text(group)
    meaning = _meaning(own)
    for unit in units:
        if known.is_ratio(unit):
            return _meaning(f"{own} {unit}"), unit
    if meaning == "deaths" and any(known.TREATMENT & set(fold(t).split()) for t in context):
        return "treatment_deaths", own
    if meaning or set(group[0].measure) - _SILENT:
        return meaning, own
    for text in context:
        words = set(fold(text).split())
        # A title that lists cases among other things does not make this column one of the others.
        if words & known.CASES - known.TB and words & {"dan", "and"} and not known.is_ratio(text):
            return "notifications", text
        if meaning := _meaning(text):
            counted = meaning == "rate" and group[0].says(_COUNTED - {"total"})
            return None if counted else meaning, text
    return None, own


def find_measure(
    layout: Layout, columns: list[Column], constants: dict[Column, str], source: Source
) -> Measure:
    """`constants` are the columns of text that say the same in every row."""
    sheet = layout.sheet
    groups = _quantities([c for c in columns if c.role == "value" and c.parts])
    groups = groups or _quantities([c for c in columns if c.role == "value"])
    if not groups:
        raise NoTableError(
            f"{sheet.place((layout.header_row, 0))}: no column holds numbers. Name the column "
            f"with {option('value', 'COLUMN')}, or set {option('rows', 'patients')} if each row "
            "is a patient."
        )
    chosen = [_requested(layout, columns, wanted) for wanted in dict.fromkeys(source.value)]
    chosen = chosen or [_choose(layout, groups, source)]
    units = [text for column, text in constants.items() if column.says(known.UNIT)]
    titles = [title for title in layout.titles if not known.is_note(title)]
    if len(groups) == 1 and not chosen[0][0].says(_COUNTED):
        units += filter(known.is_ratio, titles)
    about = [text for c, text in constants.items() if c.says(known.CATEGORY) or not c.parts]
    context = [*about, " ".join(titles), sheet.name, sheet.stem]
    described = [_described(group, context, units) for group in chosen]
    meaning, evidence = next((d for d in described if d[0] == "rate"), described[0])
    if meaning == "other" and source.value:
        meaning = None
    is_rate = meaning in ("rate", *LEVELS - COUNTS)
    series = source.series or meaning or "notifications"
    cell = layout.header_row, chosen[0][0].index
    if series == "other":
        raise sheet.error(
            cell,
            f'"{evidence}" does not look like notified TB cases. Say what it is, as in '
            f"{option('series', 'notifications')}.",
        )
    if (meaning == "rate" and not source.series) or (
        series in COUNTS and is_rate and known.is_ratio(evidence)
    ):
        raise sheet.error(
            cell,
            f'"{evidence}" is a rate, not a number of people. Choose another column with `value`, '
            f"or keep it as a series of its own, as in {option('series', 'tb_rate')}.",
        )
    said = fold(" ".join([_text(chosen[0]), *units, *(titles if len(groups) == 1 else ())]))
    scales = [factor for words, factor in _SCALES if re.search(words, said) and not is_rate]
    counted = meaning not in (None, "other") or chosen[0][0].says(_COUNTED)
    read = {column for group in chosen for column in group}
    return Measure(
        chosen,
        series,
        series in COUNTS or (counted and not is_rate and series not in LEVELS),
        is_rate or series in LEVELS - COUNTS,
        source.scale or next(iter(scales), None),
        [_name(group) for group in groups if read.isdisjoint(group)],
    )
