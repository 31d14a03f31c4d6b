"""Forms that need only a little beyond their workbook: 206, 208HM, 214 and 220."""

from generator.documents.contents.common import as_typed, supplied_picture, with_standard_rows
from generator.documents.document import Context, Document
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.plan.safety import Hospital
from generator.values.text import fold, is_known


def medical_plan(plan: Plan, book: FilledForm) -> Document:
    document = as_typed(plan, book)
    document.context["hospitals"] = [_hospital(hospital) for hospital in plan.medical.hospitals]
    return document


def _hospital(hospital: Hospital) -> Context:
    level, point = hospital.trauma_level, hospital.usng.data
    is_trauma_center = is_known(level) and fold(level) not in ("no", "n", "none", "false")
    ticked = "☒\xa0Yes" if fold(level) == "yes" else f"☒\xa0Yes\nLevel: {level}"
    return hospital.as_text() | {
        "trauma_center": ticked if is_trauma_center else f"☐\xa0Yes\n{level}".strip(),
        "position": f"{point.latitude:.4f}, {point.longitude:.4f}" if point and hospital.has_helipad else "",
    }


def site_safety(plan: Plan, book: FilledForm) -> Document:
    document = as_typed(plan, book)
    for key, label, is_entry in (("entry_team", "Entry", True), ("decontamination_team", "Decon", False)):
        members = [row.as_text() for row in book.tables["teams"] if (row["team"] == "Entry") == is_entry]
        members += [{"name": "", "ppe_level": ""}] * (4 - len(members))
        document.context[key] = [member | {"label": f"{label} {n}"} for n, member in enumerate(members, 1)]
    sketch = plan.supplied.sketches.get("208HM")
    document.context["sketch"] = supplied_picture(document, plan, sketch, (520, 250), "Site map")
    return document


def blank_activity_log(plan: Plan) -> Document:
    """A 214 for a pen, with only the incident and the period filled in."""
    document = as_typed(plan, FilledForm.empty("214"))
    document.context |= {"blank": True, "not_applicable": "", "date_time_prepared": ""}
    return document


def air_operations(plan: Plan, book: FilledForm) -> Document:
    document, details = as_typed(plan, book), book.details
    aircraft = (
        "Air Tactical Group Supervisor Aircraft:",
        details["air_tactical_aircraft"],
        "Other Fixed-Wing Aircraft:",
        details["other_fixed_wing_aircraft"],
    )
    document.context |= {key: with_standard_rows(book, key) for key in ("personnel", "frequencies")}
    document.context["fixed_wing"] = [{"text": text} for text in aircraft]
    return document
