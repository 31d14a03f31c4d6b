"""`iap diff`: what changed from one plan to another."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from generator.documents.contents.reports import report, section
from generator.documents.document import Document
from generator.errors import ReadError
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
    """One difference between two plans, in words that are ready to print."""

    topic: str
    kind: str  # added, removed or changed
    name: str
    before: str
    after: str


def require_comparable(plan: Plan) -> None:
    """Raise ReadError if a compared workbook will not open, since all its rows would look added or removed."""
    for form in plan.every_form():
        if not form.is_readable and form.form.number in COMPARED_FORMS:
            folder = plan.folder.path.name
            raise ReadError(f"{form.file} in {folder} cannot be read. iap check on that folder says why.")


def snapshot(plan: Plan) -> Snapshot:
    """What is compared, as plain data."""
    objectives = {}
    for objective in plan.active_objectives:
        objectives[f"Objective {objective.number}"] = {"Objective": str(objective.text)}
    assignments = {}
    for work in plan.assignment_lists:
        for line in work.lines:
            assignments[f"{work.unit.name}, {line.first.resource}"] = _work(line)
    return {
        "Objectives": objectives,
        "People": _people(plan),
        "Assignments": assignments,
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
    times = []
    for time in line.distinct("reporting_time"):
        if time.data and time.data.time_text:
            times.append(time.data.time_text)
        else:
            times.append(time)
    return facts | {"Reporting Time": joined(*times)}


def _by_name(entries: Iterable[Channel | Hospital], number: str, table: str) -> dict[str, Facts]:
    """The other columns of each entry, by its name. A name that is used again gets its row's number."""
    columns = [item for item in all_forms()[number].table(table).columns if item.key != "name"]
    named: dict[str, Facts] = {}
    for entry in entries:
        name = f"{entry.name} ({len(named) + 1})" if entry.name in named else str(entry.name)
        named[name] = {item.label: str(entry[item.key]) for item in columns}
    return named


def compare(old: Snapshot, new: Snapshot) -> list[Change]:
    """What was added, changed and removed, topic by topic."""
    return [change for topic in new for change in _changes(topic, old[topic], new[topic])]


def _changes(topic: str, old: dict[str, Facts], new: dict[str, Facts]) -> Iterator[Change]:
    old_names = {fold(name): name for name in old}
    kept = [old_names[fold(name)] for name in new if fold(name) in old_names]  # in their new order
    if topic == "Objectives":
        old_order = [name for name in old if name in kept]
        if kept != old_order:
            yield Change(topic, "changed", "Order of priority", joined(*old_order), joined(*kept))
    for name, facts in new.items():
        if fold(name) not in old_names:
            shown = _filled_labels(facts)
            if topic == "Assignments":
                shown = shown[:1]
            yield Change(topic, "added", name, "", _described(facts, shown))
            continue
        old_facts = old[old_names[fold(name)]]
        differing = [label for label in facts if facts[label] != old_facts[label]]
        if differing:
            yield Change(topic, "changed", name, _described(old_facts, differing), _described(facts, differing))
    for name, facts in old.items():
        if name not in kept:
            yield Change(topic, "removed", name, _described(facts, _filled_labels(facts)[:1]), "")


def _filled_labels(facts: Facts) -> list[str]:
    return [label for label, text in facts.items() if text]


def _described(facts: Facts, labels: list[str]) -> str:
    """The facts under these labels, as one line. A thing that has only one fact needs no label."""
    if len(facts) == 1:
        return "; ".join(facts[label] for label in labels)
    return "; ".join(f"{label}: {facts[label] or 'blank'}" for label in labels)


def changes_page(plan: Plan, old: Snapshot, old_name: str) -> Document:
    """The page that lists what has changed since the plan called `old_name`."""
    changes = compare(old, snapshot(plan))
    sections = []
    for topic in old:
        of_topic = [change for change in changes if change.topic == topic]
        rows = [(f"{change.name} ({change.kind})", change.before, change.after) for change in of_topic]
        sections.append(section(topic, rows, ("What", "Before", "Now"), "No change"))
    return report(plan, f"Changes since {old_name}", sections, "changes")


def not_compared_page(plan: Plan, old_name: str, cause: str) -> Document:
    """The page that stands in for the changes, and says why the plans could not be compared."""
    return report(plan, f"Changes since {old_name}", [section("The plans could not be compared", [[cause]])], "changes")
