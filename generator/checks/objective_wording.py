"""Rules that judge how an objective is worded. They flag only what is plainly wrong: a false alarm costs trust."""

import re
from collections.abc import Iterator

from generator.checks.needs import ACTIVE_OBJECTIVES
from generator.checks.rule import WARNING, rule
from generator.findings import Problem
from generator.plan.plan import Plan
from generator.values.text import fold, has_phrase, is_known, listed, quoted
from generator.values.value import Value

_SOURCE = "Guide, appendix A and table 12"
_WEAK_VERB = re.compile(r"(?:assess|continue|coordinate|monitor|work with|support|ensure|reinforce|maintain)\b")
_NO_VERB = re.compile(
    r"(?:the|a|an|all|our|we|it|this|these|there|life|safety|debris|survivors?|residents|public|mass|temporary"
    r"|emergency|\d+|\w{3,}(?:ation|ization|ity|ance|ness)|(?:assess|establish|manage|deploy)ments?"
    r"|(?!bring|string|spring|swing)\w{3,}ing|removal|distribution|protection|provision of)\b"
)
_VERBS_THAT_LOOK_LIKE_NOUNS = ("station", "ration", "advance", "enhance", "balance", "rebalance", "finance", "harness")
_MODIFIER = re.compile(
    r"\b(?:quickly|safely|completely|especially|prompt(?:ly)?|accessible|compassionate(?:ly)?|reliabl[ey]"
    r"|thorough(?:ly)?|rapidly|efficiently|effectively|expeditiously|as soon as possible|asap)\b"
)
_LABEL = re.compile(
    r"(?i)\W*(?:(?:incident|top|first|command|our) )?(?:priorit(?:y|ies)|goals?)\b"
    r"(?: ?#?\d+)? ?(?:[:.–—-]|is\b)"
)
_ROUTINE = re.compile(
    r"\b(?:action planning|situational awareness|liaisons? to|time ?sheets?|time ?cards?|travel vouchers?"
    r"|staff meetings?"
    r"|(?:prepare|submit|produce|publish|write|complete|develop)(?: \w+){0,2} (?:iap|incident action plan|sitreps?"
    r"|situation reports?))\b"
)
_ORDER = re.compile(r"\b(?:will|shall|is to|are to) report\b|\breports? to\b.*\b(?:at|by) [012]\d ?[0-5]\d\b")


def _texts(plan: Plan) -> list[Value]:
    """The wording of each active objective that has any."""
    texts = [objective.text for objective in plan.active_objectives]
    return [text for text in texts if is_known(text) and text.valid]


def _names_a_resource(text: str, plan: Plan) -> bool:
    """Whether `text` names an assigned resource. Only names like Debris Crew 2 count: others may be ordinary words."""
    for assignment in plan.approved:
        name = assignment.resource
        if re.search(r"\d", name) and " " in name and has_phrase(text, name):
            return True
    return False


def _not_an_objective(text: str, plan: Plan) -> str:
    """Why `text` is something else, with the remedy; blank if it is an objective."""
    if _LABEL.match(text):
        return (
            "This is labelled a priority or goal. Move it to Command Emphasis or to the Priorities sheet of a 234, "
            "or reword it as an action."
        )
    if routine := _ROUTINE.search(fold(text)):
        return f"{quoted(routine[0])} is routine incident management. Track it elsewhere, such as on a 233."
    if _ORDER.search(fold(text)) or _names_a_resource(text, plan):
        return "This says who does the work, so it is an assignment. Move it to a 215, and state the outcome here."
    return ""


@rule(
    "objective-weak-verb",
    WARNING,
    source=_SOURCE,
    example="Continue to support sheltering.",
    reads=(ACTIVE_OBJECTIVES,),
)
def objectives_start_with_an_action(plan: Plan) -> Iterator[Problem]:
    """An objective starts with a verb whose result can be observed.

    Nobody can tell when "support" or "monitor" has been achieved.
    """
    remedy = "Start with an action that can be measured, such as Provide, Complete, Restore or Deliver."
    for text in _texts(plan):
        words = fold(text).removeprefix("to ")
        if _not_an_objective(text, plan):
            continue
        if verb := _WEAK_VERB.match(words):
            yield Problem(text.source, f"{quoted(verb[0].capitalize())} is a verb to avoid. {remedy}")
        elif _NO_VERB.match(words) and not words.startswith(_VERBS_THAT_LOOK_LIKE_NOUNS):
            yield Problem(text.source, f"{quoted(text)} does not start with a verb. {remedy}")


@rule("objective-modifier", WARNING, source=_SOURCE, example="Quickly restore power.", reads=(ACTIVE_OBJECTIVES,))
def objectives_have_no_modifiers(plan: Plan) -> Iterator[Problem]:
    """An objective does not say how well or how fast in words that cannot be measured.

    A date or a number can be checked; "quickly" cannot.
    """
    for text in _texts(plan):
        if words := dict.fromkeys(_MODIFIER.findall(fold(text))):
            yield Problem(text.source, f"Leave out {listed(map(quoted, words))}, or give a date or a number instead.")


@rule("objective-not-objective", WARNING, source=_SOURCE, example="Priority: life safety.", reads=(ACTIVE_OBJECTIVES,))
def only_objectives_are_listed(plan: Plan) -> Iterator[Problem]:
    """The list holds no priorities, goals, routine administration or work assignments.

    Operations works from this list, so anything else on it dilutes it.
    """
    for text in _texts(plan):
        if message := _not_an_objective(text, plan):
            yield Problem(text.source, message)
