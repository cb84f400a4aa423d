import math

import pytest

from tbflow.model.expression import ExpressionError, fold, names, parse

MATH = {name: getattr(math, name) for name in ("exp", "log", "sqrt", "sin", "cos", "tanh")}
MATH |= {"min": min, "max": max}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-2**2", -4),
        ("2**3**2", 512),
        ("1 - 2 - 3", -4),
        ("12 / 3 / 2", 2),
        ("1e-8 * 1E+8 + .5 + 2.", 3.5),
        ("max(1, 5, 3) - min(4, 2)", 3),
        ("lambda * β + E", 2 * 3 + 7),
        ("exp * exp(0)", 11),
        ("lambda × 2 − 1", 3),
        ("1 +\n 2", 3),
    ],
)
def test_arithmetic_means_what_it_does_on_paper(text, expected):
    values = {"lambda": 2, "β": 3, "E": 7, "exp": 11}
    assert fold(parse(text), values.__getitem__, MATH) == pytest.approx(expected)


def test_names_are_listed_once_and_exponents_are_not_names():
    assert names(parse("b * 1e5 + exp(a) * b")) == ["b", "a"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("__import__('os').getcwd()", "not allowed"),
        ("S.real", "not allowed"),
        ("S[0]", "not allowed"),
        ("S < 1", "not allowed"),
        ("S % 2", "not allowed"),
        ("lambda: 1", "not allowed"),
        ("S if I else R", "not arithmetic"),
        ("S // 2", "not arithmetic"),
        ("2S", "not arithmetic"),
        ("2(S)", "not arithmetic"),
        ("exp(*S)", "not arithmetic"),
        ("exp(S)(I)", "not arithmetic"),
        ("", "not arithmetic"),
        ("S^2", r"Write \*\*"),
        ("open(S)", "not a function"),
        ("exp(S, I)", "one argument"),
        ("min(S)", "two or more"),
        ("min(S", "brackets"),
        ("0,5 * S", "decimals with a point"),
        ("S / (1 - 1)", "divides by zero"),
        ("S * 9**9**9", "finite"),
        ("S * (-1)**0.5", "finite"),
        ("1e999", "finite"),
        ("-" * 5000 + "1", "too long"),
    ],
    ids=lambda value: value[:20],
)
def test_anything_else_is_refused(text, cause):
    with pytest.raises(ExpressionError, match=cause):
        parse(text)
