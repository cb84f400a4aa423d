"""Run the workflow in a scratch project, watching the time and memory of each of its processes."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil


@dataclass(frozen=True)
class Job:
    rule: str
    seconds: float
    cpu_seconds: float
    megabytes: float


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    jobs: list[Job]
    output: str


def new_project(folder: Path) -> Path:
    subprocess.run(
        [sys.executable, "-m", "tbflow", "init", folder], check=True, capture_output=True
    )
    return folder


def _look_at_jobs(snakemake: psutil.Process, jobs: dict[int, Job]) -> None:
    for process in snakemake.children(recursive=True):
        with suppress(psutil.Error):
            words = process.cmdline()
            if "stage" in words:
                memory = process.memory_info().rss / 1e6
                peak = max(memory, jobs[process.pid].megabytes) if process.pid in jobs else memory
                age, cpu = time.time() - process.create_time(), sum(process.cpu_times()[:2])
                jobs[process.pid] = Job(words[words.index("stage") + 1], age, cpu, peak)


def run_workflow(project: Path, cache: Path, *targets: str) -> Run:
    """Jobs are sampled five times a second; the run's own peak is the kernel's exact figure."""
    log, jobs = project / "benchmark.log", dict[int, Job]()
    began = time.perf_counter()
    with log.open("w") as stream:
        process = psutil.Popen(
            [sys.executable, "-m", "snakemake", "--cores", "4", *targets],
            cwd=project,
            env=os.environ | {"TBFLOW_CACHE": str(cache)},
            stdout=stream,
            stderr=stream,
        )
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        _look_at_jobs(process, jobs)
        time.sleep(0.2)
    seconds = time.perf_counter() - began
    if ended[1]:
        sys.exit(log.read_text()[-3000:])
    return Run(seconds, ended[2].ru_maxrss * 1024 / 1e6, list(jobs.values()), log.read_text())


def print_rules(run: Run) -> None:
    """With TBFLOW_WARM=0, each job loads its own libraries, as on a cluster, and can be watched."""
    if os.environ.get("TBFLOW_WARM") != "0":
        return
    print(
        "\n| rule | jobs seen | CPU, all jobs | longest job | most memory |\n|---|---|---|---|---|"
    )
    for rule in dict.fromkeys(job.rule for job in run.jobs):
        jobs = [job for job in run.jobs if job.rule == rule]
        print(
            f"| {rule} | {len(jobs)} | {sum(job.cpu_seconds for job in jobs):.0f} s "
            f"| {max(job.seconds for job in jobs):.0f} s "
            f"| {max(job.megabytes for job in jobs):.0f} MB |"
        )
