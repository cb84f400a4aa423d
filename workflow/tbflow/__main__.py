"""`python -m tbflow`, as the workflow's jobs run it."""

import gc
import os
import sys

# A job lasts seconds, and a quarter of that would go on tracing the libraries' objects for
# cycles as they load, and on freeing them one by one at the end.
gc.set_threshold(100_000, 20, 50)

from tbflow.cli.main import main  # noqa: E402

status = main()
sys.stdout.flush()
sys.stderr.flush()
os._exit(status)
