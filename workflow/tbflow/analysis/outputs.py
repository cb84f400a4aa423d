"""An analysis as result files."""

from tbflow.analysis.analyse import Analysis
from tbflow.analysis.table import as_csv
from tbflow.files import json_text

TABLES = ("bifurcation", "effective", "elasticities", "equilibria", "map", "sensitivity")


def table_path(name: str) -> str:
    return f"analysis/{name}.csv"


def outputs(analysis: Analysis) -> dict[str, str]:
    """The text of each file, by its path in the result folder."""
    summary = {key: value for key, value in vars(analysis).items() if key != "tables"}
    tables = {table_path(name): as_csv(table) for name, table in analysis.tables.items()}
    return tables | {"analysis.json": json_text(summary)}
