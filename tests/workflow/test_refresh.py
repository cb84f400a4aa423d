import os
import shutil

from tbflow.files import read_csv, read_json
from tests.projects import snakemake
from tests.workflow.small import HEADER, UNFIT, edit, make_project, results, rows, work_done

EVERY_STAGE = ("fit", "hindcast", "score", "control", "page")
STUDY = "results/made_up"


def in_regions(stages, *regions):
    return {(stage, region) for stage in stages for region in regions}


def test_a_region_that_cannot_be_fitted_is_listed_and_stops_nothing(finished):
    failed = read_csv(finished / STUDY / "failures.csv")
    assert set(failed["region"]) == {UNFIT}
    assert "fit" in set(failed["stage"])
    assert set(read_csv(finished / STUDY / "parameters.csv")["region"]) == {"Alas", "Bukit"}
    assert not list(finished.rglob("x")), "a region's name reached a shell"


def test_new_dates_and_comments_run_nothing(project):
    for name in ("data/raw/counts.csv", "config.yaml"):
        (project / name).touch()
    edit(project / "model.yaml", "flows:", "# A remark.\nflows:")
    assert "Nothing to be done" in snakemake(project).stdout


def test_only_the_region_whose_rows_changed_runs_again_whatever_the_files_date(project, tmp_path):
    raw = project / "data/raw"
    edit(raw / "counts.csv", "2019-12-31,684", "2019-12-31,700")
    (raw / "counts.csv").rename(raw / "renamed.csv")
    (raw / "later.csv").write_text(HEADER + "Bukit,notifications,2020-01-01,2020-12-31,540,,,x\n")
    for path in raw.iterdir():
        os.utime(path, (1e9, 1e9))
    done = snakemake(project)
    assert work_done(done) == in_regions(EVERY_STAGE, "Bukit")
    ((region, change),) = read_json(project / STUDY / "changes.json")["regions"].items()
    assert region == "Bukit"
    assert [(row["before"], row["after"]) for row in change["revised"]] == [(684, 700)]
    assert [row["value"] for row in change["new_periods"]] == [540]
    assert {row["parameter"] for row in change["estimates"]} == {"I_0", "beta"}
    naive = next(row for row in change["forecast"] if row["model_id"] == "naive")
    assert (round(naive["median"]), naive["observed"]) == (684, 540)
    assert sorted(path.name for path in project.glob("archive/*/*")) == ["0001.zip", "0002.zip"]


def test_what_is_removed_leaves_nothing_behind(project, tmp_path):
    clean = make_project(tmp_path / "clean")
    for folder in (project, clean):
        (folder / "data/raw/counts.csv").write_text(HEADER + rows("Bukit", 0.9))
        edit(folder / "config.yaml", "[validate, control]", "[fit]")
    assert work_done(snakemake(project)) == {("page", "Bukit")}
    snakemake(clean, "--cores", "1", environment={"TBFLOW_WARM": "0"})
    assert results(project) == results(clean)
    assert "Alas" not in (project / STUDY / "parameters.csv").read_text()


def test_a_new_cost_refits_nothing_and_a_new_language_redoes_only_the_report(project):
    regions = ("Alas", "Bukit", UNFIT)
    edit(project / "config.yaml", "price: 60", "price: 90")
    assert work_done(snakemake(project)) == in_regions(["control", "page"], *regions)
    done = snakemake(project, "--config", "language=id")
    assert work_done(done) == in_regions(["page"], *regions)
    assert 'lang="id"' in (project / STUDY / "report.html").read_text()


def test_an_edit_to_code_or_model_runs_what_it_affects_and_a_target_only_what_it_needs(project):
    regions, targets = ("Alas", "Bukit", UNFIT), [f"{STUDY}/parameters.csv", f"{STUDY}/scores.csv"]
    with (project / "workflow/tbflow/validation/scores.py").open("a") as module:
        module.write("# Edited.\n")
    assert work_done(snakemake(project, *targets)) == in_regions(["score"], *regions)
    edit(project / "model.yaml", "value: 0.4", "value: 0.5")
    assert work_done(snakemake(project, targets[0])) == in_regions(["fit"], *regions)


def test_a_lost_file_is_made_again_and_lost_bookkeeping_hides_no_change(project, finished):
    (project / STUDY / "Alas/sir_example/fit.json").unlink()
    target = f"{STUDY}/parameters.csv"
    assert work_done(snakemake(project)) == {("fit", "Alas")}
    assert results(project) == results(finished)
    shutil.rmtree(project / ".snakemake")
    edit(project / "data/raw/counts.csv", "2019-12-31,684", "2019-12-31,700")
    os.utime(project / "data/raw/counts.csv", (1e9, 1e9))
    assert work_done(snakemake(project, target)) == {("fit", "Bukit")}


def test_a_newer_who_edition_gives_what_a_clean_run_gives(shared_data, tmp_path):
    def configure(folder, edition):
        study = (
            f"data: ['{shared_data}/who/edition-{edition}'], regions: [IDN], models: [tb_latency]"
        )
        quick = "stages: [validate], fit: {draws: 10}, validation: {first_origin: 2020}"
        (folder / "config.yaml").write_text(f"format: 1\nstudies:\n  who: {{{study}, {quick}}}\n")
        return folder

    refreshed, clean = make_project(tmp_path / "refreshed"), make_project(tmp_path / "clean")
    snakemake(configure(refreshed, 2023))
    snakemake(configure(refreshed, 2024))
    snakemake(configure(clean, 2024))
    assert results(refreshed) == results(clean)
    change = read_json(refreshed / "results/who/changes.json")["regions"]["IDN"]
    revised = {
        (row["series"], row["start"]): (row["before"], row["after"]) for row in change["revised"]
    }
    assert revised["incidence", "2022-01-01"] == (1_060_000, 1_080_000)
    assert {row["observed"] for row in change["forecast"]} == {804_836}
