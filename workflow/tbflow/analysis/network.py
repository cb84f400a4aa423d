"""The flows as a graph: who can reach whom, at the values in force."""

from dataclasses import dataclass

import casadi
import numpy as np
from numpy.typing import NDArray

from tbflow.analysis.algebra import Algebra, Symbolic, column
from tbflow.model.curve import Array

Mask = NDArray[np.bool_]


def reachable(links: Mask) -> Mask:
    """`[i, j]`: whether a path, perhaps of no links, leads from i to j."""
    reach = links | np.eye(len(links), dtype=bool)
    while ((wider := reach @ reach) != reach).any():
        reach = wider
    return reach


def probes(scale: Array, count: int = 48) -> Array:
    """Fixed states of every mixture, with a total below the scale, to test identities on."""
    random = np.random.default_rng(0)
    depth = np.linspace(1, 6, count)[:, None]
    return scale / len(scale) * 10 ** (-depth * random.random((count, len(scale))))


@dataclass(frozen=True, eq=False)
class Network:
    """A counter, such as cumulative deaths, is filled for ever and acts on nothing.

    `groups` has a row for each set of compartments, counters aside, that flows connect.
    """

    reach: Mask
    infected: Mask
    susceptible: Mask
    born: Mask
    counters: Mask
    groups: Mask


def network_of(algebra: Algebra, inputs: Array, start: Array) -> Network:
    spec, size = algebra.spec, len(algebra.names)
    scale = np.full(size, start.sum() or 1.0)
    rates = algebra.flow_rates(probes(scale), inputs)[0]
    active = (rates != 0).any(axis=0) | [flow.new_infection for flow in spec.flows]
    leaves, enters = (algebra.arrows < 0) & active, (algebra.arrows > 0) & active
    exits, entries = active & ~enters.any(axis=0), active & ~leaves.any(axis=0)
    # One transfer may be written as an exit and an entry with the same rate.
    same = (rates[:, :, None] == rates[:, None, :]).all(axis=0) & np.outer(exits, entries)
    links = leaves @ (same | np.eye(len(active), dtype=bool)) @ enters.T
    born = (enters & entries & ~same.any(axis=0)).any(axis=1)
    acts = np.array(casadi.which_depends(algebra.rates, algebra.states, 1, False), dtype=bool)
    counters = ~acts & ~leaves.any(axis=1) & (born @ reachable(links)) & acts.any()
    links &= ~counters
    infected = np.isin(algebra.names, spec.infected) & ~counters
    groups = np.unique(reachable(links | links.T)[~counters], axis=0)[::-1]
    susceptible = ~infected & (links @ infected)
    return Network(reachable(links), infected, susceptible, born, counters, groups)


def before_infection(network: Network, start: Symbolic, values: Array) -> Symbolic:
    """The starting state as it would be had nobody been infected.

    The infected and the recovered go back to the classes that infection took them from, in
    proportion to those classes' sizes, so that every closed total is kept.
    """
    reach, order = network.reach, np.arange(len(values))
    # A class that can be reinfected is one of recovered people if it follows an earlier one.
    follows = network.susceptible[:, None] & reach & ~reach.T & (order[:, None] < order)
    after = network.infected @ reach
    homes = network.susceptible & ~(after & follows.any(axis=0))
    state = [start[i] if homes[i] or not after[i] else casadi.SX(0) for i in range(len(values))]
    for moved in np.flatnonzero(after & ~homes).tolist():
        own = np.flatnonzero(homes & reach[:, moved]).tolist()
        if values[own].sum() > 0:
            for home in own:
                state[home] += start[moved] * (start[home] / sum(start[i] for i in own))
        elif own:
            state[own[0]] += start[moved]
    return column(state)
