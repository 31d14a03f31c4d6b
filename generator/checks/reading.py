"""Rules whose problems are met while the workbooks are read."""

from collections.abc import Iterator

from generator.checks.needs import EVERY_WORKBOOK
from generator.checks.rule import ERROR, WARNING, Rule, rule
from generator.findings import Problem
from generator.plan.plan import Plan
from generator.values.text import quoted

_SOURCE = "This product: nothing typed is lost or misread"

WORKBOOK_UNREADABLE = Rule(
    "workbook-unreadable",
    ERROR,
    "Every workbook can be opened.",
    "Whatever a damaged, password-protected or oversized workbook holds is missing from the plan.",
    _SOURCE,
    "The 206 was saved with a password.",
    waivable=False,
)
WORKBOOK_DUPLICATE = Rule(
    "workbook-duplicate",
    ERROR,
    "No workbook or sheet is a copy of another, and a form that takes one workbook has only one.",
    "With two copies, the changes in one of them do not print.",
    _SOURCE,
    "ics_202_objectives.xlsx lies beside ics_202_objectives (1).xlsx.",
    reads=(EVERY_WORKBOOK,),
)
WORKBOOK_UNRECOGNIZED = Rule(
    "workbook-unrecognized",
    WARNING,
    "Every file under the period folder is a known form, a map or an attachment, in its right place.",
    "Someone may expect it to print.",
    _SOURCE,
    "Book1.xlsx has no form number in its name or title.",
)
WORKBOOK_OPEN = Rule(
    "workbook-open",
    WARNING,
    "No workbook is still open in Excel.",
    "Only what has been saved is read.",
    _SOURCE,
    "Excel's lock file lies beside the 215.",
)
COLUMN_MISSING = Rule(
    "column-missing",
    ERROR,
    "Every required column is there.",
    "Rows cannot be understood without it.",
    _SOURCE,
    "The 215's Work Assignment heading was changed to Job.",
    waivable=False,
    reads=(EVERY_WORKBOOK,),
)
COLUMN_UNKNOWN = Rule(
    "column-unknown",
    WARNING,
    "Everything typed is under a label that prints.",
    "An added column, sheet or note is kept, but no reader of the plan sees it.",
    _SOURCE,
    "The 215 has an added Vehicle column.",
    reads=(EVERY_WORKBOOK,),
)
VALUE_MISSING = Rule(
    "value-missing",
    ERROR,
    "Every required cell is filled in.",
    "The form makes no sense without it.",
    "Guide, table 8",
    "An assignment has no Resource Identifier.",
    reads=(EVERY_WORKBOOK,),
)


@rule(
    "value-invalid",
    ERROR,
    source=_SOURCE,
    example="A date is typed 21/12/2026.",
    reads=(EVERY_WORKBOOK,),
    waivable=False,
)
def forms_listed_on_the_cover_exist(plan: Plan) -> Iterator[Problem]:
    """Every value can be read in exactly one way.

    A guessed date or time sends a crew out at the wrong moment.
    """
    for listing in (plan.cover.added_forms, plan.cover.form_order):
        for entry in listing.unknown:
            message = f"{quoted(entry)} is not a form. Type form numbers with commas between them: 232, 209."
            yield Problem(listing.text.source, message)


CELL_ERROR = Rule(
    "cell-error",
    ERROR,
    "No cell shows an Excel error or holds a formula with no stored result.",
    "The value that was meant is not in the file.",
    _SOURCE,
    "A leader's name shows #REF!.",
    waivable=False,
    reads=(EVERY_WORKBOOK,),
)
ROW_HIDDEN = Rule(
    "row-hidden",
    WARNING,
    "No row or sheet is hidden.",
    "A hidden row prints, since a filter may have hidden it by accident.",
    _SOURCE,
    "A filter on the 215 hides Division B.",
    reads=(EVERY_WORKBOOK,),
)
ROW_STRUCK = Rule(
    "row-struck",
    WARNING,
    "Nothing is struck through.",
    "A struck row is left out, and a struck objective counts as achieved.",
    "Guide, chapter 4",
    "Objective 3 is crossed out.",
    reads=(EVERY_WORKBOOK,),
)
RULE_FAILED = Rule(
    "rule-failed",
    WARNING,
    "Every rule could be run.",
    "A fault of this program in one rule leaves that rule unchecked. The log says what happened.",
    "This product: a check that did not run never counts as passed",
    "A rule meets input that its authors did not foresee.",
    waivable=False,
)
