"""Region names: cleaning them, and knowing when two spellings are one place."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from tbflow.surveillance.countries import country_code, country_names
from tbflow.surveillance.words import fold, text_of, vocabulary

REGENCY, CITY = "Kabupaten", "Kota"
_KINDS = {
    **dict.fromkeys(("kabupaten", "kab", "regency"), REGENCY),
    **dict.fromkeys(("kota", "kotamadya", "city", "municipality"), CITY),
}
# Indonesian cities that share their name with a regency or a province. By the convention of
# Badan Pusat Statistik, the bare name is never the city.
_NAMESAKES = vocabulary(
    "bandung banjar bekasi bengkulu bima blitar bogor cirebon gorontalo jambi jayapura kediri "
    "kupang madiun magelang malang mojokerto pasuruan pekalongan pontianak probolinggo semarang "
    "serang solok sorong sukabumi tangerang tasikmalaya tegal yogyakarta"
)
_PREFIX = re.compile(
    r"(?:(?P<regency>kabupaten|kab)|(?P<city>kotamadya|kodya|kota(?! baru$))|pro[vp]insi|prov)"
    r"(?:\.\s*|\s+)(?:(?:administrasi|adm)\b\.?\s*)?(?=\S)",
    re.IGNORECASE,
)
_CODE = re.compile(r"(?:\[\d+\]|\d[\d.]*[.)]?)[\s_-]+(?=[^\W\d])|\d+\.(?=[^\W\d])")
_ACRONYMS = vocabulary("dki di d.i. d.i diy ntb ntt oku rs rsud pkm ii iii iv vi vii viii ix")
_PROVINCES = (
    "Aceh|Nanggroe Aceh Darussalam; Sumatera Utara|Sumut|North Sumatra; "
    "Sumatera Barat|Sumbar|West Sumatra; Riau; Jambi; Sumatera Selatan|Sumsel|South Sumatra; "
    "Bengkulu; Lampung; Kepulauan Bangka Belitung|Kep Bangka Belitung|Bangka Belitung|Babel; "
    "Kepulauan Riau|Kep Riau|Kepri; DKI Jakarta|Jakarta|DKI; Jawa Barat|Jabar|West Java; "
    "Jawa Tengah|Jateng|Central Java; DI Yogyakarta|Yogyakarta|DIY|Daerah Istimewa Yogyakarta; "
    "Jawa Timur|Jatim|East Java; Banten; Bali; Nusa Tenggara Barat|NTB; Nusa Tenggara Timur|NTT; "
    "Kalimantan Barat|Kalbar; Kalimantan Tengah|Kalteng; Kalimantan Selatan|Kalsel; "
    "Kalimantan Timur|Kaltim; Kalimantan Utara|Kaltara; Sulawesi Utara|Sulut; "
    "Sulawesi Tengah|Sulteng; Sulawesi Selatan|Sulsel; Sulawesi Tenggara|Sultra; Gorontalo; "
    "Sulawesi Barat|Sulbar; Maluku; Maluku Utara|Malut; Papua Barat; Papua Barat Daya; Papua; "
    "Papua Selatan; Papua Tengah; Papua Pegunungan"
)
_PROVINCE_BY_SPELLING = {
    fold(spelling): names.split("|")[0]
    for names in _PROVINCES.split("; ")
    for spelling in names.split("|")
}


def province(name: str) -> str | None:
    """The usual name of an Indonesian province, from any common spelling of it."""
    return _PROVINCE_BY_SPELLING.get(fold(name))


def _join_letters(text: str) -> str:
    """ "M e d a n" is Medan. A wider gap, or a capital after small letters, starts a word."""

    def joined(match: re.Match[str]) -> str:
        narrowest = min(map(len, re.findall(r"\s+", match[0])))
        words = re.split(rf"\s{{{narrowest + 1},}}", match[0])
        letters = ["".join(word.split()) for word in words]
        return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", " ".join(letters))

    return re.sub(r"(?<!\S)[^\W\d_](?:\s+[^\W\d_](?!\S)){2,}", joined, text)


@lru_cache(maxsize=65536)
def clean_name(text: str) -> str:
    """The name without its number, footnote mark, letter-spacing or shouting."""
    name = re.sub(
        r"\s*(\*+\)?|(?<=[^\W\d])\d\)|\s\d\))$", "", text_of(_join_letters(text.replace("_", " ")))
    )
    name = re.sub(r"(?<=\w\w)\.$", "", name)
    if code := _CODE.match(name):
        name = name[code.end() :]
    kind, base = split_kind(name)
    if (base.isupper() or base.islower()) and base[:1].isalpha():
        base = " ".join(w.upper() if w.lower() in _ACRONYMS else w.title() for w in base.split())
    return f"{kind} {base}".strip()


def split_kind(name: str) -> tuple[str, str]:
    """("Kota", "Bogor") for "KOTA Bogor"; the kind is "" if the name does not give one."""
    prefix = _PREFIX.match(name)
    if not prefix:
        return "", name
    return REGENCY if prefix["regency"] else CITY if prefix["city"] else "", name[prefix.end() :]


@lru_cache(maxsize=65536)
def _base_key(name: str) -> str:
    base = split_kind(name)[1]
    # Spaces go, as in "Labuhan Batu" and "Labuhanbatu", but not between numbers.
    return re.sub(r"(?<!\d) | (?!\d)", "", fold(province(name) or base)) or base


def with_kinds(names: Iterable[tuple[str, str]]) -> dict[tuple[str, str], str]:
    """Names listed under "Kabupaten" or "Kota", with that word put in where it is needed."""
    listed = set(names)
    kinds = Counter(_base_key(name) for _, name in listed)

    def needs_kind(kind: str, name: str) -> bool:
        shared = kinds[_base_key(name)] > 1 or (kind == CITY and _base_key(name) in _NAMESAKES)
        return bool(kind) and shared and not split_kind(name)[0]

    return {(k, name): f"{k} {name}" if needs_kind(k, name) else name for k, name in listed}


def unify(groups: Iterable[Iterable[str]]) -> dict[str, str]:
    """One spelling for each place. Each group holds the names of one table."""
    tables = [set(group) for group in groups]
    everywhere = set().union(*tables)

    def bases(names: set[str], *kinds: str) -> set[str]:
        return {_base_key(name) for name in names if split_kind(name)[0] in kinds}

    shared = _NAMESAKES | (bases(everywhere, CITY) & bases(everywhere, REGENCY))
    for names in tables:
        shared |= bases(names, CITY) & bases(names, "")
    spellings: dict[tuple[str, bool], list[str]] = {}
    for name in sorted(everywhere):
        base = _base_key(name)
        is_city = base in shared and split_kind(name)[0] == CITY
        spellings.setdefault((base, is_city), []).append(name)

    def fullness(name: str) -> tuple[bool, bool, int]:
        return name in country_names(), not (name.isupper() or name.islower()), len(name)

    return {name: max(same, key=fullness) for same in spellings.values() for name in same}


def kind_named(text: str) -> str:
    """Kabupaten or Kota, if that is all the text says, as in "B. Kota/Municipality"."""
    kinds = {_KINDS.get(word, "") for word in fold(text).split() if len(word) > 2}
    return kinds.pop() if len(kinds) == 1 else ""


def kind_coded(text: str) -> str:
    """Kabupaten or Kota, by the official code that the text starts with: cities are 71 and up."""
    code = re.match(r"\[?[1-9]\d\.?([0-47]\d)(?![\d.])", text)
    return "" if not code else CITY if code[1].startswith("7") else REGENCY


def is_known_place(text: str) -> bool:
    return bool(split_kind(text)[0] or province(text) or country_code(text))


def is_numbered(text: str) -> bool:
    return bool(_CODE.match(text_of(text)))


def match_region(wanted: str, known: Sequence[str]) -> str | None:
    """The known region that a user means by `wanted`."""
    if wanted in known:
        return wanted
    if (code := country_code(wanted)) in known:
        return code
    name = clean_name(wanted)
    spelling = unify([known, [name]])
    return next((region for region in known if spelling[region] == spelling[name]), None)


def display_name(region: str) -> str:
    return country_names().get(region, region)
