"""The functions that a template may call."""

import re
from collections import defaultdict
from itertools import zip_longest
from typing import Any

from generator.values.text import joined, lines

_BETWEEN_OPTIONS = re.compile(r"\s*[,;/&+\n]\s*| and ")


def tick(is_ticked: object) -> str:
    """A box that is ticked or empty."""
    return "☒" if is_ticked else "☐"


def box(answer: str) -> str:
    """One tick box for a Yes or No. Anything else, such as TBD, prints as typed."""
    return tick(answer == "Yes") if answer in ("", "Yes", "No") else answer


def choices(value: str, *options: str, other: str = "") -> str:
    """A tick box for each option. A value that is not just one of them follows as typed."""
    chosen = _named_options(value, (*options, other))
    is_other = bool(value) and not chosen
    ticks = {option: option in chosen for option in options}
    if other:
        ticks[other] = is_other or other in chosen
    boxes = [f"{tick(is_ticked)} {option}".replace(" ", "\xa0") for option, is_ticked in ticks.items()]
    if is_other or len(chosen) > 1:
        boxes.append(value)
    return "  ".join(boxes)


def _named_options(value: str, options: tuple[str, ...]) -> list[str]:
    """The options that a value lists, as `als/bls` does. None at all if it says anything else."""
    if value in options:
        return [value]
    spellings = {option.casefold(): option for option in options if option}
    parts = _BETWEEN_OPTIONS.split(value.casefold())
    return [spellings[part] for part in parts] if set(parts) <= set(spellings) else []


def yes_no(value: str) -> str:
    """A box for Yes and a box for No."""
    return choices(value, "Yes", "No")


def date_of(moment: str) -> str:
    """The date of a text such as `03/20/2027 0700`. Empty for a time alone, and any other text stays whole."""
    if re.fullmatch(r"\d{4}", moment):
        return ""
    return re.sub(r"(?<=/\d{4}) \d{4}$", "", moment)


def time_of(moment: str) -> str:
    """The time of a text such as `03/20/2027 0700`, or empty if it has none."""
    return moment.removeprefix(date_of(moment)).strip()


def side_by_side(*lists: list[dict[str, Any]]) -> list[tuple[dict[str, Any], ...]]:
    """A row of each list at a time. Where one has ended, its row is blank."""
    return list(zip_longest(*lists, fillvalue=defaultdict(str)))


def omit(*_: object) -> str:
    """Print nothing, and tell the proof that these are left out on purpose."""
    return ""


HELPERS = {
    helper.__name__: helper
    for helper in (tick, box, choices, yes_no, lines, joined, date_of, time_of, side_by_side, omit)
}
