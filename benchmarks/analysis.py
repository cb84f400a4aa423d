"""The whole analysis of each library model, and its search for equilibria beside SciPy's.

    python benchmarks/analysis.py [MODEL ...]

SciPy's hybrid method gets the same equations, the exact Jacobian and as many starts.
"""

import argparse
import subprocess
import sys
import tempfile
import time

import numpy as np
from scipy.optimize import root

from tbflow.analysis.frame import frame_of
from tbflow.analysis.search import distinct, scattered, search
from tbflow.model.library import library_names
from tbflow.model.load import load_model


def timed(work, *arguments):
    start = time.perf_counter()
    return work(*arguments), time.perf_counter() - start


def command(name):
    with tempfile.TemporaryDirectory() as folder:
        words = [sys.executable, "-m", "tbflow", "analyse", name, "--out", folder]
        subprocess.run(words, check=True, capture_output=True)


def with_scipy(frame, count):
    field = frame.field
    totals, scale = field.laws @ frame.start[field.members], field.scale
    # Each conserved total takes the place of the first equation that it makes redundant.
    rows = (field.laws != 0).argmax(axis=1)

    def equations(shares):
        slope, jacobian = (part[0] for part in field.motion(shares * scale, frame.inputs))
        slope[rows], jacobian[rows] = field.laws @ (shares * scale) - totals, field.laws
        return slope / scale, jacobian * scale / scale[:, None]

    found = []
    for start in scattered(frame, np.ones((1, len(scale)), dtype=bool), count):
        shares = root(equations, start / scale, jac=True, tol=1e-12).x
        if np.abs(equations(shares)[0]).max() < 1e-13 and shares.min() > -1e-12:
            found.append(np.maximum(shares, 0) * scale)
    return distinct(field, np.reshape(found, (-1, len(scale))))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("models", nargs="*", default=library_names())
    print("| Model | `tbflow analyse`, s | Starts | Search, s | Found | SciPy, s | Found |")
    print("|---|---|---|---|---|---|---|")
    for name in parser.parse_args().models:
        command(name)
        _, whole = timed(command, name)
        frame = frame_of(load_model(name))
        (states, how), ours = timed(search, frame)
        others, theirs = timed(with_scipy, frame, how.starts)
        cells = (
            f"{whole:.1f}",
            how.starts,
            f"{ours:.2f}",
            len(states),
            f"{theirs:.2f}",
            len(others),
        )
        print(f"| {name} | {' | '.join(map(str, cells))} |", flush=True)


if __name__ == "__main__":
    main()
