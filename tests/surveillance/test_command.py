"""`tbflow ingest`"""

import pytest

from tbflow.cli.main import main
from tbflow.surveillance.options import Source
from tests.conftest import ROOT
from tests.surveillance.helpers import write

TABLE = "tahun;tipe;so;ro\n2020;Baru;1.200;3\n2020;Kambuh;100;1\n"


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_options_reach_the_reader(tmp_path, capsys):
    path = write(tmp_path, "a.csv", TABLE)
    flags = "--value so --value ro --where tipe=Baru --region Garut --series new --decimal ,"
    assert main(["ingest", str(path), "--out", "out/t.csv", *flags.split()]) == 0
    assert (tmp_path / "out/t.csv").read_text().splitlines()[1:] == [
        "Garut,new,2020-01-01,2020-12-31,1203,,,a.csv"
    ]
    assert 'values from "so", "ro", as new' in capsys.readouterr().out
    assert path.read_text() == TABLE


@pytest.mark.parametrize(
    "flags", ["--out t.csv", "--out t.csv --year soon", "--out a.csv --value so --add-up tipe"]
)
def test_a_refusal_is_one_message_and_no_output(tmp_path, capsys, flags):
    path = write(tmp_path, "a.csv", TABLE)
    assert main(["ingest", "a.csv", *flags.split()]) == 2
    shown = capsys.readouterr()
    assert (shown.out, shown.err.count("\n")) == ("", 1)
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text() == TABLE


def test_the_flag_that_a_conflict_suggests_settles_it(tmp_path, capsys):
    for name, cases in (("a", 5), ("b", 6)):
        write(tmp_path, f"raw/{name}.csv", f"kab,2020\nGarut,{cases}\n")
    command = ["ingest", "raw", "--out", "t.csv"]
    assert main(command) == 2
    assert "(--priority b.csv)" in capsys.readouterr().err
    for flags, row in (("--priority b.csv", "6,,,b.csv"), ("--skip raw/b.csv", "5,,,a.csv")):
        assert main([*command, *flags.split()]) == 0
        assert row in (tmp_path / "t.csv").read_text()


def test_every_option_is_a_flag_and_is_documented(capsys):
    with pytest.raises(SystemExit):
        main(["ingest", "--help"])
    usage, manual = capsys.readouterr().out, (ROOT / "docs/data.md").read_text()
    for name in set(Source.model_fields) - {"path"}:
        assert f"--{name.replace('_', '-')} " in usage
        assert f"| `{name}` |" in manual
