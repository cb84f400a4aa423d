"""The result files of one strategy, and the plans read back from them."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

import numpy as np

from tbflow.control.evidence import Evidence
from tbflow.control.optimise import control_values
from tbflow.files import csv_text, read_json
from tbflow.model.curve import Array, Curve
from tbflow.model.model import Model

SUMMARY = "control.json"
PLANS = "plan.json"


def _table(columns: Mapping[str, Array]) -> str:
    return csv_text(list(columns), np.column_stack(list(columns.values())).tolist())


def trajectory_text(model: Model, times: Array, states: Array) -> str:
    """The path of a model whose controls follow their curves."""
    columns = {"time": times, **dict(zip(model.compartments, states.T, strict=True))}
    columns |= control_values(model, times)
    if model.clock:
        columns.setdefault("year", np.array([model.clock.year_of(time) for time in times]))
    return _table(columns)


def summary(evidence: Evidence) -> dict[str, Any]:
    optimum = evidence.optimum
    model, clock = optimum.model, optimum.model.clock
    return {
        "model": model.name,
        "strategy": optimum.strategy,
        "controls": list(optimum.plan),
        "objective": optimum.objective,
        "converged": optimum.converged,
        "final": optimum.final,
        "method": optimum.method,
        "reason": optimum.reason,
        "start": model.start,
        "end": model.end,
        "step": optimum.step,
        "start_year": clock and clock.year_of(model.start),
        "end_year": clock and clock.year_of(model.end),
        "interpolation": next((curve.kind for curve in optimum.plan.values()), "linear"),
        "objective_at_rest": evidence.at_rest and evidence.at_rest.objective,
        "cost": optimum.cost,
        "feasible": optimum.feasible,
        "constraints": optimum.limits,
        "evidence": {
            "iterations": len(optimum.history) - 1,
            "history": optimum.history,
            "residual": optimum.residual,
            "step_change": optimum.step_change,
            "starts": evidence.starts,
            "subsets": evidence.subsets or {},
            "cross_check": evidence.cross_check,
        },
        "yearly": evidence.yearly,
        "constant": evidence.constant,
        "target": None,
        "warnings": [str(warning) for warning in evidence.warnings],
        "notices": evidence.warnings,
    }


def result_files(evidence: Evidence) -> dict[str, Any]:
    """Each file's content by name: text, or what is to be written as JSON. The summary is last."""
    optimum = evidence.optimum
    model = optimum.model.with_curves(optimum.plan)
    simpler = {"yearly": evidence.yearly, "constant": evidence.constant}
    adjoints = dict(zip(model.compartments, optimum.adjoints.T, strict=True))
    return {
        "trajectory.csv": trajectory_text(model, optimum.times, optimum.states),
        "adjoint.csv": _table({"time": optimum.times, **adjoints}),
        PLANS: {"optimal": optimum.plan} | {k: held.plan for k, held in simpler.items() if held},
        SUMMARY: summary(evidence),
    }


def read_plan(
    folder: Path, which: Literal["optimal", "yearly", "constant"] = "optimal"
) -> dict[str, Curve]:
    """A stored plan, for `Model.with_curves`. KeyError if the limits allowed no such plan."""
    plans = read_json(folder / PLANS)
    chosen = plans[which] if plans["optimal"] else {}
    return {name: Curve(**curve) for name, curve in chosen.items()}
