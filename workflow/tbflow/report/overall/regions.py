"""The overview of a study of several regions."""

from collections.abc import Sequence

from tbflow.report import cells
from tbflow.report.document import Block, Cell, Section, Text
from tbflow.report.failures import reason, stage_name
from tbflow.report.language import Language
from tbflow.report.results import Folder

_LONGEST_OPEN = 12


def summary(say: Language, study: Folder) -> list[str]:
    facts, changes = study.json("study.json"), study.json("changes.json")
    failed = {failure["region"] for failure in facts["failures"]}
    said = [say("This study covers {count} regions.", count=say.fixed(len(facts["regions"])))]
    if failed:
        said.append(say("Regions where a step gave no result: {count}.", count=len(failed)))
    if changes.get("previous"):
        statuses = [change["status"] for change in changes["regions"].values()]
        counts = {status: statuses.count(status) for status in ("changed", "added", "removed")}
        said.append(
            say(
                "Since the last data, regions changed: {changed}; added: {added}; removed: "
                "{removed}.",
                **counts,
            )
        )
    return said


def section(say: Language, study: Folder, rows: Sequence[dict[str, Cell]]) -> Section:
    """`rows` hold each region's cells by column, in the study's order, with its name first."""
    facts, changes = study.json("study.json"), study.json("changes.json")
    links = {
        region["region"]: next(iter(row.values()))
        for region, row in zip(facts["regions"], rows, strict=True)
    }
    columns = list(dict.fromkeys(c for row in sorted(rows, key=len, reverse=True) for c in row))
    changed = changes.get("regions", {})
    blocks: list[Block] = [
        Text(" ".join(summary(say, study))),
        cells.table(
            "overview",
            say("The regions"),
            [*columns, say("New data")],
            [
                [*(row.get(c, Cell("–")) for c in columns), say("Yes") * (region in changed)]
                for region, row in zip(links, rows, strict=True)
            ],
            note=say("Choose a heading to sort by it, and a region to see its report."),
            sortable=True,
            shared=True,
        ),
    ]
    if failures := facts["failures"]:
        blocks.append(
            cells.table(
                "failures",
                say("Steps that gave no result, and why"),
                [say("Region"), say("Step"), say("Reason")],
                [[links[f["region"]], stage_name(say, f), reason(say, f)] for f in failures],
                folded=len(failures) > _LONGEST_OPEN,
                shared=True,
            )
        )
    return Section("overview", say("Overview"), tuple(blocks))
