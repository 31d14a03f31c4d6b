"""What each form says. A form that is not listed here simply prints its workbook."""

from collections.abc import Callable

from generator.documents.contents import (
    assignment_lists,
    communications,
    front_pages,
    long_range,
    organization,
    organization_list,
    requests,
    resources,
    side_forms,
    situation,
    status_summary,
    work_analysis,
    worksheets,
)
from generator.documents.contents.agendas import agendas
from generator.documents.contents.common import as_typed, is_blank
from generator.documents.contents.distribution import distribution_lists
from generator.documents.contents.long_lists import in_parts
from generator.documents.contents.own_pages import own_pages
from generator.documents.document import Document
from generator.forms import all_forms
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan

_PER_WORKBOOK: dict[str, Callable[[Plan, FilledForm], Document]] = {
    "200": front_pages.cover,
    "201": organization.briefing,
    "202": front_pages.objectives,
    "203": organization_list.organization_list,
    "205": communications.radio_plan,
    "205A": communications.telephone_plan,
    "206": side_forms.medical_plan,
    "207": organization.chart,
    "208HM": side_forms.site_safety,
    "209": status_summary.status_summary,
    "215": worksheets.worksheet,
    "215A": worksheets.safety_analysis,
    "216": communications.radio_requirements,
    "217A": communications.channel_availability,
    "219": resources.t_cards,
    "220": side_forms.air_operations,
    "221": resources.check_out,
    "225": resources.performance_rating,
    "234": work_analysis.work_analysis,
    "delegation": long_range.delegation,
    "demob-plan": long_range.demobilization_plan,
    "general-plan": long_range.general_plan,
    "sitrep": situation.situation_report,
    "spot": situation.written_in_the_period,
}


def form_documents(plan: Plan, number: str) -> list[Document]:
    """Each instance of a form that has something to print. A plan with no workbooks gives the blank form."""
    if number == "map" or not (plan.prints(number) or is_blank(plan)):
        return []
    if number == "204":
        return assignment_lists.assignment_lists(plan)
    books = [book for book in plan.filled(number) if book.has_content] or [plan.form(number)]
    return [_PER_WORKBOOK.get(number, as_typed)(plan, book) for book in books]


def plan_documents(plan: Plan) -> list[Document]:
    """The forms of the plan, and then the team's own pages."""
    return [document for number in plan.order for document in form_documents(plan, number)] + own_pages(plan)


def working_documents(plan: Plan) -> list[Document]:
    """The forms that are no part of the plan, and the drafts and agendas that follow from it."""
    numbers = [number for number in all_forms() if number not in plan.order and number != "200"]
    documents = [document for number in numbers for document in form_documents(plan, number)]
    parts = [part for document in documents for part in in_parts(document)]
    return parts + requests.draft_requests(plan) + agendas(plan) + distribution_lists(plan)
