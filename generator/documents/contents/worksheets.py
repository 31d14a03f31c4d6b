"""The 215 in each profile's layout, and its safety analysis."""

from decimal import Decimal

from generator.documents.contents.common import as_typed
from generator.documents.contents.worksheet_matrix import matrix_context
from generator.documents.document import Document
from generator.plan import ics_positions as ics
from generator.plan.assignments import Need, Worksheet, open_needs
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.values.numbers import amount_text
from generator.values.text import counted, fold, is_known, joined


def worksheet(plan: Plan, book: FilledForm) -> Document:
    """One 215, named for its first few branches."""
    sheet = next((sheet for sheet in plan.worksheets if sheet.form is book), Worksheet(book, (), (), ()))
    branches = list(dict.fromkeys(assignment.branch for assignment in sheet.assignments if is_known(assignment.branch)))
    is_matrix = plan.profile.worksheet_is_matrix
    document = as_typed(plan, book, joined(*branches[:3]), without=["needs"] if is_matrix else [])
    document.context |= {
        "needs": [need.as_text() | {"shortfall": _shortfall(need)} for need in sheet.needs],
        "totals": _totals(sheet) if sheet.assignments else "",
        "sheets": matrix_context(sheet) if is_matrix else [],
    }
    return document


def _shortfall(need: Need) -> str:
    return need.shortfall_text if need.is_counted else "TBD"


def _totals(sheet: Worksheet) -> str:
    """The sentence that sums up a worksheet."""
    persons = {fold(assignment.resource): assignment.persons.data or Decimal() for assignment in sheet.approved}
    short = [need for need in open_needs([sheet]) if need.shortfall]
    return (
        f"{len(sheet.approved)} of {counted(len(sheet.assignments), 'assignment')} approved, with "
        f"{counted(len(persons), 'resource')} and {amount_text(sum(persons.values()))} persons; "
        f"{counted(len(short), 'item')} short"
    )


def safety_analysis(plan: Plan, book: FilledForm) -> Document:
    """The 215A. If it names no Operations Section Chief, it takes the chart's."""
    document = as_typed(plan, book)
    chief = plan.organization.in_role(ics.OPERATIONS)
    if chief and not book.details["operations_section_chief"]:
        document.context["operations_section_chief"] = chief.names
    return document
