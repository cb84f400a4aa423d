"""Every text that needs a translation, found in the source itself."""

import ast
from pathlib import Path

import yaml

import tbflow

PACKAGE = Path(tbflow.__file__).parent
DEFAULT_CONFIG = Path(__file__).resolve().parents[2] / "config.yaml"
PROSE_KEYS = {"title", "description", "reference", "notes", "unit", "source"}


def _calls(folder, *names):
    for path in sorted(folder.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", None) in names:
                yield path, node


def report_texts():
    from jinja2 import Environment, nodes

    calls = _calls(PACKAGE / "report", "say", "self", "phrase")
    firsts = [call.args[0] for _, call in calls]
    texts = [first.value for first in firsts if isinstance(first, ast.Constant)]
    for path in sorted((PACKAGE / "report" / "templates").glob("*.jinja")):
        for call in Environment().parse(path.read_text("utf-8")).find_all(nodes.Call):
            if getattr(call.node, "name", None) == "say":
                texts.append(call.args[0].value)
    return list(dict.fromkeys(texts))


def notice_templates():
    """Pairs of code and English template."""
    found = []
    for path, call in _calls(PACKAGE, "notice"):
        literal = all(isinstance(argument, ast.Constant) for argument in call.args)
        assert literal, f"{path}, line {call.lineno}: give the code and the template as literals"
        found.append(tuple(argument.value for argument in call.args))
    return list(dict.fromkeys(found))


def strings_outside_the_report():
    for path in PACKAGE.rglob("*.py"):
        if not path.is_relative_to(PACKAGE / "report"):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.Constant) and isinstance(node.value, str):
                    yield node.value


def _prose(node, key=""):
    if isinstance(node, dict):
        if key == "strains":
            yield from node
        for inner, value in node.items():
            if inner not in ("time", "flows", "priors"):
                yield from _prose(value, inner)
    elif isinstance(node, list):
        for value in node:
            yield from _prose(value, key)
    elif key in PROSE_KEYS:
        yield node


def library_texts():
    """The words of the library's models, the built-in targets and the default config."""
    paths = [*sorted(PACKAGE.glob("models/*.yaml")), PACKAGE / "projection" / "targets.yaml"]
    documents = [yaml.safe_load(path.read_bytes()) for path in [*paths, DEFAULT_CONFIG]]
    return list(dict.fromkeys(text for document in documents for text in _prose(document)))
