"""The organization as a chart, on the 207 and the 201."""

from generator.documents.chart import HEIGHT_201, HEIGHT_207, WIDTH_201, WIDTH_207, Chart, ChartBox, draw_chart
from generator.documents.contents.common import as_typed, is_blank, supplied_picture
from generator.documents.document import Document
from generator.documents.metrics import text_width
from generator.forms.declaration import PREPARATION
from generator.plan import ics_positions as ics
from generator.plan.chain_of_command import chart_of_titles
from generator.plan.filled_form import FilledForm
from generator.plan.organization import Organization, Position
from generator.plan.people import Person
from generator.plan.plan import Plan
from generator.plan.titles import read_title
from generator.values.text import fold, is_known, joined, lines, notes_missing_from
from generator.values.value import Value

_NAME_WIDTH, _PREPARER_WIDTH, _LINE = 238, 180, 11
_SKETCH_BOX = (520, 340)
_ROOM_FOR_A_NAME = "\xa0\n\xa0"
_FIRST_DAY_COMMAND = ("Incident Commander(s)", "Liaison Officer", "Safety Officer", "Public Information Officer")


def chart(plan: Plan, book: FilledForm) -> Document:
    """The 207. The blank form has a box for each of the profile's usual positions."""
    document = as_typed(plan, book, without=["positions"])
    organization = plan.organization
    if is_blank(plan):  # the units of Operations differ from one incident to the next, so it has none
        usual = [title for title in plan.profile.positions if ics.OPERATIONS not in _usual_superiors(title)]
        organization = chart_of_titles(usual, _ROOM_FOR_A_NAME)
    chief = organization.in_role(ics.OPERATIONS)
    operations = None
    if chief and chief.prints and plan.profile.charts_operations_apart:
        operations = _box(chief, organization)
    height = HEIGHT_207 + _unused_allowance(plan, book)
    document.context["chart"] = draw_chart(_chart(organization), WIDTH_207, height, apart=operations)
    document.expected += _typed_on_chart(plan.organization)
    return document


def briefing(plan: Plan, book: FilledForm) -> Document:
    """The 201, with its sketch and its chart. With nobody named, the chart has the first day's usual boxes."""
    document = as_typed(plan, book, without=["organization"])
    organization = plan.briefing_organization
    if not organization.filled:
        chiefs = [title for title in plan.profile.positions if read_title(title).key in ics.SECTIONS]
        organization = chart_of_titles([*_FIRST_DAY_COMMAND, *chiefs], _ROOM_FOR_A_NAME)
    sketch = plan.supplied.sketches.get("201")
    document.context |= {
        "chart": draw_chart(_chart(organization), WIDTH_201, HEIGHT_201),
        "sketch": supplied_picture(document, plan, sketch, _SKETCH_BOX, "Sketch map of the incident"),
    }
    document.expected += _typed_on_chart(plan.briefing_organization)
    return document


def _unused_allowance(plan: Plan, book: FilledForm) -> float:
    """The room that the 207 keeps for a long incident name and preparer, where theirs are short. In points."""
    is_name_short = text_width(plan.cover.incident_name, 9) < _NAME_WIDTH
    is_preparer_short = all(text_width(book.details[item.key], 9) < _PREPARER_WIDTH for item in PREPARATION)
    spare_lines = 0
    if is_name_short:
        spare_lines += 2
    if is_preparer_short:
        spare_lines += 1
    return spare_lines * _LINE


def _usual_superiors(title: str) -> list[str]:
    return ics.usual_superiors(read_title(title).key)


def _chart(organization: Organization) -> Chart:
    """Command at the top, its staff beside the trunk, and the sections and departments beneath."""
    heads = organization.command
    beneath = [position for position in organization.staff_of(None) if position not in heads]
    beneath += [position for head in heads for position in organization.staff_of(head)]
    beneath.sort(key=organization.positions.index)
    advisers: list[ChartBox] = []
    departments: list[ChartBox] = []
    for position in beneath:
        members = organization.walk(position)
        leads_a_department = any(member.section or organization.department_of(member) for member in members)
        if leads_a_department:
            departments.append(_box(position, organization))
        else:
            advisers.append(_box(position, organization))
    return Chart(tuple(ChartBox(_title(head), _names(head)) for head in heads), tuple(advisers), tuple(departments))


def _box(position: Position, organization: Organization) -> ChartBox:
    staff = tuple(_box(report, organization) for report in organization.staff_of(position))
    return ChartBox(_title(position), _names(position), staff)


def _title(position: Position) -> str:
    """The title as typed. Where shifts share the box, their brackets go beside their names instead."""
    if len({person.title.shift for person in position.principals}) == 1:
        return str(position.label)
    base = position.holder.title.base
    kept = [note for note in position.holder.title.notes if not _is_shift_or_trainee(note)]
    return f"{base} ({joined(*kept)})" if kept else base


def _is_shift_or_trainee(note: str) -> bool:
    title = read_title(f"Position ({note})")
    return bool(title.shift) or title.is_trainee


def _names(position: Position) -> str:
    """What stands beneath a box's title: its people, and their ICS role and unit where those were typed."""
    shown = [person for person in position.people if person.name or person.title.shift]
    names = [_name_line(person, position) for person in shown]
    if not names:
        names = ["TBD" if ics.is_usual(position.holder.title.own_key) else "Vacant"]
    roles = [person.ics_role for person in position.principals if fold(person.ics_role) != fold(person.label)]
    units = [" ".join(person.unit.split()) for person in position.principals]
    notes = [f"ICS: {role}" for role in dict.fromkeys(roles) if is_known(role)]
    notes += [f"Unit: {unit}" for unit in dict.fromkeys(units) if is_known(unit)]
    return lines(*names, *notes)


def _name_line(person: Person, position: Position) -> str:
    """A name, with whatever sets its holder apart from the box's title."""
    name = str(person) if person.name else "Vacant"
    if person.label == _title(position):
        return name
    notes = notes_missing_from(name, filter(_is_shift_or_trainee, person.title.notes))
    if notes:
        name = f"({joined(*notes)}) {name}"
    if person.title.is_deputy and not position.holder.title.is_deputy:
        name = f"Deputy: {name}"
    return name


def _typed_on_chart(organization: Organization) -> list[Value]:
    """The titles, names and agencies that the proof looks for."""
    values = [position.label.reworded(_title(position)) for position in organization.filled]
    for position in organization.filled:
        for person in position.people:
            if person.name:
                values += [person.name, person.agency]
    return values
