import warnings

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.tsa.exponential_smoothing.ets import ETSModel

from tbflow.validation.baselines import drift, ets, naive
from tbflow.validation.seasons import seasonal_effects
from tbflow.validation.smoothing import smooth
from tests.validation.made_up import history, monthly, plan, seasonal, wandering, yearly

LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95]
AHEAD = np.arange(1, 4)[:, None]


def test_naive_is_the_textbook_random_walk():
    values = wandering(12)
    logs = np.log1p(values)
    scale = np.sqrt(np.mean(np.diff(logs) ** 2) * AHEAD)
    expected = stats.t.ppf(LEVELS, 11, logs[-1], scale)
    np.testing.assert_allclose(naive(history(yearly(values)), 3), expected)


def test_drift_joins_the_first_value_to_the_last():
    values = wandering(12)
    logs = np.log1p(values)
    scale = np.std(np.diff(logs), ddof=1) * np.sqrt(AHEAD * (1 + AHEAD / 11))
    expected = stats.t.ppf(LEVELS, 10, logs[-1] + AHEAD * (logs[-1] - logs[0]) / 11, scale)
    np.testing.assert_allclose(drift(history(yearly(values)), 3), expected)


def test_drift_counts_the_years_of_a_gap():
    values = np.expm1([8.0, 8.1, np.nan, np.nan, 8.4])
    np.testing.assert_allclose(drift(history(yearly(values)), 3)[:, 2], [8.5, 8.6, 8.7])


def test_seasonal_naive_reaches_back_past_a_missing_month():
    values = seasonal(36)
    expected = values[24:].copy()
    values[26], expected[2] = np.nan, values[14]
    np.testing.assert_allclose(np.expm1(naive(history(monthly(values)), 12)[:, 2]), expected)


@pytest.mark.parametrize("method", [naive, drift, ets])
def test_an_origin_in_a_gap_looks_further_ahead_from_the_last_value(method):
    values = seasonal(60)
    values[34:36] = np.nan
    in_gap, before = plan(monthly(values)).holdout.history, history(monthly(values[:34]))
    np.testing.assert_allclose(method(in_gap, 12), method(before, 14)[2:])


def damped_series(seed, count=40):
    level, slope, values = 10.0, 0.1, []
    for error in np.random.default_rng(seed).normal(0, 0.02, count):
        values.append(level + 0.9 * slope + error)
        level, slope = level + 0.9 * slope + 0.7 * error, 0.9 * slope + 0.3 * error
    return np.array(values)


@pytest.mark.parametrize("seed", range(5))
def test_smoothing_agrees_with_statsmodels(seed):
    values = damped_series(seed)
    ours = smooth(values)
    model = ETSModel(pd.Series(values), trend="add", damped_trend=True)
    rates = {
        "smoothing_level": ours.alpha,
        "smoothing_trend": ours.alpha * ours.share,
        "damping_trend": ours.damping,
    }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        free = model.fit(disp=False)
        same = model.fit_constrained(rates, disp=False)
    assert ours.sum_of_squares <= 1.001 * free.sse
    assert ours.sum_of_squares == pytest.approx(same.sse, rel=1e-3)
    theirs = same.get_prediction(len(values), len(values) + 4)
    np.testing.assert_allclose(ours.mean(5), theirs.predicted_mean, atol=1e-3)
    variance = np.asarray(theirs.var_pred_mean)
    np.testing.assert_allclose(ours.variance_factors(5), variance / variance[0], rtol=1e-6)


def test_noise_is_given_no_trend():
    assert smooth(np.random.default_rng(0).normal(5, 0.1, 20)).slope == 0


def test_a_season_is_found_and_noise_is_not_taken_for_one():
    wave = 0.3 * np.sin(2 * np.pi * np.arange(12) / 12)
    np.testing.assert_allclose(seasonal_effects(np.log(seasonal(72)), 12), wave, atol=0.06)
    noises = np.random.default_rng(0).normal(0, 0.1, (50, 36))
    # Plain monthly means of three years would have a deviation of 0.058.
    assert np.std([seasonal_effects(noise, 12) for noise in noises]) < 0.025


def test_ets_carries_the_season_forward():
    forecast = np.expm1(ets(history(monthly(seasonal(63))), 12)[:, 2])
    truth = 400 * np.exp(0.3 * np.sin(2 * np.pi * np.arange(63, 75) / 12))
    np.testing.assert_allclose(forecast, truth, rtol=0.08)


@pytest.mark.parametrize("method", [naive, drift, ets])
def test_intervals_hold_a_random_walk_nine_times_in_ten(method):
    inside = []
    for seed in range(150):
        values = wandering(21, seed)
        lowest, *_, highest = np.expm1(method(history(yearly(values[:-1])), 1)[0])
        inside.append(lowest <= values[-1] <= highest)
    assert 0.82 <= np.mean(inside) <= 0.96
