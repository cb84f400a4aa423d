"""What differs between two archive entries, region by region."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from tbflow.refresh.archive import Entry
from tbflow.validation.archive import score_archive

_PERIOD = ["series", "start", "end"]
_SCORED = {"q50": "median", "q05": "lower", "q95": "upper", "inside_90": "inside"}
_FORECAST = ["model_id", "target", "origin_date", "target_end_date", "observed", "wis"]


def previous_data(entries: Sequence[Entry], current: Entry) -> Entry | None:
    """The newest entry whose data differs. A change of settings alone is no refresh."""
    return next((entry for entry in reversed(entries) if entry.data != current.data), None)


def _side_by_side(before: Entry, after: Entry, table: str, keys: list[str]) -> pd.DataFrame:
    keys = ["region", *keys]
    old, new = (entry.table(table)[[*keys, "value"]] for entry in (before, after))
    both = old.merge(new, on=keys, how="outer")
    return both.rename(columns={"value_x": "before", "value_y": "after"})


def _tables(before: Entry, after: Entry) -> dict[str, pd.DataFrame]:
    data = _side_by_side(before, after, "observations.csv", _PERIOD)
    both = data.dropna()
    scored = score_archive(before.table("forecasts.csv"), after.table("observations.csv"))
    scored = scored.rename(columns={"location": "region", **_SCORED})

    def only(side: str, other: str) -> pd.DataFrame:
        return data[data[other].isna()].drop(columns=other).rename(columns={side: "value"})

    return {
        "new_periods": only("after", "before"),
        "removed_periods": only("before", "after"),
        "revised": both[both["before"] != both["after"]],
        "estimates": _side_by_side(before, after, "estimates.csv", ["model", "parameter"]).dropna(),
        "forecast": scored[["region", *_FORECAST, *_SCORED.values()]],
    }


def compare(before: Entry, after: Entry) -> dict[str, dict[str, Any]]:
    """An account of each region whose observations differ."""
    tables = _tables(before, after)
    changes: dict[str, dict[str, Any]] = {}
    for region in sorted({*before.data, *after.data}):
        if before.data.get(region) != after.data.get(region):
            status = "changed" if region in after.data else "removed"
            was, now = (entry.preferred.get(region, {}) for entry in (before, after))
            changes[region] = {
                "status": status if region in before.data else "added",
                **{name: [] for name in tables},
                "preferred": [
                    {"model": model, "before": was[model], "after": strategy}
                    for model, strategy in now.items()
                    if model in was
                ],
            }
    for name, table in tables.items():
        for row in table[table["region"].isin(changes)].to_dict("records"):
            changes[row.pop("region")][name].append(row)
    return changes
