"""Set the figures that a publication prints beside those computed from its library model."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from tbflow.model.model import Model
from tbflow.paper.measures import ALL, MEASURES, Case
from tbflow.paper.printed import Figures, Publication, Text

DIGITS = 5


@dataclass(frozen=True)
class Row:
    """`agrees` is None where nothing was printed, or where the two cannot be compared."""

    case: str
    label: Text
    printed: str | None
    computed: float | None
    shown: str
    agrees: bool | None
    reason: Text | None


@dataclass(frozen=True)
class ComparedTable:
    title: Text
    reason: Text | None
    rows: Sequence[Row]


@dataclass(frozen=True)
class Comparison:
    model: str
    reference: str
    notes: Sequence[Text]
    tables: Sequence[ComparedTable]


def _decimals(printed: str) -> int:
    return -int(Decimal(printed).as_tuple().exponent)


def agrees(printed: str, computed: float, tolerance: float = 0.0) -> bool:
    """Less than one unit of the last digit apart, since some authors round and others cut."""
    gap = abs(computed - float(printed))
    return gap < (1 - 1e-9) * 10.0 ** -_decimals(printed) or gap <= tolerance * abs(computed)


def _short(value: float, digits: int) -> str:
    return f"{value:.{digits}g}".replace("e-0", "e-")


def _shown(computed: float | None, printed: str | None) -> str:
    """To five significant digits, or to the printed place if that is finer."""
    if computed is None:
        return ""
    whole = Decimal(computed).adjusted() + 1
    return _short(computed, max(DIGITS, whole + max(0, _decimals(printed or "0"))))


def _rows(figures: Figures, case: Case) -> Iterator[Row]:
    measure = MEASURES[figures.measure]
    settings = [f"{name} = {_short(value, 15)}" for name, value in figures.set.items()]
    named = ", ".join([figures.strategy, *settings] if figures.strategy else settings)
    for key, printed in figures.printed.items():
        found = measure.compute(case, key, figures.of)
        computed = None if found is None else float(found)
        same = None
        if printed is not None and figures.comparable:
            same = computed is not None and agrees(printed, computed, figures.tolerance)
        english, indonesian = (
            label.format(key=key, of=figures.of, end=case.model.end).removesuffix(f" ({ALL})")
            for label in (measure.en, measure.id)
        )
        reason = figures.reason if same is False else figures.note
        label = Text(en=english, id=indonesian)
        yield Row(named, label, printed, computed, _shown(computed, printed), same, reason)


def compare(model: Model, publication: Publication) -> Comparison:
    cases: dict[tuple[object, ...], Case] = {}
    tables = []
    for table in publication.tables:
        rows: list[Row] = []
        for figures in table.figures:
            case = Case(model.with_values(figures.set), figures.strategy, figures.unchecked)
            key = (figures.strategy, figures.unchecked, *figures.set.items())
            rows += _rows(figures, cases.setdefault(key, case))
        tables.append(ComparedTable(table.title, table.reason, rows))
    return Comparison(model.name, model.spec.reference, publication.notes, tables)
