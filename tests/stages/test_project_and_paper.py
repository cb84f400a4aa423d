from math import exp
from types import SimpleNamespace

import pytest

from tbflow.files import plain, write_json
from tbflow.model.curve import Curve
from tbflow.model.load import load_model
from tbflow.model.variants import dump_variants
from tbflow.projection.settings import ProjectionSettings, Target
from tbflow.stages import paper, project
from tbflow.stages.task import DRAWS, FITTED, Task
from tests.projection.models import decay, ill


def fitted_task(folder, model, fitted, draws=(), **study):
    task = Task(SimpleNamespace(**study), "IDN", folder, True, {"m": model}, "m")
    write_json(task.folder / FITTED, dump_variants([fitted]))
    write_json(task.folder / DRAWS, dump_variants(draws))
    write_json(task.folder / "fit.json", {"series": {"prevalence": {}}})
    return task


def test_the_fit_and_its_draws_are_what_is_projected(tmp_path):
    best, slow = (decay().with_values({"cure": rate}) for rate in (0.2, 0.01))
    study = {
        "scenarios": {},
        "targets": [Target(**ill(max=100, year=2030)), Target(use="indonesia", regions=["PHL"])],
        "projection": ProjectionSettings(),
    }
    files = project.run(fitted_task(tmp_path, decay(), best, [best, slow], **study))
    (target,) = plain(files["projection.json"])["targets"]
    assert target["verdicts"][0]["value"] == pytest.approx(1000 * exp(-0.2 * 20.5), rel=1e-5)
    assert target["verdicts"][0]["chance"] == 0.5


def test_print_is_compared_only_in_a_study_without_data(tmp_path):
    model = load_model("svitr_relapse")
    own = paper.run(Task(SimpleNamespace(), "default", tmp_path, False, {"m": model}, "m"))
    assert plain(own["published.json"])["tables"][0]["rows"][0]["printed"] == "0.335"
    curved = model.with_curves({"k": Curve([2004, 2020], [0.5, 0.6])})
    files = paper.run(fitted_task(tmp_path, model, curved))
    assert set(own) - set(files) == {"published.json"}
    assert b"<piecewise>" in files["paper/model.xml"]
