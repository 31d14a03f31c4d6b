"""What the situation report tells of: the elements of information, and the events of the spot reports."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from generator.plan.entry import Entry
from generator.plan.plan import Plan
from generator.values.moments import Moment
from generator.values.text import fold, is_known
from generator.values.value import Value


@dataclass(frozen=True)
class InformationElement:
    """An element of information: a row of the situation report, a requirement of the collection plan, or both."""

    name: Value
    is_critical: bool
    finding: Value
    unit: Value  # of measure
    source: Value
    time: Value


def elements_of(plan: Plan) -> list[InformationElement]:
    """The report's own rows, and then each requirement that it lacks."""
    requirements = _requirements_by_name(plan)
    rows = plan.form("sitrep").tables["elements"]
    reported = {fold(row["element"]) for row in rows}
    elements = [_reported(row, requirements.get(fold(row["element"]))) for row in rows]
    elements += [_unreported(row) for key, row in requirements.items() if key not in reported]
    return elements


def _requirements_by_name(plan: Plan) -> dict[str, Entry]:
    """The collection plan's rows that have a name. Of two with one name, the first critical one or else the first."""
    requirements: dict[str, Entry] = {}
    for row in plan.form("collection-plan").tables["requirements"]:
        name = fold(row["requirement"])
        earlier = requirements.get(name)
        if earlier is None or (row["type"] == "Critical" and earlier["type"] != "Critical"):
            requirements[name] = row
    requirements.pop("", None)
    return requirements


def _reported(row: Entry, requirement: Entry | None) -> InformationElement:
    """A row of the report. Its requirement gives the unit and the source, where those are blank."""
    unit, source = row["unit_of_measure"], row["source"]
    if requirement:
        unit = unit or requirement["unit_of_measure"]
        source = source or requirement["source"]
    is_critical = requirement is not None and requirement["type"] == "Critical"
    return InformationElement(row["element"], is_critical, row["finding"], unit, source, row["time"])


def _unreported(row: Entry) -> InformationElement:
    """A requirement of the collection plan on which nothing is reported yet."""
    return InformationElement(
        row["requirement"], row["type"] == "Critical", Value(), row["unit_of_measure"], row["source"], Value()
    )


def events_of(plan: Plan) -> Sequence[Entry]:
    """The Details of each spot report, the earliest first. Those with no time come last."""

    def when(event: Entry) -> datetime:
        moment: Moment | None = event["date_time"].data
        if moment and moment.when:
            return moment.when
        if moment and moment.minutes is not None and plan.period:
            return plan.period.place(moment.minutes)
        return datetime.max

    return sorted((form.details for form in plan.filled("spot") if form.has_content), key=when)


def is_critical_news(event: Entry) -> bool:
    """Whether a spot report says that it is news of a critical requirement."""
    return says_something(event["critical_requirement"])


def says_something(text: str) -> bool:
    """Whether a cell holds more than a placeholder or a way of saying no."""
    return is_known(text) and fold(text) not in ("no", "none", "not yet", "nobody")
