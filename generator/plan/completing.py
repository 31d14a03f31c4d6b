"""Complete one workbook from another, so that each fact is typed once."""

from collections.abc import Iterable, Sequence

from generator.plan.contacts import Contact, phones_of
from generator.plan.organization import Organization
from generator.plan.people import people_called
from generator.plan.units import Units
from generator.values.units import divisions_in
from generator.values.value import Row
from generator.workbook.contents import Workbook


def use_chart_names(workbooks: Iterable[Workbook], units: Units) -> None:
    """Give `IA` and `sheltering` the names that the chart gives them."""
    for workbook in workbooks:
        for item, value, row in workbook.fields():
            if item.key == "branch" and value:
                unit = units.branch_named(value)
            elif item.key in ("division_group", "division") and value:
                unit = units.exactly(value)
            else:
                continue
            # Where one supervisor has several divisions, a row keeps the one that it names.
            if unit and unit.leader and not (unit.kind == "division" and divisions_in(value)):
                row[item.key] = value.reworded(unit.name)


def fill_air_personnel(rows: Iterable[Row], organization: Organization, contacts: Sequence[Contact]) -> None:
    """Fill the 220's blank names from the chart, and their numbers from the 205A."""
    for row in rows:
        holders = [person for person in organization.people_titled(row["position"]) if person.name]
        if holders:
            row.fill("name", holders[0].name)
        for person in people_called(row["name"], holders):
            for phone in phones_of(person, contacts):
                row.fill("phone", phone)
