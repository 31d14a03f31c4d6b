"""Forms that need only a little beyond their workbook: 206, 208HM, 220 and the agendas on the 231."""

from generator.documents.contents.common import as_typed, plain, supplied_picture, with_standard_rows
from generator.documents.document import Context, Document
from generator.forms import all_forms
from generator.plan.plan import Plan
from generator.values.moments import Moment
from generator.values.text import fold, is_known, joined
from generator.values.value import Row
from generator.workbook.contents import Workbook


def medical_plan(plan: Plan, book: Workbook) -> Document:
    document = as_typed(plan, book)
    document.context["hospitals"] = [_hospital(row) for row in book.tables["hospitals"]]
    return document


def _hospital(row: Row) -> Context:
    level, point = row["trauma_level"], row["usng"].data
    is_trauma_center = is_known(level) and fold(level) not in ("no", "n", "none", "false")
    return plain(row) | {
        "trauma_center": f"☒\xa0Yes\nLevel: {level}" if is_trauma_center else f"☐\xa0Yes\n{level}".strip(),
        "position": f"{point.latitude:.4f}, {point.longitude:.4f}" if point and row["helipad"] == "Yes" else "",
    }


def site_safety(plan: Plan, book: Workbook) -> Document:
    document = as_typed(plan, book)
    for key, label, is_entry in (("entry_team", "Entry", True), ("decontamination_team", "Decon", False)):
        members = [plain(row) for row in book.tables["teams"] if (row["team"] == "Entry") == is_entry]
        members += [{"name": "", "ppe_level": ""}] * (4 - len(members))
        document.context[key] = [member | {"label": f"{label} {n}"} for n, member in enumerate(members, 1)]
    document.context["sketch"] = supplied_picture(plan, plan.sketches.get("208HM"), "208HM", (520, 250), "Site map")
    return document


def air_operations(plan: Plan, book: Workbook) -> Document:
    document, details = as_typed(plan, book), book.details
    aircraft = (
        "Air Tactical Group Supervisor Aircraft:",
        details["air_tactical_aircraft"],
        "Other Fixed-Wing Aircraft:",
        details["other_fixed_wing_aircraft"],
    )
    document.context |= {key: with_standard_rows(book, key) for key in ("personnel", "frequencies")}
    document.context["fixed_wing"] = [{"text": str(text)} for text in aircraft]
    return document


def agendas(plan: Plan) -> list[Document]:
    """A 231 for each standard meeting, with its time and place from the 230 and its speakers from the 207."""

    def named(title: str) -> str:
        position = plan.organization.titled(title)
        return f"{title} ({position.names})" if position and position.names else title

    documents = []
    for meeting in plan.profile.meetings:
        document = as_typed(plan, Workbook.empty(all_forms()["231"]), f"Agenda, {meeting.name}")
        document.context |= {
            "meeting": meeting.name,
            "facilitator": named(meeting.facilitator),
            "purpose": meeting.purpose,
            "attendees": meeting.attendees,
            "agenda": [{"topic": topic, "briefed_by": named(who)} for topic, who in meeting.agenda],
        }
        if row := next((row for row in plan.rows("230", "meetings") if meeting.is_meant_by(row["meeting"])), None):
            start = plan.meeting_start(row)
            document.context |= {key: str(row[key]) for key in ("purpose", "attendees", "location") if row[key]}
            document.context["date_time"] = str(Moment.of(start)) if start else joined(row["date"], row["time"])
        documents.append(document)
    return documents
