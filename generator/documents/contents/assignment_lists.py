"""The 204s: one for each unit, drawn from the 215, 207, 205A, 205, 215A and 206."""

from collections.abc import Mapping
from datetime import date

from generator.documents.contents.common import as_typed, is_blank
from generator.documents.contents.leaders import leaders_context
from generator.documents.document import Context, Document
from generator.forms.shared import ASSIGNMENTS
from generator.plan.assignment_lists import AssignmentList, ResourceLine
from generator.plan.assignments import Need, UnitEntry
from generator.plan.coverage import Coverage
from generator.plan.demobilization import near_last_days
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.plan.radio import Channel, Tuning
from generator.plan.safety import Hazard, Hospital
from generator.plan.units import GEOGRAPHIC_KINDS, Unit
from generator.values.moments import Moment
from generator.values.text import (
    applies,
    fold,
    in_brackets,
    is_known,
    joined,
    joined_facts,
    lines,
    with_notes,
    with_slashes,
)
from generator.values.units import divisions_in
from generator.values.value import Value

# Every other column of the worksheet is a key of each resource's line.
_NOT_ON_A_LINE = ("objective", "branch", "division_group", "status", "resource_identifier")
_COLUMNS = [item for item in ASSIGNMENTS.columns if item.key not in _NOT_ON_A_LINE]
_NEVER_BLANK = ("leader", "contact", "persons", "work_assignment", "reporting_location", "reporting_time")
_SAME_FOR_EVERY_TASK = ("leader", "contact", "persons", "kind_type")
_NOTES = ("special_instructions", "communications", "staging_area")
_LONGEST_REPEATED = 120  # characters: a short task is better read beside each resource


def assignment_lists(plan: Plan) -> list[Document]:
    """A 204 for each unit with work, or one blank form."""
    lists = [AssignmentList(Unit("", ""))] if is_blank(plan) else plan.assignment_lists
    last_days = near_last_days(plan)
    return [_assignment_list(plan, work, last_days) for work in lists]


def _assignment_list(plan: Plan, work: AssignmentList, last_days: Mapping[str, date]) -> Document:
    unit = work.unit
    document = as_typed(plan, _with_preparer(plan, work), unit.name)
    not_applicable = document.context["not_applicable"]
    leaders = leaders_context(plan, work)
    notes = {key: lines(*dict.fromkeys(_note(plan, note, key) for note in work.notes)) for key in _NOTES}
    hazards = [hazard for hazard in plan.hazards if hazard.applies_to(unit)]
    channels = [_channel(channel) for channel in _channels_of(plan, unit)]
    channel_lines = [f"{channel['name']}: {channel['contact']}" for channel in channels]
    special = [{"name": "Special", "contact": notes["communications"]}] if notes["communications"] else []
    phones = [
        {"name": person["name"], "contact": person["contact"]}
        for person in leaders["personnel"]
        if any(character.isdigit() for character in person["contact"])
    ]
    is_division = unit.kind in GEOGRAPHIC_KINDS
    shares_work = _shares_work(work)
    document.context |= {
        **leaders,
        **notes,
        "unit": unit.name,
        "branch": work.branch or not_applicable,
        "division": unit.name if is_division else not_applicable,
        "group": not_applicable if is_division else unit.name,
        "shares_work": shares_work,
        "resources": [_line(plan, line, last_days.get(line.first.resource_key)) for line in work.lines],
        "needs": _needs(plan, work),
        "safety": lines(*(_hazard(hazard, unit) for hazard in hazards)),
        "hospital": _hospitals(plan, unit),
        "communications": lines(*channel_lines, notes["communications"]),
        "contacts": [*phones, *channels, *special],
    }
    document.expected += _from_worksheets(work, shares_work)
    for hazard in hazards:
        document.expected += [hazard.risks, hazard.mitigations]
    for leader in unit.leaders:
        document.expected += [person.name for person in leader.holders]
    document.expected += _from_other_forms(plan, unit)
    return document


def _channels_of(plan: Plan, unit: Unit) -> list[Channel]:
    return [channel for channel in plan.channels if unit in channel.assignment.units]


def _from_worksheets(work: AssignmentList, shares_work: bool) -> list[Value]:
    """What a 204 prints of its unit's assignments, notes and needs."""
    values = []
    for line in work.lines:
        values.append(line.first.resource)
        keys = [item.key for item in _COLUMNS if item.prints]
        if shares_work and line is not work.lines[0]:
            keys.remove("work_assignment")
        for key in keys:
            values += line.distinct(key)
    for note in work.notes:
        values += [note[key] for key in _NOTES]
    values += [need.item.reworded(with_slashes(need.item)) for need in work.needs]
    return values


def _shares_work(work: AssignmentList) -> bool:
    """Whether every resource has the same long task, as on an imported 204. It then prints once."""
    tasks = {_merged(line, "work_assignment") for line in work.lines}
    return len(work.lines) > 1 and len(tasks) == 1 and len(tasks.pop()) > _LONGEST_REPEATED


def _from_other_forms(plan: Plan, unit: Unit) -> list[Value]:
    """What a 204 takes from the radio and medical plans."""
    values: list[Value] = []
    for channel in _channels_of(plan, unit):
        values += [channel.name, channel.receive.frequency]
        if channel.transmit != channel.receive:
            values.append(channel.transmit.frequency)
    hospitals = list(plan.hospitals_for(unit))
    if nearest := plan.nearest_hospital(unit):
        hospitals.append(nearest.hospital)
    for hospital in dict.fromkeys(hospitals):
        values += [hospital.name, hospital.address, hospital.contact]
    return [value for value in values if is_known(value)]


def _with_preparer(plan: Plan, work: AssignmentList) -> FilledForm:
    """An empty 204 with the first preparer who is named: on a 204 workbook, else on a 215 that feeds this list.

    A 204 workbook that lists assignments speaks only for its own units.
    """
    feeders = [sheet.form for sheet in work.worksheets]
    for_this_unit = [form for form in feeders if form.form.number == "204"]
    for_every_unit = [
        sheet.form for sheet in plan.worksheets if sheet.form.form.number == "204" and not sheet.assignments
    ]
    sources = [*for_this_unit, *for_every_unit, *feeders]
    named = [form for form in sources if form.prepared_by] or sources
    empty = FilledForm.empty("204")
    return empty.prepared_as(named[0]) if named else empty


def _note(plan: Plan, note: UnitEntry, key: str) -> str:
    """One column of a row on the 204's Units sheet."""
    return _for_its_shift(plan, note.division_group, note[key])


def _for_its_shift(plan: Plan, division_group: str, text: str) -> str:
    """`text`, after the shift that its row's Division/Group names, if it names one."""
    shift = plan.units.shift_in(division_group)
    return f"{in_brackets(shift.note)} {text}" if shift and text else text


def _line(plan: Plan, line: ResourceLine, last_day: date | None) -> Context:
    """One resource's row of the list."""
    entry = {item.key: _merged(line, item.key) for item in _COLUMNS}
    entry |= {key: entry[key] or "TBD" for key in _NEVER_BLANK}
    resource: str = line.first.resource or "TBD"
    place: str = line.first.division_group
    if shift := plan.units.shift_in(place):  # with the identifier, it also stands before the task
        resource, place = with_notes(resource, [shift.note]), shift.unit
    if fold(place) not in ("", fold(line.first.unit.name)):  # one of several divisions, or a part of one
        entry["kind_type"] = lines(entry["kind_type"], place)
    entry["last_work_day"] = str(Moment(last_day)) if last_day else ""
    if last_day:  # under a tag that every team's own template already has
        entry["additional_information"] = lines(last_day_note(entry["last_work_day"]), entry["additional_information"])
    return entry | {"resource_identifier": resource}


def last_day_note(day: str) -> str:
    """The sentence that tells a resource of its last work day."""
    return f"Last work day is {day}."


def _merged(line: ResourceLine, key: str) -> str:
    """One column of a resource's rows. Where they differ each is numbered, so that a task keeps its place and time."""
    values = [assignment[key] for assignment in line.assignments]
    different = set(values)
    if key in _SAME_FOR_EVERY_TASK:
        different.discard(Value())
    typed = max(values)  # a cell that is not blank, if there is one
    if len(different) <= 1:
        return typed
    blank = "TBD" if key in _NEVER_BLANK and key not in _SAME_FOR_EVERY_TASK else ""
    texts = [value or blank for value in values]
    numbered = [f"({number}) {text}" for number, text in enumerate(texts, 1) if text]
    return typed.reworded(lines(*numbered))


def _needs(plan: Plan, work: AssignmentList) -> str:
    """A line for each need. The unit's own carry its name if they could pass for those of the resource above."""
    texts = []
    follows_a_resource = False
    for need in work.needs:
        text = _need(need)
        if applies(need.resource):
            text = f"{need.resource}: {text}"
            follows_a_resource = True
        elif follows_a_resource:
            text = f"{work.unit.name}: {text}"
        texts.append(_for_its_shift(plan, need.division_group, text))
    return lines(*texts)


def _need(need: Need) -> str:
    """Such as `Pumps (4 required, 1 on hand, 3 short)`."""
    amounts = [f"{need.required or 'TBD'} required"]
    if applies(need.on_hand):
        amounts.append(f"{need.on_hand} on hand")
    if need.shortfall:
        amounts.append(f"{need.shortfall_text} short")
    return with_slashes(f"{need.item} ({joined(*amounts)})")


def _hazard(hazard: Hazard, unit: Unit) -> str:
    """A hazard and its mitigations. Its area prints too, unless it plainly means the whole of this unit."""
    text = ": ".join(dict.fromkeys(filter(None, (hazard.risks, hazard.mitigations))))
    needs_area = hazard.is_in_doubt or hazard.area.is_qualified or len(divisions_in(unit.name)) > 1
    if needs_area and hazard.area.text:
        area = " ".join(hazard.area.text.split())
        return f"{in_brackets(area)} {text}"
    return text


def _limits(coverage: Coverage) -> str:
    """The words that say for which part of a unit a channel or a hospital is."""
    return f"for {' '.join(coverage.text.split())}" if coverage.is_qualified else ""


def _channel(channel: Channel) -> dict[str, str]:
    """A channel as a line of the 204's contacts: its name, and how to tune to it."""
    sides = {"RX": channel.receive, "TX": channel.transmit}
    if channel.receive == channel.transmit:
        sides = {"RX/TX": channel.receive}
    where = joined(
        f"zone {channel.zone}" if applies(channel.zone) else "",
        f"channel {channel.number}" if applies(channel.number) else "",
        *(_tuning(side, tuning) for side, tuning in sides.items() if applies(tuning.frequency)),
        _limits(channel.assignment),
    )
    return {"name": joined_facts(channel.name, channel.function), "contact": where or "radio"}


def _tuning(side: str, tuning: Tuning) -> str:
    return f"{side} {tuning.frequency} tone {tuning.tone}" if applies(tuning.tone) else f"{side} {tuning.frequency}"


def _hospitals(plan: Plan, unit: Unit) -> str:
    """A line for each hospital that serves a unit, and for its nearest, with the distance."""

    def described(hospital: Hospital) -> str:
        address = " ".join(hospital.address.split())
        return joined_facts(hospital.name, address, hospital.contact, _limits(hospital.serves))

    texts = {hospital: described(hospital) for hospital in plan.hospitals_for(unit)}
    if nearest := plan.nearest_hospital(unit):
        texts[nearest.hospital] = f"{described(nearest.hospital)} ({nearest.miles:.1f} miles, straight-line distance)"
    if not texts and plan.medical.hospitals:
        return "See the Medical Plan"
    return lines(*texts.values())
