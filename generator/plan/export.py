"""The plan as JSON: normalized values, with no file names or cell addresses."""

import json
from typing import Any

from generator.files import sha256
from generator.plan.plan import Plan

FORMAT_VERSION = 1
# Forms that may be outside the plan, and still decide what these say.
_FEEDERS = {"204": ("215", "215A"), "209": ("210", "211"), "219": ("210", "211")}


def export_plan(plan: Plan) -> dict[str, Any]:
    period = plan.period
    return {
        "format_version": FORMAT_VERSION,
        "profile": plan.profile.name,
        "incident_name": str(plan.cover["incident_name"]),
        "plan_number": plan.cover["plan_number"].data,
        "period": period and {"start": period.start.isoformat(), "end": period.end.isoformat()},
        "declarations": [str(number) for number in plan.declarations],
        "forms": {
            number: [book.as_json() for book in books if book.has_content]
            for number, books in sorted(plan.workbooks.by_form.items())
            if plan.has(number)
        },
        "assignment_lists": [
            {
                "unit": unit.name,
                "branch": unit.branch,
                "resources": [str(line.rows[0]["resource_identifier"]) for line in unit.lines],
            }
            for unit in plan.assignment_lists
        ],
        "maps": len(plan.maps) + plan.geography.is_drawn,
        "attachments": len(plan.attachments),
    }


def fingerprint(plan: Plan) -> str:
    """Changes when anything that shapes the printed plan does, but not when a workbook is merely saved again.

    Signed plans store it, so what goes into it is a format: the same sources must always give the same value.
    """
    feeders = {feeder for number in plan.order for feeder in _FEEDERS.get(number, ())}
    forms = {
        number: [{key: part for key, part in book.items() if part} for book in books]
        for number, books in export_plan(plan)["forms"].items()
        if number in plan.order or number in feeders
    }
    files = [*plan.folder.files("maps"), *plan.attachments, *plan.folder.shared_files("logos")]
    contents = [sha256(path.read_bytes()) if path.is_file() else "" for path in files]
    return sha256(json.dumps([forms, contents], sort_keys=True).encode())
