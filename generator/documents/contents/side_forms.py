"""Forms that need only a little beyond their workbook: 206, 208HM, 214 and 220."""

from generator.documents.contents.common import as_typed, supplied_picture, with_standard_rows
from generator.documents.document import Context, Document
from generator.plan.entry import Entry
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.plan.safety import Hospital
from generator.values.text import fold, is_known

_TEAM_LINES = 4  # the 208 HM has at least so many for each team
_SITE_MAP_BOX = (520, 250)


def medical_plan(plan: Plan, book: FilledForm) -> Document:
    """The 206."""
    document = as_typed(plan, book)
    document.context["hospitals"] = [_hospital(hospital) for hospital in plan.medical.hospitals]
    return document


def _hospital(hospital: Hospital) -> Context:
    """A hospital's row. One with a helipad gets its latitude and longitude."""
    point = hospital.usng.data
    return hospital.as_text() | {
        "trauma_center": _trauma_center(hospital.trauma_level),
        "position": f"{point.latitude:.4f}, {point.longitude:.4f}" if point and hospital.has_helipad else "",
    }


def _trauma_center(level: str) -> str:
    """The form's tick box, with whatever else was typed beneath it."""
    if not is_known(level) or fold(level) in ("no", "n", "none", "false"):
        return f"☐\xa0Yes\n{level}".strip()
    if fold(level) == "yes":
        return "☒\xa0Yes"
    return f"☒\xa0Yes\nLevel: {level}"


def site_safety(plan: Plan, book: FilledForm) -> Document:
    """The 208 HM, with its two teams and its site map."""
    document = as_typed(plan, book)
    rows = book.tables["teams"]
    document.context["entry_team"] = _team("Entry", [row for row in rows if row["team"] == "Entry"])
    document.context["decontamination_team"] = _team("Decon", [row for row in rows if row["team"] != "Entry"])
    sketch = plan.supplied.sketches.get("208HM")
    document.context["sketch"] = supplied_picture(document, plan, sketch, _SITE_MAP_BOX, "Site map")
    return document


def _team(label: str, rows: list[Entry]) -> list[Context]:
    """A team's numbered lines, with blank ones after its members."""
    members = [row.as_text() for row in rows]
    members += [{"name": "", "ppe_level": ""}] * (_TEAM_LINES - len(members))
    return [member | {"label": f"{label} {number}"} for number, member in enumerate(members, 1)]


def blank_activity_log(plan: Plan) -> Document:
    """A 214 for a pen, with only the incident and the period filled in."""
    document = as_typed(plan, FilledForm.empty("214"))
    document.context |= {"blank": True, "not_applicable": "", "date_time_prepared": ""}
    return document


def air_operations(plan: Plan, book: FilledForm) -> Document:
    """The 220, with the form's usual positions and frequencies."""
    document = as_typed(plan, book)
    details = book.details
    aircraft = (
        "Air Tactical Group Supervisor Aircraft:",
        details["air_tactical_aircraft"],
        "Other Fixed-Wing Aircraft:",
        details["other_fixed_wing_aircraft"],
    )
    document.context |= {key: with_standard_rows(book, key) for key in ("personnel", "frequencies")}
    document.context["fixed_wing"] = [{"text": text} for text in aircraft]
    return document
