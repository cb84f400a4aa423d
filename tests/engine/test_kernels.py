import os
import subprocess
import sys

import numpy as np
import pytest

from tbflow import load_model
from tbflow.engine.kernels import rates_kernel, state_jacobian
from tbflow.model.library import library_names
from tbflow.model.load import model_from_text
from tests.engine.test_simulate import AWKWARD
from tests.model.examples import DECAY


def central_differences(function, point):
    steps = np.diag(1e-5 * point)
    return np.column_stack(
        [(function(point + step) - function(point - step)) / (2 * step.sum()) for step in steps]
    )


@pytest.mark.parametrize("name", [*library_names(), "awkward"])
def test_derived_jacobians_agree_with_finite_differences(name):
    model = model_from_text(AWKWARD) if name == "awkward" else load_model(name)
    random = np.random.default_rng(1)
    start, given = model.initial_state(), model.input_vector()
    state = (start + 0.01 * start.sum()) * random.uniform(0.9, 1.1, len(start))
    inputs = np.where(given == 0, 0.1, given) * random.uniform(0.9, 1, len(given))
    time, rates = model.start + 0.7, rates_kernel(model)

    # Compared as changes for a relative step, since the values span many powers of ten.
    expected = central_differences(lambda x: rates(time, x, inputs)[: len(x)], state) * state
    scale = np.abs(expected).max(axis=1, keepdims=True)
    found = state_jacobian(model, time, state, inputs) * state
    assert found / scale == pytest.approx(expected / scale, abs=1e-7)


def test_jobs_compile_a_model_at_once_and_a_new_value_compiles_nothing(tmp_path):
    (tmp_path / "m.yaml").write_text(DECAY)
    environment = os.environ | {"TBFLOW_CACHE": str(tmp_path / "cache"), "NUMBA_DEBUG_CACHE": "1"}

    def start(out, *options):
        command = [sys.executable, "-m", "tbflow", "simulate", "m.yaml", "--out", out, *options]
        return subprocess.Popen(
            command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, text=True
        )

    jobs = [start(out) for out in "ab"]
    printed = "".join(job.communicate()[0] for job in jobs)
    assert [job.returncode for job in jobs] == [0, 0]
    assert printed.count("data saved") == 2, "the kernel and the loop, once each"
    later = start("c", "--set", "k=2", "--set", "A=5", "--set", "time.end=9").communicate()[0]
    assert (later.count("data saved"), later.count("data loaded")) == (0, 2)
    assert (tmp_path / "a/trajectory.csv").read_text() == (
        tmp_path / "b/trajectory.csv"
    ).read_text()
