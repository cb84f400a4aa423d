import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tbflow.files import plain
from tbflow.notices import notice
from tbflow.report.language import Language
from tbflow.report.rounding import supported
from tbflow.report.wording import worded

EN, ID = Language("en"), Language("id")


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        # The Particle Data Group's own examples: 0.827 ± 0.119 and 0.827 ± 0.367.
        ((0.827, 0.708, 0.946), "0.83 (0.71–0.95)"),
        ((0.827, 0.460, 1.194), "0.8 (0.5–1.2)"),
        ((1_083_412, 951_230, 1_234_567), "1,080,000 (950,000–1,230,000)"),
        ((0.04, 0.0012, 5.1), "0.04 (0.001–5.10)"),
        ((40.2, -3.4, 101.0), "40 (−3 to 100)"),
        ((2.5, None, 3.0), "2.5"),
        ((0.0, 0.0, 0.0), "0"),
        ((float("nan"), 1.0, 2.0), "–"),
    ],
)
def test_an_estimate_is_rounded_to_its_interval(numbers, expected):
    assert EN.estimate(*numbers) == expected


@settings(derandomize=True, deadline=None)
@given(st.floats(1e-3, 1e9), st.floats(1e-4, 0.9), st.floats(1e-4, 10))
def test_rounding_keeps_the_order_and_moves_little(value, below, above):
    lower, upper = value * (1 - below), value * (1 + above)
    if lower > 1e-4:
        middle, low, high = (float(t.replace(",", "")) for t in supported(value, lower, upper))
        assert 0 < low <= middle <= high
        assert abs(middle - value) <= (upper - lower) / 10


@pytest.mark.parametrize(
    ("method", "arguments", "english", "indonesian"),
    [
        ("number", (1184.954, 6), "1,184.95", "1.184,95"),
        ("number", (-3.6237e-7,), "−3.62×10⁻⁷", "−3,62×10⁻⁷"),
        ("count", (12.6,), "13", "13"),
        ("large", (999_700,), "1 million", "1 juta"),
        ("large", (1.372e9,), "1.37 billion", "1,37 miliar"),
        ("percent", (0.047,), "4.7%", "4,7%"),
        ("percent", (0.997,), "99.7%", "99,7%"),
        ("percent", (0.99999,), ">99.9%", ">99,9%"),
        ("chance", (0.0,), "under 1%", "di bawah 1%"),
        ("day", ("2025-08-17",), "17 August 2025", "17 Agustus 2025"),
        ("period", ("2024-01-01", "2025-12-31"), "2024–2025", "2024–2025"),
        ("period", ("2024-02-01", "2024-02-29"), "February 2024", "Februari 2024"),
        ("period", ("2026-01-01", "2026-06-30"), "January–June 2026", "Januari–Juni 2026"),
        ("figures", ("a = 0.1, b = 1,200.",), "a = 0.1, b = 1,200.", "a = 0,1; b = 1.200."),
    ],
)
def test_numbers_and_dates_follow_the_language(method, arguments, english, indonesian):
    assert getattr(EN, method)(*arguments) == english
    assert getattr(ID, method)(*arguments) == indonesian


def test_a_notice_is_translated_by_its_code_with_local_numbers_and_names():
    found = plain(notice("series_absent", "-", series="bcg_coverage", name="b.1", value=0.85))
    assert worded(ID, found) == "Data tidak memuat cakupan BCG, sehingga b.1 diasumsikan 0,85."


def test_an_english_notice_has_short_numbers_and_written_dates():
    found = plain(notice("any", "{x} on {day}, v1.2", x=1 / 3, day="2025-12-31"))
    assert worded(EN, found) == "0.3333 on 31 December 2025, v1.2"
