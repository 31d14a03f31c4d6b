"""The cover (200) and the objectives (202)."""

from generator.documents.contents.common import as_typed, is_blank, plain, printed_values, supplied_picture
from generator.documents.document import Context, Document
from generator.forms import all_forms
from generator.plan.plan import Plan
from generator.workbook.contents import Workbook

_HAVE_A_BOX = ("203", "204", "205", "205A", "206", "207", "208")
_LOGO_POINTS = 72


def _approvers(plan: Plan) -> list[Context]:
    if is_blank(plan):
        return [{"role": role, "name": "", "agency": ""} for role in plan.profile.approvers]
    return [plain(row) for row in plan.approvers]


def _signers(plan: Plan, book: Workbook) -> list[str]:
    """The role of each approver who signs this form."""
    if plan.profile.signed_form != book.form.number:
        return []
    return [str(row["role"]) for row in plan.approvers]


def cover(plan: Plan, book: Workbook) -> Document:
    document = as_typed(plan, book)
    paths = plan.folder.shared_files("logos") if not is_blank(plan) else []
    size = (min(1.6 * _LOGO_POINTS, 460 / max(len(paths), 1)), _LOGO_POINTS)
    logos = (supplied_picture(plan, path, "200", size, f"Logo: {path.stem}") for path in paths)
    document.context |= {
        "title": str(plan.title),
        "logos": [logo for logo in logos if logo],
        "declarations": [
            str(row["number"]) if row["issuer"] in ("", "FEMA") else f"{row['issuer']}: {row['number']}"
            for row in book.tables["declarations"]
        ],
        "approvers": _approvers(plan),
        "signs_here": plan.profile.signed_form == book.form.number,
        "revision": plan.revision,
    }
    if is_blank(plan):
        rule = "_" * 14
        document.context |= {"incident_name": rule * 2, "plan_number": "____", "period": f"{rule} to {rule}"}
        document.context |= {"facility_name": rule * 2, "facility_usng": rule, "declarations": [f"Declaration {rule}"]}
    document.expected.append(plan.cover["incident_number"])
    document.signers = _signers(plan, book)
    return document


def objectives(plan: Plan, book: Workbook) -> Document:
    document = as_typed(plan, book, without=["objectives"])
    printed = [number for number in plan.order if number not in ("200", "202") and plan.prints(number)]
    included = [f"ICS {number}" if number != "map" else "Map/Chart" for number in printed]
    attached = [path.stem for path in plan.attachments]
    if any(word in name.lower() for name in attached for word in ("weather", "forecast", "tide")):
        included.append("Weather Forecast/Tides/Currents")
    others = [all_forms()[number].name for number in printed if number not in (*_HAVE_A_BOX, "map")] + attached
    document.context |= {
        "objectives": [plain(row) for row in plan.active_objectives],
        "included": included,
        "other_attachments": others + [""] * (4 - len(others)),
        "approvers": _approvers(plan),
    }
    document.expected += printed_values(book.form.table("objectives"), plan.active_objectives)
    document.signers = _signers(plan, book)
    return document
