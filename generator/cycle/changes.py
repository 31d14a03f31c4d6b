"""`iap diff`: what changed from one plan to another."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from generator.documents.contents.reports import report, section
from generator.documents.document import Document
from generator.forms import all_forms
from generator.plan.plan import Plan
from generator.values.text import fold, joined
from generator.values.value import Row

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
    people = {
        str(position.label): {
            "Name": joined(*map(str, position.holders)),
            "Deputy": joined(*map(str, position.deputies)),
            "Phone": joined(*plan.phones_of(position)),
            "Reports To": str(position.superior.label) if position.superior else "",
        }
        for position in plan.organization.filled
    }
    keys = ("work_assignment", "leader", "contact", "persons", "reporting_location", "additional_information")
    labels = {item.key: item.label for item in all_forms()["215"].table("assignments").columns}
    assignments = {
        f"{unit.name}, {line.rows[0]['resource_identifier']}": {
            **{labels[key]: " ".join(line.distinct(key)) for key in keys},
            # The date moves on with every period, so only the time of day is news.
            "Reporting Time": joined(
                *((t.data.time_text if t.data else "") or t for t in line.distinct("reporting_time"))
            ),
        }
        for unit in plan.assignment_lists
        for line in unit.lines
    }
    return {
        "Objectives": {
            f"Objective {row['number']}": {"Objective": str(row["objective"])} for row in plan.active_objectives
        },
        "People": people,
        "Assignments": assignments,
        "Channels": _by_name(plan.rows("205", "channels"), "205", "channels"),
        "Hospitals": _by_name(plan.rows("206", "hospitals"), "206", "hospitals"),
    }


def _by_name(rows: Iterable[Row], number: str, table: str) -> dict[str, Facts]:
    columns = [item for item in all_forms()[number].table(table).columns if item.key != "name"]
    named: dict[str, Facts] = {}
    for row in rows:
        name = f"{row['name']} ({len(named) + 1})" if row["name"] in named else str(row["name"])
        named[name] = {item.label: str(row[item.key]) for item in columns}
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
