"""The stages before printing. They stand apart so that `iap check` loads nothing that prints."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from generator.checks.review import review_plan
from generator.findings import Finding
from generator.pdf.supplied import examine_supplied
from generator.plan.export import export_plan
from generator.plan.loading import load_plan
from generator.plan.plan import Plan


def read(directory: Path) -> Plan:
    """The plan in a period folder, or in an incident's latest. Raises IapError if there is no cover workbook."""
    plan = load_plan(directory)
    return replace(plan, problems=(*plan.problems, *examine_supplied(plan)))


def check(directory: Path) -> list[Finding]:
    """Every finding of the plan in a folder."""
    return review_plan(read(directory)).findings


def export(directory: Path) -> dict[str, Any]:
    """The plan in a folder as it was understood, as JSON."""
    return export_plan(load_plan(directory, with_history=False))
