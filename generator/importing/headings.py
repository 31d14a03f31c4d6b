"""Compare the incident and the period that two forms state."""

from generator.forms.declaration import INCIDENT_NAME, INCIDENT_NUMBER, PLAN_AND_PERIOD
from generator.values.text import fold, is_known
from generator.values.value import Row

HEADING = (INCIDENT_NAME, INCIDENT_NUMBER, *PLAN_AND_PERIOD)


def heading_differences(ours: Row, theirs: Row) -> list[tuple[str, str, str]]:
    """Each label under which both say something, and not the same, with what each says."""
    values = ((item.label, ours[item.key], theirs[item.key]) for item in HEADING)
    return [
        (label, str(one), str(other))
        for label, one, other in values
        if is_known(one) and is_known(other) and fold(one) != fold(other)
    ]
