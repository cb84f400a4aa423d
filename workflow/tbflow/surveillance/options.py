"""What a user can say about a data file, and about downloads. Light enough for the Snakefile."""

from collections.abc import Mapping
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, field_validator, model_validator

from tbflow.documents import listed

Frequency = Literal["year", "quarter", "month", "week"]
DateOrder = Literal["dmy", "mdy", "ymd"]


class Source(BaseModel):
    """A file, folder or glob, with options that override what would be guessed about it."""

    model_config = ConfigDict(frozen=True, extra="forbid", coerce_numbers_to_str=True)

    path: str = Field(min_length=1)
    value: tuple[str, ...] = Field(
        default=(), description="the column of values; several are added up"
    )
    series: str | None = Field(default=None, min_length=1, description="what the values are")
    region: str | None = Field(
        default=None,
        min_length=1,
        description="the file's region; if it lists several, the one to keep",
    )
    where: dict[str, tuple[str, ...]] = Field(
        default={}, description="keep only rows with COLUMN=VALUE"
    )
    add_up: tuple[str, ...] = Field(
        default=(), description="add up rows that differ in this column"
    )
    region_column: str | None = Field(default=None, description="the column of regions")
    period_column: str | None = Field(default=None, description="the column of dates or periods")
    year: int | None = Field(
        default=None, ge=1800, le=2200, description="the year, if no cell gives it"
    )
    frequency: Frequency | None = Field(
        default=None, description="the period that each date stands for"
    )
    date_order: DateOrder | None = Field(
        default=None, description="the order of day, month and year"
    )
    decimal: Literal[".", ","] | None = Field(default=None, description="the decimal mark")
    scale: float | None = Field(
        default=None,
        gt=0,
        allow_inf_nan=False,
        description="multiply values by this: 1000 for thousands",
    )
    missing: tuple[str, ...] = Field(default=(), description="a further text that means no value")
    rows: Literal["patients", "counts"] | None = Field(
        default=None, description="what each row holds"
    )
    totals: Literal["parts", "stated", "keep"] | None = Field(
        default=None,
        description="trust the parts or the stated total; or keep a region taken for a total",
    )
    sheet: tuple[str, ...] = Field(default=(), description="the sheet to read")
    header_row: int | None = Field(
        default=None, ge=1, description="the number of the first header row"
    )
    encoding: str | None = Field(default=None, description="the text encoding, such as cp1252")
    separator: str | None = Field(
        default=None, min_length=1, max_length=1, description="the character between cells, or tab"
    )
    priority: int = Field(default=0, description="where files overlap, the higher priority wins")
    status: Literal["final", "provisional"] | None = Field(
        default=None, description="final figures replace provisional ones"
    )
    skip: bool = Field(default=False, description="leave this file out")

    @model_validator(mode="before")
    @classmethod
    def _from_path(cls, given: Any) -> Any:
        return {"path": given} if isinstance(given, str) else given

    @field_validator("value", "add_up", "missing", "sheet", mode="before")
    @classmethod
    def _one_or_several(cls, given: Any) -> list[Any]:
        return [] if given is None else listed(given)

    @field_validator("where", mode="before")
    @classmethod
    def _conditions(cls, given: Any) -> dict[str, list[Any]]:
        if isinstance(given, Mapping):
            return {str(column): listed(values) for column, values in given.items()}
        conditions: dict[str, list[Any]] = {}
        for condition in [] if given is None else listed(given):
            column, equals, value = str(condition).partition("=")
            if not equals or not column.strip():
                raise ValueError(f'"{condition}" is not of the form COLUMN=VALUE')
            conditions.setdefault(column.strip(), []).append(value.strip())
        return conditions

    @field_validator("separator", mode="before")
    @classmethod
    def _separator(cls, given: Any) -> Any:
        if given in ('"', "\n", "\r"):
            raise ValueError("a quote or a line end cannot separate cells")
        return "\t" if given in ("tab", "\\t") else given

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str | None) -> str | None:
        try:
            if name is not None:
                "a".encode(name)
        except (LookupError, UnicodeError):
            raise ValueError(f'"{name}" is no text encoding; try utf-8, utf-16 or cp1252') from None
        return name


_WHO = "https://extranet.who.int/tme/generateCSV.asp?ds="
_WORLD_BANK = "https://api.worldbank.org/v2/en/indicator/{}?downloadformat=csv"


class DownloadSettings(BaseModel):
    """The `download:` key of config.yaml."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    folder: str = Field(default="data/raw/downloads", min_length=1)
    timeout_seconds: float = Field(default=60, gt=0, le=3600)
    retries: int = Field(default=3, ge=0, le=10)
    addresses: dict[str, str] = {
        "who_notifications": _WHO + "notifications",
        "who_estimates": _WHO + "estimates",
        "who_outcomes": _WHO + "outcomes",
        "who_resistance": _WHO + "mdr_rr_estimates",
        "who_provisional": _WHO + "provisional_notifications",
        "worldbank_population": _WORLD_BANK.format("SP.POP.TOTL"),
        "worldbank_birth_rate": _WORLD_BANK.format("SP.DYN.CBRT.IN"),
        "worldbank_death_rate": _WORLD_BANK.format("SP.DYN.CDRT.IN"),
    }

    @field_validator("addresses")
    @classmethod
    def _names_and_addresses(cls, addresses: dict[str, str]) -> dict[str, str]:
        for name, address in addresses.items():
            if not name.replace("_", "").replace("-", "").isalnum():
                raise ValueError(f'"{name}" names a file: use only letters, digits, _ and -')
            if not address.startswith(("https://", "http://")):
                raise ValueError(f'the address of "{name}" must start with https:// or http://')
        return addresses
