"""The template language. A template sees plain data and a few helpers, and cannot run code."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from jinja2 import StrictUndefined, Template
from jinja2.exceptions import SecurityError
from jinja2.runtime import LoopContext
from jinja2.sandbox import SandboxedEnvironment

from generator.documents.helpers import HELPERS

_LOOP_ATTRIBUTES = ("index", "index0", "first", "last", "length")
_FILTERS = ("batch", "capitalize", "default", "first", "join", "last", "length", "list", "lower", "title", "upper")
# The shipped templates rule a line up to the tab of `pen`. A `gap` is room to write a date.
_CONSTANTS = {"pen": "\t", "tab": "\t", "gap": "\xa0" * 18}


class Sandbox(SandboxedEnvironment):
    """A Jinja environment with only our helpers and a few filters, in which an unknown name is an error."""

    intercepted_binops = frozenset({"*", "**", "%"})

    def __init__(self, finalize: Callable[..., Any], autoescape: bool) -> None:
        super().__init__(autoescape=autoescape, undefined=StrictUndefined, finalize=finalize, optimized=False)
        self.globals = {**HELPERS, **_CONSTANTS}
        self.filters = {name: self.filters[name] for name in _FILTERS}
        self._compiled = lru_cache(maxsize=256)(super().from_string)

    def from_string(self, source: Any, globals: Any = None, template_class: Any = None) -> Template:
        """Compile a source only once, since docxtpl asks again for each form that it fills."""
        return self._compiled(source, globals, template_class)

    def getattr(self, obj: Any, attribute: str) -> Any:
        """Look a name up as a key, so that `row.items` is a column named Items and never a method."""
        if isinstance(obj, LoopContext) and attribute in _LOOP_ATTRIBUTES:
            return getattr(obj, attribute)
        return self.getitem(obj, attribute)

    def getitem(self, obj: Any, argument: Any) -> Any:
        try:
            return obj[argument]
        except (TypeError, LookupError):
            return self.undefined(name=str(argument))

    def call_binop(self, context: Any, operator: str, left: Any, right: Any) -> Any:
        """Allow `*` and `%` only between numbers, and `**` never, so that a tag cannot fill the memory."""
        if operator == "**" or not (isinstance(left, int | float) and isinstance(right, int | float)):
            raise SecurityError(f"{operator} is not allowed here")
        return super().call_binop(context, operator, left, right)
