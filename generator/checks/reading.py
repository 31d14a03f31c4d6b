"""Rules whose problems are met while the workbooks are read."""

from collections.abc import Iterator

from generator import limits
from generator.checks.dittos import ditto_problems
from generator.checks.needs import EVERY_WORKBOOK
from generator.checks.rule import ERROR, WARNING, Rule, rule
from generator.findings import Problem
from generator.plan.form_lists import is_file_name, read_form_list
from generator.plan.plan import Plan
from generator.values.addresses import web_address
from generator.values.text import did_you_mean, is_known, quoted
from generator.values.value import Value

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
def values_are_understood(plan: Plan) -> Iterator[Problem]:
    """Every value can be read in exactly one way.

    A guessed date or time sends a crew out at the wrong moment.
    """
    for entry in plan.cover.added_forms.unknown:
        message = f"{quoted(entry)} is not a form. Type form numbers with commas between them: 232, 209."
        yield Problem(plan.cover.added_forms.text.source, message)
    yield from _order_problems(plan)
    public = plan.cover.public_attachments
    form_numbers = [number for number in public.numbers if number != "map"]
    for entry in (*public.unknown, *form_numbers):
        hint = did_you_mean(entry, [path.name for path in (*plan.supplied.maps, *plan.supplied.attachments)])
        message = f"{quoted(entry)} is not in the maps or attachments folder.{hint} Type each file's name, with commas."
        yield Problem(public.text.source, message, is_harmless=True)
    yield from _link_problems(plan.cover.link)
    yield from ditto_problems(plan)


def _link_problems(link: Value) -> Iterator[Problem]:
    """The problem of a link on the cover that cannot be given a QR code."""
    address = web_address(link)
    if is_known(link) and not address:
        message = (
            f"{quoted(link)} is not a web address, so it prints with no QR code. "
            "Paste only the address, starting with https://. Type %20 for any space in it."
        )
        yield Problem(link.source, message, is_harmless=True)
    elif len(address) > limits.QR_CHARACTERS:
        message = (
            f"This address has over {limits.QR_CHARACTERS} characters, so it prints with no QR code. "
            "Use a shorter link to the same place."
        )
        yield Problem(link.source, message, is_harmless=True)


def _order_problems(plan: Plan) -> Iterator[Problem]:
    """The problems of Form Order. A file that an earlier plan had may simply not be needed today."""
    if not plan.cover.form_order.unknown:
        return
    present = [plan.folder.relative(path) for path in plan.supplied.attachments]
    earlier = [f"attachments/{name}" for period in plan.history for name in period.attachments]
    order = read_form_list(plan.cover.form_order.text, [*present, *earlier])
    for entry, places in order.entries.items():
        if places and not set(places) & set(plan.cover.form_order.places):
            message = (
                f"{quoted(entry)} is not in this period's attachments folder. Put it there, or take it off this list."
            )
            yield Problem(order.text.source, message, is_harmless=True)
    yield from (_unplaced(entry, plan) for entry in order.unknown)


def _unplaced(entry: str, plan: Plan) -> Problem:
    """The problem of an entry of Form Order that names nothing."""
    source = plan.cover.form_order.text.source
    hint = did_you_mean(entry, [path.name for path in plan.supplied.attachments])
    if is_file_name(entry):
        return Problem(
            source, f"{quoted(entry)} is not in the attachments folder.{hint} Put it there, or correct this."
        )
    message = (
        f"{quoted(entry)} is not a form or an attachment.{hint} Type form numbers and file names with commas "
        "between them: 200, welcome.xlsx, 202."
    )
    return Problem(source, message)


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
