"""Forecast skill on WHO's 30 high-burden countries, by the code that the workflow runs.

    python benchmarks/forecast_skill.py ../shared/data/who/edition-2024

Defaults were tuned on the countries at odd places in the alphabet. The others are only reported.
"""

import argparse
import time
from pathlib import Path

import pandas as pd

from tbflow.calibration.settings import FitSettings
from tbflow.errors import InputError
from tbflow.model.load import load_model
from tbflow.surveillance.ingest import ingest, source_for
from tbflow.validation.archive import score_archive
from tbflow.validation.forecast import forecast_all
from tbflow.validation.hindcast import hindcast
from tbflow.validation.origins import plan_origins
from tbflow.validation.scores import summarise
from tbflow.validation.settings import ValidationSettings

HIGH_BURDEN = (
    "AGO BGD BRA CAF CHN COD COG ETH GAB IDN IND KEN LBR LSO MMR "
    "MNG MOZ NAM NGA PAK PHL PNG PRK SLE THA TZA UGA VNM ZAF ZMB"
)
COUNTRIES = HIGH_BURDEN.split()
HALVES = {"tuning": COUNTRIES[::2], "reported": COUNTRIES[1::2]}
ORIGINS = (2012, 2022)
PANDEMIC = (2020, 2021)


def score_regions(table, models):
    """Every forecast of every region that has enough data, beside what was then observed."""
    scored = []
    for region, rows in table.groupby("region"):
        try:
            plan = plan_origins(rows, region, ValidationSettings(), holdout_years=0)
        except InputError as error:
            print(error)
            continue
        forecasts = {
            model.spec.name: hindcast(model, plan, rows, FitSettings(), seed=0).forecasts
            for model in models
        }
        scored.append(score_archive(forecast_all(plan, rows, forecasts).table, rows))
    return pd.concat(scored, ignore_index=True)


def print_skill(title, columns):
    """A cell is WIS as a share of naive's, then the coverage of the 50% and 90% intervals."""
    scores = [summarise(scored).set_index("model_id") for scored in columns.values()]

    def line(label, cells):
        print("|", " | ".join([label, *cells]), "|")

    def cell(table, name):
        if name not in table.index:
            return "none"
        row = table.loc[name]
        return f"{row.wis_vs_naive:.3f} ({row.coverage_50:.0%}, {row.coverage_90:.0%})"

    print()
    line(title, columns)
    line("---", ["---"] * len(columns))
    for name in scores[0].sort_values("wis_vs_naive").index:
        line(f"`{name}`", (cell(table, name) for table in scores))
    line("naive's WIS", (f"{table.wis['naive']:.4f}" for table in scores))
    counts = (sorted(set(table.forecasts)) for table in scores)
    line("forecasts", (" to ".join(map(str, sorted({n[0], n[-1]}))) for n in counts))


def print_yearly(title, scored):
    origin, target = (
        pd.to_datetime(scored[name]).dt.year for name in ("origin_date", "target_end_date")
    )
    every = origin.between(*ORIGINS)
    without = every & ~target.isin(PANDEMIC)
    columns = {
        "all years": scored[every],
        "2020-21 not scored": scored[without],
        "nor used as origins": scored[without & ~origin.isin(PANDEMIC)],
    }
    print_skill(title, columns)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", nargs="+", help="WHO's files, and any others that the models use")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--half", choices=HALVES, help="only these countries")
    choice.add_argument("--others", action="store_true", help="all countries but the 30")
    parser.add_argument("--models", nargs="*", default=["tb_latency", "svitr_relapse"])
    parser.add_argument("--first-year", type=int, default=2004, help="the first year of data")
    arguments = parser.parse_args()

    table = ingest([source_for(path) for path in arguments.data], Path.cwd()).observations
    groups = {f"{name} half": HALVES[name] for name in HALVES if arguments.half in (None, name)}
    if arguments.others:
        groups = {"other countries": set(table["region"]) - set(COUNTRIES)}
    elif not arguments.half:
        groups["all 30"] = COUNTRIES
    regions = set().union(*groups.values())
    table = table[table["region"].isin(regions) & (table["start"].dt.year >= arguments.first_year)]
    began = time.process_time()
    scored = score_regions(table, [load_model(name) for name in arguments.models])
    seconds = (time.process_time() - began) / len(regions)

    for title, members in groups.items():
        print_yearly(title, scored[scored["location"].isin(members)])
    print(f"\n{seconds:.2f} s of CPU a country")


if __name__ == "__main__":
    main()
