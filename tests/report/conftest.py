import shutil

import pytest

from tbflow.report.index import render_index
from tests.report.studies import ODD_NAMES, rebuild, study_of, write


@pytest.fixture(scope="session")
def results(default_project):
    return default_project / "results"


@pytest.fixture
def indonesia(results, tmp_path):
    """A copy of the study with real data, to alter."""
    drawn = shutil.ignore_patterns("figures", "tables", "report.*")
    return shutil.copytree(results / "indonesia", tmp_path / "indonesia", ignore=drawn)


@pytest.fixture(scope="session")
def translated(results, tmp_path_factory):
    """The study with real data, and a published model's, in Indonesian."""
    folder, studies = tmp_path_factory.mktemp("id"), ["indonesia", "two_strain"]
    for study in studies:
        rebuild(shutil.copytree(results / study, folder / study), "id")
    write(folder, render_index(folder, studies, "id"))
    return folder


@pytest.fixture(scope="session")
def many_regions(results, tmp_path_factory):
    return study_of(results, tmp_path_factory.mktemp("many"), ODD_NAMES)


@pytest.fixture(scope="session")
def two_regions(results, tmp_path_factory):
    return study_of(results, tmp_path_factory.mktemp("two"), ODD_NAMES[:2])
