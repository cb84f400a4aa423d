"""`tbflow.optimise` beside CasADi with IPOPT on the same grid, and its growth with the steps.

The peer is multiple shooting on the same RK4 steps, with controls held over each step, exact
second derivatives, scaled variables and the sweep's own starting plan. Only its solve is timed,
with the programme built beforehand and written out in full, its quickest form short of a C
compiler. The time for `optimise` is the whole call, with its set-up and its check of the step.
Run it with OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1, so that idle threads add no processor time.
"""

import statistics
import time
import tracemalloc
from collections.abc import Callable
from functools import partial

from tbflow import load_model, optimise
from tbflow.control.direct import Transcription
from tbflow.control.layout import starting
from tbflow.control.mesh import stepped
from tbflow.control.problem import Problem
from tbflow.model.library import library_names
from tbflow.model.model import Model
from tbflow.model.strategies import list_strategies


def seconds(call: Callable[[], object], repeats: int) -> float:
    """The median processor time of a warm call."""
    call()
    times = []
    for _ in range(repeats):
        began = time.process_time()
        call()
        times.append(time.process_time() - began)
    return statistics.median(times)


def peer(model: Model, strategy: str) -> tuple[float, float]:
    """IPOPT's time and objective."""
    problem, times = Problem.of(model, strategy, ()), model.grid()
    layout = starting(problem, stepped(times, times[:-1]))
    start, programme = layout.chosen.copy(), Transcription(layout, near=False, expand=True)

    def solve() -> None:
        layout.chosen[:] = start
        if not programme.solve(layout).converged:
            raise SystemExit(f"IPOPT did not converge on {problem.label}")

    return seconds(solve, 1), layout.objective


def side_by_side() -> None:
    print("| model | strategy | iterations | optimise, ms | IPOPT, ms | ratio | objective gap |")
    print("|---|---|---|---|---|---|---|")
    ratios, excesses = [], []
    for model in map(load_model, library_names()):
        for strategy in list_strategies(model.spec)[1:]:
            optimum = optimise(model, strategy)
            ours = seconds(partial(optimise, model, strategy), 51)
            theirs, objective = peer(model, strategy)
            ratios.append(theirs / ours)
            excesses.append((optimum.objective - objective) / abs(objective))
            print(
                f"| {model.name} | {strategy} | {len(optimum.history) - 1} | {1e3 * ours:.2f} "
                f"| {1e3 * theirs:.0f} | {ratios[-1]:.0f} | {excesses[-1]:+.5%} |",
                flush=True,
            )
    print(
        f"\nGeometric mean: {statistics.geometric_mean(ratios):.0f} times faster (at least 100 is "
        f"required). Worst objective: {max(excesses):+.5%} (at most +0.01%).\n"
    )


def growth() -> None:
    print("| svir_relapse, u1+u2: steps | ms | peak MB | µs a step | bytes a step |")
    print("|---|---|---|---|---|")
    for step in (0.1, 0.01, 0.001):
        model = load_model("svir_relapse", {"time.step": step})
        call, steps = partial(optimise, model, "u1+u2"), len(model.grid()) - 1
        taken = seconds(call, 11)
        # Numba takes its arrays from Python's allocator, so they are counted too.
        tracemalloc.start()
        call()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        print(
            f"| {steps} | {1e3 * taken:.1f} | {peak / 1e6:.2f} | {1e6 * taken / steps:.2f} "
            f"| {peak / steps:.0f} |"
        )


if __name__ == "__main__":
    side_by_side()
    growth()
