"""The meetings' agendas, each on a 231."""

from generator.documents.contents.common import as_typed
from generator.documents.document import Document
from generator.plan.filled_form import FilledForm
from generator.plan.meetings import Meeting
from generator.plan.plan import Plan
from generator.profiles.meetings import StandardMeeting
from generator.profiles.occasional_meetings import OccasionalMeeting
from generator.values.moments import Moment
from generator.values.text import joined


def agendas(plan: Plan) -> list[Document]:
    """An agenda for each meeting of the cycle, and for each occasional one that the 230 lists."""
    documents = []
    if not plan.is_briefing:  # on the first day, the cycle has not begun
        for standard in plan.profile.meetings:
            held = next((meeting for meeting in plan.meetings if meeting.standard is standard), None)
            documents.append(_agenda(plan, standard, held))
    for occasional in plan.profile.occasional_meetings:
        sittings = [meeting for meeting in plan.meetings if meeting.occasional is occasional]
        for held in sittings:
            label = held.time if len(sittings) > 1 else ""
            documents.append(_agenda(plan, occasional, held, label))
    return documents


def _agenda(plan: Plan, kind: StandardMeeting | OccasionalMeeting, held: Meeting | None, label: str = "") -> Document:
    """One meeting's agenda. The time and place come from the 230, and the speakers' names from the chart."""
    organization = plan.briefing_organization if plan.is_briefing else plan.organization

    def named(title: str) -> str:
        position = organization.titled(title)
        return f"{title} ({position.names})" if position and position.names else title

    document = as_typed(plan, FilledForm.empty("231"), joined("Agenda", kind.name, label))
    document.context |= {
        "meeting": kind.name,
        "facilitator": named(kind.facilitator),
        "purpose": kind.purpose,
        "attendees": kind.attendees,
        "agenda": [{"topic": topic, "briefed_by": named(who)} for topic, who in kind.agenda],
    }
    if held:
        typed = {"purpose": held.purpose, "attendees": held.attendees, "location": held.location}
        if kind is held.occasional:  # it has no standard name, so the team's own stands
            typed["meeting"] = held.name
        document.context |= {key: str(value) for key, value in typed.items() if value}
        document.context["date_time"] = str(Moment.of(held.start)) if held.start else joined(held.date, held.time)
    return document
