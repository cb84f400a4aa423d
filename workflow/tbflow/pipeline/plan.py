"""The work that a config asks for, and a key for each piece that changes when its inputs do.

A key is a digest of the piece's data, model, settings and code, and of the keys of what it reads.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from tbflow.config import FORMAT, Config
from tbflow.documents import Document
from tbflow.errors import InputError
from tbflow.files import digest_bytes, digest_file, json_text, read_json
from tbflow.model.model import Model
from tbflow.pipeline.code import Code
from tbflow.pipeline.layout import RESULTS, WORK, regions_record, unit_records
from tbflow.pipeline.stages import STAGES, TABLE_STAGES, Stage
from tbflow.pipeline.studies import StudyModel, open_models
from tbflow.surveillance.discover import find_files
from tbflow.surveillance.options import Source

# Few regions are still spread over this many jobs, but never fewer than SMALLEST_BATCH to a job.
FEWEST_JOBS, SMALLEST_BATCH = 4, 3


def digest(*values: Any) -> str:
    return digest_bytes(repr(values).encode())


@dataclass(frozen=True)
class Region:
    region: str
    name: str
    folder: str
    data: str


@dataclass(frozen=True)
class Piece:
    """A stage, for one model and one strategy if it is split by them. It runs in every region."""

    stage: str
    model: str = ""
    strategy: str = ""

    @property
    def path(self) -> Path:
        return Path(self.stage, self.model, self.strategy)


class StudyPlan:
    def __init__(self, project: "Project", name: str) -> None:
        self.project, self.name = project, name
        self.study = project.config.studies[name]
        self.models = open_models(name, self.study, project.document)
        self.folder = RESULTS / name
        self._keys: dict[tuple[Piece, Region], str] = {}

    @cached_property
    def sources(self) -> list[Source]:
        try:
            return find_files(self.study.data, Path())
        except InputError as error:
            raise self.project.document.error(("studies", self.name, "data"), str(error)) from None

    @cached_property
    def input_digests(self) -> dict[str, str]:
        return {source.path: digest_file(Path(source.path)) for source in self.sources}

    @cached_property
    def regions(self) -> list[Region]:
        """Known only once the split has run."""
        return [Region(**entry) for entry in read_json(regions_record(self.name))["regions"]]

    def batches(self, count: int | None = None) -> list[slice]:
        count = len(self.regions) if count is None else count
        spread = max(SMALLEST_BATCH, math.ceil(count / FEWEST_JOBS))
        size = min(self.project.config.batch_size, spread)
        return [slice(first, first + size) for first in range(0, count, size)]

    @cached_property
    def pieces(self) -> list[Piece]:
        wanted = {*(self.study.stages or (s.part for s in STAGES.values())), "fit", "page"}
        if "economics" in wanted:
            wanted.add("control")
        return [p for stage in STAGES.values() if stage.part in wanted for p in self._split(stage)]

    def _split(self, stage: Stage) -> Iterator[Piece]:
        if stage.per == "region":
            if stage.name == "page" or self.study.data:
                yield Piece(stage.name)
            return
        for name, model in self.models.items():
            if _has_work(stage, model):
                strategies = model.strategies if stage.per == "strategy" else ("",)
                yield from (Piece(stage.name, name, strategy) for strategy in strategies)

    def upstream(self, piece: Piece) -> list[Piece]:
        stage = STAGES[piece.stage]
        before = [other for other in self.pieces if other.stage in stage.needs + stage.uses]
        return [other for other in before if piece.model in ("", other.model)]

    def models_for(self, piece: Piece) -> dict[str, Model]:
        priced = STAGES[piece.stage].priced
        names = [piece.model] if piece.model else self.models
        return {n: self.models[n].whole if priced else self.models[n].unpriced for n in names}

    def settings_for(self, piece: Piece) -> dict[str, Any]:
        settings = {key: getattr(self.study, key) for key in self.project.code[piece.stage].keys}
        if "strategies" in settings and piece.model:
            settings["strategies"] = self.models[piece.model].strategies
        return settings

    @cached_property
    def _recipes(self) -> dict[Piece, tuple[str, list[Piece]]]:
        def recipe(piece: Piece) -> str:
            specs = {n: model.spec.model_dump_json() for n, model in self.models_for(piece).items()}
            given = (specs, json_text(self.settings_for(piece)))
            library = [self.models[name].library for name in specs]
            language = self.project.config.language if piece.stage == "page" else None
            return digest(piece, self.project.code[piece.stage].digest, given, library, language)

        return {piece: (recipe(piece), self.upstream(piece)) for piece in self.pieces}

    def unit_key(self, piece: Piece, region: Region) -> str:
        if (piece, region) not in self._keys:
            recipe, upstream = self._recipes[piece]
            reads = [self.unit_key(other, region) for other in upstream]
            self._keys[piece, region] = digest(recipe, region, reads)
        return self._keys[piece, region]

    def batch_key(self, piece: Piece, batch: int) -> str:
        return digest([self.unit_key(piece, r) for r in self.regions[self.batches()[batch]]])

    def unit_record(self, piece: Piece, region: Region) -> Path:
        name = "@".join(piece.path.parts)
        return unit_records(self.name) / region.folder / f"{name}.unit"

    def batch_record(self, piece: Piece, batch: int) -> Path:
        return WORK / self.name / piece.path / f"{batch}.done"

    def pieces_of(self, stage: str) -> list[Piece]:
        return [piece for piece in self.pieces if piece.stage == stage]

    def stage_key(self, stage: str) -> str:
        return digest([self.unit_key(p, r) for p in self.pieces_of(stage) for r in self.regions])

    def given_parameters(self) -> list[dict[str, Any]]:
        """Rows of parameters.csv for the models that run on their own values."""
        described = ("assumed", "unit", "description", "source")
        return [
            {"region": region.region, "model": name, "parameter": key, "value": parameter.value}
            | {"status": "fixed", **{column: getattr(parameter, column) for column in described}}
            for name, model in self.models.items()
            if not model.fitted
            for region in self.regions
            for key, parameter in model.unpriced.spec.parameters.items()
        ]

    def step_key(self, step: str, table: str = "") -> str:
        study, config = self.study, self.project.config
        reads: Any
        if step == "ingest":
            reads = (self.sources, self.input_digests, study.regions, study.years)
        elif step == "split":
            reads = (self.step_key("ingest"), self.pieces, config.batch_size)
        elif step == "table":
            given = self.given_parameters() if table == "parameters" else []
            reads = (self.stage_key(TABLE_STAGES[table]), given)
        elif step == "archive":
            reads = (self.regions, [self.step_key("table", name) for name in TABLE_STAGES])
        else:
            earlier = [self.step_key("split"), self.step_key("archive"), self.stage_key("page")]
            reads = (earlier, json_text(study))
        return digest(self.project.code[step].digest, reads)


def _has_work(stage: Stage, model: StudyModel) -> bool:
    if stage.part in ("fit", "validate"):
        return model.fitted
    if stage.part in ("control", "economics"):
        return bool(model.strategies)
    return stage.part != "analyse" or bool(model.whole.spec.infected)


class Project:
    """A checked config. Studies open on first use, so that a job pays only for its own."""

    def __init__(self, document: Document, code: Mapping[str, Code]) -> None:
        self.document, self.code = document, code
        self.config = document.validate(Config, FORMAT)
        self._plans: dict[str, StudyPlan] = {}

    def __getitem__(self, study: str) -> StudyPlan:
        if study not in self._plans:
            self._plans[study] = StudyPlan(self, study)
        return self._plans[study]

    @property
    def studies(self) -> list[str]:
        return list(self.config.studies)

    def index_key(self) -> str:
        return digest(self.code["index"].digest, self.studies, self.config.language)
