"""Intervals, identifiability and the verdict, against closed forms where there are any."""

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

from tbflow.calibration.fit import fit
from tbflow.calibration.settings import FitSettings
from tests.calibration.cases import (
    SIR_TRUTH,
    build,
    days,
    free,
    inflow,
    sir,
    sir_series,
    table,
    years,
)

MEAN_ONLY = FitSettings(starts=2, draws=0, fixed=("shock",))
FEW = FitSettings(starts=4, draws=0)
SAMPLE = np.array([104.0, 87, 121, 95, 110])
RATE = free(50, min=0)


def mean_fit(cases=None, rate=RATE, values=SAMPLE, settings=MEAN_ONLY, **bounds):
    return fit(inflow(rate, cases), table("cases", years(len(values)), values, **bounds), settings)


def interval(result, name="rate"):
    return result.parameters[name].lower, result.parameters[name].upper


def codes(result):
    return {item.code for item in result.notices}


def outbreak(count=24, noise=0.05):
    cases = sir_series(np.arange(count + 1.0))[0]
    return table(
        "cases", days(count), cases * np.exp(np.random.default_rng(3).normal(0, noise, count))
    )


def test_estimated_noise_gives_students_interval():
    expected = stats.ttest_1samp(SAMPLE, 0).confidence_interval()
    result = mean_fit({"noise": "absolute"})
    assert interval(result) == pytest.approx(expected, rel=1e-4)
    assert result.sum_of_squares == pytest.approx(((SAMPLE - SAMPLE.mean()) ** 2).sum())
    assert result.series["cases"].sigma == pytest.approx(SAMPLE.std(ddof=1))
    assert result.verdict.grade == "good"


def test_relative_noise_works_on_logarithms():
    expected = np.exp(stats.ttest_1samp(np.log(SAMPLE), 0).confidence_interval())
    assert interval(mean_fit()) == pytest.approx(expected, rel=1e-4)


def test_stated_noise_gives_the_normal_interval():
    expected = stats.norm.interval(0.95, SAMPLE.mean(), 15 / np.sqrt(5))
    assert interval(mean_fit({"noise": "absolute", "sigma": 15})) == pytest.approx(
        expected, rel=1e-4
    )


@pytest.mark.parametrize(
    ("sigma", "scale", "code"),
    [(0.5, 1, "noise_understated"), (1, 1, "sigma_replaced"), (1, 1e-4, "sigma_replaced")],
)
def test_a_sigma_that_the_residuals_contradict_is_set_aside(sigma, scale, code):
    values = scale * SAMPLE
    result = mean_fit({"noise": "absolute", "sigma": sigma}, values=values)
    expected = stats.ttest_1samp(values, 0).confidence_interval()
    assert interval(result) == pytest.approx(expected, rel=1e-3)
    assert result.sum_of_squares == pytest.approx(5 * values.var() / sigma**2)
    assert code in codes(result)


def test_counts_with_zeros_give_poissons_likelihood_interval():
    counts = np.array([2.0, 0, 3, 2, 1, 2, 2, 3, 1, 2])

    def rise(rate):
        gap = stats.poisson.logpmf(counts, counts.mean()) - stats.poisson.logpmf(counts, rate)
        return 2 * gap.sum() - stats.chi2.ppf(0.95, 1)

    result = mean_fit({"noise": "count"}, values=counts)
    assert result.parameters["rate"].value == pytest.approx(counts.mean())
    expected = optimize.brentq(rise, 0.1, 1.8), optimize.brentq(rise, 1.8, 9)
    assert interval(result) == pytest.approx(expected, rel=1e-3)


def test_bounds_weigh_each_row():
    widths = np.array([0.2, 0.2, 0.8, 0.4, 0.3])
    result = mean_fit(lower=SAMPLE * np.exp(-widths), upper=SAMPLE * np.exp(widths))
    expected = np.exp(np.average(np.log(SAMPLE), weights=widths**-2))
    assert result.parameters["rate"].value == pytest.approx(expected)
    assert np.log(interval(result)[1] / expected) == pytest.approx(
        (widths**-2).sum() ** -0.5, rel=1e-3
    )


def test_an_error_that_all_years_share_does_not_average_out():
    values = np.full(40, 100.0)
    result = mean_fit({"shared_error": 0.5}, values=values, lower=values / 1.2, upper=values * 1.2)
    expected = np.log(1.2) * np.sqrt(0.5 + 0.5 / 40)
    assert np.log(interval(result)[1] / 100) == pytest.approx(expected, rel=1e-3)


def test_a_prior_and_data_give_the_normal_posterior():
    settings = MEAN_ONLY.model_copy(update={"draws": 600})
    result = mean_fit({"sigma": 0.2}, free(50, min=0, prior=[40, 90]), settings=settings)
    precisions = np.array([5 / 0.2**2, (3.919928 / np.log(90 / 40)) ** 2])
    mean = np.average([np.log(SAMPLE).mean(), np.log(60)], weights=precisions)
    assert np.log(result.parameters["rate"].value) == pytest.approx(mean, abs=1e-4)
    assert result.sum_of_squares == pytest.approx(
        ((np.log(SAMPLE) - mean) ** 2).sum() / 0.04, rel=1e-3
    )
    assert "outside_priors" in codes(result)
    drawn = np.log([draw.values()["rate"] for draw in result.draws])
    assert drawn.std() == pytest.approx(precisions.sum() ** -0.5, rel=0.1)
    assert drawn.mean() == pytest.approx(mean, abs=0.015)


def test_what_rests_on_a_prior_gets_no_interval():
    model = inflow(RATE, shock=free(1, min=0, prior=[0.5, 2]))
    result = fit(model, table("cases", years(5), SAMPLE))
    for estimate in result.parameters.values():
        assert (estimate.status, estimate.identifiable) == ("prior", False)
        assert estimate.lower is estimate.upper is None
        assert estimate.draws_upper / estimate.draws_lower > 2.5
    assert "rests_on_priors" in codes(result) and result.verdict.grade == "caution"


def test_confounded_and_idle_parameters_are_named():
    result = fit(sir("day", c=free(2, min=0), idle=free(1)), outbreak(), FEW)
    statuses = {name: estimate.status for name, estimate in result.parameters.items()}
    assert statuses == {
        **dict.fromkeys(("beta", "c"), "confounded"),
        **dict.fromkeys(("gamma", "I_0"), "determined"),
        "idle": "no_effect",
    }
    assert interval(result, "beta") == interval(result, "c") == (None, None)
    said = next(item.values for item in result.notices if item.code == "only_combination")
    assert said["combination"] == "beta * c"
    assert said["value"] == pytest.approx(SIR_TRUTH["beta"], rel=0.05)
    assert result.verdict.unmoved == ("idle",)
    # The file's 1e-6 and 2 must each fall by the root of 0.45 to make the product.
    assert result.parameters["c"].value == pytest.approx(2 * np.sqrt(0.45), rel=0.05)


def test_early_growth_does_not_bound_the_recovery_rate():
    estimate = fit(sir("day"), outbreak(6), FEW).parameters["gamma"]
    assert estimate.lower is None and estimate.identifiable is False


def test_a_value_on_its_bound_is_reported():
    result = mean_fit(rate=free(50, min=0, max=95))
    assert result.parameters["rate"].value == pytest.approx(95, rel=1e-12)
    assert result.parameters["rate"].upper is None
    assert (result.verdict.at_bound, result.verdict.grade) == (("rate",), "caution")


def test_a_model_that_misses_the_trend_is_poor():
    result = mean_fit(values=100 * 1.1 ** np.arange(20))
    assert (result.verdict.patterned, result.verdict.grade) == (("cases",), "poor")


def test_an_equally_good_mirror_image_is_reported():
    flows = [{"from": "A", "to": "B", "rate": "a * A"}, {"from": "B", "to": "C", "rate": "b * B"}]
    parameters = {"a": free(0.5, min=0), "b": free(0.4, min=0)}
    model = build({"A": 1, "B": 0, "C": 0}, parameters, flows, {"y": {"level": "C", "sigma": 0.01}})
    t = np.arange(12) + 0.5
    data = table("y", years(12), 1 - (1.0 * np.exp(-0.2 * t) - 0.2 * np.exp(-1.0 * t)) / 0.8)
    assert "rival_fit" in codes(fit(model, data, FitSettings(draws=0)))


def test_each_series_gets_its_own_noise_level():
    cases, ill = sir_series(np.arange(41.0))
    noise = np.random.default_rng(5).normal(0, 1, (2, 40))
    parts = [
        table("cases", days(40), cases * np.exp(0.02 * noise[0])),
        table("ill", days(40), ill * np.exp(0.3 * noise[1])),
    ]
    series = fit(sir("day"), pd.concat(parts), FEW.quick()).series
    assert series["cases"].sigma == pytest.approx(0.02 * noise[0].std(), rel=0.1)
    assert series["ill"].sigma == pytest.approx(0.3 * noise[1].std(), rel=0.1)


def test_intervals_hold_the_truth_in_200_trials():
    truth, model, held = sir_series(np.arange(0, 25.0, 3))[0], sir("day"), []
    for trial in range(200):
        observed = truth * np.exp(np.random.default_rng(trial).normal(0, 0.05, 8))
        result = fit(model, table("cases", days(8, 3), observed), FitSettings(starts=1, draws=0))
        found = [(*interval(result, name), value) for name, value in SIR_TRUTH.items()]
        held.append([low <= value <= high for low, high, value in found])
    assert ((np.mean(held, axis=0) >= 0.9) & (np.mean(held, axis=0) <= 0.99)).all()
