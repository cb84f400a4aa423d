"""`python -m tbflow`, as the workflow's jobs run it."""

import gc
import socket
import sys

from tbflow.cli.main import main
from tbflow.cli.warm import delegate, leave, serve

# A job lasts seconds, and much of that would go on tracing the libraries for cycles as they load.
gc.set_threshold(100_000, 20, 50)

if sys.argv[1:2] == ["--serve"]:
    serve(socket.socket(fileno=int(sys.argv[2])))
status = delegate(sys.argv[1:])
leave(main() if status is None else status)
