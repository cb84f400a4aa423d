"""Forecast skill on WHO's 30 high-burden countries, by the code that the workflow runs.

    python benchmarks/forecast_skill.py ../shared/data/who/edition-2024

Defaults were tuned on the countries at odd places in the alphabet. The others are only reported.
"""

import argparse
import time
from pathlib import Path

import pandas as pd

from tbflow.calibration.settings import FitSettings
from tbflow.model.load import load_model
from tbflow.surveillance.ingest import ingest, source_for
from tbflow.validation.archive import score_archive
from tbflow.validation.forecast import forecast_all
from tbflow.validation.hindcast import hindcast
from tbflow.validation.origins import plan_origins
from tbflow.validation.scores import summarise
from tbflow.validation.settings import BASELINES, ValidationSettings

HIGH_BURDEN = (
    "AGO BGD BRA CAF CHN COD COG ETH GAB IDN IND KEN LBR LSO MMR "
    "MNG MOZ NAM NGA PAK PHL PNG PRK SLE THA TZA UGA VNM ZAF ZMB"
)
COUNTRIES = HIGH_BURDEN.split()
HALVES = {"tuning": COUNTRIES[::2], "reported": COUNTRIES[1::2]}
ORIGINS = (2012, 2022)
PANDEMIC = (2020, 2021)


def score_region(observations, models):
    region = observations["region"].iloc[0]
    plan = plan_origins(observations, region, ValidationSettings(), holdout_years=0)
    forecasts = {
        model.spec.name: hindcast(model, plan, observations, FitSettings(), seed=0).forecasts
        for model in models
    }
    return score_archive(forecast_all(plan, observations, forecasts).table, observations)


def years(dates):
    return pd.to_datetime(dates).dt.year


def print_scores(title, scored):
    print(f"\n{title}\n")
    print("| forecast | n | WIS | vs naive | vs best baseline | MAPE | bias | 50% | 90% |")
    print("|---|---|---|---|---|---|---|---|---|")
    for row in summarise(scored).to_dict("records"):
        best = max(row[f"wis_vs_{name}"] for name in BASELINES)
        print(
            f"| `{row['model_id']}` | {row['forecasts']} | {row['wis']:.4f} "
            f"| {row['wis_vs_naive']:.3f} | {best:.3f} | {row['mape']:.1f}% | {row['bias']:+.3f} "
            f"| {row['coverage_50']:.0%} | {row['coverage_90']:.0%} |"
        )


def print_yearly(title, scored):
    scored = scored[years(scored["origin_date"]).between(*ORIGINS)]
    origin, target = years(scored["origin_date"]), years(scored["target_end_date"])
    print_scores(f"{title}: all years", scored)
    print_scores(f"{title}: 2020-21 not scored", scored[~target.isin(PANDEMIC)])
    untouched = ~target.isin(PANDEMIC) & ~origin.isin(PANDEMIC)
    print_scores(f"{title}: 2020-21 neither scored nor origins", scored[untouched])


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", nargs="+", help="WHO's files, and any others that the models use")
    parser.add_argument("--half", choices=HALVES, help="only these countries")
    parser.add_argument("--models", nargs="*", default=["tb_latency", "svitr_relapse"])
    parser.add_argument("--first-year", type=int, default=2004, help="the first year of data")
    arguments = parser.parse_args()

    halves = {name: HALVES[name] for name in HALVES if arguments.half in (None, name)}
    regions = sorted(region for half in halves.values() for region in half)
    table = ingest([source_for(path) for path in arguments.data], Path.cwd(), regions).observations
    table = table[table["start"].dt.year >= arguments.first_year]
    models = [load_model(name) for name in arguments.models]
    began = time.process_time()
    scored = pd.concat(score_region(rows, models) for _, rows in table.groupby("region"))
    seconds = (time.process_time() - began) / len(regions)

    for name, half in halves.items():
        print_yearly(f"The {name} half", scored[scored["location"].isin(half)])
    if len(halves) > 1:
        print_yearly("All 30 countries", scored)
    print(f"\n{seconds:.2f} s of CPU a country")


if __name__ == "__main__":
    main()
