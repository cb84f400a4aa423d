"""Set up the surroundings in which the rules' commands run."""

import atexit
import os
import socket
import subprocess
import sys
import tempfile
from contextlib import ExitStack, suppress
from pathlib import Path

from tbflow.pipeline.launch import SNAKEMAKE
from tbflow.pipeline.layout import PACKAGE, WARM_SOCKET


def point_at_package(in_conda: bool) -> None:
    """Make `python3 -m tbflow` in a job mean the very code that the keys were taken from."""
    home = PACKAGE.parent
    if in_conda:
        # The package's neighbours may be a whole environment, which must not hide the job's own.
        home = SNAKEMAKE.absolute() / "tbflow-package"
        home.mkdir(parents=True, exist_ok=True)
        if (link := home / "tbflow").resolve() != PACKAGE.resolve():
            link.unlink(missing_ok=True)
            link.symlink_to(PACKAGE)
    for variable, first in (("PATH", Path(sys.executable).parent), ("PYTHONPATH", home)):
        os.environ[variable] = os.pathsep.join(filter(None, [str(first), os.getenv(variable)]))
    os.environ.update(PYTHONHASHSEED="0", PYTHONUTF8="1")


def start_warm_process() -> None:
    """Start what `tbflow.cli.warm` describes. Without it, jobs do the same work, but slower."""
    # Other systems' libraries are not safe to use after a fork.
    if sys.platform != "linux" or os.environ.get("TBFLOW_WARM") == "0":
        return
    at_exit = ExitStack()
    atexit.register(at_exit.close)
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        # Only this user can enter the folder, and so reach the socket.
        address = str(Path(at_exit.enter_context(tempfile.TemporaryDirectory()), "tbflow"))
        listener.bind(address)
        listener.listen(socket.SOMAXCONN)
        command = [sys.executable, "-P", "-m", "tbflow", "--serve", str(listener.fileno())]
        at_exit.enter_context(
            subprocess.Popen(command, stdin=subprocess.PIPE, pass_fds=[listener.fileno()])
        )
        os.environ[WARM_SOCKET] = address
