"""The planning packet: wall displays, and worksheets for the Planning Section."""

from collections import defaultdict

from generator.documents.contents.common import header_context
from generator.documents.contents.reports import report, section
from generator.documents.contents.work_analysis import ranked_priorities, strategies_by_objective
from generator.documents.document import Context, Document
from generator.file_names import natural_order, safe_name
from generator.plan.assignments import Need
from generator.plan.demobilization import unassigned
from generator.plan.objectives import Objective
from generator.plan.plan import Plan
from generator.plan.strategies import strategies
from generator.values.numbers import amount_text
from generator.values.quantities import unit_of
from generator.values.text import counted, fold, joined
from generator.values.units import divisions_in

# From the Planning Section Chief's job aid: the fewest divisions at which each position is needed.
_STAFFING = {
    "Planning Section Chief": 0,
    "Deputy Planning Section Chief": 10,
    "Resources Unit Leader": 0,
    "Situation Unit Leader": 0,
    "Documentation Unit Leader": 5,
    "Demobilization Unit Leader": 10,
}
_SHIFTS_IN_A_DAY = 2
_PROGRESS = (
    "Every division and group has reported on its assignments",
    "Supervisors have visited the work and judged its effect",
    "Changes made in the field have reached the Planning Section",
    "The rate at which supplies are being used is known",
    "Shortfalls and surpluses for the next period are known",
    "Changes in the weather and other conditions are noted",
    "The findings are ready for the tactics meeting",
)
_ENDING = (
    "The response is over",
    "Life and property are no longer threatened",
    "The field office's work is mostly programs",
    "Of the Emergency Support Functions, only staff remain",
    "Work is organized by Recovery Support Function",
    "Operational periods last more than six days",
    "The Planning Section mostly reports rather than plans",
    "A Recovery Support Strategy is being carried out",
    "The move to a recovery organization has begun",
)


def packet_documents(plan: Plan) -> list[Document]:
    """The pages of the packet, in order."""
    return [
        *_wall_displays(plan),
        report(plan, "Resource summary", [_needs(plan), _unassigned(plan)], "packet"),
        report(plan, "Objective history", [_history(plan)], "packet"),
        report(plan, "Planning Section staffing", _staffing(plan), "packet"),
        report(plan, "Progress assessment", _progress_assessment(plan), "packet"),
    ]


def _progress_assessment(plan: Plan) -> list[Context]:
    objectives = [
        f"Objective {objective.number}, {objective.text}: progress is known" for objective in plan.active_objectives
    ]
    return [
        section("Assessing this period's progress", [[f"☐ {text}"] for text in (*objectives, *_PROGRESS)]),
        section("Criteria for ending action planning: command decides", [[f"☐ {text}"] for text in _ENDING]),
    ]


def _wall_displays(plan: Plan) -> list[Document]:
    def wall(subject: str, **context: list[Context]) -> Document:
        title = f"Wall display, {subject}"
        return Document("packet", title, safe_name(title), f"wall_{subject.lower()}", header_context(plan) | context)

    assignments = sorted(plan.assignments, key=lambda assignment: plan.units.all.index(assignment.unit))
    objectives = [objective.as_text() for objective in plan.active_objectives]
    displays = [
        wall("objectives", objectives=objectives, priorities=ranked_priorities(plan)),
        wall("215", assignments=[assignment.as_text() for assignment in assignments]),
        wall("215A", hazards=[hazard.as_text() for hazard in plan.hazards]),
    ]
    if strategies(plan):
        displays.append(wall("234", objectives=strategies_by_objective(plan)))
    return displays


def _needs(plan: Plan) -> Context:
    """Each item's totals. Cases and pallets are not added together, and a need that is no number stays as typed."""
    by_item: dict[tuple[str, str, str], list[Need]] = defaultdict(list)
    as_typed = []
    for need in plan.needs:
        if need.has_several_items or not (need.is_counted or need.mixes_units):
            as_typed.append((str(need.item), str(need.required), str(need.on_hand), "TBD"))
            continue
        other_unit = ""  # that of what is on hand, where it differs
        if need.mixes_units:
            other_unit = unit_of(need.on_hand) or "piece"
        by_item[fold(need.item), unit_of(need.required), other_unit].append(need)
    rows = []
    for (_, unit, other_unit), needs in by_item.items():
        required = amount_text(sum(need.required.data or 0 for need in needs))
        on_hand = amount_text(sum(need.on_hand.data or 0 for need in needs))
        to_order = "TBD" if other_unit else amount_text(sum(need.shortfall for need in needs))
        rows.append((_with_unit(needs[0].item, unit), required, _with_unit(on_hand, other_unit), to_order))
    rows += as_typed
    return section("Resources required, on hand and to order", rows, ("Item", "Required", "On Hand", "To Order"))


def _with_unit(text: str, unit: str) -> str:
    return f"{text} (by the {unit})" if unit else text


def _unassigned(plan: Plan) -> Context:
    rows = [(resource.name, resource.kind, resource.agency, resource.status) for resource in unassigned(plan)]
    headings = ("Resource", "Kind", "Agency", "Status")
    if_empty = "None" if plan.has("211") else "There is no check-in list (211)."
    return section("Checked in with no assignment: candidates for release", rows, headings, if_empty)


def _history(plan: Plan) -> Context:
    """Every objective that the incident has had, with the periods in which it began and ended."""
    periods = [(earlier.name, earlier.objectives) for earlier in plan.history]
    listed: dict[str, list[tuple[str, Objective]]] = defaultdict(list)
    for name, objectives in (*periods, (plan.folder.path.name, plan.objectives)):
        for objective in objectives:
            listed[objective.number].append((name, objective))
    rows = []
    for number in sorted(listed, key=natural_order):
        first, _ = listed[number][0]
        last, objective = listed[number][-1]
        if objective in plan.active_objectives:
            standing = "Active"
        else:
            standing = f"{objective.status.replace('Active', 'Last listed')} in {last}"
        rows.append((f"Objective {number}", objective.text, joined(f"First listed in {first}", standing)))
    return section("Every objective of the incident", rows, ("Number", "Latest wording", "History"))


def _staffing(plan: Plan) -> list[Context]:
    """The staff that the Planning Section needs for this many divisions, beside those on the chart."""
    units = [unit for unit in plan.units.in_the_field if unit.kind == "division"]
    divisions = sum(max(len(divisions_in(unit.name)), 1) for unit in units)  # one unit may join several
    rows = []
    total_needed = 0
    total_named = 0
    for title, fewest_divisions in _STAFFING.items():
        needed = 1 if divisions >= fewest_divisions else 0
        named = len([person for person in plan.organization.people_titled(title) if person.name])
        rows.append(_staffing_row(title, needed, named))
        total_needed += needed
        total_named += named
    rows.append(_staffing_row("Total", total_needed, total_named))
    to_order = [
        [f"For one shift: {max(total_needed - total_named, 0)}"],
        [f"For 24-hour operations: {max(_SHIFTS_IN_A_DAY * total_needed - total_named, 0)}"],
    ]
    headings = ("Position", "One shift", "24 hours", "On the 207")
    return [
        section(f"Staffing for {counted(divisions, 'division')}", rows, headings),
        section("To order, on an ICS 213 to the Logistics Section Chief", to_order),
    ]


def _staffing_row(title: str, needed: int, named: int) -> list[str]:
    return [title, str(needed), str(_SHIFTS_IN_A_DAY * needed), str(named)]
