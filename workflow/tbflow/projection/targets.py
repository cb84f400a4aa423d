"""Whether a model meets a target, and from when."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from tbflow.model.curve import Array
from tbflow.model.model import Model
from tbflow.notices import Notice, notice
from tbflow.projection.readings import Moments, Years, by_time, by_year, whole_years
from tbflow.projection.settings import Target


@dataclass(frozen=True)
class Verdict:
    """`reached` is the year, or model time, from which the limit holds.

    For a target that is met, that is the start of the unbroken spell in which it falls due; for
    one that is missed, the first later time. It `lasts` if it then holds to the end of the run.
    """

    target: str
    status: Literal["met", "missed", "unavailable"]
    reason: Notice | None = None
    value: float | None = None
    threshold: float | None = None
    base: float | None = None
    reached: float | None = None
    lasts: bool = False

    @property
    def met(self) -> bool:
        return self.status == "met"


def chosen_targets(targets: Sequence[Target], model: Model, region: str) -> list[Target]:
    """A study's targets for one model and region, with the built-in sets written out."""
    return [
        member
        for target in targets
        if target.applies_to(model.spec) and (not target.regions or region in target.regions)
        for member in target.members()
    ]


def obstacle(model: Model, target: Target) -> Notice | None:
    """Why a model cannot speak to a target, if it cannot."""
    if target.observable and target.observable not in model.spec.observables:
        return notice(
            "target_no_observable",
            'The model has no observable "{name}", which this target is about.',
            name=target.observable,
        )
    if unknown := target.unknown_names(model.spec):
        return notice(
            "target_unknown_name",
            'The model has nothing named "{name}", which this target uses.',
            name=unknown[0],
        )
    if target.time is not None:
        if target.time >= model.start:
            return None
        return notice(
            "target_before_start",
            "This target is for time {time:g}, and the model starts at {start:g}.",
            time=target.time,
            start=model.start,
        )
    if model.clock is None:
        return notice(
            "target_no_calendar",
            "This target is for a calendar year, and the model has neither data nor a `time.date`.",
        )
    first, needed = whole_years(model, model.clock).start, target.base_year or target.year or 0
    if needed >= first:
        return None
    return notice(
        "target_year_not_covered",
        "This target needs the year {year}, and the first whole year of the run is {first}.",
        year=needed,
        first=first,
    )


def _values(readings: Moments, target: Target) -> Array:
    if target.observable:
        values, people = readings.observable(target.observable), 1.0
    else:
        values = readings.flow(target.flow) if target.flow else readings.level(target.level or "")
        people = readings.model.spec.people
    return readings.per(target.per, people * values) if target.per else values


def _verdict(readings: Moments, target: Target) -> Verdict:
    labels, values = readings.labels, _values(readings, target)
    due = int(np.abs(labels - (target.year or target.time or 0.0)).argmin())
    base, threshold = None, target.max if target.min is None else target.min
    if threshold is None:
        base = float(values[target.base_year - labels[0] if target.base_year else 0])
        threshold = base * (1 - (target.fall or 0.0) / 100)
    if not np.isfinite([values[due], threshold]).all() or (base is not None and base <= 0):
        reason = notice(
            "target_undefined",
            "The target's quantity has no value, or is not above zero where its fall starts.",
        )
        return Verdict(target.name, "unavailable", reason)
    holds = values <= threshold if target.min is None else values >= threshold
    if holds[due]:
        since = np.flatnonzero(~holds[:due]).max(initial=-1) + 1
    else:
        since = due + int(holds[due:].argmax())
    return Verdict(
        target.name,
        "met" if holds[due] else "missed",
        value=float(values[due]),
        threshold=threshold,
        base=base,
        reached=labels[since].item() if holds[since] else None,
        lasts=bool(holds[since:].all()),
    )


def judge(model: Model, targets: Sequence[Target], years: Years | None = None) -> list[Verdict]:
    """A verdict on each target. The model runs to its end, or further if a target lies beyond.

    `years` saves a simulation when the model has already been read as far as the targets.
    """
    reasons = [obstacle(model, target) for target in targets]
    possible = [target for target, reason in zip(targets, reasons, strict=True) if not reason]
    due_years = [target.year for target in possible if target.year]
    due_times = [target.time for target in possible if target.time is not None]
    if years is None and due_years and model.clock:
        years = by_year(model, max(whole_years(model, model.clock).stop - 1, *due_years))
    moments = by_time(model, due_times) if due_times else None
    verdicts = []
    for target, reason in zip(targets, reasons, strict=True):
        readings = years if target.year else moments
        if reason or readings is None:
            verdicts.append(Verdict(target.name, "unavailable", reason))
        else:
            verdicts.append(_verdict(readings, target))
    return verdicts
