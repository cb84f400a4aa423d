"""A publication's printed figures beside those computed here."""

from tbflow.report import cells
from tbflow.report.document import Cell, Items, Text
from tbflow.report.language import Language
from tbflow.report.results import NO_CONTROL, Json, ModelResults
from tbflow.report.sections.parts import Parts, yes_or_no

_LONGEST_OPEN = 20


def _text(say: Language, text: Json | None) -> str:
    return text[say.code] if text else ""


def _number(printed: str | None) -> float | None:
    try:
        return float((printed or "").replace(",", ""))
    except ValueError:
        return None


def _row(say: Language, row: Json, reasons: list[str]) -> list[Cell | str]:
    reason = _text(say, row["reason"])
    return [
        say("No control") if row["case"] == NO_CONTROL else say.figures(row["case"]),
        _text(say, row["label"]),
        Cell(say.figures(row["printed"] or "–"), _number(row["printed"])),
        Cell(say.figures(row["shown"] or "–"), row["computed"]),
        yes_or_no(say, row["agrees"]),
        f"({reasons.index(reason) + 1})" if reason else "",
    ]


def parts(say: Language, model: ModelResults) -> Parts:
    if not (published := model.json("published.json")):
        return
    yield Text(say.library(published["reference"]))
    if published["notes"]:
        yield Items(tuple(_text(say, note) for note in published["notes"]))
    columns = [say("Case"), say("Quantity"), say("Printed"), say("Computed"), say("Agree")]
    for number, table in enumerate(published["tables"], start=1):
        rows = table["rows"]
        reasons = list(dict.fromkeys(_text(say, row["reason"]) for row in rows if row["reason"]))
        notes = [f"({index}) {reason}" for index, reason in enumerate(reasons, start=1)]
        yield cells.table(
            f"published-{number}",
            _text(say, table["title"]),
            [*columns, say("Note")],
            [_row(say, row, reasons) for row in rows],
            note="\n".join([_text(say, table["reason"]), *notes]).strip(),
            folded=len(rows) > _LONGEST_OPEN,
        )
