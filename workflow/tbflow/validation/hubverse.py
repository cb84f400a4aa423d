"""The columns of a table of quantile forecasts, as the hubverse defines them."""

KEYS = ["model_id", "location", "target", "origin_date", "horizon", "target_end_date"]
COLUMNS = [*KEYS, "output_type", "output_type_id", "value"]
