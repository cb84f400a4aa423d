from datetime import date

import numpy as np
import pandas as pd
import pytest

from tbflow.files import csv_text, json_text
from tests.validation.made_up import (
    joined,
    monthly,
    plan,
    seasonal,
    validated,
    wandering,
    weekly,
    yearly,
)

AWKWARD = {
    "three years": yearly([100, 120, 90]),
    "gaps": yearly([100, np.nan, 90, np.nan, np.nan, 95, np.nan, 99, np.nan, 101]),
    "zeros": yearly([0] * 12),
    "a few cases": yearly([0, 1, 0, 0, 3, 0, 2, 0, 0, 1]),
    "constant": yearly([7.5] * 12),
    "a year reported as zero": yearly([9e5, 9e5, 9e5, 9e5, 0, 9e5, 9e5, 9e5, 0]),
    "one year of months": monthly(seasonal(12)),
    "months": monthly(seasonal(38)),
    "no January": monthly(np.where(np.arange(40) % 12, seasonal(40), np.nan)),
    "a lost year of months": monthly([*seasonal(14), *[np.nan] * 15, *seasonal(13)]),
    "quarters": monthly(seasonal(13, per_year=4), length=3),
    "weeks": weekly(seasonal(110, per_year=52, level=8)),
    "years, then months": joined(yearly(wandering(4, level=4800), 2014), monthly(seasonal(44))),
}


def forecaster(observations, error):
    """A stand-in for a model, which misses the truth by `error` on the log scale."""
    planned = plan(observations)
    logs = np.pad(planned.newest.history.logs, (0, 3), mode="edge")
    return {
        origin.date: logs[len(origin.history.logs) :][:3, None]
        + error
        + np.linspace(-0.02, 0.02, 5)
        for origin in planned.origins
    }


def medians(result, name, day):
    rows = result.forecasts.query("model_id == @name and origin_date == @day")
    return rows["value"].to_numpy()[2::5]


def text_until(result, day):
    rows = result.forecasts[result.forecasts["origin_date"] == day]
    assert len(rows)
    return csv_text(rows.columns, rows.itertuples(index=False))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_series_get_whole_and_ordered_forecasts(name):
    result = validated(AWKWARD[name])
    table = result.forecasts
    assert list(table.columns) == [
        *("model_id", "location", "target", "origin_date", "horizon", "target_end_date"),
        *("output_type", "output_type_id", "value"),
    ]
    quantiles = table["value"].to_numpy().reshape(-1, 5)
    assert np.isfinite(quantiles).all()
    assert (quantiles >= 0).all()
    assert (np.diff(quantiles) >= 0).all()
    counts = table.groupby("model_id").size()
    assert set(counts.index) == {"naive", "drift", "ets", "trend", "ensemble"}
    assert counts.nunique() == 1
    for entry in result.account["weights"]:
        assert sum(entry["weights"].values()) == pytest.approx(1)
    json_text(result.account)


def test_the_naive_median_is_exactly_the_last_value():
    values = wandering(15)
    result = validated(yearly(values))
    for year in range(2002, 2015):
        assert medians(result, "naive", date(year, 12, 31)).tolist() == [values[year - 2000]] * 3


@pytest.mark.parametrize("name", ["gaps", "months", "quarters", "years, then months"])
def test_nothing_after_an_origin_changes_its_forecasts(name):
    people = yearly(wandering(25, level=1e6, step=0.01), series="population")
    data = joined(AWKWARD[name], people)
    whole = validated(data)
    for day in set(whole.forecasts["origin_date"]):
        later = data["end"] > pd.Timestamp(day)
        altered = data.assign(value=data["value"].mask(later, data["value"] * 3.7 + 0.5))
        assert text_until(validated(altered), day) == text_until(whole, day)
        if (data["end"] == pd.Timestamp(day))[data["series"] == "notifications"].any():
            assert text_until(validated(data[~later]), day) == text_until(whole, day)


def test_the_years_held_out_do_not_change_the_newest_forecast():
    one, two = (validated(AWKWARD["months"], holdout_years=years) for years in (1, 2))
    assert text_until(one, date(2021, 2, 28)) == text_until(two, date(2021, 2, 28))


def test_a_good_model_earns_the_weight_and_the_verdict():
    data = yearly(wandering(20))
    account = validated(data, {"good": forecaster(data, 0), "bad": forecaster(data, 0.5)}).account
    first, *_, last = (entry["weights"] for entry in account["weights"])
    assert first["good"] < first["trend"]
    assert last["good"] > 0.9
    assert last["bad"] < 0.001
    assert account["verdicts"]["good"].verdict == "beats_baselines"
    assert account["verdicts"]["bad"].verdict == "no_better_than_naive"
    assert account["verdicts"]["bad"].beats_baselines is False
    assert account["verdicts"]["bad"].intervals == "too_narrow"


def test_a_wild_model_does_not_drag_the_ensemble():
    data = yearly(wandering(12))
    alone, beside = validated(data), validated(data, {"wild": forecaster(data, 8)})
    for year, tolerance in ((2002, 0.1), (2003, 0.005), (2011, 0.005)):
        found, expected = (medians(r, "ensemble", date(year, 12, 31)) for r in (beside, alone))
        np.testing.assert_allclose(found, expected, rtol=tolerance)


def test_a_model_that_failed_costs_only_itself():
    data = yearly(wandering(12))
    patchy = forecaster(data, 0)
    del patchy[date(2011, 12, 31)]
    account = validated(data, {"patchy": patchy, "absent": {}}).account
    assert set(account["weights"][-1]["weights"]) == {"naive", "drift", "ets", "trend"}
    assert "patchy" in account["weights"][-2]["weights"]
    assert account["verdicts"]["absent"].verdict == "not_validated"
    assert [notice.values["model"] for notice in account["notices"]] == ["absent"]


def test_intervals_follow_the_regions_own_volatility():
    calm, rough = (validated(yearly(wandering(20, step=step))) for step in (0.01, 0.25))
    assert 3 * calm.account["weights"][-1]["spread"] < rough.account["weights"][-1]["spread"]


def test_a_models_intervals_widen_once_they_have_missed_and_never_narrow():
    data = yearly(wandering(14))
    models = {"sure": forecaster(data, 0.03), "right": forecaster(data, 0)}
    result = validated(data, models)
    first, *_, last = (entry["widening"] for entry in result.account["weights"])
    assert first["sure"] == last["right"] == 1
    lowest, highest = (result.account["forecast"]["sure"][0][key] for key in ("q05", "q95"))
    assert np.log(highest / lowest) == pytest.approx(0.04 * last["sure"], rel=1e-3)
    assert last["sure"] > 1.5
    assert [notice.code for notice in result.account["notices"]] == ["intervals_widened"]


def test_the_ensembles_intervals_hold_most_of_a_short_and_volatile_series():
    scores = [
        validated(yearly(wandering(9, seed, step=0.3))).account["scores"] for seed in range(20)
    ]
    assert 0.8 <= np.mean([s["rolling"]["ensemble"]["coverage_90"] for s in scores]) <= 0.99


def test_held_out_years_stand_beside_the_truth():
    values = wandering(12)
    account = validated(yearly(values)).account
    points = account["holdout"]["naive"]
    np.testing.assert_array_equal([p["observed"] for p in points], [*values[-2:], np.nan])
    assert account["scores"]["holdout"]["naive"]["mae"] == np.abs(values[-2:] - values[-3]).mean()


def test_a_short_series_gets_no_verdict():
    account = validated(yearly(wandering(5))).account
    assert account["verdicts"]["ensemble"].verdict == "too_few_forecasts"
    assert account["verdicts"]["ensemble"].beats_baselines is None
    assert [notice.code for notice in account["notices"]] == ["few_origins"]
