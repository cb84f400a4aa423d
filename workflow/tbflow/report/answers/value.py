"""Which strategy is best value, and what does it avert and cost?"""

from tbflow.report.answers.cautions import about_model, failed, first_with
from tbflow.report.document import Claim
from tbflow.report.language import Language
from tbflow.report.names import strategy_in_words
from tbflow.report.results import NO_CONTROL, Json, ModelResults, RegionResults
from tbflow.report.rounding import supported
from tbflow.report.sections.economics import plan_period
from tbflow.report.wording import all_worded


def _amount(say: Language, best: Json, column: str, money: str = "", sign: int = 1) -> str:
    """An amount with its interval, in words once it runs to millions."""
    value, *bounds = (best[column + suffix] for suffix in ("", "_lower", "_upper"))
    if None in bounds:
        return money + say.large(sign * value)
    numbers = [sign * value, *sorted(sign * bound for bound in bounds)]
    rounded = [float(text.replace(",", "").replace("−", "-")) for text in supported(*numbers)]
    middle, low, high = (say.large(number) for number in rounded)
    return f"{money}{middle} ({say.span(low, high)})"


def _averted(say: Language, economics: Json) -> str:
    best, period = economics["best"], plan_period(say, economics)
    if best["cases_averted"] is not None and best["deaths_averted"] is not None:
        return say(
            "Over {period} it averts {cases} cases and {deaths} deaths.",
            period=period,
            cases=_amount(say, best, "cases_averted"),
            deaths=_amount(say, best, "deaths_averted"),
        )
    if best["infections_averted"] is None:
        return ""
    return say(
        "Over {period} it averts {infections} infections, {share} of the total.",
        period=period,
        infections=_amount(say, best, "infections_averted"),
        share=say.percent(best["share_averted"]),
    )


def _costs(say: Language, economics: Json) -> list[str]:
    best, money = economics["best"], economics["currency"]
    money += " " * money[-1:].isalpha()
    if best["cost"] < 0:
        said = [say("It saves {amount} in all.", amount=_amount(say, best, "cost", money, -1))]
    else:
        said = [
            say(
                "After savings on treatment, it costs {amount} in all.",
                amount=_amount(say, best, "cost", money),
            )
        ]
        if economics["effect_unit"] == "dalys" and best["acer"] is not None:
            price = money + say.large(best["acer"], 2)
            said.append(say("That is {price} for each healthy year (DALY) gained.", price=price))
    if best["yearly_spending"]:
        yearly = money + say.large(best["yearly_spending"], 2)
        said.append(say("The measures need about {amount} a year.", amount=yearly))
    return said


def _ranking(say: Language, economics: Json) -> str:
    if economics["best_by"] != "net_benefit":
        return ""
    money = economics["currency"] + " " * economics["currency"][-1:].isalpha()
    worth = money + say.large(economics["threshold"], 4)
    if economics["threshold_assumed"]:
        worth = say("{name} (assumed)", name=worth)
    if (chance := economics["best"]["chance_best"]) is None or not economics["draws"]:
        return say("A DALY is valued at {worth}.", worth=worth)
    return say(
        "With a DALY valued at {worth}, the chance that this is the best choice is {chance}.",
        worth=worth,
        chance=say.chance(chance),
    )


def best_strategy(region: RegionResults) -> tuple[ModelResults, str] | None:
    if model := first_with(region, "economics.json"):
        best = model.json("economics.json")["best"]
        return (model, best["strategy"]) if best else None
    for model in region.models:
        allowed = {name: r["objective"] for name, r in model.optima.items() if r["feasible"]}
        if set(allowed) - {NO_CONTROL}:
            return model, min(allowed, key=allowed.__getitem__)
    return None


def claim(say: Language, region: RegionResults) -> Claim | None:
    question = say("Which strategy is best value?")
    failures = failed(say, region, "control", "economics")
    if not (found := best_strategy(region)):
        answer = say("No strategy can be recommended.")
        return (
            Claim("value", question, answer, (), tuple(failures), "caution") if failures else None
        )
    model, strategy = found
    economics, words = model.json("economics.json"), strategy_in_words(say, model, strategy)
    if strategy == NO_CONTROL:
        answer = say("None of the strategies is worth its cost.")
    elif economics.get("best_by") == "net_benefit":
        answer = say("The best value comes from {strategy}.", strategy=words)
    else:
        answer = say("By the model's own objective, the best is {strategy}.", strategy=words)
    details = []
    if economics and strategy != NO_CONTROL:
        details.append(_averted(say, economics))
        details += _costs(say, economics) if economics["basis"] == "money" else []
    details += [_ranking(say, economics)] if economics else []
    notices = [*economics.get("notices", ()), *model.optima.get(strategy, {}).get("notices", ())]
    own, about = all_worded(say, notices, model), about_model(say, region, model)
    # The first two are always in view: the gravest about the model, and the gravest about costs.
    warnings = (*about[:1], *own[:1], *failures, *about[1:], *own[1:])
    section = "value" if economics else "strategies"
    return Claim("value", question, answer, tuple(filter(None, details)), warnings, section=section)
