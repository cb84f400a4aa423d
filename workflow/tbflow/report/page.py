"""Fill the HTML templates. Everything is escaped but the page's own style, script and MathML."""

import base64
import hashlib
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from tbflow.report.language import Language

_TEMPLATES = Path(__file__).parent / "templates"
# matplotlib's markers, as SVG paths for the legend.
_MARKERS = {
    "o": "M11 6a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "s": "M11 2h8v8h-8z",
    "^": "M15 1l5 10h-10z",
    "v": "M15 11l5-10h-10z",
    "D": "M15 1l5 5l-5 5l-5-5z",
}


@cache
def _environment(say: Language) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    style, script = ((_TEMPLATES / name).read_text("utf-8") for name in ("page.css", "page.js"))
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    environment.globals.update(
        say=say,
        language=say.code,
        markers=_MARKERS,
        style=Markup(style),
        script=Markup(script),
        script_hash=f"sha256-{digest}",
    )
    return environment


def render(say: Language, template: str, **values: object) -> str:
    return _environment(say).get_template(f"{template}.html.jinja").render(values)
