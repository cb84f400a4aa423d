import re
import shutil

from tbflow.files import read_csv
from tests.projects import ROOT, install, run, snakemake
from tests.workflow.small import results

SHIPPED = ("workflow", "profiles", "envs", "data", "config.yaml", "pyproject.toml", "README.md")


def package_files(folder):
    paths = (path for path in (folder / "tbflow").rglob("*") if "__pycache__" not in path.parts)
    return {path.relative_to(folder): path.read_bytes() for path in paths if path.is_file()}


def test_the_default_job_takes_the_real_data_to_a_report(default_project):
    folder = default_project / "results"
    links = set(re.findall(r'href="([^"]+)/report\.html', (folder / "index.html").read_text()))
    assert {"indonesia", "semarang", "two_strain", "tb_hiv", "sir_vaccination"} < links
    for study in links:
        assert read_csv(folder / study / "failures.csv").empty
    strategies = read_csv(folder / "semarang/strategies.csv").set_index("strategy")
    assert abs(strategies.loc["u1+u2", "objective"] / 6.1091 - 1) < 1e-3
    given = read_csv(folder / "semarang/parameters.csv").set_index("parameter")
    assert (given.loc["beta", "value"], given.loc["beta", "status"]) == (0.09, "fixed")
    forecasts = read_csv(folder / "indonesia/forecasts.csv")
    assert {"ensemble", "naive", "drift", "ets", "tb_latency"} <= set(forecasts["model_id"])
    planned = read_csv(folder / "indonesia/IDN/tb_latency/control/none/trajectory.csv")
    assert planned["year"].iloc[0] == 2026.5, "control starts at the end of the data"


def test_a_git_url_installs_what_the_wheel_did_and_the_run_left_it_untouched(
    default_project, tmp_path
):
    clone = tmp_path / "source"
    clone.mkdir()
    run(ROOT, "cp", "-r", *SHIPPED, ".gitignore", clone)
    author = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for command in (["init"], ["add", "."], ["commit", "-m", "All"]):
        run(clone, "git", *author, *command)
    install(f"git+{clone.as_uri()}", tmp_path / "site")
    assert package_files(tmp_path / "site") == package_files(
        default_project.parent / "site packages"
    )


def test_the_workflow_runs_as_a_module(project, finished):
    shutil.rmtree(project / "results")
    (project / "Snakefile").write_text(
        'configfile: "config.yaml"\n'
        'module tb:\n    snakefile: "workflow/Snakefile"\n    config: config\n'
        "use rule * from tb as tb_*\n"
    )
    target = "results/made_up/parameters.csv"
    snakemake(project, target)
    assert results(project)[target] == results(finished)[target]


def test_lint_is_clean_and_snakemakes_own_report_builds(project):
    assert "Congratulations" in snakemake(project, "--lint").stdout
    snakemake(project, "--report", "snakemake.html")
    assert "report.html" in (project / "snakemake.html").read_text()
