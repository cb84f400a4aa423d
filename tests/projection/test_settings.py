import pytest
from pydantic import ValidationError

from tbflow.model.load import load_model
from tbflow.projection.settings import ProjectionSettings, Target
from tests.projection.models import decay, ill, scenarios, targets


@pytest.mark.parametrize(
    ("scenario", "cause"),
    [
        ({}, "changes nothing"),
        ({"set": {"a": 1}, "multiply": {"a": 2}}, "both set and multiplied"),
        ({"multiply": {"a": -0.2}}, "negative factor"),
        ({"set": {"a": [1, 1]}}, "stands twice"),
        ({"set": {"a": 1}, "from": 30}, "from_time"),
        ({"set": {"a": 1}, "from": "2026-02-30"}, "not a date"),
        ({"set": {"a": 1}, "from": 2026, "from_time": 3}, "not both"),
    ],
)
def test_a_mistaken_scenario_is_refused(scenario, cause):
    with pytest.raises(ValidationError, match=cause):
        scenarios(x=scenario)


def test_the_baselines_name_is_kept_for_it():
    with pytest.raises(ValidationError, match="no change"):
        scenarios(baseline={"set": {"a": 1}})


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (["endtb"], 'Did you mean "end_tb"'),
        (["end_tb", "end_tb"], "stands twice"),
        ([{"use": "end_tb", "year": 2040}], "beside `use`"),
        ([ill(year=2030)], "exactly one of `max`"),
        ([ill(max=1)], "exactly one of `year`"),
        ([ill(fall=50, year=2030)], "base_year"),
        ([ill(fall=0.5, base_year=2015, year=2030)], "in percent"),
        ([ill(fall=50, base_year=2030, year=2015)], "not before"),
        ([{"level": "__import__('os')", "name": "x", "max": 1, "year": 2030}], "not allowed"),
    ],
)
def test_a_mistaken_target_is_refused(given, cause):
    with pytest.raises(ValidationError, match=cause):
        targets(*given)


@pytest.mark.parametrize(
    ("settings", "place", "fix"),
    [
        (scenarios(x={"set": {"cuer": 1}})["x"], ("set", "cuer"), 'Did you mean "cure"'),
        (scenarios(x={"set": {"cure": [1, 3]}})["x"], ("set", "cure"), "above its max"),
        (scenarios(x={"set": {"a": 1}, "models": "decoy"})["x"], ("models",), '"decay"'),
        (
            Target(name="x", observable="incidense", max=1, year=2030),
            ("observable",),
            '"incidence"',
        ),
        (Target(name="x", flow="recovry", max=1, year=2030), ("flow",), '"recovery"'),
        (Target(use="end_tb", levers=["cuer"]), ("levers",), '"cure"'),
        (scenarios(x={"set": {"cure": 1}, "end_time": 1e5})["x"], ("end_time",), "not a year"),
        (Target(**ill(max=1, time=1e9)), ("time",), "not a year"),
        (ProjectionSettings(levers=["cuer"]), ("levers",), '"cure"'),
    ],
)
def test_a_name_that_no_model_has_is_refused_before_any_work(settings, place, fix):
    ((found, message),) = settings.faults([decay().spec])
    assert found == place
    assert fix in message


def test_a_weight_of_the_objective_cannot_be_projected():
    ((_, message),) = scenarios(x={"set": {"W1": 1}})["x"].faults([load_model("svir_relapse").spec])
    assert "only the objective or the costs" in message
