"""A model held still for analysis: time frozen, and a growing population in proportions."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from tbflow.analysis.algebra import (
    Algebra,
    Batch,
    Symbolic,
    algebra_of,
    initial_state,
    input_row,
)
from tbflow.analysis.field import Field, build_field, growth_rates, jittered
from tbflow.analysis.network import Mask, Network, before_infection, network_of, probes
from tbflow.analysis.solve import polish, settle
from tbflow.analysis.stability import spectra
from tbflow.errors import InputError, suggest
from tbflow.model.curve import Array
from tbflow.model.model import Model


@dataclass(frozen=True, eq=False)
class Frame:
    """What the model's structure gives at one set of values. Its methods take any others."""

    model: Model
    time: float

    @cached_property
    def algebra(self) -> Algebra:
        return algebra_of(self.model)

    @cached_property
    def inputs(self) -> Array:
        return input_row(self.model, self.time)

    @cached_property
    def start(self) -> Array:
        return self.model.initial_state()

    @cached_property
    def network(self) -> Network:
        return network_of(self.algebra, self.inputs, self.start)

    @cached_property
    def scale(self) -> Array:
        """For each compartment, the size of its group at the start."""
        groups = self.network.groups
        sizes = (groups @ self.start) @ groups
        return np.where(sizes > 0, sizes, self.start.sum() or 1.0)

    @cached_property
    def blocks(self) -> Mask:
        """The populations that are analysed in proportions."""
        return self._blocks(1.0)

    @cached_property
    def invasion_blocks(self) -> Mask:
        """The same while infection is rare, when a cap on treatment, say, does not yet bind."""
        if len(self.blocks) or not self.network.infected.any():
            return self.blocks
        return self._blocks(1e-30)

    @np.errstate(all="ignore")
    def _blocks(self, prevalence: float) -> Mask:
        """Groups whose total changes, and whose equations hold at any size of population."""
        algebra, network = self.algebra, self.network
        states = probes(self.scale)
        # The population stays near its real size, where a guard such as max(N, 1) does nothing.
        states = np.where(
            network.infected, prevalence * states, states + self.scale / len(self.scale)
        )
        rates = algebra.flow_rates(states, self.inputs)[0]
        arrows = algebra.arrows * ~network.counters[:, None]

        def scalable(block: Mask) -> bool:
            factors = np.where(block, 37.0, 1.0)
            scaled = algebra.flow_rates(states * factors, self.inputs)[0] @ arrows.T / factors
            gross = np.abs(rates) @ np.abs(arrows.T)
            return bool((np.abs(scaled - rates @ arrows.T) <= 1e-7 * gross).all())

        def changes(block: Mask, at: Array) -> bool:
            net = block @ arrows
            flows = algebra.flow_rates(at, jittered(algebra, self.inputs))[0]
            return bool((np.abs(flows @ net) > 1e-12 * np.abs(flows) @ np.abs(net)).any())

        def drifts(block: Mask) -> bool:
            healthy = block & ~network.infected & (network.susceptible | network.born)
            if not healthy.any():
                return False
            # A closed population that only the disease depletes is best left in counts.
            if (block & network.born).any():
                return changes(block, states)
            return bool(network.infected.any()) and changes(block, states * ~network.infected)

        drifting = [group for group in network.groups if drifts(group)]
        found = [group for group in drifting if scalable(group)]
        everyone = ~network.counters
        if len(found) < len(drifting) and all(changes(group, states) for group in network.groups):
            found = [everyone] if drifts(everyone) and scalable(everyone) else found
        return np.array(found, dtype=bool).reshape(-1, len(everyone))

    @cached_property
    def field(self) -> Field:
        members, start = ~self.network.counters, initial_state(self.model)
        return build_field(
            self.algebra, self.network, members, self.blocks, start, self.inputs, self.scale
        )

    @cached_property
    def _naive_start(self) -> Symbolic:
        return before_infection(self.network, initial_state(self.model), self.start)

    @cached_property
    def healthy_field(self) -> Field:
        """The equations with nobody infected."""
        members = ~self.network.counters & ~self.network.infected
        return build_field(
            self.algebra,
            self.network,
            members,
            self.invasion_blocks,
            self._naive_start,
            self.inputs,
            self.scale,
        )

    def _settled(self, inputs: Array) -> Array:
        starts = Batch([self.algebra.inputs], [self._naive_start])(inputs)[0]
        return settle(self.healthy_field, starts[:, self.healthy_field.members], inputs)

    @cached_property
    def disease_free(self) -> Array:
        """Where the population goes with nobody infected; NaN if it settles nowhere."""
        return self.healthy_field.widen(self._settled(self.inputs[None])[0])

    @cached_property
    def path_dependent(self) -> bool:
        """Whether the disease-free state is one of many, even given the conserved totals."""
        field, state = self.healthy_field, self.disease_free[self.healthy_field.members]
        if not state.size or np.isnan(state).any():
            return False
        return bool((spectra(field, state[None], self.inputs) == 0).any())

    def disease_free_at(self, inputs: Array) -> Array:
        """The disease-free state for each row of inputs."""
        field = self.healthy_field
        if self.path_dependent:
            return field.widen(self._settled(inputs))
        states = polish(field, np.tile(self.disease_free[field.members], (len(inputs), 1)), inputs)
        if (lost := np.isnan(states).any(axis=1)).any():
            states[lost] = self._settled(inputs[lost])
        return field.widen(states)

    def growth(self, state: Array, blocks: Mask) -> Array:
        """N'/N for each block, with rounding error taken as zero."""
        algebra = self.algebra
        batch = Batch([algebra.states, algebra.inputs], [growth_rates(algebra, blocks)])
        rates = batch(state, self.inputs)[0][0]
        gross = np.abs(blocks @ algebra.arrows) @ np.abs(
            algebra.flow_rates(state, self.inputs)[0][0]
        )
        return np.where(np.abs(rates) * (blocks @ state) > 1e-10 * gross, rates, 0.0)

    def units(self, blocks: Mask) -> tuple[str, Array]:
        """The basis in which states are reported, and what each compartment is divided by."""
        divisors = np.ones(len(self.start))
        if not len(blocks):
            return "counts", divisors
        with np.errstate(all="ignore"):
            steady = not self.growth(self.disease_free, blocks).any()
        if steady and np.isfinite(self.disease_free).all():
            return "rescaled", divisors
        return "proportions", np.where(blocks.any(axis=0), (blocks @ self.start) @ blocks, 1.0)

    def index(self, name: str) -> int:
        if name not in self.model.inputs:
            fix = suggest(name, self.model.inputs)
            raise InputError(f'{self.model.name} has no parameter or control "{name}". {fix}')
        return self.model.inputs.index(name)

    def value(self, name: str) -> float:
        return float(self.inputs[self.index(name)])

    def varied(self, values: dict[str, Array]) -> Array:
        """A row of inputs for each position in the equally long arrays of `values`."""
        rows = np.tile(self.inputs, (len(next(iter(values.values()))), 1))
        for name, taken in values.items():
            rows[:, self.index(name)] = taken
        return rows

    def opened(self, values: dict[str, float]) -> "Frame":
        """A frame in which inputs that are now zero, and so hide flows, take these values."""
        hidden = {name: value for name, value in values.items() if self.value(name) == 0}
        return frame_of(self.model.with_values(hidden), self.time) if hidden else self


_frame = lru_cache(maxsize=32)(Frame)


def frame_of(model: Model, time: float | None = None) -> Frame:
    return _frame(model, model.start if time is None else float(time))
