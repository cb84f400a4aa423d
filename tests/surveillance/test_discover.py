import subprocess
import sys

import pytest
from pydantic import ValidationError

from tbflow.errors import InputError
from tbflow.surveillance.discover import find_files
from tbflow.surveillance.ingest import read_observations
from tbflow.surveillance.options import Source
from tests.surveillance.helpers import write

CLUTTER = "~$a.xlsx .~lock.a.csv# .hidden.csv README.txt Thumbs.db a.pdf .git/x.csv ._a.csv"


@pytest.fixture
def root(tmp_path):
    for name in ["b [1].CSV", "a.xlsx", "deep/c.tsv", *CLUTTER.split()]:
        write(tmp_path / "raw", name, "")
    (tmp_path / "raw/deep/loop").symlink_to(tmp_path / "raw")
    return tmp_path


def found(root, *entries):
    sources = find_files([Source.model_validate(entry) for entry in entries], root)
    return [(source.path, *source.value) for source in sources]


def test_a_folder_gives_its_data_files_in_order(root):
    expected = [("raw/a.xlsx",), ("raw/b [1].CSV",), ("raw/deep/c.tsv",)]
    assert found(root, "raw") == found(root, str(root / "raw"), "./raw/*") == expected
    assert found(root, "raw/a.xlsx", "raw/~$a.xlsx", "raw/README.txt") == expected[:1]
    assert found(root, "raw/*.xlsx", "raw/b [1].CSV") == expected[:2]


def test_a_named_file_takes_its_own_options(root):
    folder, file = {"path": "raw/deep", "value": "x"}, {"path": "raw/deep/c.tsv", "value": "y"}
    assert found(root, folder, file) == found(root, file, folder) == [("raw/deep/c.tsv", "y")]
    assert [value for _, value in found(root, file, {**file, "value": "z"}, file)] == ["y", "z"]
    assert found(root, "raw/deep", {"path": "raw/deep/*.tsv", "skip": True}) == []


@pytest.mark.parametrize(
    ("path", "phrase"),
    [("raw/a.xls", 'Did you mean "a.xlsx"'), ("raw/*.ods", "no such"), ("raw/*.pdf", "no data")],
)
def test_a_path_that_matches_nothing(root, path, phrase):
    with pytest.raises(InputError, match=phrase):
        found(root, path)


def test_where_has_three_spellings():
    spellings = ({"year": 2020}, "year=2020", ["year = 2020"])
    assert all(Source(path="a", where=w).where == {"year": ("2020",)} for w in spellings)


@pytest.mark.parametrize(
    "options", [{"where": "year"}, {"encoding": "hex"}, {"scale": 0}, {"vaule": "x"}]
)
def test_wrong_options(options):
    with pytest.raises(ValidationError):
        Source(path="a", **options)
    with pytest.raises(InputError, match=f"option `{next(iter(options))}`"):
        read_observations("a", **options)


def test_the_snakefile_need_not_load_pandas():
    check = "import sys, tbflow.surveillance.discover; sys.exit('pandas' in sys.modules)"
    subprocess.run([sys.executable, "-c", check], check=True)
