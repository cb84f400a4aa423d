"""What a study's results were made from."""

from tbflow.report import cells
from tbflow.report.document import Block, Section, Table, Text
from tbflow.report.language import Language
from tbflow.report.overall.quality import files_table
from tbflow.report.results import Folder

_DIGEST_SHOWN = 16


def section(say: Language, study: Folder) -> Section:
    provenance = study.json("provenance.json")
    blocks: list[Block] = [files_table(say, study.json("readings.json").get("files", []))]
    if provenance:
        digests = {entry["path"]: entry["sha256"] for entry in provenance["inputs"]}
        digests |= {say("Model {name}", name=n): d for n, d in provenance["models"].items()}
        blocks += [
            Text(
                say(
                    "The random seed is {seed}. The file provenance.json, beside this report, has "
                    "the date of the run, the full settings and every checksum.",
                    seed=provenance["seed"],
                )
            ),
            cells.table(
                "inputs",
                say("Checksums of the inputs"),
                [say("Input"), say("SHA-256, first digits")],
                [[name, digest[:_DIGEST_SHOWN]] for name, digest in digests.items()],
                folded=True,
                shared=True,
            ),
            cells.table(
                "versions",
                say("Software versions"),
                [say("Package"), say("Version")],
                provenance["versions"].items(),
                folded=True,
                shared=True,
            ),
        ]
    shown = tuple(block for block in blocks if not isinstance(block, Table) or block.rows)
    return Section("provenance", say("Provenance"), shown)
