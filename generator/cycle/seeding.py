"""The rows that a new situation report starts with."""

from collections.abc import Mapping, Sequence

from generator.values.text import fold
from generator.workbook.entries import Entries


def seed_situation_report(report: Entries, requirements: Sequence[Mapping[str, str]]) -> None:
    """Give the report a row for each requirement of the collection plan, in the unit that is now asked for."""
    rows = report.tables.setdefault("elements", [])
    listed = {fold(row.get("element", "")): row for row in rows}
    for requirement in requirements:
        name = requirement.get("requirement", "")
        if not fold(name):
            continue
        if fold(name) not in listed:
            listed[fold(name)] = {"element": name}
            rows.append(listed[fold(name)])
        if unit := requirement.get("unit_of_measure"):
            listed[fold(name)]["unit_of_measure"] = unit
