"""Filling the page's template. Everything is in the one file, and all that users typed is escaped."""

import base64
import hashlib
import re
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

from markupsafe import Markup

from generator.review_page.entries import short_key, totals
from generator.review_page.verdicts import Readiness
from generator.values.text import counted
from generator.workbook.contents import name_in_messages

if TYPE_CHECKING:
    import jinja2

# Users' text cannot hold these marks, since its angle brackets are escaped.
_VERDICT = re.compile(r"<!--verdict-->.*<!--/verdict-->", re.DOTALL)
_HEADLINE_IN_TITLE = re.compile(r"(?<=<title>)[^:<]*")


def _asset(name: str) -> str:
    return (files(__package__) / "assets" / name).read_text(encoding="utf-8")


def _hash_source(text: str) -> str:
    """How a Content-Security-Policy names the one style or script that it allows."""
    digest = hashlib.sha256(text.encode()).digest()
    return f"'sha256-{base64.b64encode(digest).decode()}'"


@cache
def _templates() -> "jinja2.Environment":
    import jinja2  # only once the plan is in place

    style = _asset("page.css")
    script = _asset("page.js")
    policy = (
        "default-src 'none'",
        f"style-src {_hash_source(style)}",
        f"script-src {_hash_source(script)} 'strict-dynamic'",  # our script, and the signal that it loads
        "img-src data:",
        "base-uri 'none'",
        "form-action 'none'",
    )
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(_asset),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(style=Markup(style), script=Markup(script), policy=Markup("; ".join(policy)))
    environment.globals.update(name_in_messages=name_in_messages)
    environment.filters.update(counted=counted, totals=totals, key=short_key, quoted=quote)
    return environment


def render(template: str, **context: Any) -> str:
    """The HTML of one of the templates in `assets`."""
    return _templates().get_template(template).render(context)


def with_verdict(page: str, verdict: Readiness, stamp: str, name: str) -> str:
    """An earlier page under a new verdict. If it is missing or damaged, a page of the verdict alone."""
    if not _VERDICT.search(page):
        return render("frame.html", verdict=verdict, stamp=stamp, name=name)
    block = render("verdict.html", verdict=verdict, stamp=stamp)
    page = _HEADLINE_IN_TITLE.sub(verdict.headline, page, count=1)
    return _VERDICT.sub(lambda _: block, page)
