"""How many digits a number deserves. The results are in English notation."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal

_PLAIN_RANGE = (1e-4, 1e15)
_MOST_DIGITS = 6
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)


def magnitude(value: float) -> int:
    """The power of ten of the first digit."""
    return Decimal(repr(float(value))).adjusted() if value else 0


def to_place(value: float, place: int, trim: bool = False) -> str:
    """`value` to the nearest 10**place; `trim` drops zeros that end a fraction."""
    rounded = Decimal(repr(float(value))).quantize(Decimal(1).scaleb(place), context=_WIDE)
    if not rounded:
        return "0"
    if trim:
        rounded = rounded.normalize(_WIDE)
    if _PLAIN_RANGE[0] <= abs(float(rounded)) < _PLAIN_RANGE[1]:
        return f"{rounded:,f}".replace("-", "−")
    mantissa, exponent = f"{rounded:e}".split("e")
    return f"{mantissa.replace('-', '−')}×10{str(int(exponent)).translate(_SUPERSCRIPTS)}"


def significant(value: float, digits: int) -> str:
    return to_place(value, magnitude(value) - digits + 1, trim=True)


def supported(value: float, lower: float, upper: float, whole: bool = False) -> list[str]:
    """An estimate and its bounds, each rounded to what the interval supports.

    The nearer bound sets the last digit: its distance keeps two digits when it starts below 35,
    and otherwise one, which is the Particle Data Group's rule. No number is rounded away to zero.
    """
    numbers = (value, lower, upper)
    spread = max(min(value - lower, upper - value), (upper - lower) / 20)
    if spread > 0:
        place = magnitude(spread) - (spread < 3.5 * 10.0 ** magnitude(spread))
    else:
        place = magnitude(value) - 2
    place = max(place, magnitude(value) - _MOST_DIGITS + 1)
    # A count of people keeps two digits, since "1,000,000" reads as a figure of speech.
    places = [min(place, magnitude(number) - whole) for number in numbers]
    return [to_place(n, max(p, 0) if whole else p) for n, p in zip(numbers, places, strict=True)]


def known(value: float | None) -> bool:
    return value is not None and math.isfinite(value)
