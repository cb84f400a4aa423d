import json
import zipfile

import pytest

from tbflow import InputError
from tbflow.refresh.archive import read_entries, record
from tbflow.refresh.changes import compare, previous_data

TIDY = "region,series,start,end,value,lower,upper,source\n"
FORECASTS = "model_id,location,target,origin_date,horizon,target_end_date,"
FORECASTS += "output_type,output_type_id,value\n"
# An entry as format 1 stores it. Later releases must go on reading this.
FORMAT_1 = {
    "entry.json": json.dumps(
        {
            "format": 1,
            "date": "2025-01-31",
            "content": "0",
            "data": {"A": "1", "B": "2"},
            "preferred": {"A": {"m": "u1"}},
        }
    ),
    "observations.csv": TIDY
    + "A,notifications,2023-01-01,2023-12-31,100,,,made up\n"
    + "B,notifications,2023-01-01,2023-12-31,7,,,made up\n",
    "estimates.csv": "region,model,parameter,value,lower,upper\nA,m,beta,2,1,3\n",
    "forecasts.csv": FORECASTS
    + "".join(
        f"ensemble,A,notifications,2023-12-31,1,2024-12-31,quantile,{level},{value}\n"
        for level, value in ((0.05, 80), (0.25, 90), (0.5, 100), (0.75, 110), (0.95, 120))
    ),
}
NEWER = {
    "observations.csv": TIDY
    + "A,notifications,2023-01-01,2023-12-31,105,,,made up\n"
    + "A,notifications,2024-01-01,2024-12-31,130,,,made up\n",
    "estimates.csv": "region,model,parameter,value,lower,upper\nA,m,beta,2.5,,\n",
    "forecasts.csv": FORECASTS,
}
SUMMARY = {"data": {"A": "3"}, "preferred": {"A": {"m": "u2"}}}


def store(path, members):
    with zipfile.ZipFile(path, "w") as entry:
        for name, text in members.items():
            entry.writestr(name, text)


def test_a_format_1_entry_is_compared_with_a_new_one(tmp_path):
    store(tmp_path / "0001.zip", FORMAT_1)
    current = record(tmp_path, "2026-01-31", SUMMARY, NEWER)
    changes = compare(previous_data(read_entries(tmp_path), current), current)
    assert changes["B"]["status"] == "removed"
    change = changes["A"]
    assert [(row["before"], row["after"]) for row in change["revised"]] == [(100, 105)]
    assert [row["value"] for row in change["new_periods"]] == [130]
    assert change["estimates"] == [{"model": "m", "parameter": "beta", "before": 2, "after": 2.5}]
    assert change["preferred"] == [{"model": "m", "before": "u1", "after": "u2"}]
    ((median, upper, inside),) = [
        (f["median"], f["upper"], f["inside"]) for f in change["forecast"]
    ]
    assert (median, upper, inside) == (100, 120, False)


def test_a_repeat_adds_nothing_and_new_settings_are_no_new_data(tmp_path):
    assert [record(tmp_path, day, SUMMARY, NEWER).number for day in ("a", "b")] == [1, 1]
    refitted = record(tmp_path, "c", SUMMARY | {"preferred": {}}, NEWER)
    assert refitted.number == 2
    assert previous_data(read_entries(tmp_path), refitted) is None


@pytest.mark.parametrize(
    ("members", "message"),
    [
        ({}, "damaged"),
        ({"entry.json": "{"}, "damaged"),
        ({"entry.json": '{"format": 2}'}, "Upgrade"),
    ],
)
def test_an_entry_that_cannot_be_read_is_named(tmp_path, members, message):
    store(tmp_path / "0001.zip", members)
    with pytest.raises(InputError, match=f"0001.zip.*{message}"):
        read_entries(tmp_path)
