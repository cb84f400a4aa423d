"""Look for every non-negative equilibrium, one invariant face at a time.

A face is a set of compartments whose people flow into no other. Every equilibrium is positive on
exactly one face, so a search in logarithms within each misses no kind of equilibrium.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from tbflow.analysis.field import Field
from tbflow.analysis.frame import Frame
from tbflow.analysis.network import Mask, probes
from tbflow.analysis.solve import invaded, partners, polish, settle
from tbflow.model.curve import Array

MOST_FACES = 256


@dataclass(frozen=True, eq=False)
class Faces:
    """The faces that could hold an equilibrium, and whether every face was examined."""

    masks: Mask
    complete: bool


@lru_cache(maxsize=8)
def faces_of(frame: Frame) -> Faces:
    field = frame.field
    size = len(field.scale)
    first = [np.ones(size, dtype=bool), frame.disease_free[field.members] > 0]
    known: dict[bytes, Mask] = {}
    # Faces that hold the disease-free population come first, in case there are too many.
    for seeds in (np.array(first), np.zeros((1, size), dtype=bool)):
        while len(seeds) and len(known) < MOST_FACES:
            closed = invaded(field, np.unique(seeds, axis=0), frame.inputs)
            fresh = {face.tobytes(): face for face in closed if face.tobytes() not in known}
            fresh = dict(list(fresh.items())[: MOST_FACES - len(known)])
            known |= fresh
            wider = [face | np.eye(size, dtype=bool)[~face] for face in fresh.values()]
            seeds = np.concatenate(wider) if wider else seeds[:0]
    masks = np.array(sorted(known.values(), key=lambda face: (face.sum(), (~face).tobytes())))
    # A compartment that only fills or only empties, or a total with nobody in it, rules one out.
    trials = probes(field.scale * size, 6)
    errors = [np.abs(field.imbalance(masks * trial, frame.inputs)[0]) for trial in trials]
    possible = (np.fmin.reduce(errors) < 300).all(axis=1)
    return Faces(masks[possible], len(known) < MOST_FACES)


def scattered(frame: Frame, faces: Mask, count: int, seed: int = 0) -> Array:
    """`count` starts on each face, from a trace of infection to a population full of it."""
    field, random = frame.field, np.random.default_rng(seed)
    healthy = np.nan_to_num(frame.disease_free[field.members])
    groups = frame.network.groups[:, field.members]
    sizes = (groups @ healthy) @ groups
    sizes = np.where(sizes > 0, sizes, field.scale)
    shape = (len(faces), count, len(healthy))
    depth = 7 * ((np.arange(count)[:, None] + random.random((*shape[:2], 1))) / count) ** 2
    mixed = 10 ** -(random.random(shape) * random.choice([1.0, 3.0], (*shape[:2], 1)))
    states = np.where(healthy > 0, healthy * mixed ** (1 / (1 + depth)), sizes * mixed / 10**depth)
    return (states * faces[:, None]).reshape(-1, len(healthy))


def same_state(field: Field, first: Array, second: Array) -> Mask:
    close = 1e-5 * np.maximum(first, second) + 1e-10 * field.scale
    return np.asarray((np.abs(first - second) <= close).all(axis=-1))


def distinct(field: Field, states: Array) -> Array:
    """The states that were found, each once. Of two that are alike, the emptier one is kept."""
    states = states[np.isfinite(states).all(axis=1)]
    states = states[np.argsort((states > 0).sum(axis=1), kind="stable")]
    kept = []
    while len(states):
        kept.append(states[0])
        states = states[~same_state(field, states, states[0])]
    return np.array(kept).reshape(-1, len(field.scale))


@dataclass(frozen=True)
class Search:
    """How the search was made. `continued`: the bifurcation diagram's branches were used too."""

    faces: int
    all_faces: bool
    starts: int
    converged: int
    continued: bool


def search(frame: Frame, known: Array | None = None) -> tuple[Array, Search]:
    """The equilibria of `frame.field`, the disease-free state first. `known` adds starts."""
    field, inputs, faces = frame.field, frame.inputs, faces_of(frame)
    size = len(field.scale)
    budget = int(np.clip(600_000 / size**2, 300, 2400))
    count = int(np.clip(budget // max(len(faces.masks), 1), 4, 400))
    healthy = polish(field, frame.disease_free[None, field.members], inputs)
    anywhere = scattered(frame, np.ones((1, size), dtype=bool), 24, seed=1)
    found = [
        healthy,
        polish(field, scattered(frame, faces.masks, count), inputs),
        settle(field, np.vstack([frame.start[field.members], anywhere]), inputs),
        polish(field, np.empty((0, size)) if known is None else known, inputs),
    ]
    # An unstable equilibrium with a narrow basin tends to lie between two that were found.
    ends = distinct(field, np.concatenate(found))[:12]
    first, second = np.triu_indices(len(ends), 1)
    for share in (1e-4, 1e-2, 0.2, 0.5, 0.8):
        found.append(polish(field, (1 - share) * ends[first] + share * ends[second], inputs))
    twins = partners(field, distinct(field, np.concatenate(found)), inputs)
    tried = np.concatenate([*found, polish(field, twins[np.isfinite(twins).all(axis=1)], inputs)])
    states = distinct(field, np.vstack([healthy, distinct(field, tried)]))
    states = states[np.argsort(~same_state(field, states, healthy), kind="stable")]
    converged = int(np.isfinite(tried).all(axis=1).sum())
    return states, Search(
        len(faces.masks), faces.complete, len(tried), converged, known is not None
    )
