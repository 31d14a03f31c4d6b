"""Rules that span the forms."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from generator.checks.needs import (
    COVER,
    EVERY_WORKBOOK,
    PERIOD,
    NotCheckedError,
)
from generator.checks.rule import ERROR, WARNING, Rule, rule
from generator.findings import Problem, Source
from generator.forms import all_forms
from generator.plan.phone_listings import phone_listings
from generator.plan.plan import Plan
from generator.values.moments import Moment, dates_in
from generator.values.names import person_key
from generator.values.text import fold, is_known, listed, nearest, quoted
from generator.values.value import Value

_PERIOD_KEYS = ("period_start_date", "period_start_time", "period_end_date", "period_end_time")
# The fields that are compared with the cover's. Each group gives one finding at most.
_HEADER_GROUPS = (("incident_name",), ("incident_number",), ("plan_number",), _PERIOD_KEYS)
_PERIOD_NUMBER = re.compile(r"#? ?(\d{1,3})")
_24_HOUR_TIME = re.compile(r"\b([012]\d):?([0-5]\d)\b(?! ?[AaPp]\.?[Mm])")
_MADE_FROM = {"203": "207", "204": "215", "219": "211"}
_HAVE_NO_PREPARER = ("200", "map", "213", "233", "217A")


@rule("form-missing", ERROR, source="Guide, table 7", example="There is no 206 in the folder.", reads=(COVER,))
def required_forms_are_there(plan: Plan) -> Iterator[Problem]:
    """Every required form is there and filled in.

    Field staff expect each one, in its usual place.
    """
    wanted = plan.profile.required | set(plan.cover.added_forms.numbers)
    unknown = []
    for number in plan.order:
        if number == "map" or number not in wanted or plan.prints(number):
            continue
        feeder = _MADE_FROM.get(number, number)
        forms = [sheet.form for sheet in plan.worksheets] if number == "204" else plan.filled(feeder)
        if not all(form.is_whole for form in forms) or (number == "204" and plan.undecided):
            unknown.append(number)  # another finding says why it does not print
            continue
        if number == "204" and plan.assignments:
            remedy = "Set Status to Approved on the assignments that go ahead."
        elif forms:
            remedy = f"Fill in {forms[0].name}."
        else:
            remedy = f"Add a workbook with iap add {feeder}, and fill it in."
        if number not in plan.profile.required:
            remedy += f" Or take {number} out of Add Forms on the cover."
        source = replace(forms[0].source, form=number) if forms else Source(number)
        yield Problem(source, f"The plan needs the {all_forms()[number].name}. {remedy}")
    if unknown:
        raise NotCheckedError(f"The {listed(unknown)} cannot print until other findings are put right.")


@rule(
    "header-mismatch",
    ERROR,
    source="Guide, chapter 6",
    example="The 202 still gives yesterday's period.",
    reads=(COVER, PERIOD, EVERY_WORKBOOK),
)
def headers_agree_with_the_cover(plan: Plan) -> Iterator[Problem]:
    """A workbook that states the incident's name, the period or the plan number agrees with the cover.

    A header that differs is the mark of a stale copy.
    """
    remedy = "If this workbook is up to date, type what the cover says or clear the cell."
    for form in plan.every_form():
        if form.form.number == "200":
            continue
        labels = {item.key: item.label for item in form.form.details}
        for keys in _HEADER_GROUPS:
            for key in keys:
                here = form.details[key]
                on_cover = plan.cover[key]
                if _differs(here, on_cover, plan):
                    message = f"{labels[key]} is {quoted(here)} here, but {quoted(on_cover)} on the cover. {remedy}"
                    yield Problem(here.source, message)
                    break
        stated = form.details["operational_period"]
        if not _period_text_agrees(stated, plan):
            message = f"Operational Period is {quoted(stated)} here, but {plan.period} on the cover. {remedy}"
            yield Problem(stated.source, message)


def _differs(here: Value, on_cover: Value, plan: Plan) -> bool:
    """Whether a header's cell and the cover's both say something, and disagree."""
    if not all(is_known(value) and value.valid for value in (here, on_cover)):
        return False
    if isinstance(here.data, Moment) and plan.period is None:
        return False
    return fold(here) != fold(on_cover)


def _period_text_agrees(stated: Value, plan: Plan) -> bool:
    """Whether a period typed in one cell is the cover's, by its dates and times or by its bare number."""
    if not plan.period or not is_known(stated):
        return True
    if number := _PERIOD_NUMBER.fullmatch(stated):
        return plan.cover.plan_number.data in (None, int(number[1]))
    dates = dates_in(stated)
    without_dates = str(stated)  # or a year would pass for a time
    for _, start, end in reversed(dates):
        without_dates = f"{without_dates[:start]} {without_dates[end:]}"
    days = [day for day, *_ in dates]
    times = [hour + minute for hour, minute in _24_HOUR_TIME.findall(without_dates)]
    cover = plan.cover
    wanted_days = [day.data.day for day in (cover.start_date, cover.end_date) if day.data]
    wanted_times = [cover.start_time, cover.end_time]
    return days == wanted_days[: len(days)] and times == wanted_times[: len(times)]


ATTACHMENT_UNREADABLE = Rule(
    "attachment-unreadable",
    ERROR,
    "Every map, logo and attachment can be merged into the plan.",
    "A file that cannot be read is left out.",
    "Guide, table 7",
    "A PDF in the attachments folder needs a password.",
    waivable=False,
)


@rule(
    "preparer-missing",
    WARNING,
    source="ICS forms booklet, each form's last block",
    example="Prepared By is blank.",
    reads=(EVERY_WORKBOOK,),
)
def forms_name_their_preparer(plan: Plan) -> Iterator[Problem]:
    """Each form in the plan names who prepared it.

    Readers need someone to ask.
    """
    for number in dict.fromkeys((*plan.order, "215")):
        if number in _HAVE_NO_PREPARER:
            continue
        for form in plan.filled(number):
            feeders = plan.filled(_MADE_FROM.get(number, ""))
            is_named_on_a_feeder = any(feeder.prepared_by for feeder in feeders)
            if form.has_content and form.prepared_by.is_blank and not is_named_on_a_feeder:
                yield Problem(form.prepared_by.source, "Prepared By is blank. Type your name.")


@rule(
    "name-inconsistent",
    WARNING,
    source="Guide, table 8",
    example="202-555-0141 is given for both Jon Reyes and John Reyes.",
    reads=(EVERY_WORKBOOK,),
)
def one_number_has_one_spelling(plan: Plan) -> Iterator[Problem]:
    """A person's name is spelled one way.

    Two spellings under one phone number read as two people.
    """
    spellings: dict[str, dict[str, list[Value]]] = defaultdict(lambda: defaultdict(list))
    for listing in phone_listings(plan):
        for number in listing.numbers:
            spellings[number][person_key(listing.name)].append(listing.name)
    charted = {person_key(person.name) for person in plan.organization.people}
    reported = set()
    for number, names in spellings.items():
        # The usual spelling is the chart's, or else the commonest.
        usual, *others = sorted(names, key=lambda key: (key not in charted, -len(names[key])))
        for other in others:
            is_alike = nearest(other, [usual], cutoff=75) or _is_shortened(other, usual)
            if is_alike and other not in charted and other not in reported:
                reported.add(other)
                name = names[other][0]
                first = names[usual][0]
                message = f"{name} has the number {number}, which {first.source} gives for {first}. Use one spelling."
                yield Problem(name.source, message)


def _is_shortened(name: str, other: str) -> bool:
    """Whether two names share a surname, as `bob reyes` and `robert reyes` do, or have the same words in any order."""
    words = name.split()
    other_words = other.split()
    if not (words and other_words):
        return False
    return words[-1] == other_words[-1] or sorted(words) == sorted(other_words)
