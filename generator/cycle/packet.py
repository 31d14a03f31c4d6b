"""The planning packet: wall displays, and worksheets for the Planning Section."""

from collections import defaultdict

from generator.documents.contents.common import header_context
from generator.documents.contents.reports import report, section
from generator.documents.contents.work_analysis import ranked_priorities, strategies_by_objective
from generator.documents.document import Context, Document
from generator.files import natural_order, safe_name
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
    progress = [f"Objective {one.number}, {one.text}: progress is known" for one in plan.active_objectives]
    return [
        *_wall_displays(plan),
        report(plan, "Resource summary", [_needs(plan), _unassigned(plan)], "packet"),
        report(plan, "Objective history", [_history(plan)], "packet"),
        report(plan, "Planning Section staffing", _staffing(plan), "packet"),
        report(
            plan,
            "Progress assessment",
            [
                section("Assessing this period's progress", [[f"☐ {text}"] for text in (*progress, *_PROGRESS)]),
                section("Criteria for ending action planning: command decides", [[f"☐ {text}"] for text in _ENDING]),
            ],
            "packet",
        ),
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
    """Each item's totals. Cases and pallets of one item are not added together."""
    by_item: dict[tuple[str, str, str], list[Need]] = defaultdict(list)
    for need in plan.needs:
        other_unit = (unit_of(need.on_hand) or "piece") if need.mixes_units else ""
        by_item[fold(need.item), unit_of(need.required), other_unit].append(need)
    rows = []
    for (_, unit, other_unit), needs in by_item.items():
        required = amount_text(sum(need.required.data or 0 for need in needs))
        on_hand = amount_text(sum(need.on_hand.data or 0 for need in needs))
        to_order = "TBD" if other_unit else amount_text(sum(need.shortfall for need in needs))
        item = f"{needs[0].item} (by the {unit})" if unit else needs[0].item
        rows.append((item, required, f"{on_hand} (by the {other_unit})" if other_unit else on_hand, to_order))
    return section("Resources required, on hand and to order", rows, ("Item", "Required", "On Hand", "To Order"))


def _unassigned(plan: Plan) -> Context:
    idle = [(one.name, one.kind, one.agency, one.status) for one in unassigned(plan)]
    title, headings = "Checked in with no assignment: candidates for release", ("Resource", "Kind", "Agency", "Status")
    return section(title, idle, headings, "None" if plan.has("211") else "There is no check-in list (211).")


def _history(plan: Plan) -> Context:
    periods = [(one.name, one.objectives) for one in plan.history]
    listed: dict[str, list[tuple[str, Objective]]] = defaultdict(list)
    for name, objectives in (*periods, (plan.folder.path.name, plan.objectives)):
        for objective in objectives:
            listed[objective.number].append((name, objective))
    rows = []
    for number in sorted(listed, key=natural_order):
        (first, _), (last, objective) = listed[number][0], listed[number][-1]
        if objective in plan.active_objectives:
            standing = "Active"
        else:
            standing = f"{objective.status.replace('Active', 'Last listed')} in {last}"
        rows.append((f"Objective {number}", objective.text, joined(f"First listed in {first}", standing)))
    return section("Every objective of the incident", rows, ("Number", "Latest wording", "History"))


def _staffing(plan: Plan) -> list[Context]:
    units = [unit for unit in plan.units.in_the_field if unit.kind == "division"]
    divisions = sum(len(divisions_in(unit.name)) or 1 for unit in units)
    rows = {}
    for title, fewest in _STAFFING.items():
        needed = int(divisions >= fewest)
        rows[title] = [needed, 2 * needed, sum(bool(one.name) for one in plan.organization.people_titled(title))]
    totals = rows["Total"] = [sum(column) for column in zip(*rows.values(), strict=True)]
    table = [[title, *map(str, numbers)] for title, numbers in rows.items()]
    to_order = [
        [f"For one shift: {max(totals[0] - totals[2], 0)}"],
        [f"For 24-hour operations: {max(totals[1] - totals[2], 0)}"],
    ]
    return [
        section(
            f"Staffing for {counted(divisions, 'division')}", table, ("Position", "One shift", "24 hours", "On the 207")
        ),
        section("To order, on an ICS 213 to the Logistics Section Chief", to_order),
    ]
