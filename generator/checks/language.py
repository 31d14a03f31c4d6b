"""The rule that asks for plain language."""

import re
from collections.abc import Iterator

from generator.checks.needs import (
    EVERY_WORKBOOK,
)
from generator.checks.rule import WARNING, rule
from generator.findings import Problem
from generator.plan.plan import Plan
from generator.values import kinds
from generator.values.text import has_phrase, quoted
from generator.values.value import Value

_FORMS_WITH_PROSE = ("202", "204", "205", "206", "208", "213", "220")
# 10-4 or Code 3, unless it is part of a longer number, a time or a measurement.
_RADIO_CODE = re.compile(
    r"(?<![\w/.#-])(?:10-(?:4|7|8|9|19|20|21|22|23|33|76|97|98)|(?i:(?<!zip )(?<!area )(?<!access )code) [1-4])"
    r"(?![\w/%-]|[.:,]\d| ?(?i:a\.?m|p\.?m|mph|inch|in\b|f(?:ee|oo)?t|mi|day|hour|hr|week|knot|degree|percent))"
)
_COUNTED = re.compile(r"(?i:\b(?:of|to|about|from|for|between|are|rows?|miles?|markers?|blocks?|sites?|units?)) $")
_TERMS = {
    "sector": "Division or Group",
    "sector officer": "Division Supervisor",
    "sector commander": "Division Supervisor",
    "division chief": "Division Supervisor",
    "division commander": "Division Supervisor",
    "division leader": "Division Supervisor",
    "group leader": "Group Supervisor",
    "branch chief": "Branch Director",
    "on-scene commander": "Incident Commander",
    "scene commander": "Incident Commander",
    "war room": "Incident Command Post or Joint Field Office",
}
# Sector counts only in a name like Sector 4, and not in "private sector".
_TERM = re.compile(rf"(?i:\b(?:{'|'.join(term for term in _TERMS if term != 'sector')})\b)|\bSector(?= [A-Z\d]\b)")


@rule(
    "term-nonstandard",
    WARNING,
    source="Guide, appendix D",
    example="An assignment says to report 10-8 on arrival.",
    reads=(EVERY_WORKBOOK,),
)
def plain_ics_language(plan: Plan) -> Iterator[Problem]:
    """The plan uses plain language and ICS terms.

    Radio codes and local titles mean different things to different agencies.
    """
    titles = [person.label for person in plan.organization.people]
    unit_names = [unit.name for unit in plan.units.all]
    team_words = " ".join([*titles, *unit_names])
    for text in _prose(plan):
        codes = [code[0] for code in _RADIO_CODE.finditer(text) if not _reads_as_range(code, text)]
        if codes:
            yield Problem(text.source, f"{quoted(codes[0])} looks like a radio code. Say it in plain words.")
            continue
        terms = [term for term in _TERM.findall(text) if not has_phrase(team_words, term)]
        if terms:
            usual = _TERMS.get(terms[0].lower(), _TERMS["sector"])
            yield Problem(text.source, f"{quoted(terms[0])} is not an ICS term. Use {usual}, if that is meant.")


def _prose(plan: Plan) -> list[Value]:
    """The cells whose language is judged: approved work, active objectives, and other long text but the weather."""
    texts: list[Value] = []
    for assignment in plan.approved:
        texts += [assignment.work, assignment.information]
    texts += [objective.text for objective in plan.active_objectives]
    assignment_rows = {assignment.source for assignment in plan.assignments}
    for number in _FORMS_WITH_PROSE:
        for form in plan.filled(number):
            for item, value, entry in form.values():
                if item.kind is kinds.LONG and entry.source not in assignment_rows and item.key != "weather":
                    texts.append(value)
    return texts


def _reads_as_range(code: re.Match[str], text: str) -> bool:
    """Whether a code is really a quantity, as in `10-20 pallets`. `10-4` cannot be one."""
    if not code[0].startswith("10-") or int(code[0][3:]) < 10:
        return False
    followed_by_noun = re.match(r" (?!to\b|and\b|at\b|on\b|when\b|every\b|by\b)[a-z]", text[code.end() :])
    return bool(followed_by_noun or _COUNTED.search(text[: code.start()]))
