"""Project folders in which tests run the real workflow."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def run(folder, *command, environment=None, check=True):
    done = subprocess.run(
        [str(word) for word in command],
        cwd=folder,
        env=os.environ | (environment or {}),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=3000,
    )
    assert not check or done.returncode == 0, done.stdout[-6000:]
    return done


def snakemake(folder, *arguments, **options):
    return run(folder, sys.executable, "-m", "snakemake", "--cores", "4", *arguments, **options)


def install(source, target):
    """Install the package into `target`, read-only. Its dependencies are this environment's."""
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation"]
    run(target.parent, *pip, "--no-index", "--target", target, source)
    run(target.parent, "chmod", "-R", "a-w", target)
    return {"PYTHONPATH": str(target)}


def build_default_project(home):
    """What a user gets from a wheel, `tbflow init` and `snakemake --cores 4`."""
    run(ROOT, sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", home / "dist")
    environment = install(next((home / "dist").glob("*.whl")), home / "site packages")
    run(home, sys.executable, "-m", "tbflow", "init", "my project", environment=environment)
    snakemake(home / "my project", environment=environment)
