"""How the time to fit, validate and forecast grows with the number of simulated regions."""

import argparse
import tempfile
from pathlib import Path

import numpy as np
from workflow_run import new_project, run_workflow

from tbflow.files import csv_text, read_csv
from tbflow.surveillance.tidy import COLUMNS

YEARS = range(2014, 2024)
CONFIG = """\
format: 1
studies:
  simulated:
    data: [data/simulated.csv]
    models: [tb_latency]
    stages: [fit, validate]
    fit: {starts: 1, draws: 5, profiles: false}
    validation: {first_origin: 2021}
"""
TABLES = [f"results/simulated/{name}.csv" for name in ("parameters", "scores", "forecasts")]


def simulated_table(regions: int) -> str:
    """Districts whose notification rate is a random walk, with Poisson counts."""
    random, rows = np.random.default_rng(1), []
    for number in range(regions):
        population = round(random.lognormal(13, 0.7))
        rates = 2e-3 * np.exp(np.cumsum(random.normal(0, 0.06, len(YEARS))))
        for year, rate in zip(YEARS, rates, strict=True):
            values = {"notifications": random.poisson(population * rate), "population": population}
            period = (f"{year}-01-01", f"{year}-12-31")
            rows += [
                (f"Simulated {number:04}", series, *period, value, None, None, "simulated")
                for series, value in values.items()
            ]
    return csv_text(COLUMNS, rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("counts", type=int, nargs="*", default=[20, 200, 2000])
    counts = parser.parse_args().counts
    print("| regions | fitted | time | for each region | largest process |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        # The first run only fills the kernel cache.
        for turn, count in enumerate([1, *counts]):
            project = new_project(Path(scratch, str(turn)))
            (project / "config.yaml").write_text(CONFIG)
            (project / "data/simulated.csv").write_text(simulated_table(count))
            run = run_workflow(project, Path(scratch, "cache"), *TABLES)
            fitted = read_csv(project / TABLES[0])["region"].nunique()
            if turn:
                print(
                    f"| {count:,} | {fitted:,} | {run.seconds:.0f} s | {run.seconds / count:.2f} s "
                    f"| {run.megabytes:.0f} MB |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
