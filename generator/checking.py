"""The stages before printing. They stand apart so that `iap check` loads nothing that prints."""

from pathlib import Path
from typing import Any

from generator.checks import check_plan
from generator.findings import Finding
from generator.pdf.supplied import examine_supplied
from generator.plan.export import export_plan
from generator.plan.loading import load_plan
from generator.plan.plan import Plan


def read(directory: Path) -> Plan:
    """The plan in a period folder, or in an incident's latest. Raises IapError if there is no cover workbook."""
    plan = load_plan(directory)
    plan.problems += examine_supplied(plan)
    return plan


def check(directory: Path) -> list[Finding]:
    return check_plan(read(directory))


def export(directory: Path) -> dict[str, Any]:
    return export_plan(load_plan(directory, with_history=False))
