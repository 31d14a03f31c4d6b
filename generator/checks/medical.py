"""Rules for the medical plan (206)."""

from collections.abc import Iterator

from generator.checks.needs import CHART, MEDICAL_PLAN, SOUND_CHART, NotApplicableError, NotCheckedError, require_known
from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan.plan import Plan
from generator.plan.units import GEOGRAPHIC_KINDS

_SOURCE = "Guide, appendix C, form 206"


@rule("hospital-missing", ERROR, source=_SOURCE, example="The Hospitals sheet is empty.", needs=(MEDICAL_PLAN,))
def a_hospital_is_listed(plan: Plan) -> Iterator[Problem]:
    """The 206 lists a hospital.

    An emergency is no time to look one up.
    """
    if not plan.medical.hospitals:
        message = "No hospital is listed. Add each emergency room in the incident area."
        yield Problem(plan.form("206").next_rows["hospitals"], message)


@rule("emergency-number-missing", ERROR, source=_SOURCE, example="Emergency Number is blank.", needs=(MEDICAL_PLAN,))
def the_emergency_number_is_given(plan: Plan) -> Iterator[Problem]:
    """The 206 says what number to call.

    911 does not work everywhere after a disaster.
    """
    number = plan.medical.emergency_number
    if number.is_blank:
        yield Problem(number.source, "Emergency Number is blank. Type 911, or the number for each municipality.")
    require_known(number, "Emergency Number")


@rule("procedures-missing", ERROR, source=_SOURCE, example="Emergency Procedures is blank.", needs=(MEDICAL_PLAN,))
def the_procedures_are_given(plan: Plan) -> Iterator[Problem]:
    """The 206 says what to do when someone is hurt.

    Whoever is nearest must be able to act on it.
    """
    procedures = plan.medical.procedures
    if procedures.is_blank:
        message = "Emergency Procedures is blank. Say what to do, and whom to tell, when someone is hurt."
        yield Problem(procedures.source, message)
    require_known(procedures, "Emergency Procedures")


@rule(
    "medical-coverage",
    WARNING,
    source="Guide, appendix D",
    example="No hospital serves Division D.",
    needs=(MEDICAL_PLAN, CHART),
    reads=(SOUND_CHART,),
)
def every_division_has_a_hospital(plan: Plan) -> Iterator[Problem]:
    """Each division has a nearest hospital: named under Serves, or computed from the map.

    It prints on the division's 204.
    """
    if not plan.medical.hospitals:
        raise NotCheckedError("The 206 lists no hospital.")
    units = [unit for unit in plan.units_at_work if unit.kind in GEOGRAPHIC_KINDS]
    if not units:
        raise NotApplicableError("The 207 has no division, zone or district.")
    for unit in units:
        is_served = plan.hospitals_for(unit) or plan.nearest_hospital(unit)
        if plan.is_placed(unit) and not is_served:
            yield Problem(
                plan.medical.hospitals[0].serves.text.source,
                f"No hospital serves {unit.name}. Name it under Serves for the nearest one.",
                cause="No hospital serves these units. Name each under Serves for its nearest one.",
                about=(unit.name,),
            )
