"""Parameters that change with time, seasons, and what a forecast makes of them."""

from datetime import date

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from tbflow.calibration.fit import fit
from tbflow.calibration.predict import predict
from tbflow.calibration.settings import FitSettings
from tbflow.errors import InputError
from tests.calibration.cases import free, inflow, months, table, years

QUICK = FitSettings(starts=1).quick()
STEADY = QUICK.model_copy(update={"fixed": ("shock",)})
WALK = {"every": 1, "sd": 0.05}
TIGHT = {"typical_sigma": 0.01}


def walking(**vary):
    return free(100, min=0, vary=WALK | vary)


def shock(end="2021-12-31"):
    disruption = {"start": "2020-01-01", "end": end, "every": 1, "sd": 0.4, "half_life": 1}
    return free(1, min=0, disruption=disruption)


def median(result, periods):
    return np.median(predict(result, "cases", periods, 4000), axis=0)


def test_a_smooth_rate_is_recovered():
    def rate(time):
        return 100 + 30 * np.sin(time / 3)

    totals = np.diff(100 * np.arange(21) - 90 * np.cos(np.arange(21) / 3))
    result = fit(inflow(walking(), TIGHT), table("cases", years(20), totals), STEADY)
    times = np.linspace(1, 19, 50)
    assert result.model.curves["rate"](times) == pytest.approx(rate(times), rel=0.01)


def test_a_trend_fades_and_the_forecast_widens():
    data = table("cases", years(15), 100 * 1.05 ** np.arange(15))
    result = fit(inflow(walking(trend=0.05, memory=3), TIGHT), data, STEADY)
    growth = np.diff(np.log(result.model.curves["rate"](np.array([15, 16, 17, 19, 31, 39]))))
    assert np.log(1.05) > growth[0] > growth[1] > 0.01 and abs(growth[-1]) < 0.002
    samples = np.log(predict(result, "cases", years(4, 2016), 4000))
    assert (np.diff(stats.iqr(samples, axis=0)) > 0).all()


def test_a_rate_closes_half_its_gap_in_a_half_life():
    model = inflow(walking(toward=400, half_life=4), TIGHT)
    result = fit(model, table("cases", years(8), 100.0), STEADY)
    assert result.model.values(8 + 4)["rate"] == pytest.approx(200, rel=1e-3)


def disrupted(last_year, end="2021-12-31"):
    values = np.array([100.0] * 10 + [60, 80, 100, 100])[: last_year - 2009]
    model = inflow(walking(sd=0.01, trend=0.01, memory=5), TIGHT, shock=shock(end))
    return fit(model, table("cases", years(len(values), 2010), values), QUICK)


def test_a_disruption_is_measured_and_not_carried_forward():
    assert disrupted(2023).parameters["shock"].value == pytest.approx(0.6, rel=0.01)
    # The logarithm of the shortfall halves each year.
    expected = 100 * 0.6 ** (0.5 ** np.arange(1, 4))
    assert median(disrupted(2020), years(3, 2021)) == pytest.approx(expected, rel=0.02)


def test_no_forecast_knows_when_a_disruption_starts_or_ends():
    before = disrupted(2019)
    assert "shock" not in before.parameters
    assert median(before, years(2, 2020)) == pytest.approx(100, rel=0.005)
    soon, late = (
        predict(disrupted(2020, end), "cases", years(3, 2021))
        for end in ("2020-12-31", "2030-12-31")
    )
    assert soon.tobytes() == late.tobytes()


def test_a_season_is_learned_and_cancels_over_a_year():
    pattern = np.exp(0.2 * np.cos(2 * np.pi * (np.arange(12) + 0.5) / 12))
    noise = np.exp(np.random.default_rng(0).normal(0, 0.01, 48))
    data = table("cases", months(48), 10 * np.tile(pattern, 4) * noise)
    result = fit(inflow(free(50, min=0), {"seasonal": True}), data, STEADY)
    assert median(result, months(12, 2005)) == pytest.approx(10 * pattern, rel=0.02)
    assert median(result, years(1, 2005)) == pytest.approx(120, rel=0.01)


def test_a_parameter_follows_its_series_unless_absent_or_fixed():
    model = inflow(free(50, min=0), shock=free(1, data={"series": "tested", "scale": 0.01}))
    cases = table("cases", years(5), [21.25, 30, 40, 50, 58.75])
    result = fit(model, pd.concat([cases, table("tested", years(5), [20, 30, 40, 50, 60])]), QUICK)
    assert list(result.parameters) == ["rate"]
    assert result.parameters["rate"].value == pytest.approx(100)
    assert result.model.values(50)["shock"] == pytest.approx(0.6)
    assert "shock" in fit(model, cases, QUICK).parameters
    both = pd.concat([cases, table("tested", years(5), 20)])
    assert fit(model, both, STEADY).model.values()["shock"] == 1


@pytest.mark.parametrize("draws", [0, 400])
def test_predictions_follow_students_prediction_interval(draws):
    values = np.array([104.0, 87, 121, 95, 110, 99, 92, 108])
    settings = STEADY.model_copy(update={"draws": draws})
    result = fit(
        inflow(free(50, min=0), {"noise": "absolute"}), table("cases", years(8), values), settings
    )
    expected = stats.t.interval(0.9, 7, values.mean(), values.std(ddof=1) * np.sqrt(1 + 1 / 8))
    samples = predict(result, "cases", years(1, 2012), 40_000)
    assert np.quantile(samples, (0.05, 0.95)) == pytest.approx(expected, abs=1)


def test_predict_refuses_what_it_cannot_give():
    result = fit(inflow(free(50, min=0)), table("cases", years(4), [9, 10, 11, 10]), STEADY)
    with pytest.raises(InputError, match='Did you mean "cases"'):
        predict(result, "case", years(1))
    with pytest.raises(InputError, match="from 2001-01-01"):
        predict(result, "cases", [(date(1999, 1, 1), date(1999, 12, 31))])
