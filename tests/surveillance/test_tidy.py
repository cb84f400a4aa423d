import pandas as pd
import pytest

from tbflow.errors import InputError
from tbflow.surveillance.ingest import read_observations
from tbflow.surveillance.tidy import COLUMNS, FORMAT, read_tidy, write_tidy
from tests.surveillance.helpers import write

# Files like this are in users' hands: it must always read as it does now.
FORMAT_1 = """\
region,series,start,end,value,lower,upper,source
007,my_series,2020-01-06,2020-01-12,-0.1,,,a.csv
'=1+1,notifications,2020-01-01,2020-01-31,1234,,,"b, c.csv"
IDN,incidence,2020-01-01,2020-12-31,1.234,1,2.5,who.csv
NA,birth_rate,2020-01-01,2020-12-31,16.125,,,
Total,notifications,2020-01-01,2020-12-31,0,,,a.csv
"""


@pytest.mark.parametrize("read", [read_tidy, read_observations])
def test_format_1(tmp_path, read):
    table = read(write(tmp_path, "t.csv", FORMAT_1))
    assert (FORMAT, tuple(table.columns)) == (1, COLUMNS)
    assert list(table["region"]) == ["007", "=1+1", "IDN", "NA", "Total"]
    assert list(table["value"]) == [-0.1, 1234, 1.234, 16.125, 0]
    assert table["end"][0] == pd.Timestamp(2020, 1, 12)
    assert list(table["lower"].isna()) == [True, True, False, True, True]
    write_tidy(tmp_path / "again.csv", table[::-1])
    assert (tmp_path / "again.csv").read_text().replace(",t.csv", ",") == FORMAT_1


def test_an_empty_table_keeps_its_types(tmp_path):
    table = read_tidy(write(tmp_path, "t.csv", FORMAT_1))
    write_tidy(tmp_path / "empty.csv", table[:0])
    assert read_tidy(tmp_path / "empty.csv").dtypes.equals(table.dtypes)


def test_saved_again_by_a_spreadsheet(tmp_path):
    text = "Region;Series;Start;End;Value\nGarut;notifications;01/02/2020;29/02/2020;1.234\n"
    row = read_observations(write(tmp_path, "t.csv", text)).iloc[0]
    assert (row["start"], row["value"]) == (pd.Timestamp(2020, 2, 1), 1234)


@pytest.mark.parametrize("read", [read_tidy, read_observations])
@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("2020-01-31", "2020-01-32", 3),
        ("2020-01-31", "2019-01-31", 3),
        (",1234,", ",many,", 3),
        ("IDN,", ",", 4),
        ("Total,", "'=1+1,", 6),
        ("series", "kind", 1),
    ],
)
def test_mistakes_are_refused_by_line(tmp_path, read, old, new, line):
    with pytest.raises(InputError, match=rf"t\.csv.*line {line}"):
        read(write(tmp_path, "t.csv", FORMAT_1.replace(old, new)))
