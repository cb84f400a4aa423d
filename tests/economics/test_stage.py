"""The stage, on the files that the control stage really writes."""

import shutil
from dataclasses import replace

import numpy as np
from pytest import approx
from scipy.integrate import solve_ivp

from tbflow.config import Study
from tbflow.files import json_text, plain, read_csv, write_json, write_text
from tbflow.model.load import load_model
from tbflow.model.strategies import list_strategies
from tbflow.model.variants import dump_variants
from tbflow.stages import control, economics
from tbflow.stages.task import DRAWS, FITTED, Task
from tests.economics.clinic import ANNUITY, clinic


def solve_all(task):
    for strategy in list_strategies(task.model.spec):
        for name, content in control.run(replace(task, strategy=strategy)).items():
            if not name.endswith(".csv"):
                write_text(task.folder / name, json_text(content))


def appraised(task):
    outputs = economics.run(task)
    write_text(task.folder / "strategies.csv", outputs["strategies.csv"])
    table = read_csv(task.folder / "strategies.csv").set_index("strategy")
    return table, plain(outputs["economics.json"])


def test_plans_start_where_the_data_end_and_a_missing_one_is_listed(tmp_path):
    study = Study(models=["clinic"], control={"years": 2.5})
    task = Task(study, "here", tmp_path, True, {"clinic": clinic()}, "clinic")
    write_json(task.folder / FITTED, dump_variants([clinic()]))
    write_json(task.folder / DRAWS, dump_variants([clinic(inflow=1), clinic(inflow=3)]))
    solve_all(task)
    shutil.rmtree(task.folder / "control" / "v")
    table, summary = appraised(task)
    assert list(table.index) == ["none", "u", "v", "u+v"]
    assert list(table.converged) == [True, True, False, True]
    assert table.loc["v", ["objective", "effect", "icer"]].isna().all()
    assert (summary["start_year"], summary["end_year"]) == (2027.5, 2030)
    assert summary["best"]["dalys_averted"] == approx(1.575 * ANNUITY, rel=1e-3)
    assert summary["best"]["chance_best"] == 0.5


def test_a_published_model_against_an_independent_solver(tmp_path):
    model = load_model("svir_relapse")
    task = Task(Study(models=[model.name]), "default", tmp_path, False, {"m": model}, "m")
    solve_all(task)
    table, summary = appraised(task)
    plan = control.run(replace(task, strategy="u2"))["control/u2/plan.json"]
    curve = plain(plan)["optimal"]["u2"]

    def totals(effort):
        def rates(t, x):
            s, v, i, r = x[:4]
            force, u2 = 0.00135 * i, effort(t)
            return [
                0.164 + 0.0118 * v + 0.0941 * r - (force + 0.00119 + 0.0134) * s,
                0.0134 * s - (0.0118 + 0.00119 + 0.0051 * force) * v,
                force * (s + 0.0051 * v) + 0.0106 * r - (0.00119 + 0.0518 + u2) * i,
                u2 * i - (0.0106 + 0.0941 + 0.00119) * r,
                *(force * (s + 0.0051 * v), u2 * i, 5 * u2**2),
            ]

        start = [135.199, 1.853, 0.403, 0.338, 0, 0, 0]
        return solve_ivp(rates, (0, 60), start, rtol=1e-9, atol=1e-12).y[4:, -1]

    infections, recoveries, cost = totals(lambda t: np.interp(t, curve["times"], curve["values"]))
    averted = totals(lambda t: 0)[0] - infections
    found = table.loc["u2", ["infections_averted", "cost", "acer", "infection_averted_ratio"]]
    expected = [1000 * averted, cost, cost / (1000 * averted), averted / recoveries]
    assert list(found) == approx(expected, rel=1e-4)
    assert (summary["basis"], summary["best"]["strategy"]) == ("weights", "u1+u2")
    assert "economics_best_dominated" in [notice["code"] for notice in summary["notices"]]
