"""Runs the examples in the manual, page by page.

A fenced block's first line says what to do with it: `yaml model` is loaded and simulated, `yaml
config` is checked against the schema, `sh run` and `python run` are run, and `file=NAME` saves it.
"""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest

from tbflow import simulate
from tbflow.config import FORMAT, Config
from tbflow.documents import parse_document
from tbflow.model.load import model_from_text
from tests.projects import ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w+ [^\n]+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def named(page):
    return str(page.relative_to(ROOT))


@pytest.mark.parametrize("page", [p for p in PAGES if BLOCK.search(p.read_text())], ids=named)
def test_the_examples_work(page, tmp_path):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for head, text in BLOCK.findall(page.read_text()):
        words = head.split()
        files = [word.removeprefix("file=") for word in words if word.startswith("file=")]
        for name in files:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)
        match words[:2]:
            case ["yaml", "model"]:
                assert not simulate(model_from_text(text)).warnings
            case ["yaml", "config"]:
                assert parse_document(text, named(page)).validate(Config, FORMAT).studies
            case ["sh", "run"]:
                run(tmp_path, "bash", "-euo", "pipefail", "-c", text, environment=path)
            case ["python", "run"]:
                run(tmp_path, sys.executable, "-c", text)
            case _:
                assert files, f"nothing is done with a block marked {head}"


@pytest.mark.parametrize("page", PAGES, ids=named)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.+)", linked.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
