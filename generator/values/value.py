"""A value that knows its cell, and a row of them."""

from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import Any, Generic, NamedTuple, Self

from typing_extensions import TypeVar

from generator.findings import Source

Raw = str | int | float | bool | date | datetime | time | timedelta
Meaning = TypeVar("Meaning", covariant=True, default=object)


class Typed(NamedTuple):
    """What a cell stores, and the cleaned text that it shows."""

    raw: Raw
    text: str
    near: date | None = None  # the period's first day, which gives a date its year


class Parsed(NamedTuple):
    """The text to print, and its meaning where it has one."""

    text: str
    data: Any = None


class InvalidValueError(ValueError):
    """The cell cannot be read. The message says why, and what to type instead.

    With a `reading`, the cell is only doubtful: that reading prints, and the message is a warning.
    """

    def __init__(self, message: str, reading: Parsed | None = None) -> None:
        super().__init__(message)
        self.reading = reading


class WordsError(InvalidValueError):
    """The cell holds words in place of a value, which a person may well understand."""


class Value(str, Generic[Meaning]):
    """The normalized text of a cell, with where it was typed and what it means.

    `data` is the meaning, such as the date of a `Value[Moment]`. It is None for a blank, for a placeholder such as TBD,
    and for words that print as typed. An unreadable cell keeps its text, and is not `valid`.
    """

    source: Source
    data: Meaning | None
    valid: bool

    def __new__(
        cls, text: str = "", source: Source | None = None, data: Meaning | None = None, valid: bool = True
    ) -> Self:
        value = super().__new__(cls, text)
        vars(value).update(source=source or Source(), data=data, valid=valid)
        return value

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A Value cannot be changed.")

    def reworded(self, text: str) -> "Value[Meaning]":
        """The same cell and meaning, in other words."""
        return Value(text, self.source, self.data, self.valid)

    @property
    def is_blank(self) -> bool:
        """Whether nothing was typed. A cell that already has a reading finding is not blank."""
        return not self and self.valid


@dataclass(eq=False)
class Row:
    """A table row, or a Details sheet. Every declared key is present; a blank cell is an empty Value."""

    values: dict[str, Value[Any]]
    source: Source
    added: dict[str, str] = field(default_factory=dict)  # what staff typed under headings of their own
    results: dict[str, Value[Any]] = field(default_factory=dict)  # typed after the plan is signed, and no part of it

    def __getitem__(self, key: str) -> Value[Any]:
        return self.values[key]

    def __setitem__(self, key: str, value: Value) -> None:
        self.values[key] = value

    def fill(self, key: str, value: Value) -> None:
        """Use `value` if nothing was typed under `key`."""
        if value and self[key].is_blank:
            self[key] = value
