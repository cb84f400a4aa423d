import pandas as pd
import pytest

from tbflow.files import atomic, json_text, read_csv, write_csv


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    (tmp_path / "a").write_text("old")
    with pytest.raises(OSError, match="full"), atomic(tmp_path / "a") as scratch:
        scratch.write_text("half")
        raise OSError("full")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a", "old")]


def test_text_and_numbers_read_back_exactly_and_no_cell_is_a_formula(tmp_path):
    names = ["=1+1", "'=1", "@x", "-", "NA", "007", 'a,"b"\nc']
    table = pd.DataFrame({"name": names, "value": [0.1 + 0.2, -1, 1e-300, 5, 6, 7, float("nan")]})
    write_csv(tmp_path / "t.csv", table)
    pd.testing.assert_frame_equal(read_csv(tmp_path / "t.csv", ["name"]), table)
    assert (tmp_path / "t.csv").read_text().splitlines()[1] == "'=1+1,0.30000000000000004"


def test_json_has_no_nan():
    assert json_text([float("nan"), float("inf")]).split() == ["[", "null,", "null", "]"]
