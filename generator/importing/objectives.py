"""Divide a block of text into objectives."""

import re
from dataclasses import dataclass
from itertools import count

from generator.importing.transcript import Transcript, text_of

_NUMBER = re.compile(
    r"(?:(?:objective|obj\.?) ?#? ?|#)(?P<named>\d{1,3}[a-z]?)\b(?!\.\d)[.):]? ?(?:[-–—] )?"
    r"|\(?(?P<plain>\d{1,3}[a-z]?)(?:\.?\)|[.:](?!\d)| ?[-–—] ) ?",
    re.IGNORECASE,
)
_BARE_NUMBER = re.compile(r"(\d{1,2}) (?=[A-Z])")
_BULLET = re.compile(r"[•·▪●◦■➢✓] ?|[-–—*>] |[-*](?=[A-Za-z])")
_LETTER = re.compile(r"\(?[A-Za-z][.)] ")
_UNFINISHED = re.compile(r"(?:,|\b(?:and|at|before|by|for|from|in|of|on|or|than|the|to|until|with|within))$")


@dataclass
class ImportedObjective:
    """One objective, as it was cut out of the PDF's block of text."""

    number: str  # blank if none was typed
    text: str


def split_objectives(text: str) -> tuple[list[str], list[ImportedObjective]]:
    """The headings above the first objective, and the objectives.

    Numbers divide the text if it has any, else bullets or letters, else line ends. Other lines stay with the objective
    above them.
    """
    lines = _with_numbers_at_line_starts(text.split("\n"))
    headings = []
    while len(lines) > 1 and _is_blank_or_heading(lines[0]):
        headings.append(lines.pop(0))
    marker = _marker_of(lines)
    objectives: list[ImportedObjective] = []
    for above, line in zip(["", *lines], lines, strict=False):
        if not line:
            continue
        match = marker.match(line) if marker else None
        if match:
            number = match[match.lastindex] if match.lastindex else ""  # a bullet or a letter has none
            objectives.append(ImportedObjective(number.lower(), line[match.end() :].strip()))
        elif objectives and above and _runs_on(objectives[-1].text, line):
            objectives[-1].text += f" {line}"
        elif objectives and marker:
            objectives[-1].text = f"{objectives[-1].text}\n{line}".strip()
        else:
            objectives.append(ImportedObjective("", line))
    return [heading for heading in headings if heading], [objective for objective in objectives if objective.text]


def _is_blank_or_heading(line: str) -> bool:
    return not line or (line.endswith(":") and not _marker_of([line]))


def _marker_of(lines: list[str]) -> re.Pattern[str] | None:
    """What starts each objective. Numbered steps under a first bullet or letter are not objectives."""
    for line in lines:
        for marker in (_NUMBER, _BULLET, _LETTER):
            if marker.match(line):
                return marker
    matches = [_BARE_NUMBER.match(line) for line in lines]
    bare = [match[1] for match in matches if match]
    is_a_count = len(bare) > 1 and bare == [str(number) for number in range(1, len(bare) + 1)]
    return _BARE_NUMBER if is_a_count else None


def _runs_on(sentence: str, line: str) -> bool:
    """Whether a line is the rest of a sentence that was broken by hand."""
    if not sentence[:1].isupper() or sentence.endswith((".", ";", ":", "!")):
        return False
    if _LETTER.match(line) or _NUMBER.match(line):
        return False
    return line[0].islower() or bool(_UNFINISHED.search(sentence))


def _with_numbers_at_line_starts(lines: list[str]) -> list[str]:
    """Break `1. Do this. 2. Do that.` into two lines. `Open Route 2. Then rest.` stays whole."""
    result = []
    for line in lines:
        while start := re.match(r"(\d{1,2})([.)]) ", line):
            number, punctuation = start.groups()
            next_start = re.escape(f"{int(number) + 1}{punctuation}")
            body = line[start.end() :]
            gap = re.search(rf"(?<=[.;]) (?={next_start} \w)", body)
            if not gap:
                break
            result.append(start[0] + body[: gap.start()])
            line = body[gap.end() :]
        result.append(line)
    return result


def arrange_objectives(transcript: Transcript) -> None:
    """Turn the `objectives` detail into rows."""
    block = transcript.details.pop("objectives", None)
    if not block:
        return
    headings, objectives = split_objectives(block.text)
    for heading in headings:
        transcript.leave(block.reworded(heading), "This was taken for a heading. If it is an objective, add a row.")
    if not objectives:
        transcript.leave(block)
    for objective in objectives:
        texts = {"number": objective.number, "objective": objective.text}
        transcript.rows("objectives").append({key: block.reworded(text) for key, text in texts.items() if text})


def number_objectives(transcript: Transcript) -> None:
    """Give the lowest free numbers to the objectives that have none."""
    rows = transcript.tables.get("objectives", [])
    used = {text_of(row, "number") for row in rows}
    free = (str(number) for number in count(1) if str(number) not in used)
    for row in rows:
        if "number" not in row:
            row["number"] = row["objective"].reworded(next(free))
    if "" in used:
        transcript.notes.append("Objectives that had no number were numbered in order. Check where each one starts.")
