"""Forecast skill on monthly counts and on short yearly series, from every origin.

    python benchmarks/forecast_districts.py ../shared/data

Monthly defaults were tuned on Lampung's districts at odd places in the alphabet, left out here.
"""

import argparse
from pathlib import Path

from forecast_skill import print_skill, score_regions

from tbflow.model.load import load_model
from tbflow.surveillance.ingest import read_observations


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="holds lampung, jakarta, brazil and west-java")
    parser.add_argument("--models", nargs="*", default=[])
    arguments = parser.parse_args()

    data = arguments.data
    lampung = read_observations(data / "lampung", value="JML_KSO")
    tables = {
        "Lampung, months": lampung[lampung["region"].isin(sorted(set(lampung["region"]))[1::2])],
        "Jakarta, months": read_observations(data / "jakarta", value="tb"),
        "Brazil, months": read_observations(data / "brazil"),
        "West Java, years": read_observations(data / "west-java/kasus_penyakit_tuberkulosis.csv"),
    }
    models = [load_model(name) for name in arguments.models]
    print_skill("forecast", {name: score_regions(table, models) for name, table in tables.items()})


if __name__ == "__main__":
    main()
