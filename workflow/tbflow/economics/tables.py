"""The columns of each result table, which are the same for every model."""

_UNCERTAIN = (
    *("effect", "cost", "infections_averted", "cases_averted", "deaths_averted", "dalys_averted"),
    "net_benefit",
)

COLUMNS = {
    "strategies": (
        *("strategy", "objective", "converged", "method", "status", "basis", "effect_unit"),
        *_UNCERTAIN,
        *("spending", "yearly_spending", "standing", "beaten_by", "compared_with", "icer", "acer"),
        *("infection_averted_ratio", "share_averted", "chance_best", "chance_worthwhile"),
        *(f"{name}_{end}" for name in _UNCERTAIN for end in ("lower", "upper")),
    ),
    "draws": ("draw", "strategy", "effect", "cost"),
    "acceptability": (
        *("threshold", "strategy", "chance_best", "best_on_average", "information_value"),
    ),
    "targets": (
        *("strategy", "target", "year", "time", "timing", "status", "value", "threshold"),
        *("lower", "upper", "chance"),
    ),
    "yearly": (
        *("strategy", "time", "year", "share_of_year", "infections", "cases", "deaths"),
        *("dalys", "cost", "spending", "extra_cost"),
    ),
    "budget": (
        *("point", "price", "cost", "spending", "yearly_spending", "effect", "cases_averted"),
        *("deaths_averted", "chosen"),
    ),
    "mix": (*("point", "yearly_spending", "control", "effort", "control_spending", "share"),),
    "sensitivity": (
        *("parameter", "kind", "assumed", "value", "low", "high", "strategy", "net_benefit"),
        *("net_benefit_low", "net_benefit_high", "best_low", "best_high"),
    ),
}
