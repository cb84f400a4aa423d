import os
import shutil
import subprocess
import sys
import tempfile
import time

import pytest

from tests.projects import ROOT, run
from tests.workflow.small import results

SLURM = ROOT.parent / "shared" / "tools" / "local-slurm.sh"


@pytest.fixture
def on_slurm(monkeypatch):
    """The words that run a command beside a one-node Slurm, in a network of its own."""
    if not (SLURM.exists() and shutil.which("slurmctld") and os.geteuid() == 0):
        pytest.skip("needs root, Slurm's packages and shared/tools/local-slurm.sh")
    # Munge wants every folder above its socket open to all, which pytest's are not.
    with tempfile.TemporaryDirectory() as folder:
        monkeypatch.setenv("SLURM_LOCAL_DIR", folder)
        run(folder, "bash", SLURM, "start")
        try:
            yield ["bash", str(SLURM), "run"]
        finally:
            run(folder, "bash", SLURM, "stop")


def test_slurm_gives_the_same_bytes_after_a_job_is_cancelled(on_slurm, project, finished):
    shutil.rmtree(project / "results")
    command = [sys.executable, "-m", "snakemake", "--profile", "profiles/slurm"]
    log = project / "run.log"
    with log.open("w") as stream:
        process = subprocess.Popen([*on_slurm, *command], cwd=project, stdout=stream, stderr=stream)
    try:
        running = []
        while not running:
            assert process.poll() is None, log.read_text()
            time.sleep(0.1)
            running = run(project, *on_slurm, "squeue", "-h", "-t", "R", "-o", "%A").stdout.split()
        run(project, *on_slurm, "scancel", running[0])
        assert process.wait(2000) == 0, log.read_text()
    finally:
        process.kill()
    account = run(project, *on_slurm, "sacct", "-XnP", "-o", "State,ReqMem,Comment").stdout
    cancelled, retried = (line.split("|") for line in account.splitlines()[:2])
    assert cancelled[0].startswith("CANCELLED") and retried[0] == "COMPLETED"
    assert int(retried[1].rstrip("M")) == 2 * int(cancelled[1].rstrip("M"))
    assert results(project) == results(finished)
