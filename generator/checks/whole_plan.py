"""Rules that span the forms."""

import re
from collections import defaultdict
from collections.abc import Iterator

from generator.checks.rule import ERROR, WARNING, Rule, rule
from generator.findings import Problem, Source
from generator.forms import all_forms
from generator.plan.assignments import undecided_rows
from generator.plan.plan import Plan
from generator.values import kinds
from generator.values.moments import Moment, dates_in
from generator.values.text import fold, is_known, nearest, quoted
from generator.values.value import Row, Value

_PERIOD_KEYS = ("period_start_date", "period_start_time", "period_end_date", "period_end_time")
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
_TERM = re.compile(rf"(?i:\b(?:{'|'.join(term for term in _TERMS if term != 'sector')})\b)|\bSector(?= [A-Z\d]\b)")


@rule("form-missing", ERROR, source="Guide, table 7", example="There is no 206 in the folder.")
def required_forms_are_there(plan: Plan) -> Iterator[Problem]:
    """Every required form is there and filled in.

    Field staff expect each one, in its usual place.
    """
    added = set(filter(None, plan.forms_listed("add_forms").values()))
    for number in plan.order:
        if number == "map" or number not in plan.profile.required | added or plan.prints(number):
            continue
        feeder = {"203": "207", "204": "215", "219": "211"}.get(number, number)
        books = plan.worksheets if number == "204" else plan.books(feeder)
        if any(not book.is_whole for book in books) or (number == "204" and any(map(undecided_rows, books))):
            continue
        name = all_forms()[number].name
        if number == "204" and any(book.tables["assignments"] for book in books):
            remedy = "Set Status to Approved on the assignments that go ahead."
        elif books:
            remedy = f"Fill in {books[0].file}."
        else:
            remedy = f"Add a workbook with iap add {feeder}, and fill it in."
        yield Problem(Source(number, books[0].file if books else ""), f"The plan needs the {name}. {remedy}")


@rule(
    "header-mismatch",
    ERROR,
    source="Guide, chapter 6",
    example="The 202 still gives yesterday's period.",
)
def headers_agree_with_the_cover(plan: Plan) -> Iterator[Problem]:
    """A workbook that states the incident's name, the period or the plan number agrees with the cover.

    A header that differs is the mark of a stale copy.
    """
    for book in (book for number, books in plan.workbooks.by_form.items() if number != "200" for book in books):
        labels = {item.key: item.label for item in book.form.details}
        groups = [("incident_name",), ("incident_number",), ("plan_number",), _PERIOD_KEYS]
        for keys in groups:
            differing = (key for key in keys if _differs(book.details[key], plan.cover[key], plan))
            if key := next(differing, None):
                ours, theirs = book.details[key], plan.cover[key]
                yield Problem(
                    ours.source,
                    f"{labels[key]} is {quoted(ours)} here, but {quoted(theirs)} on the cover. If this workbook is "
                    "up to date, type what the cover says or clear the cell.",
                )
        if not _period_text_agrees(stated := book.details["operational_period"], plan):
            yield Problem(
                stated.source,
                f"Operational Period is {quoted(stated)} here, but {plan.period} on the cover. If this workbook is "
                "up to date, type what the cover says or clear the cell.",
            )


def _differs(ours: Value, theirs: Value, plan: Plan) -> bool:
    if not all(is_known(value) and value.valid for value in (ours, theirs)):
        return False
    if isinstance(ours.data, Moment) and plan.period is None:
        return False
    return fold(ours) != fold(theirs)


def _period_text_agrees(stated: Value, plan: Plan) -> bool:
    """A period typed in one cell: its dates and four-digit times, or a bare period number."""
    if not plan.period or not is_known(stated):
        return True
    if number := re.fullmatch(r"#? ?(\d{1,3})", stated):
        return plan.cover["plan_number"].data in (None, int(number[1]))
    dates, rest = dates_in(stated), str(stated)
    for _, start, end in reversed(dates):
        rest = f"{rest[:start]} {rest[end:]}"
    days = [day for day, *_ in dates]
    times = [hour + minute for hour, minute in re.findall(r"\b([012]\d):?([0-5]\d)\b(?! ?[AaPp]\.?[Mm])", rest)]
    cover = plan.cover
    wanted_days = [cover["period_start_date"].data.day, cover["period_end_date"].data.day]
    wanted_times = [cover["period_start_time"], cover["period_end_time"]]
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
PRINT_INCOMPLETE = Rule(
    "print-incomplete",
    ERROR,
    "Every value reaches its page, whole and with no missing character.",
    "Each form's PDF is read back, since a converter can drop text without saying so.",
    "This product: nothing typed is lost or misread",
    "A name is in a script that no font on the machine has.",
    waivable=False,
)


@rule("preparer-missing", WARNING, source="ICS forms booklet, each form's last block", example="Prepared By is blank.")
def forms_name_their_preparer(plan: Plan) -> Iterator[Problem]:
    """Each form in the plan names who prepared it.

    Readers need someone to ask.
    """
    for number in dict.fromkeys((*plan.order, "215")):
        for book in plan.books(number) if number not in ("200", "map", "213", "233", "217A") else []:
            stand_ins = {"203": "207", "204": "215"}.get(number, "")
            named = any(other.details["prepared_by"] for other in (book, *plan.books(stand_ins)))
            if book.has_content and not named and book.details["prepared_by"].is_blank:
                yield Problem(book.details["prepared_by"].source, "Prepared By is blank. Type your name.")


@rule(
    "name-inconsistent",
    WARNING,
    source="Guide, table 8",
    example="202-555-0141 is given for both Jon Reyes and John Reyes.",
)
def one_number_has_one_spelling(plan: Plan) -> Iterator[Problem]:
    """A person's name is spelled one way.

    Two spellings under one phone number read as two people.
    """
    spellings: dict[str, dict[str, list[Value]]] = defaultdict(lambda: defaultdict(list))
    for name, phone in _names_with_phones(plan):
        for number in phone.data or () if is_known(name) else ():
            spellings[number][fold(name)].append(name)
    charted = {fold(h.name) for position in plan.organization.positions for h in position.holders + position.deputies}
    reported = set()
    for number, names in spellings.items():
        usual, *others = sorted(names, key=lambda key: (key not in charted, -len(names[key])))
        for other in others:
            alike = nearest(other, [usual], 75) or _is_shortened(other, usual)
            if alike and other not in charted and other not in reported:
                reported.add(other)
                name, first = names[other][0], names[usual][0]
                message = f"{name} has the number {number}, which {first.source} gives for {first}. Use one spelling."
                yield Problem(name.source, message)


def _names_with_phones(plan: Plan) -> Iterator[tuple[Value, Value]]:
    sheets: list[tuple[list[Row], str, str]] = [
        ([contact.row for contact in plan.contacts], "name", "phone"),
        (plan.rows("220", "personnel"), "name", "phone"),
        (plan.approved, "leader", "contact"),
    ]
    return ((row[name], row[phone]) for rows, name, phone in sheets for row in rows)


def _is_shortened(one: str, other: str) -> bool:
    """`j reyes` or `bob reyes` beside `robert reyes`, or the same words in another order."""
    ours, theirs = one.split(), other.split()
    return bool(ours and theirs) and (ours[-1] == theirs[-1] or sorted(ours) == sorted(theirs))


@rule("term-nonstandard", WARNING, source="Guide, appendix D", example="An assignment says to report 10-8 on arrival.")
def plain_ics_language(plan: Plan) -> Iterator[Problem]:
    """The plan uses plain language and ICS terms.

    Radio codes and local titles mean different things to different agencies.
    """
    texts = [row[key] for row in plan.approved for key in ("work_assignment", "additional_information")]
    texts += [row["objective"] for row in plan.active_objectives]
    for number in ("202", "204", "205", "206", "208", "213", "220"):
        texts += [
            value
            for book in plan.books(number)
            for item, value, row in book.fields()
            if item.kind is kinds.LONG and "work_assignment" not in row.values and item.key != "weather"
        ]
    for text in texts:
        codes = (code for code in _RADIO_CODE.finditer(text) if not _reads_as_range(code, text))
        if code := next(codes, None):
            yield Problem(text.source, f"{quoted(code[0])} looks like a radio code. Say it in plain words.")
        elif term := _TERM.search(text):
            usual = _TERMS.get(term[0].lower(), _TERMS["sector"])
            yield Problem(text.source, f"{quoted(term[0])} is not an ICS term. Use {usual}, if that is meant.")


def _reads_as_range(code: re.Match[str], text: str) -> bool:
    """`10-20 pallets` is a quantity; `10-4` cannot be."""
    if not code[0].startswith("10-") or int(code[0][3:]) < 10:
        return False
    followed_by_noun = re.match(r" (?!to\b|and\b|at\b|on\b|when\b|every\b|by\b)[a-z]", text[code.end() :])
    return bool(followed_by_noun or _COUNTED.search(text[: code.start()]))
