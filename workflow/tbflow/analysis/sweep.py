"""The equilibria at every cell of a grid of values: searched for in some, then spread to all."""

import numpy as np
from numpy.typing import NDArray

from tbflow.analysis.field import Field
from tbflow.analysis.frame import Frame
from tbflow.analysis.network import Mask
from tbflow.analysis.search import faces_of, same_state, scattered
from tbflow.analysis.solve import partners, polish
from tbflow.analysis.stability import is_stable, spectra
from tbflow.model.curve import Array

Cells = NDArray[np.intp]

# A cell on a line of equilibria would otherwise fill for ever.
MOST_ON_A_FACE = 8

SEARCHED_PER_SIDE = 6


class _Grid:
    """`states[cell, slot]` is an equilibrium, or NaN."""

    def __init__(self, field: Field, inputs: Array, most: int) -> None:
        self.most = most
        self.field, self.shape = field, inputs.shape[:2]
        self.inputs = inputs.reshape(-1, inputs.shape[2])
        self.states = np.full((len(self.inputs), 4, len(field.scale)), np.nan)
        self.counts = np.zeros(len(self.inputs), dtype=np.intp)

    def held(self, cells: Cells) -> Array:
        return self.states[cells, : self.counts.max()]

    def add(self, cells: Cells, starts: Array) -> tuple[Cells, Array]:
        """Solve from these starts, and return the equilibria that are new."""
        states = polish(self.field, starts, self.inputs[cells], iterations=25)
        waiting = np.flatnonzero(np.isfinite(states).all(axis=1))
        waiting = waiting[np.argsort((states[waiting] > 0).sum(axis=1), kind="stable")]
        added = [waiting[:0]]
        while len(waiting):
            old = same_state(self.field, self.held(cells[waiting]), states[waiting, None])
            waiting = waiting[~old.any(axis=1) & (self.counts[cells[waiting]] < self.most)]
            if self.counts.max() == self.states.shape[1]:
                self.states = np.hstack([self.states, np.full_like(self.states, np.nan)])
            first = waiting[np.unique(cells[waiting], return_index=True)[1]]
            self.states[cells[first], self.counts[cells[first]]] = states[first]
            self.counts[cells[first]] += 1
            added.append(first)
        new = np.concatenate(added)
        return cells[new], states[new]

    def _on_face(self, cells: Cells, states: Array) -> Mask:
        held = self.held(cells)
        return ((held > 0) == (states[:, None] > 0)).all(axis=2) & np.isfinite(held[..., 0])

    def spread(self, cells: Cells, starts: Array) -> None:
        """Add these, then start from each new equilibrium in the cells beside it, and so on."""
        while len(cells):
            cells, states = self.add(cells, starts)
            places = np.stack(np.unravel_index(cells, self.shape), axis=1)[:, None]
            places = places + np.array([[0, 1], [0, -1], [1, 0], [-1, 0]])
            origin, side = np.nonzero(((places >= 0) & (places < self.shape)).all(axis=2))
            beside, starts = (
                np.ravel_multi_index(places[origin, side].T, self.shape),
                states[origin],
            )
            there, held = self._on_face(beside, starts), self.held(beside)
            near = (np.abs(held - starts[:, None]) <= 0.3 * starts[:, None]).all(axis=2)
            here = self._on_face(cells, states).sum(axis=1)[origin]
            wanted = ~(there & near).any(axis=1) | (there.sum(axis=1) < here)
            twins = partners(self.field, states, self.inputs[cells])
            alone = np.isfinite(twins).all(axis=1) & (self._on_face(cells, states).sum(axis=1) < 2)
            cells = np.concatenate([np.asarray(beside)[wanted], cells[alone]])
            starts = np.concatenate([starts[wanted], twins[alone]])


def healthy_family(frame: Frame) -> int:
    """The dimension of the set of disease-free equilibria that share the model's totals."""
    uninfected = frame.healthy_field.members[frame.field.members]
    shared = (
        np.linalg.matrix_rank(frame.field.laws[:, uninfected])
        if frame.field.laws.size and uninfected.any()
        else 0
    )
    return max(len(frame.healthy_field.laws) - int(shared), 0)


def sweep(frame: Frame, inputs: Array) -> tuple[Cells, Array, Mask]:
    """For inputs shaped (rows, columns, inputs): each equilibrium's cell, state and stability.

    A marginal equilibrium counts as stable, so that a cell on a border takes one side's colour.
    """
    field, faces = frame.field, faces_of(frame).masks
    grid = _Grid(field, inputs, MOST_ON_A_FACE * (len(faces) + 1))
    every, effort = np.arange(len(grid.inputs)), min(1200, 400_000 // len(field.scale) ** 2)
    if frame.network.infected.any():
        grid.add(every, frame.disease_free_at(grid.inputs)[:, field.members])
        healthy = frame.disease_free[field.members] > 0
        skipped = (faces == healthy).all(axis=1) & bool(grid.counts.all())
        if healthy_family(frame):
            skipped |= ~faces[:, frame.network.infected[field.members]].any(axis=1)
        faces = faces[~skipped]

    def search_in(cells: Cells) -> None:
        count = int(np.clip(effort // max(len(cells) * len(faces), 1), 2, 24))
        starts = [scattered(frame, faces, count, seed=int(cell)) for cell in cells]
        if len(cells) and len(faces):
            grid.spread(cells.repeat(len(starts[0])), np.concatenate(starts))

    def result() -> tuple[Cells, Array, Mask]:
        cells, slots = np.nonzero(np.isfinite(grid.states[..., 0]))
        values = spectra(field, grid.states[cells, slots], grid.inputs[cells])
        return cells, grid.states[cells, slots], is_stable(values, values.shape[1])

    per_side = SEARCHED_PER_SIDE if min(grid.shape) > 1 else SEARCHED_PER_SIDE**2
    marks = [
        np.unique(np.linspace(0, size - 1, per_side).round().astype(int)) for size in grid.shape
    ]
    search_in(every.reshape(grid.shape)[np.ix_(*marks)].ravel())
    cells, _, stable = found = result()
    if len(bare := np.setdiff1d(every, cells[stable])):
        search_in(bare[:: 1 + len(bare) // 50])
        return result()
    return found
