"""Keep personal phone numbers and e-mail addresses out of a plan, in whatever cell they are typed."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from generator.forms import all_forms
from generator.forms.declaration import Field
from generator.plan.pages.page import PageText, PageWorkbook
from generator.values import kinds
from generator.values.personal import PHONE, personal_details
from generator.values.text import has_phrase, is_known
from generator.values.value import Row, Value
from generator.workbook.contents import Workbook
from generator.workbook.labels import working_table_on

WITHHELD = "(withheld)"
_FieldValue = tuple[Field, Value[Any], Row]


def withhold_personal_details(workbooks: Iterable[Workbook], elsewhere: Sequence[Value] = ()) -> list[Value]:
    """Replace personal numbers and addresses wherever they are typed. Returns the cells that gave them away.

    `elsewhere` are such cells that are in no form.
    """
    return _withhold(_cells(workbooks), elsewhere, may_give_away=lambda value: not _is_on_a_working_sheet(value))


def withhold_on_working_sheets(workbooks: Iterable[Workbook]) -> list[Value]:
    """Replace personal details on the sheets that are no part of the plan. Returns the cells that gave them away.

    What is typed there changes no other sheet.
    """
    cells = [(item, value, row) for item, value, row in _cells(workbooks) if _is_on_a_working_sheet(value)]
    return _withhold(cells, elsewhere=(), may_give_away=lambda _: True)


def _cells(workbooks: Iterable[Workbook]) -> list[_FieldValue]:
    return [(item, value, row) for workbook in workbooks for item, value, row in workbook.fields() if is_known(value)]


def _is_on_a_working_sheet(value: Value) -> bool:
    form = all_forms().get(value.source.form)
    return form is not None and working_table_on(value.source.sheet, form) is not None


def _withhold(
    cells: list[_FieldValue], elsewhere: Sequence[Value], may_give_away: Callable[[Value], bool]
) -> list[Value]:
    """Learn which details are personal, then replace them in every cell. Returns the cells that gave them away."""
    found = list(elsewhere)
    secrets = [secret for value in elsewhere for secret in personal_details(value)]
    for item, value, row in cells:
        if not may_give_away(value):
            continue
        marked = personal_details(value)
        typed_as_personal = item.key == "phone" and row.values.get("phone_type") == "Personal"
        if item.kind is kinds.CONTACT and (typed_as_personal or (not marked and _has_loose_mark(value))):
            marked += re.findall(PHONE, value)
            row[item.key] = Value(WITHHELD, value.source)
        elif not marked:
            continue
        found.append(value)
        secrets += marked
    if secrets:
        _replace_secrets(cells, secrets)
    return found


def _has_loose_mark(contact: Value) -> bool:
    """Whether a contact cell has a number, and the word `personal` anywhere."""
    return has_phrase(contact, "personal") and bool(contact.data)


def _replace_secrets(cells: list[_FieldValue], secrets: Sequence[str]) -> None:
    """Put WITHHELD in place of each spelling of these details. A contact cell keeps its other numbers."""
    pattern = re.compile("|".join(map(_any_spelling, secrets)), re.IGNORECASE)
    for item, value, row in cells:
        if not pattern.search(row[item.key]):
            continue
        text = pattern.sub(WITHHELD, row[item.key])
        numbers = value.data if item.kind is kinds.CONTACT and value.data else ()
        numbers_left = tuple(number for number in numbers if number in text)
        row[item.key] = Value(text, value.source, numbers_left or None)


def personal_details_on(workbooks: Iterable[PageWorkbook]) -> list[Value]:
    """The cells of a team's own pages that hold personal details. A heading such as `Home phone` marks its column."""
    pages = [page for workbook in workbooks for page in workbook.pages]
    found = []
    for page in pages:
        for text, heading in page.texts():
            link_without_scheme = text.link.partition(":")[2]
            for reading in (text.value, f"{heading}: {text.value}", link_without_scheme):
                if personal_details(reading):
                    found.append(text.value.reworded(reading))
                    break
    return found


def without_personal_details(workbook: PageWorkbook, withheld: Sequence[Value]) -> PageWorkbook:
    """A team's own pages without the details that these cells gave away, and with no link to one."""
    if not withheld:
        return workbook
    withhold = withholder(withheld)

    def reword(text: PageText, _: str) -> PageText:
        link = text.link if withhold(text.link) == text.link else ""
        return replace(text, value=text.value.reworded(withhold(text.value)), link=link)

    return workbook.reworded(reword)


def withholder(withheld: Iterable[Value]) -> Callable[[str], str]:
    """A function that withholds, from text that is no part of the plan, the details that these cells gave away."""
    secrets: list[str] = []
    for value in withheld:
        secrets += personal_details(value) or re.findall(PHONE, value)
    known = re.compile("|".join(map(_any_spelling, dict.fromkeys(secrets))), re.IGNORECASE)

    def withhold(text: str) -> str:
        marked_here = personal_details(text)
        if secrets:
            text = known.sub(WITHHELD, text)
        for secret in marked_here:
            text = re.sub(_any_spelling(secret), WITHHELD, text, flags=re.IGNORECASE)
        return text

    return withhold


def _any_spelling(secret: str) -> str:
    """A pattern for an address, or for a number however it is punctuated."""
    if not re.fullmatch(PHONE, secret):
        return re.escape(secret)
    digits = re.sub(r"\D", "", secret)[-10:]
    area_code, exchange, line = digits[:-7], digits[-7:-4], digits[-4:]
    groups = filter(None, (area_code, exchange, line))
    return r"(?<!\d)(?:\+?1[ .-]?)?\(?" + r"\W{0,3}".join(groups) + r"(?!\d)"
