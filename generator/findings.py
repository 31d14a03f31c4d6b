"""Findings are data with a position. Every view is made from the same list."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any


class Severity(StrEnum):
    """How serious a finding is. An error makes the plan a draft, unless it is waived."""

    ERROR = "error"
    WARNING = "warning"


class Level(StrEnum):
    """What a rule gives when it is broken. A profile sets it, and a team may change it."""

    ERROR = "error"
    WARNING = "warning"
    OFF = "off"


def column_letters(column: int) -> str:
    """A column's letters, as Excel shows them: 1 is A, and 27 is AA."""
    letters = ""
    while column:
        column, remainder = divmod(column - 1, 26)
        letters = chr(ord("A") + remainder) + letters
    return letters


@dataclass(frozen=True, order=True)
class Source:
    """Where something was typed. `file` is relative to the period folder; row 0 means no one cell."""

    form: str = ""
    file: str = ""
    sheet: str = ""
    row: int = 0
    column: int = 0
    absent_label: str = field(default="", compare=False)  # set when the sheet lacks the field or column

    @property
    def cell(self) -> str:
        """The address, such as B7. Empty if there is no one cell."""
        return f"{column_letters(self.column)}{self.row}" if self.row and self.column else ""

    @property
    def place(self) -> str:
        """The sheet and cell, as Excel writes them."""
        return "!".join(part for part in (self.sheet, self.cell) if part)

    def __str__(self) -> str:
        return ", ".join(part for part in (self.file, self.place) if part)


@dataclass(frozen=True)
class Problem:
    """Something wrong, and what to do. Reading and printing name the `rule`; a check leaves it out."""

    source: Source
    message: str
    rule: str = ""
    in_plan: bool | None = None  # whether it spoils the plan or only a working form; None if its form decides
    is_harmless: bool = False  # it can mislead nobody, so it is a warning even under a rule that gives errors
    is_our_fault: bool = False  # a fault of this program caused it, and the log has the traceback
    cause: str = ""  # what to say once, where other rows have the same mistake
    about: tuple[str, ...] = ()  # the unit, resource or position that it concerns, where its cell's row does not say


@dataclass(frozen=True)
class Finding:
    """A problem as it is reported: with its rule, its severity, and whether it is waived."""

    rule: str
    severity: Severity
    source: Source
    message: str
    waived: bool = False
    cause: str = ""
    about: tuple[str, ...] = ()

    @property
    def blocks(self) -> bool:
        """Whether this finding makes the plan a draft."""
        return self.severity is Severity.ERROR and not self.waived

    def as_json(self) -> dict[str, Any]:
        """The finding as the commands give it in JSON. The keys are public."""
        return {
            "rule": self.rule,
            "severity": self.severity.value,
            "form": self.source.form or None,
            "file": self.source.file or None,
            "sheet": self.source.sheet or None,
            "cell": self.source.cell or None,
            "message": self.message,
            "waived": self.waived,
        }


def tally(findings: list[Finding]) -> tuple[int, int, int]:
    """How many errors and warnings stand, and how many findings are waived."""
    errors = sum(finding.blocks for finding in findings)
    waived = sum(finding.waived for finding in findings)
    warnings = len(findings) - errors - waived
    return errors, warnings, waived
