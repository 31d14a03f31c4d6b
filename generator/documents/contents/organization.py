"""The organization as a chart (207 and 201) and as a list (203)."""

from dataclasses import replace

from generator.documents.chart import HEIGHT_201, HEIGHT_207, WIDTH_201, WIDTH_207, Box, Chart, draw_chart
from generator.documents.contents.common import as_typed, is_blank, supplied_picture
from generator.documents.document import Context, Document
from generator.forms.declaration import PREPARATION
from generator.forms.shared import POSITIONS
from generator.plan import titles
from generator.plan.organization import Organization, Position
from generator.plan.plan import Plan
from generator.values.text import lines
from generator.values.value import Value
from generator.workbook.contents import Workbook, blank_row

_ROOM_FOR_A_NAME = "\xa0\n\xa0"
_UNITS = {
    titles.PLANNING: ("Resources Unit", "Situation Unit", "Documentation Unit", "Demobilization Unit"),
    titles.SUPPORT: ("Supply Unit", "Facilities Unit", "Ground Support Unit"),
    titles.SERVICE: ("Communications Unit", "Medical Unit", "Food Unit"),
    titles.FINANCE: ("Time Unit", "Procurement Unit", "Comp/Claims Unit", "Cost Unit"),
}


def _vacant(plan: Plan, names: list[str]) -> Organization:
    """The usual positions, each with room to write a name."""
    rows = [blank_row(POSITIONS.columns, plan.cover.source) for _ in names]
    for row, name in zip(rows, names, strict=True):
        row["position"], row["name"] = Value(name), Value(_ROOM_FOR_A_NAME)
    return Organization(rows)


def _box(position: Position, with_staff: bool = True) -> Box:
    names = lines(*map(str, position.holders), *(f"Deputy: {deputy}" for deputy in position.deputies))
    return Box(str(position.label), names or "TBD", tuple(map(_box, position.staff)) if with_staff else ())


def _people(organization: Organization) -> list[Value]:
    return [
        value
        for position in organization.filled
        for value in (
            position.label,
            *(v for one in position.holders + position.deputies for v in (one.name, one.agency)),
        )
    ]


def _chart(organization: Organization, with_units: bool = True) -> tuple[Chart, Box | None]:
    """The chart, and the Operations Section in it."""
    beneath = [
        box
        for root in organization.positions
        if root.is_command or root.superior is None
        for box in (root.staff if root.is_command or not root.prints else [root])
    ]
    chief = next((box for box in beneath if box.title.key == titles.OPERATIONS), None)
    operations = _box(chief, with_units) if chief else None
    line = [operations if operations and box is chief else _box(box) for box in beneath if box.section]
    advisers = [_box(box) for box in beneath if not box.section]
    return Chart(tuple(_box(head, False) for head in organization.command), tuple(advisers), tuple(line)), operations


def chart(plan: Plan, book: Workbook) -> Document:
    document = as_typed(plan, book, without=["positions"])
    organization = _vacant(plan, list(plan.profile.positions)) if is_blank(plan) else plan.organization
    whole, operations = _chart(organization, with_units=not is_blank(plan))
    document.context["chart"] = draw_chart(whole, WIDTH_207, HEIGHT_207, apart=operations)
    document.expected += _people(plan.organization)
    return document


def briefing(plan: Plan, book: Workbook) -> Document:
    document = as_typed(plan, book, without=["organization"])
    typed = Organization(book.tables["organization"])
    usual = ["Incident Commander(s)", "Liaison Officer", "Safety Officer", "Public Information Officer"]
    usual += [title for title in plan.profile.positions if title.endswith("Section Chief")]
    document.context |= {
        "chart": draw_chart(_chart(typed if typed.filled else _vacant(plan, usual))[0], WIDTH_201, HEIGHT_201),
        "sketch": supplied_picture(plan, plan.sketches.get("201"), "201", (520, 340), "Sketch map of the incident"),
    }
    document.expected += _people(typed)
    return document


class _Lister:
    """Lists the usual positions of the 203 whether or not they are filled, and each other one in its section."""

    def __init__(self, organization: Organization) -> None:
        self.organization = organization
        self.unlisted = list(organization.filled)

    def line(self, label: str, position: Position | None, unit: str = "", deputy_line: bool = False) -> list[Context]:
        self.unlisted = [other for other in self.unlisted if other is not position]
        holders, deputies = (
            (lines(*map(str, group)) for group in (position.holders, position.deputies)) if position else ("", "")
        )
        deputy = [_entry("Deputy", deputies)] if deputies or deputy_line else []
        return [_entry(label, holders, unit), *deputy]

    def titled(self, label: str, title: str, deputy_line: bool = False) -> list[Context]:
        return self.line(label, self.organization.titled(title), deputy_line=deputy_line)

    def units(self, key: str) -> list[Context]:
        return [entry for name in _UNITS[key] for entry in self.titled(name, f"{name} Leader")]

    def rest(self, section: str) -> list[Context]:
        others = [position for position in self.unlisted if position.section == section]
        return [entry for position in others for entry in self.line(position.label, position)]

    def section(self, heading: str, key: str) -> list[Context]:
        return [_heading(heading), *self.line("Chief", self.organization.get(key), deputy_line=True)]

    def command(self) -> list[Context]:
        entries = [_heading("3. Incident Commander(s) and Command Staff:")]
        for head in self.organization.command:
            is_commander = head.title.key == titles.COMMANDER
            entries += self.line("IC/UCs" if is_commander else head.label, head, deputy_line=is_commander)
        entries += [] if self.organization.command else [_entry("IC/UCs"), _entry(), _entry(), _entry("Deputy")]
        for label in ("Safety Officer", "Public Info. Officer", "Liaison Officer"):
            entries += self.titled(label, label)
        return entries + self.rest("")

    def operations(self) -> list[Context]:
        entries = self.section("7. Operations Section:", titles.OPERATIONS)
        units = [unit for unit in self.unlisted if unit.section == titles.OPERATIONS]
        for unit in sorted(units, key=lambda unit: unit.branch is not None):
            if unit.title.kind == "branch":
                entries += [_heading(unit.unit), *self.line("Branch Director", unit, deputy_line=True)]
            else:
                label = {"": unit.label, "staging": "Staging Area"}.get(unit.title.kind, "Division/Group")
                entries += self.line(label, unit, unit.unit)
        if not units:
            branch = [_heading("Branch"), _entry("Branch Director"), _entry("Deputy"), *[_entry("Division/Group")] * 5]
            entries += [
                _entry("Staging Area"),
                *branch * 3,
                _heading("Air Operations Branch"),
                _entry("Air Ops Branch Dir."),
            ]
        return entries


def _entry(label: str = "", name: str = "", unit: str = "") -> Context:
    return {"heading": "", "label": str(label), "unit": unit, "name": str(name)}


def _heading(text: str) -> Context:
    return _entry() | {"heading": text}


def assignment_list(plan: Plan, book: Workbook) -> Document:
    if not book.details["prepared_by"]:
        book = replace(book, details=replace(book.details, values=dict(book.details.values)))
        book.details.values |= {item.key: plan.book("207").details[item.key] for item in PREPARATION}
    document, lister = as_typed(plan, book), _Lister(plan.organization)
    representatives = [_entry(row["agency"], row["name"]) for row in book.tables["representatives"]]
    left = [
        *lister.command(),
        _heading("4. Agency/Organization Representatives:"),
        _entry("Agency/Organization", "Name"),
        *representatives,
        *[_entry()] * (4 - len(representatives)),
        *lister.section("5. Planning Section:", titles.PLANNING),
        *lister.units(titles.PLANNING),
        *(lister.rest(titles.PLANNING) or [_entry("Technical Specialists")]),
        *lister.section("6. Logistics Section:", titles.LOGISTICS),
    ]
    for name, key in (("Support Branch", titles.SUPPORT), ("Service Branch", titles.SERVICE)):
        left += [_heading(name), *lister.line("Director", plan.organization.get(key)), *lister.units(key)]
    left += lister.rest(titles.LOGISTICS)
    operations = lister.operations()
    finance = [*lister.section("8. Finance/Administration Section:", titles.FINANCE), *lister.units(titles.FINANCE)]
    finance += lister.rest(titles.FINANCE)
    padding = [_entry()] * (len(left) - len(operations) - len(finance))
    document.context |= {"left_side": left, "right_side": operations + padding + finance}
    document.expected += [
        one.name for position in plan.organization.filled for one in position.holders + position.deputies
    ]
    return document
