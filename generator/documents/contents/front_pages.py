"""The cover (200) and the objectives (202)."""

from pathlib import Path

from generator import limits
from generator.documents.contents.common import as_typed, is_blank, printed_values, supplied_picture
from generator.documents.document import Context, Document
from generator.documents.qr_codes import qr_code
from generator.forms import all_forms
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.plan.public import printed_name
from generator.values.addresses import web_address
from generator.values.text import has_phrase

_HAVE_A_BOX = ("203", "204", "205", "205A", "206", "207", "208")
_LOGO_POINTS, _LOGO_POINTS_WITH_MORE = 72, 44  # the second leaves room for a picture or a QR code
_RULE = "_" * 14  # for a pen
_PICTURE_BOX = (480, 300)
_LOGO_SHAPE = 1.6  # the widest, as a multiple of its height
_LOGO_ROW_WIDTH = 460
_WEATHER_WORDS = ("weather", "forecast", "tide")
_ATTACHMENT_LINES = 4  # the 202 has at least so many under Other Attachments


def _approvers(plan: Plan) -> list[Context]:
    if is_blank(plan):
        return [{"role": role, "name": "", "agency": ""} for role in plan.profile.approvers]
    return [approver.as_text() for approver in plan.approvers]


def _signers(plan: Plan, book: FilledForm) -> list[str]:
    """The role of each approver who signs this form."""
    if plan.profile.signed_form != book.form.number:
        return []
    return [str(approver.role) for approver in plan.approvers]


def _declarations(plan: Plan) -> list[str]:
    """Each declaration's number, after its issuer unless that is FEMA."""
    if is_blank(plan):
        return [f"Declaration {_RULE}"]
    texts = []
    for declaration in plan.declarations:
        if declaration.issuer in ("", "FEMA"):
            texts.append(str(declaration.number))
        else:
            texts.append(f"{declaration.issuer}: {declaration.number}")
    return texts


def cover(plan: Plan, book: FilledForm) -> Document:
    """The cover, with its logos, picture, QR code and approvers."""
    document = as_typed(plan, book)
    paths = [] if is_blank(plan) else plan.folder.shared_files("logos")
    picture = supplied_picture(document, plan, plan.supplied.cover_picture, _PICTURE_BOX, "Cover picture")
    address = web_address(plan.cover.link)
    height = _LOGO_POINTS_WITH_MORE if picture or address else _LOGO_POINTS
    size = (min(_LOGO_SHAPE * height, _LOGO_ROW_WIDTH / max(len(paths), 1)), height)
    logos = (supplied_picture(document, plan, path, size, f"Logo: {path.stem}") for path in paths)
    declarations = _declarations(plan)
    document.context |= {
        "title": str(plan.title),
        "logos": [logo for logo in logos if logo],
        "cover_picture": picture,
        "qr_code": qr_code(address) if 0 < len(address) <= limits.QR_CHARACTERS else None,
        "declarations": declarations,
        "declaration_lines": ["  •  ".join(declarations)] if picture and declarations else declarations,
        "approvers": _approvers(plan),
        "signs_here": plan.profile.signed_form == book.form.number,
        "revision": plan.revision,
    }
    if is_blank(plan):
        document.context |= {"incident_name": _RULE * 2, "plan_number": "____", "period": f"{_RULE} to {_RULE}"}
        document.context |= {"facility_name": _RULE * 2, "facility_usng": _RULE}
    document.expected.append(plan.cover.incident_number)
    document.signers = _signers(plan, book)
    return document


def objectives(plan: Plan, book: FilledForm) -> Document:
    """The 202, with the active objectives and a tick for each part of the plan."""
    document = as_typed(plan, book, without=["objectives"])
    printed = [number for number in plan.order if number not in ("200", "202") and plan.prints(number)]
    included = ["Map/Chart" if number == "map" else all_forms()[number].short_name for number in printed]
    attached = [name for path in plan.attachments if (name := _listed_name(plan, path))]
    if any(word in name.lower() for name in attached for word in _WEATHER_WORDS):
        included.append("Weather Forecast/Tides/Currents")
    others = [all_forms()[number].name for number in printed if number not in (*_HAVE_A_BOX, "map")] + attached
    document.context |= {
        "objectives": [objective.as_text() for objective in plan.active_objectives],
        "included": included,
        "other_attachments": others + [""] * (_ATTACHMENT_LINES - len(others)),
        # The role follows the name on one line, and would otherwise be read as the name.
        "approvers": [approver | {"name": approver["name"] or _RULE} for approver in _approvers(plan)],
    }
    document.expected += printed_values(book.form.table("objectives"), plan.active_objectives)
    document.signers = _signers(plan, book)
    return document


def _listed_name(plan: Plan, attachment: Path) -> str:
    """An attachment's name, with the titles of its pages where they differ. Empty for a workbook with no page."""
    name = printed_name(plan, attachment)
    if attachment not in plan.page_workbooks:
        return name
    titles = [str(page.title) for page in plan.page_workbooks[attachment].pages]
    if not titles or any(has_phrase(title, name) for title in titles):
        return ", ".join(titles)
    return f"{name} ({', '.join(titles)})"
