"""The resource requests (213RR) that the 215s' shortfalls call for."""

from collections import defaultdict

from generator.documents.contents.common import as_typed
from generator.documents.document import Context, Document
from generator.forms import all_forms
from generator.plan.assignments import Assignment, Need
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.plan.units import Unit
from generator.values.dittos import is_ditto
from generator.values.text import applies, joined, lines


def draft_requests(plan: Plan) -> list[Document]:
    """A 213RR for each unit that is short of something."""
    served: dict[Need, Assignment] = {}
    for work in plan.assignment_lists:
        for line in work.lines:
            served |= dict.fromkeys(line.needs, line.first)
    by_unit = defaultdict(list)
    for need in plan.needs:
        if need.shortfall:
            name = served[need].unit.name if need in served else _unit_as_typed(need)
            by_unit[name].append(need)
    arrival = f"{plan.cover.start_date} {plan.cover.start_time}".strip()
    documents = []
    for name, needs in by_unit.items():
        document = as_typed(plan, FilledForm.empty("213RR"), f"Draft for {name or 'the incident'}")
        locations = dict.fromkeys(served[need].location for need in needs if need in served)
        unit = plan.units.named(name) if name else None
        document.context |= {
            "resource_request_number": "DRAFT",
            "order": [_order_line(need, arrival) for need in needs],
            "delivery_location": lines(*locations) or name,
            "requested_by": _requesters(unit) if unit else "",
        }
        document.expected += [need.item for need in needs]
        documents.append(document)
    return documents


def _unit_as_typed(need: Need) -> str:
    """The unit that a need's row names. Blank if the row says that there is none, or only has a ditto mark."""
    text = str(need.division_group)
    return text if applies(text) and not is_ditto(text) else ""


def _requesters(unit: Unit) -> str:
    """The unit's leader on each shift, each with their own title."""
    people = [person for leader in unit.leaders for person in leader.holders or [leader.holder]]
    return "; ".join(joined(person.name, person.label) for person in people)


def _order_line(need: Need, arrival: str) -> Context:
    """A line of the 213RR that orders what is short."""
    for_whom = f"for {need.resource}" if applies(need.resource) else ""
    purpose = joined(for_whom, f"{need.required} required", f"{need.on_hand or 'none'} on hand")
    blank = {item.key: "" for item in all_forms()["213RR"].table("order").columns}
    return blank | {
        "quantity": need.shortfall_text,
        "description": f"{need.item} ({purpose})",
        "requested_arrival": arrival,
    }
