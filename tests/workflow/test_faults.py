import os
import shutil
import signal
import subprocess
import sys
import time

import pytest

from tests.projects import run, snakemake
from tests.workflow.small import edit, results

TARGET = "results/made_up/parameters.csv"


def start_until(folder, sign, *arguments):
    """Start a run in a process group of its own, and return once `sign` has been printed."""
    command = [sys.executable, "-m", "snakemake", "--cores", "4", *arguments]
    log = folder / "run.log"
    with log.open("w") as stream:
        process = subprocess.Popen(
            command,
            cwd=folder,
            stdout=stream,
            stderr=stream,
            start_new_session=True,
            # A shell starts its background jobs deaf to Ctrl-C, and their children inherit that.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
    deadline = time.monotonic() + 300
    while sign not in log.read_text():
        assert process.poll() is None and time.monotonic() < deadline, log.read_text()
        time.sleep(0.01)
    return process


def test_a_run_that_is_stopped_again_and_again_ends_with_the_same_results(project, finished):
    shutil.rmtree(project / "results")
    for sign, stop, how in (
        ("Execute 1 jobs", os.killpg, signal.SIGKILL),
        ("Alas (1 of 3)", os.killpg, signal.SIGINT),
        # Snakemake alone, so that its jobs live on beside the next run's.
        ("(2 of 3)", os.kill, signal.SIGKILL),
        ("page, made_up", os.killpg, signal.SIGKILL),
    ):
        process = start_until(project, sign)
        stop(process.pid, how)
        assert process.wait(120) != 0
    (project / "results/made_up/.scores.csv.0a1b2c3d.partial").write_text("half a ")
    snakemake(project)
    assert results(project) == results(finished)


def test_a_second_run_in_the_same_folder_is_refused(project):
    first = start_until(project, "Job stats", TARGET, "--forcerun", "fit")
    os.kill(first.pid, signal.SIGSTOP)
    second = snakemake(project, check=False)
    os.kill(first.pid, signal.SIGCONT)
    assert second.returncode == 1
    assert "another run is already working in this folder" in second.stdout
    assert first.wait(120) == 0
    assert "fit sir_example, made_up, Alas" in (project / "run.log").read_text()


def test_a_full_disk_is_named_and_the_same_command_then_finishes(project, finished):
    if run(project, "unshare", "--mount", "--map-root-user", "true", check=False).returncode:
        pytest.skip("this user may not mount a small disk")
    shutil.rmtree(project / "results")
    (project / "results").mkdir()
    # The mount is seen only by this shell and its children.
    script = """
        mount -t tmpfs -o size=120k small results
        "$0" -m snakemake --cores 4 && exit 9
        mount -o remount,size=200m results
        echo SPACE FREED
        "$0" -m snakemake --cores 4
        mkdir kept && cp -r results kept
    """
    done = run(
        project, "unshare", "--mount", "--map-root-user", "bash", "-ec", script, sys.executable
    )
    assert "the disk or your quota is full" in done.stdout.split("SPACE FREED")[0]
    assert results(project / "kept") == results(finished)


def test_a_fault_in_the_program_fails_the_run_and_reaches_the_terminal(project):
    with (project / "workflow/tbflow/stages/fit.py").open("a") as module:
        module.write("\n\ndef run(task):\n    return {}['injected']\n")
    done = snakemake(project, check=False)
    assert done.returncode == 1
    assert "KeyError: 'injected'" in done.stdout


def test_a_job_that_is_killed_fails_the_run(project):
    with (project / "workflow/tbflow/stages/fit.py").open("a") as module:
        module.write("\n\ndef run(task):\n    import os\n    os.kill(os.getpid(), 9)\n")
    done = snakemake(project, TARGET, check=False)
    assert done.returncode == 1
    assert "this job was killed" in done.stdout


def test_a_bad_data_file_is_named_on_the_terminal(project):
    edit(project / "data/raw/counts.csv", ",455,", ",-455,")
    done = snakemake(project, check=False)
    assert done.returncode == 1
    assert "error: data/raw/counts.csv" in done.stdout
    assert "Traceback" not in done.stdout


def test_a_mistake_in_the_config_stops_the_run_before_it_starts(project, finished):
    edit(project / "config.yaml", "stages:", "stagse:")
    done = snakemake(project, check=False)
    assert done.returncode == 2
    assert "config.yaml, line 8" in done.stdout
    assert "Traceback" not in done.stdout
    assert results(project) == results(finished)
