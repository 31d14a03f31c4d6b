"""Rules for the medical plan (206)."""

from collections.abc import Iterator

from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan.plan import Plan

_SOURCE = "Guide, appendix C, form 206"


@rule("hospital-missing", ERROR, source=_SOURCE, example="The Hospitals sheet is empty.")
def a_hospital_is_listed(plan: Plan) -> Iterator[Problem]:
    """The 206 lists a hospital.

    An emergency is no time to look one up.
    """
    if plan.is_whole("206") and not plan.rows("206", "hospitals"):
        message = "No hospital is listed. Add each emergency room in the incident area."
        yield Problem(plan.book("206").table_source("hospitals"), message)


@rule("emergency-number-missing", ERROR, source=_SOURCE, example="Emergency Number is blank.")
def the_emergency_number_is_given(plan: Plan) -> Iterator[Problem]:
    """The 206 says what number to call.

    911 does not work everywhere after a disaster.
    """
    number = plan.book("206").details["emergency_number"]
    if plan.has("206") and number.is_blank:
        yield Problem(number.source, "Emergency Number is blank. Type 911, or the number for each municipality.")


@rule("procedures-missing", ERROR, source=_SOURCE, example="Emergency Procedures is blank.")
def the_procedures_are_given(plan: Plan) -> Iterator[Problem]:
    """The 206 says what to do when someone is hurt.

    Whoever is nearest must be able to act on it.
    """
    procedures = plan.book("206").details["emergency_procedures"]
    if plan.has("206") and procedures.is_blank:
        yield Problem(
            procedures.source, "Emergency Procedures is blank. Say what to do, and whom to tell, when someone is hurt."
        )


@rule("medical-coverage", WARNING, source="Guide, appendix D", example="No hospital serves Division D.")
def every_division_has_a_hospital(plan: Plan) -> Iterator[Problem]:
    """Each division has a nearest hospital: named under Serves, or computed from the map.

    It prints on the division's 204.
    """
    hospitals = plan.rows("206", "hospitals")
    if not plan.is_whole("206") or not hospitals or (len(hospitals) == 1 and not hospitals[0]["serves"]):
        return
    for unit in (unit for unit in plan.organization.field_units if unit.title.kind == "division"):
        if plan.leaves_out(unit, "206", "hospitals", "serves") and not plan.nearest_hospital(unit):
            yield Problem(
                hospitals[0]["serves"].source,
                f"No hospital serves {unit.unit}. Name it under Serves for the nearest one.",
            )
