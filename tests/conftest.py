import os
from pathlib import Path

import pytest
from filelock import FileLock

from tests.projects import ROOT, build_default_project

for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS"):
    os.environ.setdefault(variable, "1")


@pytest.fixture(scope="session")
def shared_data():
    """Real published files, which are read in place and are no part of the project."""
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the real surveillance files are not beside the checkout, in shared/data")
    return folder


@pytest.fixture(scope="session")
def common_folder(tmp_path_factory, worker_id):
    """A scratch folder that all workers see."""
    base = tmp_path_factory.getbasetemp()
    return base if worker_id == "master" else base.parent


@pytest.fixture(scope="session")
def default_project(common_folder):
    """A finished default run, made once for all workers. Copy whatever a test alters.

    While working on what reads results, name a finished project in TBFLOW_TEST_PROJECT instead.
    """
    if finished := os.environ.get("TBFLOW_TEST_PROJECT"):
        return Path(finished)
    home = common_folder / "default"
    with FileLock(home.with_suffix(".lock")):
        if not home.exists():
            home.mkdir()
            build_default_project(home)
    assert (home / "my project/results/index.html").exists(), "the default job failed"
    return home / "my project"
