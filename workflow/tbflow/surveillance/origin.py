"""The region and period of a table whose cells do not give them: from its title and names."""

import re
from collections.abc import Iterator
from itertools import takewhile
from pathlib import PurePosixPath

from tbflow.surveillance import vocabulary as known
from tbflow.surveillance.countries import codes_by_name, country_code
from tbflow.surveillance.options import Source
from tbflow.surveillance.regions import clean_name, province, split_kind
from tbflow.surveillance.sheet import Sheet, option
from tbflow.surveillance.when import MONTHS, UNITS, When, is_year, parse_when, take_when
from tbflow.surveillance.words import fold, vocabulary

UNNAMED = "Unnamed"
_NOT_A_NAME = (
    vocabulary(
        "data dataset used raw clean cleaned final draft copy salinan of new old update updated "
        "revised revisi rev v version versi export download file input sample example test table "
        "tabel tab sheet lembar planilha hoja book report laporan lap rekap rekapitulasi summary "
        "yearly annual monthly quarterly weekly daily tahunan bulanan mingguan harian menurut "
        "berdasarkan by per por in di em en for from pada dan and the dinas dinkes kesehatan "
        "health office pemerintah program register daftar list line linelist wide long sitb who "
        "provisional sementara estimates burden outcomes extra more latest terbaru baru paru "
        "laki perempuan male female jenis s d sd q w m csv xlsx xls ods tsv txt ribu series "
        "nasional national"
    )
    | known.CASES
    | known.AMOUNT
    | known.PLAIN
    | known.POPULATION
    | known.DEATHS
    | known.SUCCESS
    | known.TREATMENT
    | known.SEX
    | known.AGE
    | set(MONTHS)
    | set(UNITS)
)
_KINDS_OF_PLACE = frozenset().union(*known.PLACES)
# Away from a year, these are seldom periods: a "data set", a table "T1".
_DOUBTFUL = vocabulary("set out ago may des agus t m w se mg")
_YEAR_AND_MONTH = re.compile(r"(?<!\d)(\d{4}[-_./]?\d\d|\d\d[-_./]\d{4})(?![-_./]?\d)")
_FULL_DATE = re.compile(r"(?<!\d)(\d{4}[-_.]?\d\d[-_.]?\d\d|\d\d?[-_./]\d\d?[-_./]\d{4})(?!\d)")


def _names_in(text: str) -> Iterator[tuple[int, str]]:
    """Each run of words that may be a name, ranked: 3 a district, 2 a larger area, 0 unknown."""
    text = re.sub(r"\b(kab|prov|kec)\.", r"\1 ", text, flags=re.IGNORECASE)
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)
    run: list[str] = []
    before = ""
    for token in [*re.findall(r"[^\W\d_]+(?:'[^\W\d_]+)?|\d+| [-–] |[,;()|]", text), ""]:
        word = fold(token)
        named = any(fold(earlier) not in _KINDS_OF_PLACE for earlier in run)
        is_name = word[:1].isalpha() and (word not in _NOT_A_NAME or (word == "baru" and named))
        # One regency ends in such a word: Lima Puluh Kota.
        starts_another = word in _KINDS_OF_PLACE and named and fold(run[-1]) != "puluh"
        if run and (not is_name or starts_another):
            if named:
                yield _ranked(run, before)
            run = []
        if is_name:
            run.append(token)
        else:
            before = word


def _ranked(run: list[str], before: str) -> tuple[int, str]:
    kinds = list(takewhile(lambda word: fold(word) in _KINDS_OF_PLACE, run))
    bare = clean_name(" ".join(run[len(kinds) :]))
    if len(kinds) == 1 and split_kind(name := clean_name(" ".join(run)))[0]:
        return 3, name
    level = known.place_level([fold(word) for word in kinds[-1:]])
    if (level or 0) < known.DISTRICT_LEVEL and (area := province(bare) or country_code(bare)):
        return 2, area
    if len(kinds) == 1:
        return 3 if (level or 0) >= known.DISTRICT_LEVEL else 2, bare
    return int(before in ("di", "in", "em", "en") and run[0][0].isupper()), bare


def _best(*texts: str) -> tuple[int, str]:
    names = [name for text in texts for name in _names_in(text)]
    # "Data Used - Metro": among equals, the last is the most particular.
    return max(reversed(names), key=lambda name: name[0], default=(-1, ""))


def areas_named(sheet: Sheet, titles: list[str]) -> list[str]:
    texts = [*titles, sheet.name, sheet.stem]
    return [name for text in texts for rank, name in _names_in(text) if rank]


def implied_region(sheet: Sheet, titles: list[str], source: Source) -> tuple[str, str]:
    """The region, and where it was found."""
    if source.region:
        return country_code(source.region) or source.region.strip(), "the option"
    title = _best(*(title for title in titles if not known.is_note(title)))
    tab, file = _best(sheet.name), _best(sheet.stem)
    folder = _best(PurePosixPath(sheet.file).parent.name)
    candidates = (
        # Where sheets share a title, it is their names that tell them apart.
        (tab, 0 if sheet.has_siblings else 3, "the sheet name"),
        (title, 3, "the title"),
        (file, 3, "the file name"),
        (title, 1, "the title"),
        (tab, 1, "the sheet name"),
        (file, 0, "the file name"),
        (tab, 0, "the sheet name"),
        (folder, 2, "the folder name"),
    )
    for (rank, name), needed, where in candidates:
        if rank >= needed:
            return name, where
    return UNNAMED, f"nowhere; name it with {option('region', 'NAME')}"


def implied_country(sheet: Sheet, titles: list[str], source: Source) -> tuple[str, str]:
    """As `implied_region`, for national figures: any mention of a country will do."""
    region, where = implied_region(sheet, titles, source)
    if source.region or country_code(region) or province(region) or split_kind(region)[0]:
        return region, where
    names = {"the file name": sheet.stem, "the folder name": PurePosixPath(sheet.file).parent.name}
    for place, text in names.items():
        found = [n for n in codes_by_name() if f" {n} " in f" {fold(text)} "]
        if found:
            return codes_by_name()[max(found, key=len)], place
    return region, where


def _when_in(text: str) -> When:
    # A full date tells when the file was made, not what it covers.
    text = _FULL_DATE.sub(" ", text)
    words = fold(text).split()
    whole = parse_when(text)
    if whole and not whole.day and (whole.year or words[0] in MONTHS):
        return whole
    numbered = _YEAR_AND_MONTH.search(text)
    if numbered and (when := parse_when(numbered[0].replace("_", "-"), "month")):
        return when
    beside_a_date = {
        near
        for i, word in enumerate(words)
        if is_year(word) or word in UNITS
        for near in words[max(i - 1, 0) : i + 2]
    }
    return take_when([w for w in words if w not in _DOUBTFUL - beside_a_date])[0]


def implied_when(sheet: Sheet, titles: list[str], source: Source) -> tuple[When, str]:
    """The period that the sheet's name, the title or the file's name gives, and which of them."""
    title = _when_in(" ; ".join(title for title in titles if not known.is_note(title)))
    found = {"the sheet name": _when_in(sheet.name), "the title": title}
    found["the file name"] = _when_in(sheet.stem)
    tab = found["the sheet name"]
    if source.year:
        found = {"the option": When(source.year), **found}
    elif tab.year and title.year and tab.year != title.year:
        raise sheet.error(
            None,
            f"the sheet's name says {tab.year}, but its title says {title.year}. Correct one, or "
            f"list the sheet with {option('sheet', sheet.name)} and {option('year', tab.year)}.",
        )
    when = When()
    places: list[str] = []
    for place, part in found.items():
        if part.year and when.year and part.year != when.year and not source.year:
            continue
        merged = (
            when._replace(year=when.year or part.year) if when.within_year else when.refine(part)
        )
        if merged != when:
            when, places = merged, [*places, place]
    return when, " and ".join(places)
