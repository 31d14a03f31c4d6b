"""Say what is wrong with a template, in words that name the tag."""

import re
from collections.abc import Iterator
from html import unescape
from typing import Any

import jinja2

from generator.documents.document import Context
from generator.documents.helpers import HELPERS
from generator.errors import UnreadableFileError
from generator.values.text import did_you_mean, quoted

_TAG = re.compile(r"{{.*?}}|{%.*?%}|{[{%].{0,40}")

NOT_WORD = "It is not a Word file that can be read. Save it again from Word, as .docx."
MISMATCHED = (
    "A for or if tag and its end tag are not in matching places. Put both in one paragraph, or use "
    "{%p ... %} for paragraphs and {%tr ... %} for table rows."
)


class TemplateError(UnreadableFileError):
    """The template cannot be used. The message names the tag."""


def misplaced(text: str) -> str:
    """The message for a value that a tag put where Word would not show it."""
    return (
        f"The tag that prints {quoted(text)} is of the wrong kind. Use {{{{ ... }}}} for text and pictures, "
        "{{r ... }} for rich and link, and {{p ... }} for the chart."
    )


def explain(error: Exception, source: str, context: Context) -> str:
    """The message for an error in filling `source`, which has one paragraph to a line."""
    if isinstance(error, jinja2.TemplateSyntaxError):
        return (
            f"The tag {_tag_near(source, error.lineno)} is broken: {_plain(error.message or '')} "
            "Check its brackets, and that each for and if has its end tag."
        )
    if isinstance(error, jinja2.UndefinedError):
        match = re.search(r"'([^']*)' is undefined", str(error))
        unknown = match[1] if match else ""
        tag = _tag_near(source, _line_of(error), unknown)
        hint = did_you_mean(unknown, sorted({*_keys(context), *HELPERS}))
        return f"The tag {tag} uses {unknown or 'a name'}, which this form does not have.{hint} Correct the tag."
    return f"The tag {_tag_near(source, _line_of(error))} cannot be filled: {_plain(str(error))} Correct it."


def _keys(value: Any) -> Iterator[str]:
    """Every key in a context, at any depth."""
    if isinstance(value, dict):
        yield from value
        value = list(value.values())
    if isinstance(value, list):
        for item in value:
            yield from _keys(item)


def _line_of(error: BaseException) -> int:
    """The line of the template at which an error was raised."""
    line = 1
    trace = error.__traceback__
    while trace:
        if trace.tb_frame.f_code.co_filename == "<template>":
            line = trace.tb_lineno
        trace = trace.tb_next
    return line


def _tag_near(source: str, line: int, holding: str = "") -> str:
    """The last tag up to this line; for a loop with no end, the line is the last one."""
    xml = "\n".join(source.split("\n")[:line])
    text = unescape(re.sub(r"</?\w+:[^>]*>", "", xml))
    tags = [tag for tag in _TAG.findall(text) if holding in tag]
    return quoted(tags[-1], 80) if tags else "at the start"


def _plain(message: str) -> str:
    """A message of Jinja's as a sentence that does not name Jinja."""
    return re.sub(r"Jinja was looking for the following tags", "Expected", message).rstrip(".") + "."
