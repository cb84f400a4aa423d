"""WHO's exports of any edition, and tables that people keep with WHO's column names."""

import re
from collections.abc import Iterator

from tbflow.surveillance.countries import country_code
from tbflow.surveillance.options import Source
from tbflow.surveillance.origin import implied_country
from tbflow.surveillance.periods import months
from tbflow.surveillance.published.table import (
    Table,
    body,
    find_table,
    read_values,
    refuse_rate_as_count,
    release,
    with_bounds,
    year_in,
)
from tbflow.surveillance.records import Finding, Observation, Period, Reading, shown
from tbflow.surveillance.regions import clean_name
from tbflow.surveillance.sheet import Sheet
from tbflow.surveillance.vocabulary import place_level

SERIES = {
    "c_newinc": "notifications",
    "e_inc_num": "incidence",
    "e_mort_num": "deaths",
    "e_pop_num": "population",
    "e_inc_tbhiv_num": "incidence_hiv",
    "e_inc_rr_num": "incidence_rr",
    "c_new_tsr": "treatment_success",
    # Not WHO's names: the default data keeps these beside WHO's columns.
    "bcg_pct": "bcg_coverage",
    "cbr_per_1000": "birth_rate",
    "cdr_per_1000": "death_rate",
}
# Treatment cohorts, newest definition first. Before 2012, new cases were reported in two parts.
_COHORTS = (("nrr_tx",), ("newrel",), ("new_sp", "new_snep"))
_MONTHS = {f"m_{n:02}": (n, 1) for n in range(1, 13)}
_QUARTERS = {f"q_{n}": (3 * n - 2, 3) for n in range(1, 5)}
_REPORTS_BY_QUARTER = "71"
_RATE = re.compile(r"100k|pct|prct|cfr|cdr|tsr|per_1000")

Places = dict[int, tuple[str, Period]]


def _knows(names: set[str]) -> bool:
    if {"variable_name", "dataset", "definition"} <= names:
        return True
    own = {*SERIES, "g_whoregion", "iso_numeric", "m_01", "newrel_coh", "nrr_tx_coh"}
    return "year" in names and (bool(own & names) or {"iso3", "q_1"} <= names)


def _places(table: Table, facts: list[str]) -> Places:
    named = [n for n in table.at if n == "entity" or place_level(n.split("_")) is not None]
    finer = [name for name in named if place_level(name.split("_"))]
    column = next(iter([*finer, *({"iso3"} & set(table.at)), *named]), None)
    if table.source.region_column:
        index = table.column(table.source.region_column)
        column = next(name for name, at in table.at.items() if at == index)
    implied = ""
    if column is None:
        implied, where = implied_country(table.sheet, table.titles(), table.source)
        facts.append(f"region: {implied}, from {where}")
    places = {}
    for row in body(table):
        region = implied
        if column:
            text = table.text(row, column) or table.text(row, "country")
            if not text:
                raise table.sheet.error((row, table.at[column]), "the region is empty. Fill it in.")
            region = country_code(text) or (text.upper() if column == "iso3" else clean_name(text))
        places[row] = region, months(year_in(table, row))
    return places


def _column(table: Table, places: Places, name: str, series: str) -> Iterator[Observation]:
    bounds = (table.at.get(f"{name}_lo"), table.at.get(f"{name}_hi"))
    return with_bounds(table, places, series, table.at[name], bounds)


def _success_from_cohorts(table: Table, places: Places) -> Iterator[Observation]:
    names = [
        f"{part}_{count}"
        for parts in _COHORTS
        for part in parts
        for count in ("coh", "succ")
        if {f"{part}_coh", f"{part}_succ"} <= set(table.at)
    ]
    values = read_values(table, list(places), [table.at[n] for n in names], "notifications")
    for row, (region, year) in places.items():
        given = {n: values[row, table.at[n]] for n in names if (row, table.at[n]) in values}
        for parts in _COHORTS:
            treated = [p for p in parts if given.get(f"{p}_coh") and f"{p}_succ" in given]
            if treated:
                cured, cohort = (sum(given[f"{p}_{c}"] for p in treated) for c in ("succ", "coh"))
                cell = row, table.at[f"{treated[0]}_succ"]
                yield Observation(region, "treatment_success", year, 100 * cured / cohort, cell)
                break


def _provisional(table: Table, places: Places, findings: list[Finding]) -> Iterator[Observation]:
    spans = {table.at[n]: span for n, span in (_MONTHS | _QUARTERS).items() if n in table.at}
    values = read_values(table, list(places), spans, "notifications")
    for row, (region, year) in places.items():
        monthly, quarterly = (
            [
                column
                for column, span in spans.items()
                if span[1] == size and (row, column) in values
            ]
            for size in (1, 3)
        )
        # A country that changed how it reports leaves both behind, and they need not agree.
        by_quarter = table.text(row, "report_frequency") == _REPORTS_BY_QUARTER
        used = quarterly if 3 * len(quarterly) + by_quarter > len(monthly) else monthly
        if monthly and quarterly:
            sums = (shown(sum(values[row, c] for c in part)) for part in (monthly, quarterly))
            findings.append(
                Finding(region, "notifications", year, "months_and_quarters", "; ".join(sums))
            )
        for column in used:
            period, cell = months(year.start.year, *spans[column]), (row, column)
            yield Observation(region, "notifications", period, values[cell], cell, provisional=True)


def _chosen(table: Table) -> dict[str, str]:
    """The series of each column to read."""
    source = table.source
    if not source.value:
        return {n: s for n, s in SERIES.items() if n in table.at and source.series in (None, s)}
    if source.series and len(source.value) > 1:
        raise table.sheet.error(
            None, "WHO's columns are not added up. Give one `value`, or leave `series` out."
        )
    columns = [table.column(wanted) for wanted in source.value]
    chosen = {n: source.series or SERIES.get(n, n) for n, at in table.at.items() if at in columns}
    for name, series in chosen.items():
        if _RATE.search(name):
            refuse_rate_as_count(table, table.at[name], series)
    return chosen


def read_who(sheet: Sheet, source: Source) -> Reading | None:
    table = find_table(sheet, source, _knows)
    if table is None:
        return None
    if "year" not in table.at:
        return Reading("passed over", ["WHO's data dictionary holds no figures"])
    if "g_whoregion" in table.at and not {"iso3", "country"} & set(table.at):
        return Reading("passed over", ["WHO's regional totals are not countries"])
    facts: list[str] = []
    findings: list[Finding] = []
    places, chosen = _places(table, facts), _chosen(table)
    found = [o for name, series in chosen.items() for o in _column(table, places, name, series)]
    read = [f"{name} as {series}" for name, series in chosen.items()]
    wants = {"treatment_success", "notifications"} if not source.series else {source.series}
    if not source.value and "treatment_success" in wants and "c_new_tsr" not in table.at:
        computed = list(_success_from_cohorts(table, places))
        found += computed
        read += ["successes over cohorts as treatment_success"] if computed else []
    if not source.value and "notifications" in wants:
        provisional = list(_provisional(table, places, findings))
        found += provisional
        read += ["months or quarters as provisional notifications"] if provisional else []
    if not found:
        return Reading("passed over", ["a WHO export with none of the series that are wanted"])
    is_export = "iso3" in table.at
    kind = "WHO export" if is_export else "table with WHO's columns"
    facts.append(f"columns: {', '.join(read)}")
    return Reading(kind, facts, found, findings, release(table, "WHO", found, is_export))
