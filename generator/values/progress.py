"""How far an assignment got."""

import re

from generator.values.text import choice_key, did_you_mean, listed
from generator.values.value import InvalidValueError, Parsed, Typed

COMPLETE = "Complete"
PARTIAL = "Partial"
NOT_STARTED = "Not Started"
STAGES = (COMPLETE, PARTIAL, NOT_STARTED)
_SPELLINGS = {
    COMPLETE: "Completed|Done|Finished|Accomplished|Achieved|Met|✓|✔|☑|√",
    PARTIAL: "Partly|Partially|Partly Complete|Partially Complete|Partially Completed|Partly Done|In Progress|Ongoing"
    "|Underway|Started|Continuing|Incomplete",
    NOT_STARTED: "Not Yet Started|Not Begun|Unstarted|No Progress",
}
_SHARE = re.compile(r"(\d{1,3}(?:\.\d+)?) ?%(?: (?:complete|done))?", re.IGNORECASE)


_STAGE_OF = {choice_key(word): stage for stage, words in _SPELLINGS.items() for word in (stage, *words.split("|"))}


def parse_progress(typed: Typed) -> Parsed:
    """One of the three stages. A share such as 60% keeps its figure. Anything else stays as typed, with no stage."""
    if stage := _STAGE_OF.get(choice_key(typed.text)):
        return Parsed(stage, stage)
    if share := _SHARE.fullmatch(typed.text):
        percent = float(share[1])
        if percent == 0:
            return Parsed(NOT_STARTED, NOT_STARTED)
        if percent == 100:
            return Parsed(COMPLETE, COMPLETE)
        if percent < 100:
            return Parsed(f"{PARTIAL} ({share[1]}%)", PARTIAL)
    # The cell is not quoted, since it may hold a personal number and findings are printed.
    raise InvalidValueError(
        f"This is not one of the choices, so the work does not count as complete.{did_you_mean(typed.text, STAGES)} "
        f"Type {listed(STAGES, 'or')}, and put the details under Result.",
        Parsed(typed.text),
    )
