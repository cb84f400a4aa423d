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
def default_project(tmp_path_factory, worker_id):
    """A finished default run, made once for all workers. Copy whatever a test alters.

    While working on what reads results, name a finished project in TBFLOW_TEST_PROJECT instead.
    """
    if finished := os.environ.get("TBFLOW_TEST_PROJECT"):
        return Path(finished)
    base = tmp_path_factory.getbasetemp()
    home = (base if worker_id == "master" else base.parent) / "default"
    with FileLock(home.with_suffix(".lock")):
        if not home.exists():
            home.mkdir()
            build_default_project(home)
    assert (home / "my project/results/index.html").exists(), "the default job failed"
    return home / "my project"
