"""How far an assignment got."""

import re

from generator.values.text import did_you_mean, fold, listed
from generator.values.value import InvalidValueError, Parsed, Typed

COMPLETE, PARTIAL, NOT_STARTED = STAGES = ("Complete", "Partial", "Not Started")
_SPELLINGS = {
    COMPLETE: "Completed|Done|Finished|Accomplished|Achieved|Met|✓|✔|☑|√",
    PARTIAL: "Partly|Partially|Partly Complete|Partially Complete|Partially Completed|Partly Done|In Progress|Ongoing"
    "|Underway|Started|Continuing|Incomplete",
    NOT_STARTED: "Not Yet Started|Not Begun|Unstarted|No Progress",
}
_SHARE = re.compile(r"(\d{1,3}(?:\.\d+)?) ?%(?: (?:complete|done))?", re.IGNORECASE)


def _key(text: str) -> str:
    return fold(text).replace(" ", "") or text


_STAGE_OF = {_key(word): stage for stage, words in _SPELLINGS.items() for word in (stage, *words.split("|"))}


def parse_progress(typed: Typed) -> Parsed:
    """One of the three stages. A share such as 60% keeps its figure. Anything else stays as typed, with no stage."""
    if stage := _STAGE_OF.get(_key(typed.text)):
        return Parsed(stage, stage)
    if (share := _SHARE.fullmatch(typed.text)) and float(share[1]) <= 100:
        stage = {0.0: NOT_STARTED, 100.0: COMPLETE}.get(float(share[1]), PARTIAL)
        return Parsed(f"{stage} ({share[1]}%)" if stage == PARTIAL else stage, stage)
    # The cell is not quoted, since it may hold a personal number and findings are printed.
    raise InvalidValueError(
        f"This is not one of the choices, so the work does not count as complete.{did_you_mean(typed.text, STAGES)} "
        f"Type {listed(STAGES, 'or')}, and put the details under Result.",
        Parsed(typed.text),
    )
