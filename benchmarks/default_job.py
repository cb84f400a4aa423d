"""The default job from nothing, with no compiled kernel either, and then a second time."""

import argparse
import tempfile
from pathlib import Path

from workflow_run import new_project, print_rules, run_workflow


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep", type=Path, metavar="DIR", help="run in this new folder")
    with tempfile.TemporaryDirectory() as scratch:
        project = new_project(parser.parse_args().keep or Path(scratch, "project"))
        first, second = (run_workflow(project, Path(scratch, "cache")) for _ in range(2))
    print("| run | time | largest process | did nothing |\n|---|---|---|---|")
    for name, run in (("from nothing", first), ("again", second)):
        idle = "yes" if "Nothing to be done" in run.output else "no"
        print(f"| {name} | {run.seconds:.1f} s | {run.megabytes:.0f} MB | {idle} |")
    print_rules(first)


if __name__ == "__main__":
    main()
