"""docs/published.md. To rewrite it: python -m tests.paper.published_page"""

from functools import cache
from pathlib import Path

from tbflow.model.load import load_model
from tbflow.paper.compare import compare
from tbflow.paper.printed import publication_of, published_names

PAGE = Path(__file__).resolve().parents[2] / "docs" / "published.md"
INTRODUCTION = """\
# Published models: printed beside computed

Five library models come from publications. This page sets the figures that each prints beside
those that tbflow computes from the model file, and gives the reason for each difference. Most of
the differences are small slips of the kind that derivation and typesetting by hand invite. The
library holds the corrected model.

A figure agrees if it is less than one unit of its last printed digit from the computed one,
unless a note gives another rule. A dash means that there is no printed figure to compare with.
Cases name the strategy and any parameter that differs from the library's value.

The page is written by `python -m tests.paper.published_page`, and a test checks it against a fresh
computation.
"""
VERDICTS = {True: "agrees", False: "**differs**", None: ""}


@cache
def comparison(name):
    model = load_model(name)
    return compare(model, publication_of(model))


def section(name):
    found, notes = comparison(name), []
    yield from (f"## `{name}`", "", load_model(name).spec.description, found.reference, "")
    for note in found.notes:
        yield from (note.en, "")
    for table in found.tables:
        yield from (f"### {table.title.en}", "")
        yield from (table.reason.en, "") if table.reason else ()
        yield from ("| Case | Figure | Printed | Computed | |", "|---|---|--:|--:|---|")
        known = len(notes)
        for row in table.rows:
            remarks = [VERDICTS[row.agrees]]
            if row.reason:
                notes += [row.reason.en] * (row.reason.en not in notes)
                remarks.append(f"(note {notes.index(row.reason.en) + 1})")
            cells = (
                row.case,
                row.label.en,
                row.printed or "–",
                row.shown,
                " ".join(remarks).strip(),
            )
            yield f"| {' | '.join(cells)} |"
        yield ""
        for number, text in enumerate(notes[known:], known + 1):
            yield from (f"Note {number}. {text}", "")


def page():
    return "\n".join([INTRODUCTION, *(line for n in published_names() for line in section(n))])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
