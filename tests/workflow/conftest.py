import shutil

import pytest
from filelock import FileLock

from tests.projects import snakemake
from tests.workflow.small import make_project


@pytest.fixture(scope="session")
def finished(common_folder):
    """The small project after one clean run."""
    folder = common_folder / "small"
    with FileLock(folder.with_suffix(".lock")):
        if not folder.exists():
            snakemake(make_project(folder))
    assert (folder / "results/index.html").exists(), "the small project failed"
    return folder


@pytest.fixture
def project(finished, tmp_path):
    """A copy of it that a test may change."""
    return shutil.copytree(finished, tmp_path / "copy", symlinks=True)
