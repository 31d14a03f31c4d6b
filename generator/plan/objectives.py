"""The objectives (202), and the messages that go with them."""

from dataclasses import dataclass

from generator.plan.entry import Entry, cells_of
from generator.values.value import Row, Value


@dataclass(frozen=True, eq=False)
class Objective(Entry):
    """A row of the 202's objectives."""

    number: Value[tuple[str, str]]
    text: Value
    status: Value

    @property
    def family(self) -> str:
        """Its number without the letter of a revision: 2, of 2a. Blank if the number cannot be read."""
        return self.number.data[0] if self.number.data else ""

    @property
    def next_revision(self) -> str:
        """The number that a new wording would have: 2a after 2, and 2b after 2a."""
        letters = self.number.data[1] if self.number.data else ""
        if not letters:
            return f"{self.family}a"
        return self.family + chr(ord(letters[-1]) + 1)

    @property
    def is_active(self) -> bool:
        """Whether it is still pursued. One whose status cannot be read is, and so still prints."""
        return not has_ended(self.status)


@dataclass(frozen=True)
class Messages:
    """The 202's weather forecast and safety message."""

    weather: Value
    safety: Value


def has_ended(status: str) -> bool:
    """Whether an objective with this status is no longer pursued."""
    return status in ("Achieved", "Retired")


def read_objective(row: Row) -> Objective:
    return Objective(row.source, cells_of(row), row["number"], row["objective"], row["status"])
