"""The template language. A template sees plain data and a few helpers, and cannot run code."""

import re
from collections import defaultdict
from collections.abc import Callable
from itertools import zip_longest
from typing import Any

from jinja2 import StrictUndefined
from jinja2.exceptions import SecurityError
from jinja2.runtime import LoopContext
from jinja2.sandbox import SandboxedEnvironment

from generator.values.text import joined, lines

_LOOP_ATTRIBUTES = ("index", "index0", "first", "last", "length")
_FILTERS = ("batch", "capitalize", "default", "first", "join", "last", "length", "list", "lower", "title", "upper")


def tick(is_ticked: object) -> str:
    return "☒" if is_ticked else "☐"


def box(answer: str) -> str:
    """One tick box for a Yes or No. Anything else, such as TBD, prints as typed."""
    return tick(answer == "Yes") if answer in ("", "Yes", "No") else answer


def choices(value: str, *options: str, other: str = "") -> str:
    """A tick box for each option. A value that is none of them follows as typed."""
    is_other = value not in ("", *options)
    ticks = {option: value == option for option in options} | ({other: is_other} if other else {})
    boxes = [f"{tick(is_ticked)} {option}".replace(" ", "\xa0") for option, is_ticked in ticks.items()]
    return "  ".join([*boxes, value] if is_other else boxes)


def yes_no(value: str) -> str:
    return choices(value, "Yes", "No")


def date_of(moment: str) -> str:
    return "" if re.fullmatch(r"\d{4}", moment) else re.sub(r"(?<=/\d{4}) \d{4}$", "", moment)


def time_of(moment: str) -> str:
    return moment.removeprefix(date_of(moment)).strip()


def side_by_side(*lists: list[dict[str, Any]]) -> list[tuple[dict[str, Any], ...]]:
    """A row of each list at a time. Where one has ended, its row is blank."""
    return list(zip_longest(*lists, fillvalue=defaultdict(str)))


HELPERS = {
    helper.__name__: helper for helper in (tick, box, choices, yes_no, lines, joined, date_of, time_of, side_by_side)
}
# The shipped templates rule a line up to the tab of `pen`. A `gap` is room to write a date.
_CONSTANTS = {"pen": "\t", "tab": "\t", "gap": "\xa0" * 18}


class Sandbox(SandboxedEnvironment):
    intercepted_binops = frozenset({"*", "**", "%"})

    def __init__(self, finalize: Callable[..., Any]) -> None:
        super().__init__(autoescape=True, undefined=StrictUndefined, finalize=finalize, optimized=False)
        self.globals = {**HELPERS, **_CONSTANTS}
        self.filters = {name: self.filters[name] for name in _FILTERS}

    def getattr(self, obj: Any, attribute: str) -> Any:
        """Keys only, so that `row.items` is a column named Items and never a method."""
        if isinstance(obj, LoopContext) and attribute in _LOOP_ATTRIBUTES:
            return getattr(obj, attribute)
        return self.getitem(obj, attribute)

    def getitem(self, obj: Any, argument: Any) -> Any:
        try:
            return obj[argument]
        except (TypeError, LookupError):
            return self.undefined(name=str(argument))

    def call_binop(self, context: Any, operator: str, left: Any, right: Any) -> Any:
        if operator == "**" or not (isinstance(left, int | float) and isinstance(right, int | float)):
            raise SecurityError(f"{operator} is not allowed here")
        return super().call_binop(context, operator, left, right)
