"""A form that is ready to be filled: its template's name, and what to put in it."""

import json
from dataclasses import dataclass, field
from typing import Any

from generator.documents.placed import Picture, PlacedRow
from generator.files import sha256
from generator.findings import Problem
from generator.values.value import Value

Context = dict[str, Any]  # text, numbers, lists and dicts only: nothing that a template could call


@dataclass(frozen=True)
class Drawing:
    """Tables made by the product, such as the organization chart, for a `{{p ... }}` tag."""

    pages: list[list[PlacedRow]]  # the rows of each page's table
    is_ruled: bool = False  # it is a list like the form's own, with a rule under every row


@dataclass
class Document:
    """One form, or one instance of a form that a plan has several of."""

    form: str
    title: str
    stem: str  # of its file
    template: str  # the stem of the template's file
    context: Context
    expected: list[Value] = field(default_factory=list)  # the proof looks for these on the page
    signers: list[str] = field(default_factory=list)  # the role of each approver who signs it
    problems: list[Problem] = field(default_factory=list)  # met in making it, such as a logo that cannot be used
    source: str = ""  # the workbook of a team's own page, as a finding names it
    part: int = 0  # counting from 1, if it is one of several that make a very long form

    @property
    def name(self) -> str:
        """What a message calls it."""
        if self.form[:1].isdigit():
            return f"ICS {self.form}"
        if self.source:
            return f"sheet {self.title}"
        return self.title

    def plain_context(self) -> Context:
        """The context with plain text for each Value, so that it is light to send to another process."""
        return {key: _without_cells(value) for key, value in self.context.items()}

    def as_text(self) -> str:
        """Everything that it says, as JSON."""
        return json.dumps([self.title, self.part, self.context], ensure_ascii=False, default=_plain)


def _without_cells(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_cells(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_without_cells(item) for item in value]
    return str(value) if isinstance(value, Value) else value


def _plain(value: Any) -> Any:
    """A picture, or a drawing or a part of one, as JSON can hold it."""
    if isinstance(value, Picture):
        return [sha256(value.data), value.width, value.description]
    return list(vars(value).values())
