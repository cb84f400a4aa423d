"""WHO's exports, and tables kept in their style."""

import math
from datetime import date

from tbflow.surveillance.options import Source
from tbflow.surveillance.origin import implied_region
from tbflow.surveillance.periods import months
from tbflow.surveillance.records import Observation, Reading, Release
from tbflow.surveillance.sheet import Sheet

SERIES = {
    "c_newinc": "notifications",
    "e_inc_num": "incidence",
    "e_mort_num": "deaths",
    "e_pop_num": "population",
    "e_inc_tbhiv_num": "incidence_hiv",
    "e_inc_rr_num": "incidence_rr",
    "c_new_tsr": "treatment_success",
    "bcg_pct": "bcg_coverage",
    "cbr_per_1000": "birth_rate",
    "cdr_per_1000": "death_rate",
}


def read_who(sheet: Sheet, source: Source) -> Reading:
    at = {str(name): i for i, name in enumerate(sheet.rows[0])}
    if "year" not in at:
        return Reading("passed over", ["no year column"])
    implied = implied_region(sheet, [], source)[0]
    found = []
    for r, row in enumerate(sheet.rows[1:], 1):
        if not row[at["year"]]:
            continue
        year = int(str(row[at["year"]]))
        region = str(row[at["iso3"]]) if "iso3" in at else implied
        for name, series in SERIES.items():
            if name in at and row[at[name]]:
                v, lo, hi = (
                    float(str(row[at[n]] or "nan")) if n in at else math.nan
                    for n in (name, name + "_lo", name + "_hi")
                )
                found.append(Observation(region, series, months(year), v, (r, at[name]), lo, hi))
        for m in range(1, 13):
            if (c := at.get(f"m_{m:02}")) and row[c]:
                period, v = months(year, m, 1), float(str(row[c]))
                found.append(
                    Observation(region, "notifications", period, v, (r, c), provisional=True)
                )
    reach: dict[str, date] = {}
    for o in found:
        reach[o.series] = max(reach.get(o.series, date.min), o.period.end)
    return Reading("WHO export", [], found, release=Release("WHO", reach, "iso3" in at))
