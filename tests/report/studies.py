"""Alter a copy of finished results, and build its report again."""

import json
import shutil
from urllib.parse import quote

from tbflow.files import json_text, read_json, write_bytes
from tbflow.report.index import render_index
from tbflow.report.region import render_region
from tbflow.report.study import render_study

ODD_NAMES = ("<b>x</b>", "=1+1", "a$b_c", "Ma'rang/Utara")


def write(folder, outputs):
    for path, content in outputs.items():
        if not isinstance(content, bytes):
            content = (content if isinstance(content, str) else json_text(content)).encode()
        write_bytes(folder / path, content)


def edit(path, change):
    content = read_json(path)
    change(content)
    path.write_text(json.dumps(content))


def rebuild(study, language):
    for region in read_json(study / "study.json")["regions"]:
        write(study / region["folder"], render_region(study / region["folder"], language))
    write(study, render_study(study, language))
    write(study.parent, render_index(study.parent, [study.name], language))


def study_of(results, folder, names):
    """A study in which each of `names` has Indonesia's forecast, and the second a failed fit."""
    study = folder / "my study"
    study.mkdir()
    source = results / "indonesia"
    for file in ("study.json", "quality.csv", "readings.json", "changes.json", "provenance.json"):
        shutil.copy(source / file, study)
    regions = [{"region": name, "name": name, "folder": "r+" + quote(name, "")} for name in names]
    failure = {"model": "tb_latency", "stage": "fit", "strategy": "", "reason": f"<i>{names[1]}"}
    failures = [{"region": names[1], **failure}]
    for number, region in enumerate(regions):
        home = study / region["folder"]
        home.mkdir()
        for file in ("region.json", "observations.csv", "validation.json"):
            shutil.copy(source / "IDN" / file, home)
        own = {
            "region": region["region"],
            "name": region["name"],
            "failures": failures * (number == 1),
        }
        edit(home / "region.json", lambda facts, own=own: facts.update(own))

        def rename_and_scale(validation, name=region["name"], scale=(1, 10, 0.1, 2)[number % 4]):
            validation["target"] = name
            for point in validation["forecast"]["ensemble"]:
                point |= {key: point[key] * scale for key in point if key.startswith("q")}

        edit(home / "validation.json", rename_and_scale)
    facts = {"title": "</title><u>$x$", "regions": regions, "failures": failures}
    edit(study / "study.json", lambda study: study.update(facts))
    rebuild(study, "en")
    return study
