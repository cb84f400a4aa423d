from datetime import date

import numpy as np
import pandas as pd
import pytest
import scoringrules

from tbflow.files import write_csv
from tbflow.validation.archive import score_archive
from tbflow.validation.hubverse import COLUMNS
from tbflow.validation.scores import summarise, weighted_interval_score
from tbflow.validation.table import read_forecasts
from tests.validation.made_up import joined, monthly, validated, wandering, yearly


def hub(*forecasts):
    rows = [
        (name, "X", "notifications", "2001-12-31", ahead, f"{2001 + ahead}-12-31", "quantile", *q)
        for name, ahead, values in forecasts
        for q in zip([0.05, 0.25, 0.5, 0.75, 0.95], values, strict=True)
    ]
    return pd.DataFrame(rows, columns=COLUMNS)


def test_wis_is_the_weighted_sum_of_scoringrules_interval_scores():
    rng = np.random.default_rng(0)
    observed, q = rng.normal(size=200), np.sort(rng.normal(size=(200, 5)))
    wide = scoringrules.interval_score(observed, q[:, 0], q[:, 4], 0.1, backend="numpy")
    narrow = scoringrules.interval_score(observed, q[:, 1], q[:, 3], 0.5, backend="numpy")
    # Bracher, Ray, Gneiting and Reich (2021), equation 1.
    expected = (0.5 * np.abs(observed - q[:, 2]) + 0.05 * wide + 0.25 * narrow) / 2.5
    np.testing.assert_allclose(weighted_interval_score(observed, q), expected)


def test_measures_worked_by_hand():
    forecasts = hub(("m", 1, [80, 90, 109, 120, 130]), ("m", 2, [100, 140, 159, 180, 210]))
    (scores,) = summarise(score_archive(forecasts, yearly([1, 1, 99, 199]))).to_dict("records")
    assert scores["mae"] == 25
    assert scores["mape"] == pytest.approx(50 * (10 / 99 + 40 / 199))
    assert scores["bias"] == pytest.approx((np.log(1.1) + np.log(0.8)) / 2)
    assert (scores["coverage_50"], scores["coverage_90"]) == (0.5, 1)


def test_skill_is_measured_on_matched_forecasts_only():
    same = [80, 90, 100, 110, 120]
    forecasts = hub(("naive", 1, same), ("naive", 2, same), ("m", 1, same))
    scores = summarise(score_archive(forecasts, yearly([1, 1, 100, 900]))).set_index("model_id")
    assert scores.loc["m", "wis"] < scores.loc["naive", "wis"] / 10
    assert scores.loc["m", "wis_vs_naive"] == 1


def test_a_year_is_scored_once_all_its_months_are_in():
    forecasts = hub(("m", 1, [80, 90, 100, 110, 120]))
    assert score_archive(forecasts, monthly([10] * 11, first=2002)).empty
    assert score_archive(forecasts, monthly([10] * 12, first=2002))["observed"].tolist() == [120]


def test_an_archived_file_is_scored_against_newer_data(tmp_path):
    values = wandering(11)
    write_csv(tmp_path / "old.csv", validated(yearly(values[:10])).forecasts)
    newer = joined(yearly(values), yearly(values * 2).assign(region="Y"))
    scored = score_archive(read_forecasts(tmp_path / "old.csv"), newer)
    latest = scored[scored["origin_date"] == date(2009, 12, 31)].set_index("model_id")
    assert set(latest["horizon"]) == {1}
    assert latest.loc["naive", "error"] == values[9] - values[10]


def test_other_regions_and_empty_tables_score_nothing():
    forecasts = hub(("m", 1, [80, 90, 100, 110, 120]))
    assert score_archive(forecasts, yearly([1, 2, 3]).assign(region="Y")).empty
    assert summarise(score_archive(forecasts[:0], yearly([1, 2, 3]))).empty
