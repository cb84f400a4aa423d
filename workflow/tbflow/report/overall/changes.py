"""What changed since the last data."""

from tbflow.report import cells
from tbflow.report.document import Block, Claim, Section, Table
from tbflow.report.language import Language
from tbflow.report.names import FORECASTERS, SERIES, in_sentence
from tbflow.report.results import Json
from tbflow.report.sections.parts import yes_or_no

_LONGEST_OPEN = 12


def _data_sentences(say: Language, change: Json) -> list[str]:
    said = []
    if new := change["new_periods"]:
        period = say.period(min(row["start"] for row in new), max(row["end"] for row in new))
        names = dict.fromkeys(in_sentence(say.term(SERIES, row["series"])) for row in new)
        series = say.listed(names) if len(names) < 4 else say("{count} series", count=len(names))
        said.append(say("New data for {period}: {series}.", period=period, series=series))
    if revised := change["revised"]:
        said.append(say("Earlier values revised: {count}.", count=say.fixed(len(revised))))
    if removed := change["removed_periods"]:
        said.append(say("Values removed: {count}.", count=say.fixed(len(removed))))
    return said or [say("Only the bounds or sources of the data changed.")]


def _forecast_sentence(say: Language, change: Json) -> list[str]:
    if not (scored := [row for row in change["forecast"] if row["model_id"] == "ensemble"]):
        return []
    row = max(scored, key=lambda row: (row["origin_date"], row["target_end_date"]))
    values = {
        "day": say.day(row["target_end_date"]),
        "forecast": say.estimate(row["median"], row["lower"], row["upper"], whole=True),
        "observed": say.fixed(row["observed"]),
    }
    said = say(
        "The earlier forecast for the period to {day} was {forecast}, and {observed} were "
        "reported.",
        **values,
    )
    inside = say("That is inside its interval.")
    return [said, inside if row["inside"] else say("That is outside its interval.")]


def _strategy_sentences(say: Language, change: Json, labels: dict[str, str]) -> list[str]:
    return [
        say("The preferred strategy of {model} is the same.", model=row["model"])
        if row["before"] == row["after"]
        else say(
            "The preferred strategy of {model} moved from “{before}” to “{after}”.",
            model=row["model"],
            before=labels.get(row["before"], row["before"]),
            after=labels.get(row["after"], row["after"]),
        )
        for row in change["preferred"]
    ]


def claim(say: Language, changes: Json, region: str, labels: dict[str, str]) -> Claim:
    """`labels` are the names of the region's strategies."""
    question, details = say("What changed since the last data?"), []
    change = changes.get("regions", {}).get(region)
    if not changes.get("previous"):
        answer = say("This is the first run, so there is nothing to compare with.")
    elif not change:
        answer = say("Nothing: this region's data is as it was.")
    elif change["status"] == "added":
        answer = say("This region is new in the data.")
    else:
        answer = " ".join(_data_sentences(say, change))
        details = [*_forecast_sentence(say, change), *_strategy_sentences(say, change, labels)]
    return Claim("changes", question, answer, tuple(details), section="changes")


def _moved(say: Language, row: Json, digits: int) -> list[cells.Cell]:
    share = (row["after"] - row["before"]) / abs(row["before"]) if row["before"] else None
    values = [cells.number(say, row[side], digits) for side in ("before", "after")]
    return [*values, cells.percent(say, share)]


def section(say: Language, change: Json | None, suffix: str) -> Section | None:
    """`suffix` tells this region's tables from those of the others."""
    if not change or change["status"] != "changed":
        return None

    def table(name: str, title: str, columns: list[str], rows: list) -> Table:
        folded = len(rows) > _LONGEST_OPEN
        return cells.table(name + suffix, title, columns, rows, folded=folded, shared=True)

    def place(row: Json) -> list[str]:
        return [say.term(SERIES, row["series"]), say.period(row["start"], row["end"])]

    where, moved = [say("Series"), say("Period")], [say("Before"), say("Now"), say("Change")]
    scores = [say("Forecast (90% interval)"), say("Reported"), say("Inside the 90% interval")]
    tables = [
        *(
            table(
                key.replace("_", "-"),
                title,
                [*where, say("Value")],
                [[*place(row), cells.number(say, row["value"], 10)] for row in change[key]],
            )
            for key, title in (
                ("new_periods", say("New values")),
                ("removed_periods", say("Removed values")),
            )
        ),
        table(
            "revised",
            say("Revised values"),
            [*where, *moved],
            [[*place(row), *_moved(say, row, 10)] for row in change["revised"]],
        ),
        table(
            "earlier-forecast",
            say("The earlier forecast, against the data that has now arrived"),
            [say("Method"), say("Period ending"), *scores, "WIS"],
            [
                [
                    say.term(FORECASTERS, row["model_id"]),
                    say.day(row["target_end_date"]),
                    cells.estimate(say, row["median"], row["lower"], row["upper"], whole=True),
                    cells.count(say, row["observed"], 12),
                    yes_or_no(say, row["inside"]),
                    cells.ratio(say, row["wis"], 3),
                ]
                for row in change["forecast"]
            ],
        ),
        table(
            "moved-estimates",
            say("How the estimates moved"),
            [say("Model"), say("Parameter"), *moved],
            [
                [row["model"], row["parameter"], *_moved(say, row, 3)]
                for row in change["estimates"]
                if row["before"] != row["after"]
            ],
        ),
    ]
    blocks: tuple[Block, ...] = tuple(table for table in tables if table.rows)
    return Section("changes", say("Changes since the last data"), blocks) if blocks else None
