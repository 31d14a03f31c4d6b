"""Keep personal phone numbers and e-mail addresses out of a plan, in whatever cell they are typed."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from generator.forms.declaration import Field
from generator.values import kinds
from generator.values.personal import PHONE, personal_details
from generator.values.text import has_phrase, is_known
from generator.values.value import Row, Value
from generator.workbook.contents import Workbook

WITHHELD = "(withheld)"


def withhold_personal_details(workbooks: Iterable[Workbook]) -> list[Value]:
    """Replace personal numbers and addresses wherever they are typed. Returns the cells that gave them away."""
    cells: list[tuple[Field, Value[Any], Row]] = [
        (item, value, row) for workbook in workbooks for item, value, row in workbook.fields() if is_known(value)
    ]
    found, secrets = [], []
    for item, value, row in cells:
        is_phone = item.kind is kinds.CONTACT
        marked = personal_details(value)
        says_personal = item.key == "phone" and row.values.get("phone_type") == "Personal"
        if is_phone and (says_personal or (not marked and has_phrase(value, "personal") and value.data)):
            marked += re.findall(PHONE, value)
            row[item.key] = Value(WITHHELD, value.source)
        elif not marked:
            continue
        found.append(value)
        secrets += marked
    if secrets:
        pattern = re.compile("|".join(map(_any_spelling, secrets)), re.IGNORECASE)
        for item, value, row in cells:
            if pattern.search(row[item.key]):
                text = pattern.sub(WITHHELD, row[item.key])
                numbers = value.data if item.kind is kinds.CONTACT and value.data else ()
                row[item.key] = Value(text, value.source, tuple(one for one in numbers if one in text) or None)
    return found


def withholder(withheld: Iterable[Value]) -> Callable[[str], str]:
    """A function that withholds, from text that is no part of the plan, the details that these cells gave away."""
    known = [secret for value in withheld for secret in personal_details(value) or re.findall(PHONE, value)]

    def withhold(text: str) -> str:
        for secret in (*known, *personal_details(text)):
            text = re.sub(_any_spelling(secret), WITHHELD, text, flags=re.IGNORECASE)
        return text

    return withhold


def _any_spelling(secret: str) -> str:
    """A pattern for an address, or for a number however it is punctuated."""
    if not re.fullmatch(PHONE, secret):
        return re.escape(secret)
    digits = re.sub(r"\D", "", secret)[-10:]
    groups = filter(None, (digits[:-7], digits[-7:-4], digits[-4:]))
    return r"(?<!\d)(?:\+?1[ .-]?)?\(?" + r"\W{0,3}".join(groups) + r"(?!\d)"
