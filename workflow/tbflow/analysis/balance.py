"""The population balance: what the flows do to the total."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
import sympy

from tbflow.analysis.closed_forms import exact, fresh_symbol
from tbflow.analysis.effort import Expr, attempt, expanded, number, small, written
from tbflow.analysis.formula import Formula
from tbflow.analysis.frame import Frame
from tbflow.analysis.network import probes


@dataclass(frozen=True)
class Conserved:
    compartments: tuple[str, ...]
    total: float


@dataclass(frozen=True)
class Balance:
    """`closed`: nobody enters or leaves. `constant`: entries equal exits. Otherwise `open`.

    `formula` is N', and N cannot stay above `ceiling`. Counters are no part of N.
    """

    kind: str
    formula: Formula | None
    ceiling: float | None
    conserved: tuple[Conserved, ...]


def _total_symbol(frame: Frame, total: Expr) -> Expr:
    spec, system = frame.model.spec, frame.model.system
    taken = "N" in system.symbols or ("N" in spec.definitions() and system.expression("N") != total)
    return fresh_symbol(frame, "N_total") if taken else sympy.Symbol("N", real=True)


def _net_flow(frame: Frame) -> tuple[Formula, float | None]:
    system, members = frame.model.system, ~frame.network.counters
    states = [x for x, member in zip(system.states, members, strict=True) if member]
    values = dict(zip((*system.inputs, system.time), frame.inputs.tolist(), strict=False))
    signs = (members @ frame.algebra.arrows).astype(int).tolist()
    net = sympy.Add(
        *(sign * small(flow) for sign, flow in zip(signs, system.flows, strict=True) if sign)
    )
    rest = {u: exact(values[u]) for u in system.controls if expanded(net).has(u)}
    net = expanded(net.xreplace(rest))
    slopes = [
        sympy.Add(
            *(t / x for t in sympy.Add.make_args(net) if t.has(x) and not (t / x).has(*states))
        )
        for x in states
    ]
    shares = Counter(term for slope in slopes for term in sympy.Add.make_args(slope))
    common = sympy.Add(*(term for term, count in shares.items() if count == len(states)))
    others = expanded(net - common * sympy.Add(*states))
    total = _total_symbol(frame, sympy.Add(*states))
    formula = written(
        common * total + sympy.collect(others, states), {u.name: values[u] for u in rest}
    )
    # If N' = a + sum(c x) with every c below zero, then N' <= a + max(c) N.
    inflow = expanded(net - sympy.Add(*(c * x for c, x in zip(slopes, states, strict=True))))
    if inflow.has(*states) or net.has(system.time, *map(system.symbols.get, frame.model.curves)):
        return formula, None
    slowest = max(number(slope, values) for slope in slopes)
    return formula, max(number(inflow, values), 0.0) / -slowest if slowest < 0 else None


def balance(frame: Frame) -> Balance:
    algebra, network = frame.algebra, frame.network
    rates = algebra.flow_rates(probes(frame.scale), frame.inputs)[0]

    def constant(members: np.ndarray) -> bool:
        signs = members @ algebra.arrows
        return bool((np.abs(rates @ signs) <= 1e-12 * np.abs(rates) @ np.abs(signs)).all())

    everyone, names = ~network.counters, np.array(algebra.names)
    crosses = rates[:, everyone @ algebra.arrows != 0].any()
    kind = "closed" if not crosses else "constant" if constant(everyone) else "open"
    groups = [group for group in network.groups if constant(group)]
    groups = groups or ([everyone] if kind != "open" else [])
    conserved = (
        Conserved(tuple(names[group].tolist()), float(frame.start @ group)) for group in groups
    )
    formula, ceiling = attempt(_net_flow, frame) or (None, None)
    return Balance(kind, formula, ceiling, tuple(conserved))
