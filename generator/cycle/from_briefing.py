"""What a new incident's first plan takes from the incident briefing (201)."""

from itertools import count

from generator.cycle.period_writer import NewPeriod
from generator.plan.plan import Plan
from generator.plan.titles import read_title


def seed_from_briefing(new: NewPeriod, plan: Plan) -> None:
    """Fill the cover, the 202 and the 207 from the plan's 201, where the plan has nothing of its own for them."""
    _seed_cover(new, plan)
    _seed_objectives(new, plan)
    _seed_organization(new, plan)


def _seed_cover(new: NewPeriod, plan: Plan) -> None:
    cover = new.entries("200")
    if cover is None or not plan.is_briefing:
        return
    stated = plan.form("201").details
    for key in ("incident_name", "incident_number", "exercise"):
        cover.details[key] = str(stated[key]) or cover.details.get(key, "")


def _seed_objectives(new: NewPeriod, plan: Plan) -> None:
    """Copy the objectives. One with no number takes the lowest that is free."""
    objectives = new.entries("202")
    rows = plan.form("201").tables["objectives"]
    if objectives is None or not rows or plan.objectives:
        return
    used = {row["number"] for row in rows}
    free = (str(number) for number in count(1) if str(number) not in used)
    objectives.tables["objectives"] = []
    for row in rows:
        number = str(row["number"]) if row["number"] else next(free)
        objectives.tables["objectives"].append({"number": number, "objective": str(row["objective"])})
    new.carried.append("The objectives come from the 201.")


def _seed_organization(new: NewPeriod, plan: Plan) -> None:
    """Copy the positions, and keep beneath them those of the blank chart that nobody holds yet."""
    chart = new.entries("207")
    rows = plan.form("201").tables["organization"]
    if chart is None or not rows or plan.has("207"):
        return
    positions = [{key: str(value) for key, value in row.cells.items()} for row in rows]
    held: set[str] = set()
    for person in plan.briefing_organization.people:
        held.update((person.title.key, person.role.key))
    for usual in chart.tables.get("positions", []):
        if read_title(usual.get("position", "")).key not in held:
            positions.append(usual)
    chart.tables["positions"] = positions
    new.carried.append("The organization comes from the 201.")
