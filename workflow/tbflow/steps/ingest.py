"""Read a study's raw files into its tidy table."""

from pathlib import Path

from tbflow.files import csv_text, write_csv, write_json, write_text
from tbflow.pipeline.plan import StudyPlan


def run(plan: StudyPlan) -> None:
    from tbflow.surveillance.ingest import ingest
    from tbflow.surveillance.quality import quality_table
    from tbflow.surveillance.tidy import COLUMNS, write_tidy

    study, folder = plan.study, plan.folder
    if not study.data:
        write_text(folder / "observations.csv", csv_text(COLUMNS, []))
        write_csv(folder / "quality.csv", quality_table([]))
        write_json(folder / "readings.json", {"files": [], "region_names": {}})
        return
    found = ingest(plan.sources, Path(), None if study.regions == ("all",) else study.regions)
    first, last = study.years[0] or 0, study.years[1] or 9999
    table, quality = found.observations, found.quality
    within = table[(table["start"].dt.year >= first) & (table["end"].dt.year <= last)]
    if within.empty:
        raise plan.project.document.error(
            ("studies", plan.name, "years"),
            f"no data lies within these years; it runs from {table['start'].min().year} to "
            f"{table['end'].max().year}. Widen them.",
        )
    outside = (quality["end"].dt.year < first) | (quality["start"].dt.year > last)
    write_csv(folder / "quality.csv", quality[~outside])
    write_json(
        folder / "readings.json", {"files": found.readings, "region_names": found.region_names}
    )
    write_tidy(folder / "observations.csv", within)
