"""The chain of command at the top of a 204: its chief, its director and its supervisors, for every shift."""

from collections.abc import Sequence
from typing import NamedTuple

from generator.documents.contents.common import is_blank
from generator.documents.document import Context
from generator.plan import ics_positions as ics
from generator.plan.assignment_lists import AssignmentList
from generator.plan.contacts import phones_of
from generator.plan.organization import Position
from generator.plan.people import Person
from generator.plan.plan import Plan
from generator.values.text import joined_facts, lines, with_notes


class _Chief(NamedTuple):
    position: Position | None
    role: str  # what the form calls them


def leaders_context(plan: Plan, work: AssignmentList) -> Context:
    """The keys `chief`, `director` and `supervisor`, and `personnel`, which has a line for each person among them."""
    unit = work.unit
    chiefs = [_chief(plan, leader) for leader in unit.leaders] or [_chief(plan, None)]
    directors = [_director(plan, leader) for leader in unit.leaders]
    supervisors = list(unit.leaders)
    if unit.kind == "branch":
        supervisors = [leader for leader in supervisors if leader not in directors]
    blocks = {
        "chief": _block(plan, chiefs[0].role, [chief.position for chief in chiefs], "TBD"),
        "director": _block(plan, "Branch Director", directors, "TBD" if work.branch else "N/A"),
        "supervisor": _block(plan, "Division/Group Supervisor", supervisors, "N/A" if unit.leader else "TBD"),
    }
    personnel = []
    for block in blocks.values():
        first, *others = block["people"]
        personnel.append(first | {"role": f"{block['role']}:"})
        personnel += [person | {"role": ""} for person in others]
    return blocks | {"personnel": personnel}


def _chief(plan: Plan, leader: Position | None) -> _Chief:
    """The head of the section or department that a unit hangs in."""
    organization = plan.organization
    if leader is None or leader.section == ics.OPERATIONS:
        return _Chief(_operations_chief(plan, leader), "Operations Section Chief")
    if head := organization.in_role(leader.section) or organization.department_of(leader):
        return _Chief(head, "Section Chief")
    return _Chief(leader.chain[-1], "Command")


def _operations_chief(plan: Plan, leader: Position | None) -> Position | None:
    """The one in a leader's own chain of command, or else the chart's."""
    if leader:
        for position in leader.chain:
            if position.role.own_key == ics.OPERATIONS:
                return position
    return plan.organization.in_role(ics.OPERATIONS)


def _director(plan: Plan, leader: Position) -> Position | None:
    """The director of a leader's branch, or else whom they report to, where that is someone beneath the chief."""
    if branch := plan.units.branch_over(leader):
        return next(director for director in branch.leaders if director in leader.chain)
    chief = _chief(plan, leader).position
    above = [position for position in leader.chain[1:] if position.prints]
    return above[0] if above and chief in above[1:] else None


def _block(plan: Plan, role: str, positions: Sequence[Position | None], if_none: str) -> Context:
    """The people who hold these positions. `if_none` prints where there is no such position."""
    distinct = dict.fromkeys(filter(None, positions))
    people = [_person(plan, person) for position in distinct for person in _on_duty(position)]
    if not people:
        if is_blank(plan):
            stand_in = ""
        elif any(positions):
            stand_in = "TBD"
        else:
            stand_in = if_none
        people = [{"name": stand_in, "contact": stand_in}]
    return {
        "role": role,
        "people": people,
        "name": lines(*(person["name"] for person in people)),
        "contact": lines(*(person["contact"] for person in people)),
    }


def _on_duty(position: Position) -> list[Person]:
    """A position's holders. A vacant post of the team's own is shown as such."""
    is_own_title = not ics.is_usual(position.holder.title.own_key)
    return position.principals if is_own_title else position.holders


def _person(plan: Plan, person: Person) -> Context:
    """A name with its number. A team's own title follows the name; of an ICS title, only the brackets do."""
    name = str(person.name) or "Vacant"
    if not ics.is_usual(person.title.key) or person.title.is_deputy:
        name = f"{name}, {person.label}"
    elif person.title.shift or person.title.qualifier or person.title.is_trainee:
        name = with_notes(name, person.title.notes)
    return {"name": name, "contact": joined_facts(*phones_of(person, plan.contacts)) or "TBD"}
