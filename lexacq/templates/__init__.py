"""All HTML that Python writes comes from the templates in this folder, which escape every value."""

import re
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from lexacq.arabic.script.letters import LETTERS, MARKS
from lexacq.wording import Wording

#: Control characters, and the bidi overrides with which one article could turn the rest of a line around.
_UNSHOWN = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f\u202a-\u202e\u2066-\u2069]")
_ARABIC_RUN = re.compile(f"([{LETTERS}ـ](?:[{LETTERS}{MARKS}ـ،\\d ]*[{LETTERS}{MARKS}ـ])?)")


def render(template: str, language: str = "en", /, **values: object) -> str:
    """`language` is that of the controls and headings."""
    return _environment(language).get_template(template).render(values)


def _shown(value: object) -> object:
    return _UNSHOWN.sub("", value) if isinstance(value, str) and not isinstance(value, Markup) else value


@cache
def _environment(language: str) -> Environment:
    environment = Environment(
        loader=PackageLoader(__name__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_shown,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    wording = Wording(language)
    environment.globals |= {"ui": wording, "_": wording.say}
    # `{{ count | formatted(",") }}`, with Python's format specifications.
    environment.filters["formatted"] = format
    # A text in pieces, of which every second is Arabic.
    environment.filters["by_script"] = _ARABIC_RUN.split
    return environment
