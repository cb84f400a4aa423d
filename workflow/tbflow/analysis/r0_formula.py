"""R0 in closed form, where that is short enough to read, checked against the number."""

import numpy as np
import sympy

from tbflow.analysis.closed_forms import MOST_UNKNOWNS, Steady
from tbflow.analysis.effort import (
    READABLE,
    Expr,
    GaveWay,
    attempt,
    length,
    number,
    small,
    tidy,
    written,
)
from tbflow.analysis.formula import Formula
from tbflow.analysis.generation import Generation, on_cycle
from tbflow.analysis.network import reachable

MOST_CLASSES = 16

Matrix = list[list[Expr]]


def _matrices(generation: Generation, steady: Steady, strain: str | None) -> tuple[Matrix, Matrix]:
    """F and V among the classes that matter."""
    own = generation.classes(strain)
    states, arrows = steady.system.states, generation.frame.algebra.arrows[generation.infected[own]]
    classes = [states[i] for i in generation.infected[own]]
    new = np.full((len(classes), len(classes)), sympy.S.Zero)
    moves = new.copy()
    for index in np.flatnonzero(arrows.any(axis=0)):
        flow, arrivals = steady.flows[index], generation.arrivals[own, index].astype(int)
        for column, symbol in enumerate(classes):
            if flow.has(symbol):
                alone = flow.xreplace({x: 0 for x in steady.absent if x != symbol})
                slope = steady.at_state(sympy.diff(alone, symbol))
                new[:, column] += arrivals * slope
                moves[:, column] += (arrivals - arrows[:, index].astype(int)) * slope
    for column, symbol in enumerate(classes):
        moves[column, column] += steady.growth[symbol]
    kept = on_cycle(1.0 * (new != 0), 1.0 * (moves != 0))
    return new[kept][:, kept].tolist(), moves[kept][:, kept].tolist()


def _time_spent(moves: Matrix, entries: list[int]) -> Matrix:
    """The columns of V^-1 for these entries, by elimination from the last class back."""
    size = len(moves)
    rows = [
        [*row, *(sympy.Integer(i == entry) for entry in entries)] for i, row in enumerate(moves)
    ]
    for pivot in reversed(range(size)):
        for row in rows[:pivot]:
            if (ratio := row[pivot] / rows[pivot][pivot]) != 0:
                row[:] = [small(a - ratio * b) for a, b in zip(row, rows[pivot], strict=True)]
                row[pivot] = sympy.S.Zero
    solved: Matrix = []
    for i, row in enumerate(rows):
        known = [sympy.Add(*(row[j] * solved[j][k] for j in range(i))) for k in range(len(entries))]
        solved.append([small((row[size + k] - part) / row[i]) for k, part in enumerate(known)])
    return solved


def _radii(matrix: Matrix) -> list[Expr]:
    """The spectral radius of each set of classes that infect one another."""
    symbols = sorted(set().union(*(entry.free_symbols for row in matrix for entry in row)), key=str)
    anywhere = dict(
        zip(symbols, np.random.default_rng(0).uniform(0.3, 0.7, len(symbols)).tolist(), strict=True)
    )
    numbers = np.array([[number(entry, anywhere) for entry in row] for row in matrix])
    if not np.isfinite(numbers).all():
        raise GaveWay
    reach, radii = reachable(numbers != 0), []
    for group in np.unique(reach & reach.T, axis=0)[::-1]:
        own = np.flatnonzero(group)
        trace = sympy.Add(*(matrix[i][i] for i in own))
        if np.linalg.matrix_rank(numbers[np.ix_(own, own)], rtol=1e-11) <= 1:
            radii.append(trace)
        elif len(own) == 2:
            (a, b), (c, d) = ([matrix[i][j] for j in own] for i in own)
            radii.append(
                sympy.sqrt(b * c)
                if trace == 0
                else (trace + sympy.sqrt((a - d) ** 2 + 4 * b * c)) / 2
            )
        else:
            raise GaveWay
    return [radius for radius in radii if radius != 0]


def _formula(generation: Generation, strain: str | None, r0: float, general: bool) -> Formula:
    frame = generation.frame
    steady = Steady(frame, frame.healthy_field, frame.invasion_blocks, frame.disease_free, general)
    new, moves = _matrices(generation, steady, strain)
    if not (entries := [i for i, row in enumerate(new) if any(entry != 0 for entry in row)]):
        raise GaveWay
    spent = _time_spent(moves, entries)
    matrix = [
        [
            small(sympy.Add(*(f * row[k] for f, row in zip(new[i], spent, strict=True))))
            for k in range(len(entries))
        ]
        for i in entries
    ]
    radii = _radii(matrix)
    # Tidying takes time, and seldom does more than halve a formula.
    if sum(map(length, radii)) > 2 * READABLE:
        raise GaveWay
    radii = [tidy(radius, steady.values) for radius in radii]

    def checked(parts: list[Expr]) -> Formula:
        whole = parts[0] if len(parts) == 1 else sympy.Max(*parts, evaluate=False)
        if not abs(np.max([number(part, steady.values) for part in parts]) - r0) <= 1e-8 * r0:
            raise GaveWay
        return written(whole, steady.given([whole], steady.present))

    def in_parameters() -> Formula:
        if sum(map(length, radii)) > READABLE or len(steady.present) > MOST_UNKNOWNS:
            raise GaveWay
        parts = radii
        for symbol, value in reversed(steady.solution()):
            parts = [
                tidy(p.xreplace({symbol: value}), steady.values) if p.has(symbol) else p
                for p in parts
            ]
        return checked(parts)

    if not radii:
        raise GaveWay
    try:
        return in_parameters()
    except GaveWay:
        return checked(radii)


def r0_formula(generation: Generation, strain: str | None, r0: float) -> Formula | None:
    """If writing out the disease-free state makes it too long, that state is left in `given`."""
    if generation.classes(strain).sum() > MOST_CLASSES:
        return None
    found = attempt(_formula, generation, strain, r0, True)
    if (
        found is None
        and not generation.frame.inputs[: len(generation.frame.model.spec.parameters)].all()
    ):
        return attempt(_formula, generation, strain, r0, False)
    return found
