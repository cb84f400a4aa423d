"""The control stage on a fitted model, and its settings."""

from datetime import date
from types import SimpleNamespace

import pytest
from pydantic import ValidationError

from tbflow import InputError, load_model, simulate
from tbflow.control.settings import ControlSettings
from tbflow.control.window import window
from tbflow.files import plain, write_json
from tbflow.model.curve import Curve
from tbflow.model.variants import dump_variants
from tbflow.stages import control
from tbflow.stages.task import FITTED, Task
from tests.control.problems import clinic


def fitted():
    """Data from 2024 to the middle of 2026, and a transmission rate that goes on falling."""
    beta = Curve([0, 2, 6.3], [0.9, 0.8, 0.5])
    return clinic().with_date(date(2024, 1, 1)).with_time(end=2.5).with_curves({"beta": beta})


def run(folder, strategy, **settings):
    write_json(folder / "clinic" / FITTED, dump_variants([fitted()]))
    study = SimpleNamespace(control=ControlSettings(**settings))
    task = Task(study, "IDN", folder, True, {"clinic": clinic()}, "clinic", strategy)
    return {name.rpartition("/")[2]: plain(content) for name, content in control.run(task).items()}


def test_control_starts_from_the_fitted_state_and_follows_its_curves(tmp_path):
    files = run(tmp_path, "treat", until=2030)
    summary = files["control.json"]
    assert (summary["start_year"], summary["end_year"]) == (2026.5, 2031)
    assert [p["year"] for p in summary["yearly"]["periods"]] == [2026, 2027, 2028, 2029, 2030]
    assert summary["yearly"]["periods"][0]["end"] == 3
    later = fitted().restarted(2.5, simulate(fitted()).states[-1], 7)
    plan = {"treat": Curve(**files["plan.json"]["optimal"]["treat"])}
    assert summary["final"] == pytest.approx(simulate(later.with_curves(plan)).final, rel=1e-6)
    unbroken = simulate(fitted().with_time(end=7)).final
    assert run(tmp_path, "none", until=2030)["control.json"]["final"] == pytest.approx(unbroken)


@pytest.mark.parametrize(
    ("strategy", "reached"), [("none", False), ("teach", False), ("treat", True)]
)
def test_a_target_is_a_result_whether_or_not_it_can_be_reached(tmp_path, strategy, reached):
    files = run(tmp_path, strategy, years=5, target={"expression": "I", "max": 60, "by": 2029})
    target = files["control.json"]["target"]
    assert (target["reached"], target["year"]) == (reached, 2030)
    codes = [notice["code"] for notice in files["control.json"]["notices"]]
    assert ("target_unreachable" in codes) != reached
    if strategy == "teach":
        utmost = window(fitted(), ControlSettings(until=2029)).with_values({"teach": 0.5})
        assert target["value"] == pytest.approx(simulate(utmost).final["I"], rel=1e-5)
    assert files["target.csv"].startswith("time,S,I,treat,teach,year\n2.5,")


def test_a_horizon_inside_the_data_is_refused():
    with pytest.raises(InputError, match="Choose a later year"):
        window(fitted(), ControlSettings(until=2025))


def test_settings_are_checked_against_the_models():
    settings = ControlSettings(
        budget={"total": 5},
        constraints=[{"always": "II", "max": 1}],
        target={"expression": "I", "max": 1, "by": "2030-06-30"},
    )
    assert settings.target.by == date(2030, 6, 30)
    specs = [clinic().spec, load_model("svitr_relapse").spec]
    assert [place for place, _ in settings.faults(specs)] == [("constraints", 0, "always")]
    costless = clinic().spec.model_copy(update={"economics": None})
    assert next(settings.faults([costless]))[0] == ("budget",)
    with pytest.raises(ValidationError, match="both set the horizon"):
        ControlSettings(years=5, until=2030)
