"""The first screen says what the results say, with the warnings that weaken it."""

import shutil

import pytest

from tbflow.files import read_csv, read_json, write_csv
from tbflow.report.answers import goals, outlook, trust, value
from tbflow.report.document import Table
from tbflow.report.language import Language
from tbflow.report.overall import changes, quality
from tbflow.report.results import RegionResults
from tbflow.report.sections import economics, strategies
from tests.report.studies import edit

say = Language("en")


def answer(module, study):
    return module.claim(say, RegionResults(study / "IDN"))


@pytest.mark.parametrize(
    ("quantiles", "expected"),
    [
        ((2_012_345, 2_204_321, 2_412_345), "probably rise"),
        ((12_345, 14_321, 16_345), "probably fall"),
        ((12_345, 14_321, 2_412_345), "may rise or fall"),
    ],
)
def test_a_direction_is_claimed_only_when_the_interval_has_one(indonesia, quantiles, expected):
    point = dict(zip(("q05", "q50", "q95"), quantiles, strict=True))
    edit(indonesia / "IDN/validation.json", lambda v: v["forecast"]["ensemble"][-1].update(point))
    said = answer(outlook, indonesia).answer
    assert expected in said
    assert "90% interval" in said
    assert "849,740 in 2025" in said


def test_trust_gives_the_long_record_beside_the_held_out_years(indonesia):
    def change(validation):
        validation["scores"]["recent"]["ensemble"]["mape"] = 31.2
        validation["scores"]["holdout"]["ensemble"]["mape"] = 2.04
        validation["verdicts"]["ensemble"].update(
            verdict="no_better_than_naive", intervals="too_narrow"
        )

    edit(indonesia / "IDN/validation.json", change)
    claim = answer(trust, indonesia)
    assert "off by 31% on average. With 2024–2025 held out, it was off by 2.0%" in claim.answer
    assert "no better than repeating last year's value" in " ".join(claim.details)
    assert "too narrow" in claim.warnings[0]
    assert claim.tone == "caution"


@pytest.mark.parametrize("module", [goals, value, outlook])
@pytest.mark.parametrize(
    ("verdict", "warned"),
    [("beats_baselines", False), ("beats_naive_only", True), ("no_better_than_naive", True)],
)
def test_a_model_that_does_not_beat_the_baselines_is_named_beside_its_advice(
    indonesia, module, verdict, warned
):
    path = indonesia / "IDN/validation.json"
    edit(path, lambda validation: validation["verdicts"]["tb_latency"].update(verdict=verdict))
    in_view = " ".join(answer(module, indonesia).warnings[:2])
    assert ("This rests on the model tb_latency" in in_view) == warned


def test_incidence_that_no_data_supports_is_not_stated_as_fact(indonesia):
    assert "fell ill" in " ".join(answer(outlook, indonesia).details)
    fit = indonesia / "IDN/tb_latency/fit.json"
    edit(fit, lambda found: [found["series"].pop(name) for name in ("incidence", "deaths")])
    assert "fell ill" not in " ".join(answer(outlook, indonesia).details)
    assert "rests on assumptions" in answer(goals, indonesia).answer


def test_each_target_has_its_own_verdict(indonesia):
    path = indonesia / "IDN/tb_latency/projection.json"

    def change(projection):
        for target in projection["targets"]:
            target["verdicts"][0].update(status="missed", chance=0.0)
        projection["targets"][1]["verdicts"][0].update(
            status="met", value=61.2, threshold=64.2, chance=0.6
        )

    edit(path, change)
    claim, count = answer(goals, indonesia), len(read_json(path)["targets"])
    assert f"1 of {count} targets" in claim.answer
    assert len(claim.checks) == count
    assert claim.checks[1] == (
        "good",
        "TB incidence per 100,000 down 80% from 2015 by 2030: met (61; needs 64); "
        "chance of meeting it 60%",
    )
    assert "(assumed)" in claim.checks[-1][1]


def test_the_best_strategy_comes_with_its_gain_its_cost_and_its_assumptions(indonesia):
    best = {"strategy": "preventive_therapy"}
    for name, numbers in {
        "cases_averted": (681_234, 432_100, 1_043_210),
        "deaths_averted": (70_123, 43_210, 115_432),
        "cost": (-456e6, -791e6, -252e6),
    }.items():
        best |= zip((name, f"{name}_lower", f"{name}_upper"), numbers, strict=True)
    edit(indonesia / "IDN/tb_latency/economics.json", lambda found: found["best"].update(best))
    claim = answer(value, indonesia)
    details = " ".join(claim.details)
    assert claim.answer == "The best value comes from preventive therapy."
    assert "680,000 (430,000 to 1.04 million) cases and 70,000 (43,000–115,000) deaths" in details
    assert "It saves US$460 million (250 million to 790 million)" in details
    assert "assumed" in " ".join(claim.warnings[:2])


def test_a_solve_that_did_not_converge_is_never_an_optimum(indonesia):
    model = indonesia / "IDN/tb_latency"
    (model / "economics.json").unlink()
    lowest = {"converged": False, "objective": -1e30}
    edit(model / "control/preventive_therapy/control.json", lambda found: found.update(lowest))
    region = RegionResults(indonesia / "IDN")
    assert value.best_strategy(region)[1] != "preventive_therapy"
    shown = repr(list(strategies.parts(say, region.models[0])))
    for place in ("label", "text"):
        assert f"{place}='Treatment support'" in shown
        assert f"{place}='Preventive therapy'" not in shown


def test_strategies_are_tabled_when_the_model_counts_no_health_outcome(indonesia):
    path = indonesia / "IDN/tb_latency/strategies.csv"
    write_csv(path, read_csv(path).assign(effect=float("nan"), standing=None, beaten_by=None))
    edit(path.with_name("economics.json"), lambda found: found.update(frontier=[]))
    parts = economics.parts(say, RegionResults(indonesia / "IDN").models[0])
    rows = {part.name: len(part.rows) for part in parts if isinstance(part, Table)}
    assert (rows["averted"], rows["value"]) == (0, len(read_csv(path)))


def test_a_region_with_no_results_gives_the_reason(indonesia):
    region = indonesia / "IDN"
    (region / "validation.json").unlink()
    for model in ("tb_latency", "svitr_relapse"):
        shutil.rmtree(region / model)
    failure = {"model": "tb_latency", "stage": "fit", "strategy": "", "reason": "Too few years."}
    edit(region / "region.json", lambda facts: facts.update(failures=[failure]))
    claim = answer(outlook, indonesia)
    assert claim.answer == "There is no forecast."
    assert claim.warnings == ("The fit (tb_latency) gave no result. Reason: Too few years.",)
    assert answer(value, indonesia) is None


def test_only_findings_that_bear_on_the_forecast_stand_beside_it():
    findings = [
        {
            "series": series,
            "start": f"{year}-01-01",
            "end": f"{year}-12-31",
            "kind": kind,
            "detail": "",
        }
        for series, year, kind in [
            ("notifications", 2005, "gap"),
            ("notifications", 2024, "gap"),
            ("bcg_coverage", 2024, "gap"),
            ("notifications", 2010, "looks_like_rate"),
        ]
    ]
    assert quality.warnings(say, findings, ["notifications"], 2025) == [
        "Given as counts, but the values look like rates (Case notifications, 2010).",
        "No figure covers this time (Case notifications, 2024).",
    ]


def test_changes_tell_new_data_revisions_the_earlier_forecast_and_the_strategy():
    year = {"series": "notifications", "start": "2024-01-01", "end": "2024-12-31"}
    forecast = {
        "model_id": "ensemble",
        "origin_date": "2023-12-31",
        "target_end_date": "2024-12-31",
    }
    forecast |= {
        "median": 812,
        "lower": 700,
        "upper": 930,
        "observed": 987,
        "inside": False,
        "wis": 0.1,
    }
    change = {
        "status": "changed",
        "new_periods": [year | {"value": 987}],
        "removed_periods": [],
        "revised": [year | {"before": 800, "after": 840}],
        "estimates": [{"model": "m", "parameter": "beta", "before": 2.0, "after": 1.5}],
        "forecast": [forecast],
        "preferred": [{"model": "m", "before": "u1", "after": "u2"}],
    }
    found = {"previous": {"number": 1}, "regions": {"A": change}}
    claim = changes.claim(say, found, "A", {"u1": "Education"})
    assert claim.answer == "New data for 2024: case notifications. Earlier values revised: 1."
    assert "was 810 (700–930), and 987 were reported. That is outside" in " ".join(claim.details)
    assert "from “Education” to “u2”" in claim.details[-1]
    tables = {table.name: table for table in changes.section(say, change, "").blocks}
    assert tables["revised"].rows[0][-1].text == "5.0%"
    assert tables["moved-estimates"].rows[0][-1].text == "−25%"
    assert "as it was" in changes.claim(say, found, "B", {}).answer
