"""Give each region its own table, and remove the results that the config no longer asks for."""

import csv
import io
import shutil

from tbflow.files import digest_bytes, read_json, unguard_cell, write_json, write_text
from tbflow.pipeline.layout import (
    NO_DATA_REGION,
    WORK,
    folder_names,
    regions_record,
    unit_records,
)
from tbflow.pipeline.plan import Region, StudyPlan
from tbflow.pipeline.records import read_record, remove_files
from tbflow.stages.task import REGION_DATA


def _tables(plan: StudyPlan, regions: list[str]) -> dict[str, str]:
    """Each region's rows without their source, so that a renamed file changes nothing below."""
    tables = {region: io.StringIO() for region in regions}
    writers = {region: csv.writer(table, lineterminator="\n") for region, table in tables.items()}
    with (plan.folder / "observations.csv").open(newline="", encoding="utf-8") as stream:
        rows = csv.reader(stream)
        header = next(rows)
        for writer in writers.values():
            writer.writerow(header)
        for row in rows:
            writers[unguard_cell(row[0])].writerow([*row[:-1], ""])
    return {region: table.getvalue() for region, table in tables.items()}


def _prune(plan: StudyPlan, regions: list[Region]) -> None:
    units = {plan.unit_record(piece, region) for piece in plan.pieces for region in regions}
    folders = {region.folder for region in regions}
    for records in list(unit_records(plan.name).glob("*/")):
        if records.name not in folders:
            if (gone := plan.folder / records.name).exists():
                shutil.rmtree(gone)
            shutil.rmtree(records)
        for record in set(records.glob("*.unit")) - units:
            remove_files([*read_record(record).get("files", []), str(record)], empty_folders=True)
    count = len(plan.batches(len(regions)))
    batches = {plan.batch_record(piece, batch) for piece in plan.pieces for batch in range(count)}
    remove_files(map(str, set((WORK / plan.name).glob("*/**/*.done")) - batches))


def run(plan: StudyPlan) -> None:
    names = read_json(plan.folder / "readings.json")["region_names"]
    folders, regions, files = folder_names(names), [], []
    for region, table in _tables(plan, list(names)).items():
        path = plan.folder / folders[region] / REGION_DATA
        (unit_records(plan.name) / folders[region]).mkdir(parents=True, exist_ok=True)
        if not path.exists() or path.read_bytes() != table.encode():
            write_text(path, table)
        regions.append(Region(region, names[region], folders[region], digest_bytes(table.encode())))
        files.append(path)
    if not plan.study.data:
        regions = [Region(NO_DATA_REGION, NO_DATA_REGION, NO_DATA_REGION, "")]
    _prune(plan, regions)
    write_json(regions_record(plan.name), {"regions": regions, "files": files})
