"""What a section yields, and the small blocks that every section uses."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from tbflow.report.document import Block, Text
from tbflow.report.figures.chart import Chart
from tbflow.report.language import Language
from tbflow.report.results import Json, ModelResults
from tbflow.report.wording import all_worded


@dataclass(frozen=True)
class Drawn:
    """A figure that another stage drew; `png` has a PDF beside it."""

    png: Path
    caption: str
    alt: str


Part = Block | Chart | Drawn
Parts = Iterator[Part]


def subheading(text: str) -> Text:
    return Text(text, "subheading")


def warnings(say: Language, notices: list[Json], model: ModelResults | None = None) -> list[Text]:
    return [Text(text, "warning") for text in all_worded(say, notices, model)]


def sentences(*texts: str) -> Text:
    return Text(" ".join(filter(None, texts)))


def yes_or_no(say: Language, answer: bool | None) -> str:
    return "" if answer is None else say("Yes") if answer else say("No")
