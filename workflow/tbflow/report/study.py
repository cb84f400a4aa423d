"""A study's report and workbook, put together from what each region has already drawn."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from urllib.parse import quote

from tbflow.report.document import CONTENT, Cell, RegionReport, Section, Table
from tbflow.report.index import HEADLINE, Headline
from tbflow.report.language import Language
from tbflow.report.latex import latex_table
from tbflow.report.overall import changes, provenance, quality, regions
from tbflow.report.page import render
from tbflow.report.results import Folder, Json, records
from tbflow.report.workbook import workbook

MOST_IN_ONE_FILE = 3


@dataclass(frozen=True)
class _Part:
    """A region within a page: `prefix` starts its anchors, and `files` its links to exports."""

    report: RegionReport
    prefix: str
    files: str


class _Lazy(Mapping[str, object]):
    """Outputs made when asked for, so that thousands of pages are never in memory at once."""

    def __init__(self, makers: dict[str, Callable[[], object]]) -> None:
        self._makers = makers

    def __getitem__(self, path: str) -> object:
        return self._makers[path]()

    def __iter__(self) -> Iterator[str]:
        return iter(self._makers)

    def __len__(self) -> int:
        return len(self._makers)


def _tables(*sections: Section) -> list[Table]:
    return [block for section in sections for block in section.blocks if isinstance(block, Table)]


@dataclass(frozen=True)
class _Study:
    say: Language
    folder: Folder

    @property
    def facts(self) -> Json:
        return self.folder.json("study.json")

    @property
    def regions(self) -> list[Json]:
        return self.facts["regions"]

    @property
    def title(self) -> str:
        return self.say.library(self.facts["title"]) or self.facts["name"]

    @cached_property
    def findings(self) -> dict[str, list[Json]]:
        found: dict[str, list[Json]] = {}
        for finding in records(self.folder.csv("quality.csv")):
            found.setdefault(finding["region"], []).append(finding)
        return found

    @cached_property
    def provenance(self) -> Section:
        return provenance.section(self.say, self.folder)

    def report(self, region: Json) -> RegionReport:
        """A region's own content, with what only the study knows: its quality and its changes."""
        say, name = self.say, region["region"]
        report = RegionReport.from_json(
            (self.folder.path / region["folder"] / CONTENT).read_bytes()
        )
        if not self.facts["has_data"]:
            return report
        findings, changed = self.findings.get(name, []), self.folder.json("changes.json")
        suffix = f"/{region['folder']}" if len(self.regions) > 1 else ""
        outlook, *others = report.claims
        doubts = quality.warnings(say, findings, report.series, report.last_year)
        claims = (
            replace(outlook, warnings=(*doubts[:1], *outlook.warnings, *doubts[1:])),
            *others,
            changes.claim(say, changed, name, report.strategies),
        )
        checks = quality.block(say, findings, "quality" + suffix)
        sections = [
            replace(section, blocks=(*section.blocks, checks))
            if section.name == "data"
            else section
            for section in report.sections
        ]
        if section := changes.section(say, changed.get("regions", {}).get(name), suffix):
            sections.insert(0, section)
        return replace(report, claims=claims, sections=tuple(sections))

    def page(self, title: str, scope: str, parts: list[_Part], opening: list[Section]) -> str:
        return render(
            self.say,
            "report",
            title=title,
            scope=scope,
            kind=self.say("TB modelling report"),
            trail=[(self.say("All studies"), "../index.html")],
            root="",
            parts=parts,
            opening=opening,
            closing=[self.provenance],
        )

    def region_page(self, region: Json) -> str:
        report = self.report(region)
        return render(
            self.say,
            "report",
            title=report.name,
            scope=report.scope,
            kind=self.say("TB modelling report"),
            trail=[(self.say("All studies"), "../../index.html"), (self.title, "../report.html")],
            root="../",
            parts=[_Part(report, "", f"../{region['folder']}/")],
            opening=[],
            closing=[self.provenance],
        )


def _headline(study: _Study, parts: list[_Part]) -> Headline:
    if len(study.regions) != 1:
        models = study.say("Models: {names}", names=", ".join(study.facts["models"]))
        return Headline(study.title, models, tuple(regions.summary(study.say, study.folder)))
    report = parts[0].report
    left_out = "changes" if study.facts["has_data"] else "trust"
    claims = [claim for claim in report.claims if claim.name != left_out]
    is_named = study.facts["has_data"] and report.name.casefold() != study.title.casefold()
    return Headline(
        f"{study.title}: {report.name}" if is_named else study.title,
        report.scope,
        tuple(claim.answer for claim in claims),
        tuple(claims[-1].warnings[:1]) if study.facts["has_data"] else (),
    )


def render_study(study_folder: Path, language: str) -> Mapping[str, object]:
    say = Language(language)
    study = _Study(say, Folder(study_folder))
    is_one_file, is_several = len(study.regions) <= MOST_IN_ONE_FILE, len(study.regions) > 1
    makers: dict[str, Callable[[], object]] = {}
    parts, rows, tables = [], [], []
    for number, region in enumerate(study.regions, start=1):
        report, prefix = study.report(region), f"r{number}-" * is_several
        if is_one_file:
            parts.append(_Part(report, prefix, f"{region['folder']}/"))
            link = f"#{prefix}summary"
        else:
            makers[page := f"pages/{region['folder']}.html"] = partial(study.region_page, region)
            link = quote(page)
        rows.append({say("Region"): Cell(report.name, link=link), **report.overview})
        name = report.name if study.facts["has_data"] else ""
        tables += [(name, table) for table in _tables(*report.sections)]
    opening = [regions.section(say, study.folder, rows)] if is_several else []
    tables[:0] = [("", table) for table in _tables(*opening)]
    tables += [("", table) for table in _tables(study.provenance)]
    headline = _headline(study, parts)
    makers |= {table.file: partial(latex_table, table) for _, table in tables if table.shared}
    makers["tables.xlsx"] = partial(workbook, say, tables)
    makers["report.html"] = partial(study.page, headline.title, headline.scope, parts, opening)
    makers[HEADLINE] = lambda: headline
    return _Lazy(makers)
