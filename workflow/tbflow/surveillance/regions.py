"""Region names: cleaning them, and knowing when two spellings are one place."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from tbflow.surveillance.countries import country_code, country_names
from tbflow.surveillance.words import fold, text_of, vocabulary

REGENCY, CITY = "Kabupaten", "Kota"
# Indonesian cities that share their name with a regency or a province. By the convention of
# Badan Pusat Statistik, the bare name is never the city.
_NAMESAKES = vocabulary(
    "bandung banjar bekasi bengkulu bima blitar bogor cirebon gorontalo jambi jayapura kediri "
    "kupang madiun magelang malang mojokerto pasuruan pekalongan pontianak probolinggo semarang "
    "serang solok sorong sukabumi tangerang tasikmalaya tegal"
)
_PREFIX = re.compile(
    r"(?:(?P<regency>kabupaten|kab)|(?P<city>kotamadya|kodya|kota(?! baru$))|pro[vp]insi|prov)"
    r"(?:\.\s*|\s+)(?:(?:administrasi|adm)\b\.?\s*)?(?=\S)",
    re.IGNORECASE,
)
_CODE = re.compile(r"(?:\[\d+\]|\d[\d.]*[.)]?)[\s_-]+(?=[^\W\d])|\d+\.(?=[^\W\d])")
_ACRONYMS = vocabulary("dki di d.i. d.i diy ntb ntt oku rs rsud pkm ii iii iv vi vii viii ix")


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
    name = re.sub(r"\s*(\*+\)?|(?<=[^\W\d])\d\)|\s\d\))$", "", text_of(_join_letters(text)))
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


def _base_key(name: str) -> str:
    base = split_kind(name)[1]
    # Signs tell "A+" from "A-", and a name without a letter has nothing else.
    return fold(base).replace(" ", "") + re.sub(r"[^+<>=]|(?<=\w)-(?=\w)", "", base) or base


def has_namesake(name: str) -> bool:
    return _base_key(name) in _NAMESAKES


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
