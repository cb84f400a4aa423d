"""Run a local workflow's jobs as forks of one process that has already loaded the libraries.

Loading them is a third of the default job's time. Each job is still a process of its own, which
writes to its caller's streams and ends when its caller does.
"""

import gc
import json
import os
import select
import signal
import socket
import sys
import threading
import traceback
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

from tbflow.cli.main import main, single_threaded
from tbflow.pipeline.layout import WARM_SOCKET

_STREAMS = (1, 2)
_LONGEST_REQUEST = 1 << 16


def leave(status: int) -> NoReturn:
    """End at once: freeing the libraries' objects one by one would add a tenth to a job."""
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)


def delegate(words: list[str]) -> int | None:
    """A job's exit status, or None if no warm process took it."""
    if words[:1] != ["stage"] or WARM_SOCKET not in os.environ:
        return None
    with socket.socket(socket.AF_UNIX) as line:
        try:
            line.connect(os.environ[WARM_SOCKET])
            socket.send_fds(line, [json.dumps(words).encode()], _STREAMS)
            if not line.recv(1):
                return None
        except OSError:
            return None
        if status := line.recv(1):
            return status[0]
    print("error: this job was killed, perhaps for want of memory. Run it again.", file=sys.stderr)
    return 1


def _load(stage: str) -> None:
    from tbflow.pipeline.stages import STAGES

    # If this fails, the job meets the same fault and reports it.
    with suppress(Exception):
        import_module("tbflow.cli.stage")
        import_module(f"tbflow.{'stages' if stage in STAGES else 'steps'}.{stage}")
        if "numba" in sys.modules:
            import_module("tbflow.engine.codegen")
            import_module("numba.core.registry").cpu_target.target_context.refresh()
    gc.freeze()


def _work(line: socket.socket, words: list[str], streams: list[int]) -> NoReturn:
    def end_with_caller() -> None:
        with suppress(OSError):
            line.recv(1)
        os._exit(1)

    status = 1
    try:
        for stream, number in zip(streams, _STREAMS, strict=True):
            os.dup2(stream, number)
        # The old objects remember whether their files could seek.
        sys.stdout, sys.stderr = (os.fdopen(n, "w", buffering=1, closefd=False) for n in _STREAMS)
        line.sendall(b"+")
        threading.Thread(target=end_with_caller, daemon=True).start()
        status = main(words)
    except BaseException:
        traceback.print_exc()
    finally:
        with suppress(OSError):
            sys.stdout.flush()
            line.sendall(bytes([status]))
        os._exit(status)


def serve(listener: socket.socket) -> NoReturn:
    """Take jobs until standard input closes, which it does however the workflow ends."""
    single_threaded()
    # Ctrl-C ends each job's caller, and so the job.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        with listener.accept()[0] as line, suppress(OSError, ValueError):
            request, streams, _, _ = socket.recv_fds(line, _LONGEST_REQUEST, len(_STREAMS))
            try:
                words = json.loads(request)
                _load(words[1])
                if os.fork() == 0:
                    listener.close()
                    _work(line, words, streams)
            finally:
                for stream in streams:
                    os.close(stream)
            while os.waitpid(-1, os.WNOHANG)[0]:
                pass
    listener.close()
    with suppress(ChildProcessError):
        while os.wait():
            pass
    leave(0)
