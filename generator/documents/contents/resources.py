"""Forms about one resource or person: T-cards (219), check-out (221) and rating (225)."""

from collections import defaultdict

from generator.documents.contents.common import as_typed, is_blank, with_standard_rows
from generator.documents.document import Context, Document
from generator.documents.helpers import choices, yes_no
from generator.forms.ics221 import SIGN_OFFS
from generator.plan.check_ins import CheckIn
from generator.plan.entry import Entry
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.values.text import fold, has_phrase, joined, lines

# By kind of card: its number, its colour, and words of the 211 that suggest it.
_CARDS = {
    "Header": (1, "Gray", ""),
    "Crew/Team": (2, "Green", "crew|team|squad"),
    "Engine": (3, "Rose", "engine"),
    "Helicopter": (4, "Blue", "helicopter|rotary"),
    "Personnel": (5, "White", "personnel|overhead|specialist"),
    "Fixed-Wing": (6, "Orange", "fixed wing|airplane|airtanker"),
    "Equipment": (7, "Yellow", "equipment|dozer|truck|tender|pump|generator|boat|ambulance|loader"),
    "Miscellaneous Equipment/Task Force": (8, "Tan", "task force|tf"),
    "Generic": (10, "Light Purple", ""),
}
_PANELS = 4
_STATUSES = ("Assigned", "O/S Rest", "O/S Pers", "Available", "O/S Mech", "ETR")
_TRAVEL = ("AOV", "POV", "Bus", "Air")
_TRANSPORT = ("Vehicle", "Bus", "Air")


def t_cards(plan: Plan, book: FilledForm) -> Document:
    document = as_typed(plan, book, without=["cards"])
    extras = {fold(row["resource_identifier"]): row for row in book.tables["cards"]}
    cards = [_card(resource, extras.pop(fold(resource.name), None)) for resource in plan.check_ins]
    cards += [_card(None, row) for row in extras.values()]
    document.context["cards"] = [_card(None, None, kind) for kind in _CARDS] if is_blank(plan) else cards
    document.expected += [resource.name for resource in plan.check_ins]
    return document


def _card(resource: CheckIn | None, extra: Entry | None, kind: str = "") -> Context:
    facts: dict[str, str] = defaultdict(str)
    facts |= (extra.as_text() if extra else {}) | (resource.as_text() if resource else {})
    facts["last_day_worked"] = facts["last_day_worked"] or facts["last_work_day"]
    kind = kind or (facts["card"] if facts["card"] in _CARDS else _suggested_card(facts))
    number, colour, _ = _CARDS[kind]
    front = [{"label": label, "text": text} for label, text in _front(kind, facts).items()]
    step = -(-len(front) // _PANELS)
    back = [_change(facts["incident_assignment"], facts["date_time_check_in"], facts["status"], "")]
    for change in resource.changes if resource else []:
        came_from = change["from"] and f"From {change['from']}"
        back.append(_change(change["to"], f"{change['date']} {change['time']}", change["new_status"], came_from))
    back += [_change("", "", "", "")] * (_PANELS - len(back))
    return {
        **{key: facts[key] for key in ("last_day_worked", "persons", "order_request_number", "agency")},
        "title": f"ICS 219-{number} {kind.upper()} ({colour.upper()})",
        "unit": facts["state"],
        "kind_label": "Position/Title" if kind == "Personnel" else "Cat/Kind/Type",
        "kind": " / ".join(filter(None, (facts["category"], facts["kind"], facts["type"]))),
        "name_label": "Name" if kind == "Personnel" else "Name/ID #",
        "name": facts["resource_identifier"],
        "panels": [(front[n * step : (n + 1) * step], change) for n, change in enumerate(back)],
    }


def _suggested_card(facts: dict[str, str]) -> str:
    """The card that a resource's category and kind suggest. Its name counts only where they suggest none."""
    if fold(facts["category"]) == "overhead":  # an Engine Boss is no engine
        return "Personnel"
    for keys in (("category", "kind"), ("st_or_tf", "resource_identifier")):
        typed = joined(*(facts[key] for key in keys))
        for name, (_, _, words) in _CARDS.items():
            if any(word and has_phrase(typed, word) for word in words.split("|")):
                return name
    return "Generic"


def _front(kind: str, facts: dict[str, str]) -> dict[str, str]:
    """The card's own fields in their order, and any other that was filled in."""
    flies, walks = kind in ("Helicopter", "Fixed-Wing"), kind in ("Crew/Team", "Personnel")
    fields = (
        ("Date/Time Checked In", "date_time_check_in", True),
        ("Pilot Name" if flies else "Name" if kind == "Personnel" else "Leader Name", "leader", True),
        ("Primary Contact Information", "contact", not flies),
        (f"{'Crew/Team' if walks else 'Resource'} ID #(s) or Name(s)", "members", not flies and kind != "Personnel"),
        ("Manifest", "manifest", walks),
        ("Total Weight", "total_weight", walks),
        ("Method of Travel to Incident", "method_of_travel", walks),
        ("Home Base", "home_unit", True),
        ("Departure Point", "departure_point", True),
        ("ETD", "etd", True),
        ("ETA", "eta", True),
        ("Destination Point", "destination_point", flies),
        ("Transportation Needs at Incident", "transportation_needs", walks),
        ("Date/Time Ordered", "date_time_ordered", True),
        ("Manufacturer", "manufacturer", kind == "Fixed-Wing"),
        ("Remarks", "remarks", True),
    )
    ticked = {
        "manifest": yes_no(facts["manifest"]),
        "method_of_travel": choices(facts["method_of_travel"], *_TRAVEL, other="Other"),
        "transportation_needs": choices(facts["transportation_needs"], *_TRANSPORT, other="Other"),
    }
    return {
        label: ticked.get(key, facts[key]) if is_own else facts[key]
        for label, key, is_own in fields
        if (is_own and kind != "Header") or facts[key]
    }


def _change(location: str, time: str, status: str, notes: str) -> Context:
    boxes = choices(status if status in _STATUSES else "", *_STATUSES).split("  ")
    # A status with no box gets one, on its own line. After ETR, it would read as the time of return.
    other = choices(status, status) if status and status not in _STATUSES else ""
    ticked = lines("  ".join(boxes[:3]), "  ".join(boxes[3:]), other)
    return {"location": str(location), "time": time.strip(), "status": ticked, "notes": str(notes)}


def check_out(plan: Plan, book: FilledForm) -> Document:
    document = as_typed(plan, book)
    usual = {fold(unit): section for section, units in SIGN_OFFS.items() for unit in units}
    sections: dict[str, list[Context]] = {section: [] for section in SIGN_OFFS}
    for row in with_standard_rows(book, "sign_offs"):
        sections[row["section"] if row["section"] in sections else usual.get(fold(row["unit"]), "Other")].append(row)
    document.context["sign_offs"] = sections
    return document


def performance_rating(plan: Plan, book: FilledForm) -> Document:
    document, numbered = as_typed(plan, book), len(book.form.table("ratings").starter_rows)
    document.context["ratings"] = [
        {
            "factor": f"{11 + index}. {row['factor']}" if index < numbered else row["factor"],
            "rating": row["rating"],
            "other": "" if row["rating"] in ("", "N/A", *"12345") else f" ({row['rating']})",
        }
        for index, row in enumerate(with_standard_rows(book, "ratings"))
    ]
    return document
