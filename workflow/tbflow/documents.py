"""Read a user's YAML file into a schema, remembering the line of every value for messages."""

import codecs
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar, get_args

import yaml
from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from tbflow.errors import InputError, suggest

Place = tuple[str | int, ...]
Schema = TypeVar("Schema", bound=BaseModel)

MOST_VALUES = 200_000
_WHOLE = re.compile(r"[-+]?\d{1,18}", re.ASCII)
_REAL = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_WORDS |= {".inf": math.inf, "-.inf": -math.inf}  # type: ignore[dict-item]
_COMMA_HINT = (
    "Inside { } or [ ] a comma ends the value: put quotes round an expression or text that holds "
    "one, and write decimals with a point."
)


def _number(value: Any) -> float:
    if isinstance(value, str) and _REAL.fullmatch(value.strip().replace("−", "-")):
        value = float(value.replace("−", "-"))
    if isinstance(value, bool) or not isinstance(value, int | float) or math.isnan(value):
        shown = "an empty value" if value is None else f'"{value}"'
        raise ValueError(f"{shown} is not a number. Write one such as 0.5 or 1e-8.")
    return value


def _finite(value: Any) -> float:
    if math.isinf(number := _number(value)):
        raise ValueError("this number is not finite. Write one such as 0.5 or 1e-8.")
    return number


def listed(given: Any) -> list[Any]:
    """Let one value stand for a list of one."""
    return list(given) if isinstance(given, list | tuple) else [given]


Number = Annotated[float, BeforeValidator(_finite)]
Bound = Annotated[float, BeforeValidator(_number)]
Names = Annotated[tuple[str, ...], BeforeValidator(listed)]
FormatOne = Annotated[Literal[1], BeforeValidator(_number)]


class Strict(BaseModel):
    """The base of every schema: frozen, and an unknown key is an error."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, coerce_numbers_to_str=True, str_strip_whitespace=True
    )

    @model_validator(mode="before")
    @classmethod
    def _drop_empty_sections(cls, given: Any) -> Any:
        """A section or text with nothing after its colon is left out. An empty number is not."""
        if not isinstance(given, dict) or all(value is not None for value in given.values()):
            return given
        defaults = {name: info.default for name, info in cls.model_fields.items()}
        optional = [n for n, d in defaults.items() if d in ("", (), {}) or isinstance(d, BaseModel)]
        return {k: v for k, v in given.items() if v is not None or k not in optional}


@dataclass(frozen=True)
class Document:
    label: str
    content: Any
    lines: Mapping[Place, int] = field(default_factory=dict)

    def where(self, place: Place) -> str:
        known = (place[:n] for n in range(len(place), 0, -1) if place[:n] in self.lines)
        nearest = next(known, None)
        words = [self.label] + ([f"line {self.lines[nearest]}"] if nearest else [])
        path = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in place)
        return ", ".join(words + ([path.lstrip(".")] if path else []))

    def error(self, place: Place, message: str) -> InputError:
        return InputError(f"{self.where(place)}: {message}")

    def validate(self, schema: type[Schema], newest_format: int) -> Schema:
        self._check_format(newest_format)
        try:
            return schema.model_validate(self.content)
        except ValidationError as failure:
            # A misspelt key also shows as a missing one; the misspelling is the cause.
            errors = failure.errors()
            first = min(errors, key=lambda error: error["type"] != "extra_forbidden")
            raise self._explain(schema, first) from None

    def _check_format(self, newest: int) -> None:
        if not isinstance(self.content, dict):
            raise self.error((), f"expected lines of `key: value`, the first `format: {newest}`.")
        found = self.content.get("format")
        if isinstance(found, int) and found > newest:
            raise self.error(
                ("format",),
                f"this is format {found}, and this tbflow reads up to {newest}. Upgrade tbflow.",
            )

    def _explain(self, schema: type[BaseModel], error: Mapping[str, Any]) -> InputError:
        location, kind = tuple(error["loc"]), error["type"]
        # Pydantic adds the names of union members to a location; keep what the file has.
        place: Place = ()
        for step in location:
            if (*place, step) in self.lines:
                place = (*place, step)
        if kind == "extra_forbidden":
            key = str(location[-1])
            fix = suggest(key, _keys_at(schema, location[:-1]))
            if error["input"] is None and not fix.startswith("Did"):
                fix = _COMMA_HINT
            return self.error(place, f'unknown key "{key}". {fix}')
        if kind == "missing":
            return self.error(place, f'"{location[-1]}" is missing. Add it.')
        if kind in ("value_error", "assertion_error"):
            return self.error(place, str(error["ctx"]["error"]))
        if kind in ("model_type", "dict_type"):
            wanted = "lines of `key: value`, or {key: value}"
        elif kind in ("list_type", "tuple_type"):
            wanted = "a list, such as [a, b]"
        elif error["msg"].startswith("Input should be "):
            wanted = error["msg"].removeprefix("Input should be ")
        else:
            return self.error(place, f"{error['msg']}. Correct this value.")
        found = "nothing" if error["input"] is None else f'"{str(error["input"])[:60]}"'
        return self.error(place, f"found {found}. Write {wanted}.")


def _schemas_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _schemas_in(argument)


def _keys_at(schema: type[BaseModel], location: Place) -> list[str]:
    steps = iter(location)
    for step in steps:
        fields = {info.alias or name: info for name, info in schema.model_fields.items()}
        if isinstance(step, str) and step in fields:
            annotation = fields[step].annotation
            schema = next(_schemas_in(annotation), schema)
            if getattr(annotation, "__origin__", None) is dict:
                next(steps, None)
    return [info.alias or name for name, info in schema.model_fields.items()]


def _scalar(node: yaml.ScalarNode) -> Any:
    """YAML 1.2's reading, in which 1e-8 is a number, and NO, on and 12:30 are text."""
    text = node.value.strip()
    if node.style:
        return node.value
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    if _WHOLE.fullmatch(text):
        # A code such as 007 keeps its zeros; where a number is wanted it is read as one.
        return text if re.match(r"0\d", text) else int(text)
    return float(text) if _REAL.fullmatch(text) else text


def _build(node: yaml.Node, place: Place, label: str, lines: dict[Place, int]) -> Any:
    at = f"{label}, line {node.start_mark.line + 1}"
    if len(lines) > MOST_VALUES or len(place) > 40:
        raise InputError(f"{at}: too many or too deeply nested values. Remove repeated aliases.")
    if not re.fullmatch(r"tag:yaml\.org,2002:\w+", node.tag):
        raise InputError(f'{at}: the tag "{node.tag}" is not allowed. Write a plain value.')
    if isinstance(node, yaml.ScalarNode):
        return _scalar(node)
    if isinstance(node, yaml.SequenceNode):
        lines |= {(*place, i): item.start_mark.line + 1 for i, item in enumerate(node.value)}
        return [_build(item, (*place, i), label, lines) for i, item in enumerate(node.value)]
    merged: dict[str, Any] = {}
    own: dict[str, Any] = {}
    for key_node, value_node in node.value:
        key, line = str(key_node.value).strip(), key_node.start_mark.line + 1
        if not isinstance(key_node, yaml.ScalarNode):
            raise InputError(f"{label}, line {line}: a key must be a name. Write `name: value`.")
        if key == "<<" and isinstance(value_node, yaml.MappingNode):
            merged |= _build(value_node, (*place, key), label, lines)
            continue
        if key in own:
            raise InputError(
                f'{label}, line {line}: duplicate key "{key}", already given on line '
                f"{lines[*place, key]}. Remove or rename one."
            )
        lines[*place, key] = line
        own[key] = _build(value_node, (*place, key), label, lines)
    return merged | own


def parse_document(text: str, label: str) -> Document:
    # Text pasted from a page or a word processor brings spaces that only look like spaces.
    text = re.sub("[\u00a0\u202f\u2009]", " ", text.rstrip("\x1a"))
    text = re.sub("[\ufeff\u200b]|[ \t]+(?=[\r\n]|$)", "", text)
    try:
        node = yaml.compose(text, Loader=yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        began = error.context_mark
        start = f" (in what begins on line {began.line + 1})" if began else ""
        fix = "Check the indentation, brackets and quotes; quote text that holds `:` or `,`."
        if "'\\t'" in str(error.problem):
            fix = "Use spaces, not tabs."
        line = mark.line + 1 if mark else 1
        raise InputError(
            f"{label}, line {line}: not valid YAML: {error.problem}{start}. {fix}"
        ) from None
    except (yaml.YAMLError, RecursionError):
        raise InputError(f"{label}: this is not YAML text. Save it as plain UTF-8.") from None
    lines: dict[Place, int] = {}
    return Document(label, _build(node, (), label, lines) if node else None, lines)


def read_document(path: Path, label: str | None = None) -> Document:
    label = label or str(path)
    try:
        raw = path.read_bytes()
    except OSError as error:
        raise InputError(f"{label}: {error.strerror}. Check the path.") from None
    encoding = "utf-8"
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    try:
        return parse_document(raw.decode(encoding), label)
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{label}, line {line}: a character is not {encoding.upper()}. Save the file as UTF-8."
        ) from None
