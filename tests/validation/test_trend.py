from datetime import date

import numpy as np
import pytest

from tbflow.validation.series import rows_of
from tbflow.validation.trend import population_growth, trend
from tests.validation.made_up import history, yearly


def forecast(values, background=0.0):
    return np.expm1(trend(history(yearly(values)), 3, background))


def test_a_steady_rate_grows_with_the_population():
    counts = np.round(1e6 * np.exp(0.02 * np.arange(13)))
    np.testing.assert_allclose(forecast(counts[:10], 0.02), counts[10:], rtol=1e-4)


def test_a_sharp_drop_is_mostly_made_up():
    first, _, third = forecast([100_000] * 10 + [65_000])
    assert 75_000 < first < third < 100_000


def test_a_recovery_is_not_taken_for_growth():
    np.testing.assert_allclose(forecast([100_000] * 10 + [65_000, 100_000]), 100_000, rtol=0.05)


def test_the_fall_from_a_spike_is_no_drop():
    np.testing.assert_allclose(forecast([1000] * 10 + [10_000, 1000]), 1000, rtol=0.2)


def test_a_steady_decline_goes_on():
    counts = np.round(1e5 * 0.96 ** np.arange(12))
    assert np.all(np.diff([counts[-1], *forecast(counts)]) < 0)


def test_small_counts_are_averaged():
    assert 3.5 < forecast([5, 4, 6, 5, 3, 6, 5, 4, 12])[0] < 8


def test_population_growth_uses_only_what_was_known():
    people = [*(1000 * np.exp(0.015 * np.arange(10))), 9000]
    rows = rows_of(yearly(people, series="population"), "population")
    assert population_growth(rows, date(2010, 6, 30)) == pytest.approx(0.015, rel=1e-3)
    assert population_growth(rows, date(2000, 12, 31)) == 0
