import grimp
import pytest

from tbflow import InputError
from tbflow.documents import parse_document
from tbflow.pipeline.code import files_behind, imported_by, read_code
from tbflow.pipeline.layout import PACKAGE, folder_names
from tbflow.pipeline.plan import Project, Region
from tests.projects import ROOT

CONFIG = """\
format: 1
language: en
studies:
  indonesia:
    data: [data/raw/indonesia]
    regions: [IDN]
    models: [tb_latency, svitr_relapse]
    years: [2004, null]
    holdout_years: 2
  semarang:
    models: [svir_relapse]
"""


@pytest.fixture(autouse=True)
def in_the_checkout(monkeypatch):
    monkeypatch.chdir(ROOT)


def plan_of(text, study="indonesia"):
    project = Project(parse_document(text, "config.yaml"), read_code())
    assert all(project[name].sources is not None for name in project.studies)
    return project[study]


def test_a_format_1_config_plans_only_what_each_model_has_work_for():
    pieces = {(piece.stage, piece.model) for piece in plan_of(CONFIG).pieces}
    assert {("control", "tb_latency"), ("fit", "svitr_relapse"), ("score", "")} <= pieces
    assert ("control", "svitr_relapse") not in pieces
    semarang = plan_of(CONFIG, "semarang")
    assert [p.strategy for p in semarang.pieces_of("control")] == ["none", "u1", "u2", "u1+u2"]
    assert not semarang.pieces_of("fit")


@pytest.mark.parametrize(
    ("setting", "stages"),
    [
        ("holdout_years: 3", {"hindcast", "score"}),
        ("control: {until: 2040}", {"control", "economics"}),
        ("economics: {draws: 5}", {"economics"}),
        ("scenarios: {a: {multiply: {k: 2}, models: svitr_relapse}}", {"project"}),
        ("title: Another", None),
    ],
)
def test_a_setting_changes_the_keys_of_just_the_stages_that_it_affects(setting, stages):
    def keys(text):
        plan, region = plan_of(text), Region("IDN", "Indonesia", "IDN", "digest")
        return {(piece.stage, plan.unit_key(piece, region)) for piece in plan.pieces}

    changed = keys(CONFIG.replace("holdout_years: 2", setting)) - keys(CONFIG)
    assert {stage for stage, _ in changed} == (stages | {"page"} if stages else set())


def test_a_stage_depends_on_the_code_that_it_imports_and_no_other():
    def behind(stage):
        return files_behind(f"stages/{stage}.py")

    assert {"engine/codegen.py", "model/expression.py", "calibration/fit.py"} <= behind("fit")
    assert not [
        name for name in behind("fit") if name.startswith(("control/", "report/", "models/"))
    ]
    assert "projection/targets.yaml" in behind("project")
    assert "models/published/two_strain.yaml" in behind("paper")
    everything = {str(path.relative_to(PACKAGE)) for path in PACKAGE.glob("report/*/*.*")}
    assert {name for name in everything if not name.endswith((".py", ".pyc"))} <= behind("page")


def test_the_quick_reading_of_imports_agrees_with_a_parser():
    def path_of(module):
        stem = module.partition(".")[2].replace(".", "/")
        return f"{stem}.py" if (PACKAGE / f"{stem}.py").exists() else f"{stem}/__init__.py"

    graph = grimp.build_graph("tbflow", exclude_type_checking_imports=True, cache_dir=None)
    for module in graph.modules - {"tbflow"}:
        expected = graph.find_modules_directly_imported_by(module) - {"tbflow"}
        found = imported_by(path_of(module))
        assert set(map(path_of, expected)) <= found
        assert all(name.endswith("__init__.py") for name in found - set(map(path_of, expected)))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("holdout_years", "holdout_year", 'line 9.*Did you mean "holdout_years"'),
        ("holdout_years: 2", "holdout_years: two", 'line 9.*found "two"'),
        ("holdout_years: 2", "years: [2000, 2010]", 'line 9: duplicate key "years"'),
        ("[2004, null]", "[2024, 2004]", "runs backwards"),
        ("[2004, null]", "2004", "line 8.*first and last year"),
        ("language: en", "language: fr", "line 2.*'en' or 'id'"),
        ("format: 1", "format: 2", "Upgrade tbflow"),
        ("[svir_relapse]", "[svir_relaps]", 'line 11.*Did you mean "svir_relapse"'),
        ("[svir_relapse]", "[svir_relapse, svir_relapse]", "line 11.*two models are named"),
        ("    models: [svir_relapse]", "    title: x", 'line 10.*"models" is missing'),
        ("semarang:", "../semarang:", "cannot name a folder"),
        ("raw/indonesia", "raw/indonesai", 'line 5.*Did you mean "indonesia"'),
        ("[data/raw/indonesia]", "[{path: data/raw, valu: x}]", 'line 5.*Did you mean "value"'),
        ("holdout_years: 2", "set: {lamda: 1}", 'line 9.*Did you mean "lambda"'),
        ("holdout_years: 2", "set: {svitr_relapse.k: 99}", "line 9.*above its max"),
        ("holdout_years: 2", "costs: {k: 1}", "line 9.*Move it to `set`"),
        ("holdout_years: 2", "strategies: [u9]", 'line 9.*no model has the controls "u9"'),
        ("holdout_years: 2", "validation: {target: cases}", 'line 9.*observable "cases"'),
        ("holdout_years: 2", "fit: {strats: 2}", 'line 9.*Did you mean "starts"'),
    ],
)
def test_a_mistake_is_refused_with_its_line(old, new, message):
    with pytest.raises(InputError, match=message):
        plan_of(CONFIG.replace(old, new))


def test_every_region_gets_a_harmless_folder_of_its_own():
    names = ["Kota Bogor", "..", "a/b", "a:b", "<b>x</b>", "=1+1", "Aa", "aA", "pages", "x" * 300]
    folders = folder_names(names)
    assert folders["Kota Bogor"] == "Kota Bogor"
    assert len({folder.casefold() for folder in folders.values()} - {"pages"}) == len(names)
    assert all(
        len(f) <= 60 and f.replace("_", "").replace(" ", "").isalnum() for f in folders.values()
    )
