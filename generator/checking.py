"""The stages before printing. They stand apart so that `iap check` loads nothing that prints."""

import logging
from dataclasses import replace
from pathlib import Path
from typing import Any

from generator.checks.review import Review, review_plan
from generator.findings import Finding
from generator.log import logged
from generator.output.folder import PlanFolder
from generator.pdf.supplied import examine_supplied
from generator.plan.export import export_plan
from generator.plan.loading import load_plan
from generator.plan.plan import Plan

USUAL_OUTPUT = Path("output")
_log = logging.getLogger(__name__)


def read(directory: Path, with_earlier_work: bool = True) -> Plan:
    """The plan in a period folder, or in an incident's latest. Raises IapError if there is no cover workbook."""
    plan = load_plan(directory, with_earlier_work=with_earlier_work)
    for form in plan.every_form():
        _log.info("Read %s as the %s", form.name, form.form.name)
    return replace(plan, problems=(*plan.problems, *examine_supplied(plan)))


def review(directory: Path) -> Review:
    """Read and check a plan. This writes nothing, but for the log of a fault of this program."""
    with logged() as log:
        plan = read(directory)
        return review_plan(plan, log.keep_in(PlanFolder(USUAL_OUTPUT, plan.name).state))


def check(directory: Path) -> list[Finding]:
    """Every finding of the plan in a folder."""
    return review(directory).findings


def export(directory: Path) -> dict[str, Any]:
    """The plan in a folder as it was understood, as JSON."""
    return export_plan(load_plan(directory, with_history=False))
