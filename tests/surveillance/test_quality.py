import pytest

from tbflow.surveillance.quality import COLUMNS, KINDS
from tests.surveillance.helpers import period_name, read, write


def yearly(*values):
    return "year,cases\n" + "".join(f"{2010 + n},{value}\n" for n, value in enumerate(values))


def monthly(*values):
    return "month,cases\n" + "".join(f"2020-{n},{value}\n" for n, value in enumerate(values, 1))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (yearly(100, 108, 119, 131, 144, 158), []),
        (yearly(1, 4, 0, 3, 7, 2, 0), []),
        (monthly(*[310, 290, 305] * 4), []),
        (yearly(100, "-", 102), [("gap", "2011", "")]),
        (yearly(510, 510, 505, 5200, 510, 520, 510), [("outlier", "2013", "5200; ≈ 510")]),
        (yearly(500, 510, 505, 520, 130), [("incomplete_last_period", "2014", "130; ≈ 520")]),
        (monthly(50, 52, 49), [("incomplete_year", "2020-01..03", "")]),
        (yearly(310.5), [("looks_like_rate", "2010", "310.5")]),
        (monthly(*range(50, 650, 50)), [("looks_cumulative", "2020", "")]),
        ("year,Q1,Q2,Q3,Q4,Total\n2020,5,6,5,6,30\n", [("total_mismatch", "2020", "30; 22")]),
        ("year,male,female\n2020,5,6\n2021,-,6\n", [("missing_part", "2021", "")]),
        ("year,sex,cases\n2020,M,5\n2020,F,6\n2021,F,6\n", [("absent_part", "2021", "")]),
    ],
)
def test_findings(tmp_path, text, expected):
    quality = read(write(tmp_path, "garut.csv", text)).quality
    assert tuple(quality.columns) == COLUMNS
    found = [
        (row.kind, period_name(row.start, row.end), row.detail) for row in quality.itertuples()
    ]
    assert found == expected
    assert set(quality["kind"]) <= set(KINDS)


def test_a_wrong_total_is_printed_with_its_cell(tmp_path):
    ingested = read(write(tmp_path, "a.csv", "kab,2020\nGarut,5\nSubang,6\nTotal,12\n"))
    assert "the total in cell B4 is 12, but its parts add up to 11" in ingested.readings[0]["text"]
    assert list(ingested.observations["value"]) == [5, 6]
