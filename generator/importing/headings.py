"""Compare the incident and the period that two forms state."""

from generator.forms.declaration import INCIDENT_NAME, INCIDENT_NUMBER, PLAN_AND_PERIOD
from generator.values.text import fold, is_known
from generator.values.value import Row

HEADING = (INCIDENT_NAME, INCIDENT_NUMBER, *PLAN_AND_PERIOD)


def heading_differences(ours: Row, theirs: Row) -> list[tuple[str, str, str]]:
    """Each label under which both say something, and not the same, with what each says."""
    differences = []
    for item in HEADING:
        our_text = str(ours[item.key])
        their_text = str(theirs[item.key])
        if is_known(our_text) and is_known(their_text) and fold(our_text) != fold(their_text):
            differences.append((item.label, our_text, their_text))
    return differences
