"""What a report is made of, already in the reader's language and free of any markup."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field, TypeAdapter

CONTENT = "report.json"

Tone = Literal["neutral", "good", "caution", "bad"]


@dataclass(frozen=True)
class Text:
    text: str
    kind: Literal["paragraph", "heading", "subheading", "warning", "note"] = "paragraph"


@dataclass(frozen=True)
class Items:
    items: tuple[str, ...]
    kind: Literal["items"] = "items"


@dataclass(frozen=True)
class Formulas:
    """Equations in MathML, the one kind of markup here. A title folds them away under it."""

    mathml: tuple[str, ...]
    title: str = ""
    kind: Literal["formulas"] = "formulas"


@dataclass(frozen=True, slots=True)
class Cell:
    """`text` is what a reader sees; a workbook gets the numbers behind it, unrounded."""

    text: str
    value: float | None = None
    bounds: tuple[float | None, float | None] | None = None
    mark: str = ""
    colour: str = ""
    link: str = ""


@dataclass(frozen=True)
class Table:
    """Tables of one `name` and title share a sheet of the workbook.

    A `shared` table comes from the study's files, so its LaTeX is in the study's folder; among
    several regions, its name ends in "/" and the region's folder.
    """

    name: str
    title: str
    columns: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    note: str = ""
    folded: bool = False
    sortable: bool = False
    shared: bool = False
    model: str = ""
    kind: Literal["table"] = "table"

    @property
    def file(self) -> str:
        return f"tables/{self.model}{'-' if self.model else ''}{self.name}.tex"

    @property
    def longest(self) -> list[int]:
        return [max(len(cell.text) for cell in column) for column in zip(*self.rows, strict=True)]

    @property
    def numeric(self) -> list[bool]:
        columns = zip(*self.rows, strict=True)
        return [any(c.value is not None or c.bounds for c in column) for column in columns]


@dataclass(frozen=True)
class Key:
    """An entry of a legend."""

    label: str
    shape: Literal["line", "area", "point"]
    colour: str
    dashes: tuple[float, ...] = ()
    marker: str = ""
    opacity: float = 1.0


@dataclass(frozen=True)
class Tile:
    """One panel of a figure, as a PNG in base 64, so that panels can stack on a phone."""

    png: str
    width: int
    height: int
    alt: str


@dataclass(frozen=True)
class Picture:
    file: str
    caption: str
    tiles: tuple[Tile, ...]
    keys: tuple[Key, ...]
    wide: bool = False
    kind: Literal["picture"] = "picture"


Block = Annotated[Text | Items | Formulas | Table | Picture, Field(discriminator="kind")]


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    blocks: tuple[Block, ...]


@dataclass(frozen=True)
class Claim:
    """An answer on the first screen, with the warnings that weaken it."""

    name: str
    question: str
    answer: str
    details: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    tone: Tone = "neutral"
    section: str = ""
    checks: tuple[tuple[Tone, str], ...] = ()


@dataclass(frozen=True)
class RegionReport:
    """`overview` is the region's row, by column title, in a study of several.

    `series` are those that the forecast and the fits rest on, and `last_year` is the data's.
    `strategies` gives each strategy's label.
    """

    name: str
    scope: str
    claims: tuple[Claim, ...]
    sections: tuple[Section, ...]
    overview: dict[str, Cell]
    series: tuple[str, ...]
    last_year: int
    strategies: dict[str, str]
    lead: Picture | None = None

    def to_json(self) -> bytes:
        return _STORED.dump_json(self)

    @staticmethod
    def from_json(content: bytes) -> "RegionReport":
        return _STORED.validate_json(content)


_STORED = TypeAdapter(RegionReport)
