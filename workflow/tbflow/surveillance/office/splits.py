"""Groups by sex and age, whose figures are added up."""

import math
import re
from functools import lru_cache
from itertools import pairwise

from tbflow.surveillance.vocabulary import AGE, SEX
from tbflow.surveillance.words import fold, vocabulary

# One ("sex", "male") pair for each way in which a figure is only a part. A total has none.
Splits = tuple[tuple[str, str], ...]

_SEXES = {
    "male": vocabulary("l lk laki lakilaki lelaki pria m male males men man masculino hombres"),
    "female": vocabulary("p pr perempuan wanita w f female females women woman feminino mujeres"),
}
_UNKNOWN = re.compile(r"\b(unknown|tidak diketahui|ignorado|ign)\b")
_NAMED_AGES = {
    **dict.fromkeys(("anak", "child", "children"), "0-14"),
    **dict.fromkeys(("dewasa", "adult", "adults"), "15-inf"),
    "balita": "0-4",
}
_AGE_BAND = re.compile(
    r"(?<![\d.,])(?P<low>\d{1,2}) ?(?:[-–_]|s[./]?d\.?|to|a) ?(?P<high>\d{1,3})(?![\d.,])"
    r"|(?:(?P<below><=?|≤|under|di ?bawah)|>=?|≥|over|di ?atas) ?(?P<edge>\d{1,2})(?!\d)"
    r"|(?<!\d)(?P<from>\d{1,2}) ?(?:(?:tahun|thn?|years?) ?)?(?:\+|_?plus|ke ?atas|and over|e mais)"
)
_BAND_LABEL = re.compile(r"(\d+)-(\d+|inf)")
_ABOUT_GROUPS = AGE | SEX | vocabulary("jenis kelompok golongan group tahun thn th years yrs anos")


def _take_age(text: str) -> tuple[str | None, str]:
    band = _AGE_BAND.search(text)
    if not band or (band["low"] and int(band["low"]) > int(band["high"])):
        return None, text
    if band["low"]:
        label = f"{int(band['low'])}-{int(band['high'])}"
    elif band["below"]:
        label = f"0-{int(band['edge']) - 1}"
    else:
        label = f"{int(band['edge'] or band['from'])}-inf"
    return label, f"{text[: band.start()]} {text[band.end() :]}"


@lru_cache(maxsize=4096)
def take_splits(text: str) -> tuple[Splits, tuple[str, ...]]:
    """The sex and age that a header or cell names, and its other words."""
    age, text = _take_age(text.casefold())
    words = fold(text).split()
    age = age or next((_NAMED_AGES[word] for word in words if word in _NAMED_AGES), None)
    # "m 01" is a month and "w 5" a week.
    numbered = {a for a, b in pairwise(words) if b.isdecimal() and len(b) < 3}
    sexes = [sex for sex, names in _SEXES.items() if names & set(words) - (numbered & {"m", "w"})]
    splits = [("age", age)] if age else []
    if len(sexes) == 1:
        splits.append(("sex", sexes[0]))
    if not splits and not sexes:
        return (), tuple(words)
    used = _ABOUT_GROUPS.union(_NAMED_AGES, *(_SEXES[sex] for sex in sexes), {"dan", "and"})
    return tuple(splits), tuple(word for word in words if word not in used)


def is_unknown(text: str) -> bool:
    return bool(_UNKNOWN.search(fold(text)))


def names_everyone(text: str) -> bool:
    """Both sexes and nothing else: "Lk + Pr"."""
    return bool(fold(text)) and take_splits(text) == ((), ())


def is_recognised(label: str) -> bool:
    return label in _SEXES or bool(_BAND_LABEL.fullmatch(label)) or is_unknown(label)


def split_named(text: str) -> Splits:
    """The group that `text` names, if it names nothing else."""
    splits, rest = take_splits(text)
    return () if rest else splits


def overlapping_ages(labels: set[str]) -> tuple[str, str] | None:
    """Two age bands that share more than a boundary year, such as 0-4 and 0-14."""
    bands = sorted(
        (float(band[1]), float(band[2]), label)
        for label in labels
        if (band := _BAND_LABEL.fullmatch(label))
    )
    reach, widest = -math.inf, ""
    for low, high, label in bands:
        if low < reach:
            return widest.replace("-inf", "+"), label.replace("-inf", "+")
        reach, widest = high, label
    return None
