"""The next-generation matrix F V^-1 of van den Driessche and Watmough, and its spectral radius."""

from functools import cached_property, lru_cache

import casadi
import numpy as np

from tbflow.analysis.algebra import Batch, Symbolic, rows_of, times
from tbflow.analysis.field import dilution
from tbflow.analysis.frame import Frame
from tbflow.analysis.network import Mask
from tbflow.model.curve import Array


def on_cycle(new: Array, moves: Array) -> Mask:
    """The classes that a new infection can pass through on its way to causing another."""
    links = moves != 0
    leads, follows = (new != 0).any(axis=-2), (new != 0).any(axis=-1)
    while True:
        more_lead = leads | (links & leads[..., :, None]).any(axis=-2)
        more_follow = follows | (links & follows[..., None, :]).any(axis=-1)
        if (more_lead == leads).all() and (more_follow == follows).all():
            return leads & follows
        leads, follows = more_lead, more_follow


@np.errstate(all="ignore")
def spectral_radius(new: Array, moves: Array) -> Array:
    """rho(F V^-1) for each pair: infinite if an infection never ends, NaN if F or V is unsound."""
    identity = np.eye(new.shape[-1])
    size = np.maximum(np.abs(moves), np.abs(new))
    sound = np.isfinite(size).all(axis=(1, 2))
    slack = 1e-12 * size.max(axis=1, keepdims=True, initial=0.0)
    sound &= ((new >= -slack) & (moves * (1 - identity) <= slack)).all(axis=(1, 2))
    matters = on_cycle(new, moves) & sound[:, None]
    both = matters[:, :, None] & matters[:, None, :]
    new, moves = np.where(both, new, 0.0), np.where(both, moves, identity)
    ends = np.linalg.slogdet(moves)[0] > 0
    stays = np.linalg.inv(np.where(ends[:, None, None], moves, identity))
    visits = stays * np.diagonal(moves, axis1=1, axis2=2)[:, :, None]
    ends &= (stays.sum(axis=1) > 0).all(axis=1) & (np.abs(visits - 5e11) < 5e11 + 1e-3).all((1, 2))
    entry = np.flatnonzero(new.any(axis=(0, 2)))
    matrix = np.where(ends[:, None, None], new[:, entry] @ stays[:, :, entry], 0.0)
    radius = np.abs(np.linalg.eigvals(matrix)).max(axis=1, initial=0.0)
    return np.where(sound, np.where(ends, radius, np.inf), np.nan)


class Generation:
    """F, the new infections that each infected class causes, and V, all its other movements."""

    def __init__(self, frame: Frame) -> None:
        algebra, self.frame = frame.algebra, frame
        self.infected = np.flatnonzero(frame.network.infected)
        flagged = [flow.new_infection for flow in algebra.spec.flows]
        self.arrivals = np.maximum(algebra.arrows, 0)[self.infected] * flagged
        self.diluted = dilution(algebra, frame.invasion_blocks)
        self.slope = times(algebra.arrows, algebra.rates) - self.diluted * algebra.states
        classes, own = rows_of(algebra.states, self.infected), rows_of(self.slope, self.infected)
        arriving = times(self.arrivals, algebra.rates)
        self.new: Symbolic = casadi.jacobian(arriving, classes)
        others = times(self.arrivals - algebra.arrows[self.infected], algebra.rates)
        others += rows_of(self.diluted * algebra.states, self.infected)
        self.moves: Symbolic = casadi.jacobian(others, classes)
        self._matrices = Batch([algebra.states, algebra.inputs], [own], [self.new, self.moves])

    @cached_property
    def nudge(self) -> Array:
        """A trace of infection, which picks the side of a corner such as max(I, 0)."""
        frame, algebra = self.frame, self.frame.algebra
        function = casadi.Function("rates", [algebra.states, algebra.inputs], [algebra.rates])
        used = {function.instruction_id(step) for step in range(function.n_instructions())}
        cornered = bool(used & {casadi.OP_FMIN, casadi.OP_FMAX})
        return 1e-60 * cornered * frame.scale * frame.network.infected

    def matrices(self, states: Array, inputs: Array) -> tuple[Array, Array, Mask]:
        """F and V at disease-free states, and whether infection flows in even there."""
        inflow, new, moves = self._matrices(states, inputs)
        if self.nudge.any():
            smooth = np.isfinite(new) & np.isfinite(moves)
            nudged = self._matrices(states + self.nudge, inputs)[1:]
            # What the trace itself adds must not count as a link between classes.
            noise = 1e-30 * np.abs(nudged[1]).max(axis=(1, 2), keepdims=True, initial=0.0)
            new, moves = (np.where(smooth, m * (np.abs(m) > noise), np.nan) for m in nudged)
        return new, moves, np.asarray((inflow > 0).any(axis=1))

    def classes(self, strain: str | None) -> Mask:
        """Which infected classes belong to a strain; all of them for None."""
        spec, names = self.frame.algebra.spec, np.array(self.frame.algebra.names)[self.infected]
        return np.isin(names, spec.infected if strain is None else spec.strains[strain])

    def radii(self, new: Array, moves: Array, strains: tuple[str | None, ...]) -> Array:
        """A column of spectral radii for each strain."""
        columns = []
        for own in map(self.classes, strains):
            columns.append(spectral_radius(new[:, own][:, :, own], moves[:, own][:, :, own]))
        return np.stack(columns, axis=1)

    def numbers(self, inputs: Array, strains: tuple[str | None, ...] = (None,)) -> Array:
        """R0 for each row of inputs and each strain; NaN where there is none."""
        states = self.frame.disease_free_at(inputs)
        new, moves, imported = self.matrices(states, inputs)
        radii = self.radii(new, moves, strains)
        radii[imported | np.isnan(states).any(axis=1) | ~self.arrivals.any()] = np.nan
        radii[(radii == 0) & ~states.any(axis=1, keepdims=True)] = np.nan
        return np.where(np.isinf(radii), np.nan, radii)


generation_of = lru_cache(maxsize=32)(Generation)
