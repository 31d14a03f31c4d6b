"""The organization as a list (203). Each person is filed by their chain of command."""

import re

from generator.documents.contents.common import as_typed
from generator.documents.document import Context, Document
from generator.documents.side_by_side import OWN_TITLE_SHARES, USUAL_SHARES, entry, heading, pages_of
from generator.plan import ics_positions as ics
from generator.plan.filled_form import FilledForm
from generator.plan.organization import Position
from generator.plan.people import Person
from generator.plan.plan import Plan
from generator.plan.titles import read_title
from generator.values.text import fold, is_known, joined, lines

_COMMAND_STAFF = ("Safety Officer", "Public Info. Officer", "Liaison Officer")
_UNITS = {
    ics.PLANNING: ("Resources Unit", "Situation Unit", "Documentation Unit", "Demobilization Unit"),
    ics.SUPPORT: ("Supply Unit", "Facilities Unit", "Ground Support Unit"),
    ics.SERVICE: ("Communications Unit", "Medical Unit", "Food Unit"),
    ics.FINANCE: ("Time Unit", "Procurement Unit", "Comp/Claims Unit", "Cost Unit"),
}
_REPRESENTATIVE_LINES = 4

Lines = list[Context]


def organization_list(plan: Plan, book: FilledForm) -> Document:
    """The 203, in two columns. If it names no preparer, it takes the 207's."""
    document = as_typed(plan, book if book.prepared_by else book.prepared_as(plan.form("207")))
    lister = _Lister(plan)
    left = [*lister.command(), *lister.representatives(book), *lister.planning(), *lister.logistics()]
    operations = lister.operations()
    finance = lister.finance()
    on_left, on_right = _share_out(lister.departments(), len(left), len(operations) + len(finance))
    has_own_titles = not lister.keeps_empty_lines
    padding = []
    if not has_own_titles:  # on the booklet's form, Finance stands at the foot of its column
        padding = [entry()] * (len(left) + len(on_left) - len(operations) - len(finance) - len(on_right))
    right = operations + padding + finance
    shares = OWN_TITLE_SHARES if has_own_titles else USUAL_SHARES
    # The heading over the departments is not worth another page.
    layouts = [(left + _set_apart(on_left), right + _set_apart(on_right)), (left + on_left, right + on_right)]
    left, right = min(layouts, key=lambda columns: len(pages_of(columns, shares, plan.cover.incident_name)))
    document.context |= {
        "left_side": left,
        "right_side": right,
        "pages": pages_of((left, right), shares, plan.cover.incident_name),
        "own_titles": has_own_titles,
    }
    document.expected += [person.name for position in plan.organization.filled for person in position.people]
    return document


def _share_out(blocks: list[Lines], left_length: int, right_length: int) -> tuple[Lines, Lines]:
    """Put each block in the shorter column, the longest first, so that the two end about level."""
    goes_left = set()
    for index in sorted(range(len(blocks)), key=lambda index: -len(blocks[index])):
        if left_length <= right_length:
            goes_left.add(index)
            left_length += len(blocks[index])
        else:
            right_length += len(blocks[index])
    left: Lines = []
    right: Lines = []
    for index, block in enumerate(blocks):  # within a column, they keep the chart's order
        if index in goes_left:
            left += block
        else:
            right += block
    return left, right


def _set_apart(departments: Lines) -> Lines:
    """Departments under a heading, so that they do not seem to belong to the section above them."""
    return [heading("Other Sections and Departments:"), *departments] if departments else []


class _Lister:
    """Lists each position once, in its block.

    The form's usual lines print even when they are empty, unless the team goes mostly by titles of its own.
    """

    def __init__(self, plan: Plan) -> None:
        self.organization = plan.organization
        self.units = plan.units
        self.units_with_work = {work.unit for work in plan.assignment_lists}
        self.unlisted = list(self.organization.filled)
        own_titles = [position for position in self.unlisted if not ics.is_usual(position.holder.title.own_key)]
        self.keeps_empty_lines = 2 * len(own_titles) <= len(self.unlisted)

    def command(self) -> Lines:
        entries = [heading("3. Incident Commander(s) and Command Staff:")]
        for head in self.organization.command:
            is_commander = head.holder.title.key == ics.COMMANDER
            entries += self._position(head, "IC/UCs" if is_commander else "", with_deputy_line=is_commander)
        if not self.organization.command:
            entries += [entry("IC/UCs"), entry(), entry(), entry("Deputy")]
        for label in _COMMAND_STAFF:
            entries += self._usual(label, read_title(label).key, section="")
        staff = [
            position
            for position in self.unlisted
            if not position.section and not self.organization.department_of(position)
        ]
        return entries + self._positions(staff)

    def representatives(self, book: FilledForm) -> Lines:
        typed = [entry(line["agency"], line["name"]) for line in book.tables["representatives"]]
        fewest = _REPRESENTATIVE_LINES if self.keeps_empty_lines else 1
        spare = [entry()] * (fewest - len(typed))
        return [
            heading("4. Agency/Organization Representatives:"),
            entry("Agency/Organization", "Name"),
            *typed,
            *spare,
        ]

    def planning(self) -> Lines:
        entries = self._chief("5. Planning Section:", ics.PLANNING) + self._usual_units(ics.PLANNING, ics.PLANNING)
        return entries + (self._rest_of(ics.PLANNING) or self._empty("Technical Specialists"))

    def logistics(self) -> Lines:
        entries = self._chief("6. Logistics Section:", ics.LOGISTICS)
        branches: Lines = []
        for name, key in (("Support Branch", ics.SUPPORT), ("Service Branch", ics.SERVICE)):
            branch = self._usual("Director", key, ics.LOGISTICS) + self._usual_units(key, ics.LOGISTICS)
            branch += self._positions([position for position in self.unlisted if _is_under(position, key)])
            if branch:
                branches += [heading(name), *branch]
        return entries + self._rest_of(ics.LOGISTICS) + branches

    def operations(self) -> Lines:
        entries = self._chief("7. Operations Section:", ics.OPERATIONS)
        members = [position for position in self.unlisted if position.section == ics.OPERATIONS]
        for position in sorted(members, key=_is_in_a_branch):
            if position.role.kind == "branch":
                entries.append(heading(position.role.unit))
                entries += self._position(position, "Branch Director", with_deputy_line=True)
            else:
                labels = {"division": "Division/Group", "group": "Division/Group", "staging": "Staging Area"}
                led = joined(*(unit.name for unit in self.units.all if position in unit.leaders))
                entries += self._position(position, labels.get(position.role.kind, ""), led)
        if not members and self.keeps_empty_lines:
            branch = [heading("Branch"), entry("Branch Director"), entry("Deputy"), *[entry("Division/Group")] * 5]
            air = [heading("Air Operations Branch"), entry("Air Ops Branch Dir.")]
            entries += [entry("Staging Area"), *branch * 3, *air]
        return entries

    def finance(self) -> Lines:
        entries = self._chief("8. Finance/Administration Section:", ics.FINANCE)
        return entries + self._usual_units(ics.FINANCE, ics.FINANCE) + self._rest_of(ics.FINANCE)

    def departments(self) -> list[Lines]:
        """A block for each department that is no standard section, named for what its head is head of."""
        members: dict[Position, list[Position]] = {}
        for position in self.unlisted:
            members.setdefault(self.organization.department_of(position) or position, []).append(position)
        return [
            [heading(f"{self._department_name(head)}:"), *self._positions(staff)] for head, staff in members.items()
        ]

    def _department_name(self, head: Position) -> str:
        """What the head's Unit cell or title calls a department. `Chief Engineer` names only a person."""
        title = head.holder.title
        starts_with_rank = bool(re.match(r"(?i)(?:acting |interim )?(?:chief|lead|head) (?!of |for )", title.base))
        from_title = "" if starts_with_rank or title.subject == title.base else title.subject
        typed = [unit for unit in self.units.all if head in unit.leaders and is_known(head.holder.unit)]
        if len(typed) == 1 and not (from_title and typed[0] in self.units_with_work):
            return typed[0].name
        return from_title or f"{title.base} and staff"

    def _chief(self, title: str, section: str) -> Lines:
        """A section's heading and its chief's line, which prints even when it is empty."""
        entries = self._usual("Chief", section, section, with_deputy_line=True)
        return [heading(title), *(entries or [entry("Chief")])]

    def _usual_units(self, under: str, section: str) -> Lines:
        """The lines of the units that the form always has under a section or branch."""
        entries = []
        for name in _UNITS[under]:
            entries += self._usual(name, read_title(f"{name} Leader").key, section)
        return entries

    def _usual(self, label: str, key: str, section: str, with_deputy_line: bool = False) -> Lines:
        """A line that the form always has. Whoever holds it under another chain is listed there instead."""
        in_the_role = [position for position in self.unlisted if position.role.own_key == key]
        entries = []
        for holder in in_the_role:
            if holder.section == section and not self.organization.department_of(holder):
                entries += self._position(holder, label, with_deputy_line=with_deputy_line)
        if entries:
            return entries
        return self._empty(label, "Deputy") if with_deputy_line else self._empty(label)

    def _empty(self, *labels: str) -> Lines:
        """Lines with no name, if the form keeps those."""
        return [entry(label) for label in labels] if self.keeps_empty_lines else []

    def _rest_of(self, section: str) -> Lines:
        """The lines of a section's positions that are not yet listed."""
        return self._positions([position for position in self.unlisted if position.section == section])

    def _positions(self, positions: list[Position]) -> Lines:
        return [line for position in positions for line in self._position(position)]

    def _position(self, position: Position, label: str = "", unit: str = "", with_deputy_line: bool = False) -> Lines:
        """A line for each title in a position's box. `label` is the form's own word for an ICS title."""
        self.unlisted.remove(position)
        is_usual = ics.is_usual(position.holder.title.own_key)
        usual_label = label if is_usual else ""
        people_by_label: dict[str, list[Person]] = {}
        for person in position.people:
            if person.name or person is position.holder or not is_usual:
                people_by_label.setdefault(_label(person, usual_label, position), []).append(person)
        if fold(unit) in fold(position.label) and not usual_label:
            unit = ""  # the title says it
        entries = []
        for own_label, people in people_by_label.items():
            names = lines(*(str(person) for person in people if person.name))
            if not names and not is_usual:
                names = "Vacant"
            if not unit or own_label == "Deputy":
                entries.append(entry(own_label, names))
            elif self.keeps_empty_lines:
                entries.append(entry(own_label, names, unit))
            else:  # this layout has no column for the unit
                entries.append(entry(own_label, f"{names}, for {unit}"))
        if with_deputy_line and is_usual and not any(person.title.is_deputy for person in position.people):
            entries += self._empty("Deputy")
        return entries


def _is_under(position: Position, key: str) -> bool:
    return any(above.role.key == key for above in position.chain)


def _is_in_a_branch(position: Position) -> bool:
    return any(above.role.kind == "branch" for above in position.chain)


def _label(person: Person, usual_label: str, position: Position) -> str:
    """What stands before a name: the form's own word, with the title's brackets, or else the title as typed."""
    is_in_deputy_column = any(person.source == principal.source for principal in position.principals)
    if person.title.is_deputy and person is not position.holder and (usual_label or is_in_deputy_column):
        usual_label = "Deputy"
    if not usual_label:
        return str(person.label)
    has_notes = person.title.shift or person.title.qualifier or person.title.is_trainee
    return f"{usual_label} ({joined(*person.title.notes)})" if has_notes else usual_label
