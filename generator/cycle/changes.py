"""`iap diff`: what changed from one plan to another."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from generator.documents.contents.reports import report, section
from generator.documents.document import Document
from generator.forms import all_forms
from generator.forms.shared import ASSIGNMENTS
from generator.plan.assignment_lists import ResourceLine
from generator.plan.contacts import phones_of
from generator.plan.plan import Plan
from generator.plan.radio import Channel
from generator.plan.safety import Hospital
from generator.values.text import fold, joined

COMPARED_FORMS = ("202", "204", "205", "205A", "206", "207", "215")
_COMPARED = ("work_assignment", "leader", "contact", "persons", "reporting_location", "additional_information")

Facts = dict[str, str]  # by label
Snapshot = dict[str, dict[str, Facts]]  # by topic, then by the name of each thing


@dataclass(frozen=True)
class Change:
    topic: str
    kind: str  # added, removed or changed
    name: str
    before: str
    after: str


def snapshot(plan: Plan) -> Snapshot:
    """What is compared, as plain data."""
    return {
        "Objectives": {f"Objective {one.number}": {"Objective": str(one.text)} for one in plan.active_objectives},
        "People": _people(plan),
        "Assignments": {
            f"{work.unit.name}, {line.first.resource}": _work(line)
            for work in plan.assignment_lists
            for line in work.lines
        },
        "Channels": _by_name(plan.channels, "205", "channels"),
        "Hospitals": _by_name(plan.medical.hospitals, "206", "hospitals"),
    }


def _people(plan: Plan) -> dict[str, Facts]:
    people: dict[str, Facts] = {}
    for position in plan.organization.filled:
        others = [person for person in position.people if person.name and person not in position.principals]
        superior = str(position.superior.label) if position.superior else ""
        name = f"{position.label} (under {superior})" if position.label in people else str(position.label)
        people[name] = {
            "Name": joined(*map(str, position.holders)),
            "Deputy": joined(*(str(person) for person in others if not person.title.is_trainee)),
            "Trainee": joined(*(str(person) for person in others if person.title.is_trainee)),
            "Phone": joined(*(phone for person in position.holders for phone in phones_of(person, plan.contacts))),
            "Reports To": superior,
        }
    return people


def _work(line: ResourceLine) -> Facts:
    labels = {item.key: item.label for item in ASSIGNMENTS.columns}
    facts = {labels[key]: " ".join(line.distinct(key)) for key in _COMPARED}
    # The date moves on with every period, so only the time of day is news.
    times = [(time.data.time_text if time.data else "") or time for time in line.distinct("reporting_time")]
    return facts | {"Reporting Time": joined(*times)}


def _by_name(entries: Iterable[Channel | Hospital], number: str, table: str) -> dict[str, Facts]:
    columns = [item for item in all_forms()[number].table(table).columns if item.key != "name"]
    named: dict[str, Facts] = {}
    for entry in entries:
        name = f"{entry.name} ({len(named) + 1})" if entry.name in named else str(entry.name)
        named[name] = {item.label: str(entry[item.key]) for item in columns}
    return named


def compare(old: Snapshot, new: Snapshot) -> list[Change]:
    return [change for topic in new for change in _changes(topic, old[topic], new[topic])]


def _changes(topic: str, old: dict[str, Facts], new: dict[str, Facts]) -> Iterator[Change]:
    earlier = {fold(name): name for name in old}
    kept = [earlier[fold(name)] for name in new if fold(name) in earlier]
    if topic == "Objectives" and kept != (before := [name for name in old if name in kept]):
        yield Change(topic, "changed", "Order of priority", joined(*before), joined(*kept))
    for name, facts in new.items():
        if fold(name) not in earlier:
            filled = [key for key in facts if facts[key]]
            yield Change(topic, "added", name, "", _described(facts, filled[:1] if topic == "Assignments" else filled))
        elif differing := [key for key in facts if facts[key] != old[earlier[fold(name)]][key]]:
            yield Change(
                topic, "changed", name, _described(old[earlier[fold(name)]], differing), _described(facts, differing)
            )
    for name, facts in old.items():
        if name not in kept:
            yield Change(topic, "removed", name, _described(facts, [key for key in facts if facts[key]][:1]), "")


def _described(facts: Facts, keys: list[str]) -> str:
    return "; ".join(facts[key] if len(facts) == 1 else f"{key}: {facts[key] or 'blank'}" for key in keys)


def changes_page(plan: Plan, old: Snapshot, old_name: str) -> Document:
    changes, headings = compare(old, snapshot(plan)), ("What", "Before", "Now")
    sections = [
        section(
            topic,
            [(f"{c.name} ({c.kind})", c.before, c.after) for c in changes if c.topic == topic],
            headings,
            "No change",
        )
        for topic in old
    ]
    return report(plan, f"Changes since {old_name}", sections, "changes")


def not_compared_page(plan: Plan, old_name: str, cause: str) -> Document:
    return report(plan, f"Changes since {old_name}", [section("The plans could not be compared", [[cause]])], "changes")
