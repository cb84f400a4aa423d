"""Tables in web pages, which many portals hand out under the name .xls."""

from html.parser import HTMLParser

from tbflow.errors import InputError
from tbflow.surveillance import limits
from tbflow.surveillance.sheet import Sheet
from tbflow.surveillance.words import Cell


class _Tables(HTMLParser):
    def __init__(self, file: str) -> None:
        super().__init__()
        self.file = file
        self.cells: dict[tuple[int, int], str] = {}
        self.merged: list[tuple[int, int, int, int]] = []
        self.row, self.column = -1, 0
        self.open: tuple[int, int] | None = None
        self.has_table = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.has_table |= tag == "table"
        if tag in ("tr", "caption", "h1", "h2", "h3"):
            self.row, self.column, self.open = self.row + 1, 0, None
        if tag in ("td", "th", "caption", "h1", "h2", "h3"):
            self._start_cell(dict(attrs))
        elif tag in ("br", "sup"):
            # A raised footnote number must not run into the figure before it.
            self.handle_data(" " if tag == "br" else " [")

    def _start_cell(self, attributes: dict[str, str | None]) -> None:
        spans = (attributes.get(name) or "" for name in ("rowspan", "colspan"))
        height, width = (max(int(span[:9]), 1) if span.isdecimal() else 1 for span in spans)
        top = max(self.row, 0)
        while (top, self.column) in self.cells:
            self.column += 1
        left = self.column
        limits.check_shape(self.file, top + height, left + width)
        self.cells |= {(top + r, left + c): "" for r in range(height) for c in range(width)}
        if height * width > 1:
            self.merged.append((top, left, top + height - 1, left + width - 1))
        self.open = top, left

    def handle_endtag(self, tag: str) -> None:
        if tag == "sup":
            self.handle_data("]")
        elif tag in ("td", "th", "caption", "h1", "h2", "h3", "table"):
            self.open = None

    def handle_data(self, data: str) -> None:
        if self.open:
            self.cells[self.open] += data


def read_markup(file: str, text: str) -> Sheet:
    parser = _Tables(file)
    parser.feed(text)
    if (
        not (parser.has_table and parser.cells)
        or "urn:schemas-microsoft-com:office:spreadsheet" in text[:2000]
    ):
        raise InputError(
            f"{file}: this is a web page or XML, not a table. Download it again, or open it and "
            "save it as CSV or xlsx."
        )
    height, width = (max(cell[axis] for cell in parser.cells) + 1 for axis in (0, 1))
    limits.check_shape(file, height, width)
    rows: list[list[Cell]] = [
        [parser.cells.get((row, column), "").strip() for column in range(width)]
        for row in range(height)
    ]
    return Sheet(file, rows, merged=tuple(parser.merged), facts=("a table in a web page",))
