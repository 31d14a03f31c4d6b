"""How a form is declared. One declaration gives its workbook, reader, required values, carry-forward and page."""

import re
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

from generator.values.kinds import DATE, MOMENT, NAME, ONE_TIME, PLAN_NUMBER, TEXT, Kind


class Carry(Enum):
    """What `iap next` does with a value."""

    KEEP = auto()
    CLEAR = auto()
    SHIFT = auto()  # a date moves on with the period


class Suggest(Enum):
    """The incident's own values that a cell's drop-down offers. Workbooks in use rely on this order."""

    UNITS = "Divisions and groups"
    OBJECTIVES = "Objectives"
    POSITIONS = "Positions"
    CHANNELS = "Channels"


def key_for(label: str) -> str:
    """The name of a field or table in templates and in JSON."""
    return re.sub(r"[^a-z0-9]+", "_", label.lower()).strip("_")


@dataclass(frozen=True)
class Field:
    """A labelled cell on the Details sheet, or a column of a table."""

    label: str
    kind: Kind = TEXT
    required: bool = False
    hint: str = ""
    also: str = ""  # other labels that mean the same, separated by |
    default: str = ""
    carry: Carry = Carry.KEEP
    date_key: str = ""  # for a time: the field that holds its date
    minutes_key: str = ""  # for a time: the field that takes the length of a range, such as 1300-1400
    placeholders: bool = True  # whether TBD, N/A and UNK will do
    prints: bool = True  # the proof looks for it on the page
    is_content: bool = True  # a form with only captions and names in it is still empty
    offered: bool = True  # a new workbook has it
    suggests: Suggest | None = None
    stays_in_view: bool = False  # a new workbook has this column first, where scrolling does not move it

    @cached_property
    def key(self) -> str:
        """Its name in templates and in JSON."""
        return key_for(self.label)

    @property
    def help(self) -> str:
        """What a workbook says about filling it in: its own hint, or else its kind's."""
        return self.hint or self.kind.hint


@dataclass(frozen=True)
class Table:
    """A sheet of rows, under a heading for each column."""

    name: str
    columns: tuple[Field, ...]
    also: str = ""
    starter_rows: tuple[str, ...] = ()  # what a new workbook lists in the first column
    carry: Carry = Carry.KEEP
    has_section_rows: bool = False  # a row with a single cell is a heading or a footnote
    struck_status: str = ""  # the Status of a struck-through row; without one, the row is left out
    # Columns that are typed after the plan is signed. They stand apart, so that nothing that prints, compares or
    # carries `columns` can meet them.
    results: tuple[Field, ...] = ()
    # It is no part of the plan, though its form is. It has a sheet to itself, so that nothing typed there is either.
    is_working: bool = False

    @cached_property
    def key(self) -> str:
        """Its name in templates and in JSON."""
        return key_for(self.name)

    @property
    def workbook_columns(self) -> tuple[Field, ...]:
        """Every column that its sheet has, with the results last."""
        return (*self.columns, *self.results)


PREPARATION = (
    Field("Prepared By", NAME, hint="Your name.", also="Preparer|Prepared By Name|Preparer Name", is_content=False),
    Field("Prepared By Position", NAME, also="Position/Title|Preparer Position|Prepared By Title", is_content=False),
    Field(
        "Date/Time Prepared",
        MOMENT,
        hint="03/15/2027 1800. A form that leaves this blank prints the cover's date and time.",
        also="Date Prepared|Prepared Date/Time|Date and Time Prepared",
        carry=Carry.CLEAR,
        is_content=False,
    ),
)
INCIDENT_NAME = Field(
    "Incident Name", NAME, required=True, hint="Name the hazard: Severe Storms and Flooding.", also="Incident"
)
INCIDENT_NUMBER = Field("Incident Number", NAME, hint="The agency's own number, if it has one.")
PLAN_AND_PERIOD = tuple(
    replace(item, required=True, placeholders=False)
    for item in (
        Field("Plan Number", PLAN_NUMBER, also="IAP Number|Operational Period Number"),
        Field("Period Start Date", DATE, also="Date From|Start Date|Period Start|Operational Period Start Date"),
        Field(
            "Period Start Time",
            ONE_TIME,
            also="Time From|Start Time|Operational Period Start Time",
            date_key="period_start_date",
        ),
        Field("Period End Date", DATE, also="Date To|End Date|Period End|Operational Period End Date"),
        Field(
            "Period End Time", ONE_TIME, also="Time To|End Time|Operational Period End Time", date_key="period_end_date"
        ),
    )
)
# These are typed on the cover. Another workbook may state them, and then they must agree.
RESTATED = tuple(
    replace(item, required=False, placeholders=True, prints=False, is_content=False, offered=False, carry=Carry.CLEAR)
    for item in (INCIDENT_NAME, INCIDENT_NUMBER, *PLAN_AND_PERIOD, Field("Operational Period", also="Period"))
)


@dataclass(frozen=True)
class Form:
    """An ICS form or another document: the fields of its Details sheet, and its tables."""

    number: str
    title: str
    slug: str  # the end of its workbook's name
    prepared_by: str
    tips: tuple[str, ...]
    fields: tuple[Field, ...] = ()
    tables: tuple[Table, ...] = ()
    many: bool = False  # several people each hand in a workbook
    known_by: tuple[str, ...] = ()  # the fields that tell one such document from another, the main one first
    carried: bool = True  # False for a one-off document, which stays in its own period
    is_log: bool = False  # it grows from day to day, so a sheet for an earlier day is not out of date
    other_titles: str = ""
    adapted_from: str = ""  # the source, where there is no official file to follow
    derived: str = ""  # what comes from other forms without retyping

    def __hash__(self) -> int:
        return hash(self.number)  # forms are often keys, and hashing every field of one is slow

    @cached_property
    def details(self) -> tuple[Field, ...]:
        """Its own fields, then those that every Details sheet takes."""
        declared = {item.key for item in self.fields}
        common = [item for item in (*PREPARATION, *RESTATED) if item.key not in declared]
        return (*self.fields, *common)

    @property
    def has_number(self) -> bool:
        """Whether it has an ICS number. Where it has none, `number` is a word, such as `map` or `delegation`."""
        return self.number[0].isdigit()

    @property
    def name(self) -> str:
        """Its number and title, such as ICS 204 Assignment List."""
        return f"ICS {self.number} {self.title}" if self.has_number else self.title

    @property
    def short_name(self) -> str:
        """ICS 204, or the title of a form that has no number."""
        return f"ICS {self.number}" if self.has_number else self.title

    @property
    def stem(self) -> str:
        """The name of its workbook and of its template, without the extension."""
        return f"ics_{self.number.lower()}_{self.slug}" if self.has_number else self.slug

    @property
    def file_name(self) -> str:
        return f"{self.stem}.xlsx"

    @property
    def sheet_names(self) -> tuple[str, ...]:
        return ("Details", *(table.name for table in self.tables))

    @property
    def plan_tables(self) -> tuple[Table, ...]:
        """Its tables, less those that are no part of the plan."""
        return tuple(table for table in self.tables if not table.is_working)

    def table(self, key: str) -> Table:
        """The table that has this key."""
        return next(table for table in self.tables if table.key == key)
