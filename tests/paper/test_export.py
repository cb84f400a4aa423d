import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from tbflow.cli.main import main
from tbflow.model.load import load_model
from tbflow.paper.export import export
from tests.paper.models import AWKWARD, awkward


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("export")
    (folder / "model.yaml").write_text(AWKWARD, encoding="utf-8")
    assert main(["export", str(folder / "model.yaml"), "--out", str(folder / "out")]) == 0
    return folder / "out"


def test_the_same_model_gives_the_same_bytes(exported):
    assert {path.name: path.read_bytes() for path in exported.iterdir()} == export(awkward())


def test_each_file_is_of_its_type(exported):
    assert (exported / "diagram.pdf").read_bytes().startswith(b"%PDF")
    assert ElementTree.parse(exported / "diagram.svg").getroot().tag.endswith("svg")
    for section in json.loads((exported / "equations.json").read_bytes())["sections"]:
        assert {ElementTree.fromstring(e["mathml"]).tag for e in section["equations"]} == {"math"}


def test_a_users_text_is_never_a_latex_command(exported):
    text = (exported / "equations.tex").read_text(encoding="utf-8")
    assert r"\input" not in text
    assert text.count(r"\end{document}") == 1
    bare = re.sub(r"\\.", "", text)
    assert bare.count("{") == bare.count("}")
    assert max(map(ord, text)) < 256


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(exported, tmp_path):
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", exported / "equations.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout[-800:]


def test_assumed_and_fitted_values_are_marked():
    model = load_model("sir_vaccination").with_values({"beta": 0.5})
    lines = export(model)["equations.tex"].decode().splitlines()
    assert any(line.startswith("$c_{1}$ & $1$") and "assumed" in line for line in lines)
    assert any(line.startswith(r"$\beta$ & $0.5$") and "fit to data" in line for line in lines)


def test_a_bad_model_leaves_nothing(tmp_path, capsys):
    assert main(["export", "svir_relapse", "--set", "betta=1", "--out", str(tmp_path / "o")]) == 2
    assert 'Did you mean "beta"' in capsys.readouterr().err
    assert not (tmp_path / "o").exists()
