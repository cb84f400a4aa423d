"""The page that links every study."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from tbflow.files import read_json
from tbflow.report.language import Language
from tbflow.report.page import render

HEADLINE = "headline.json"


@dataclass(frozen=True)
class Headline:
    title: str
    scope: str
    sentences: Sequence[str]
    warnings: Sequence[str] = ()


def render_index(results_folder: Path, studies: Sequence[str], language: str) -> Mapping[str, str]:
    say = Language(language)
    page = render(
        say,
        "index",
        title=say("All studies"),
        scope="",
        kind=say("TB modelling report"),
        trail=[],
        studies=[
            (name, Headline(**read_json(results_folder / name / HEADLINE))) for name in studies
        ],
    )
    return {"index.html": page}
