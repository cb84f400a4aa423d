"""Fit, validate and forecast every country in a WHO edition; then change one row and refresh."""

import argparse
import shutil
import tempfile
from pathlib import Path

import pandas as pd
from workflow_run import new_project, print_rules, run_workflow

from tbflow.files import read_csv

CONFIG = """\
format: 1
studies:
  world: {data: [data/raw], regions: all, models: [tb_latency], stages: [fit, validate]}
"""
TABLES = [f"results/world/{name}.csv" for name in ("parameters", "scores", "forecasts")]


def revise_one_row(folder: Path) -> None:
    (path,) = folder.glob("TB_notifications*")
    table = pd.read_csv(path, dtype=str, keep_default_na=False)
    row = table.index[table["iso3"] == "IDN"][-1]
    table.loc[row, "c_newinc"] = str(int(table.loc[row, "c_newinc"]) + 1000)
    table.to_csv(path, index=False)


def print_fitted(results: Path) -> None:
    cases = read_csv(results / "observations.csv").query("series == 'notifications'")
    latest = cases.groupby("region")["value"].last()
    large = set(latest.index[latest >= 100])
    fitted = set(read_csv(results / "parameters.csv")["region"])
    print(f"\nFitted: {len(fitted)} of {len(latest)} countries, and {len(fitted & large)} of the")
    print(f"{len(large)} with 100 or more cases in their last year.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("edition", type=Path, help="a folder of WHO's CSV exports")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="run in this new folder")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        project = new_project(arguments.keep or Path(scratch, "project"))
        raw, cache = project / "data/raw", Path(scratch, "cache")
        shutil.rmtree(raw / "indonesia")
        for path in arguments.edition.glob("*.csv"):
            shutil.copyfile(path, raw / path.name)
        (project / "config.yaml").write_text(CONFIG)
        runs = {
            "fit, validation and forecasts, from nothing": run_workflow(project, cache, *TABLES)
        }
        runs["the report after that"] = run_workflow(project, cache)
        revise_one_row(raw)
        runs["one row changed, report included"] = run_workflow(project, cache)
        print("| run | time | largest process |\n|---|---|---|")
        for name, run in runs.items():
            print(f"| {name} | {run.seconds:.0f} s | {run.megabytes:.0f} MB |")
        print_fitted(project / "results/world")
        for run in runs.values():
            print_rules(run)


if __name__ == "__main__":
    main()
