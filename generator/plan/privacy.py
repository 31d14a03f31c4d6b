"""Keep personal phone numbers and e-mail addresses out of a plan, in whatever cell they are typed."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from generator.forms.declaration import Field
from generator.values import kinds
from generator.values.text import has_phrase, is_known
from generator.values.value import Row, Value
from generator.workbook.contents import Workbook

WITHHELD = "(withheld)"
_CONSUMER_EMAIL = re.compile(
    r"[\w.+'-]{1,64}@(?:(?:gmail|googlemail|yahoo|ymail|rocketmail|hotmail|outlook|live|msn|aol|aim|icloud|me|mac|mail"
    r"|gmx|proton|protonmail|pm|tutanota|zoho|yandex|fastmail|juno)\.(?:com|me|net|co\.\w\w|\w\w)"
    r"|(?:comcast|att|verizon|sbcglobal|bellsouth|cox|charter|earthlink|windstream|centurylink)\.net)\b(?!\.\w)",
    re.IGNORECASE,
)
_PHONE = r"(?<![\d-])(?:\+?1[ .-]?)?(?:\(?\d{3}\)?[ ./-]{0,2})?\d{3}[ .-]?\d{4}(?![\d-])"
_OWN = r"(?:personal|private|home|residence|pers\.?)"
_LINE = r"(?: (?:cell|mobile|phone|cell ?phone|number|line|landline|tel|e-?mail|address|#|no\.?))*"
_EMAIL = r"[\w.+'-]{1,64}@[\w-]+(?:\.[\w-]+)+"
# A word that marks the number after it must start its phrase: "Oak Nursing Home 202-555-0100" is nobody's own.
_MARKED_BEFORE = re.compile(
    rf"(?:(?:^|[\n,;:(/.]|\d| [-–])\s*|\b(?:his|her|their|my|at|on|or|use|call|try|['’]s) )\(?{_OWN}{_LINE}\)?"
    rf"(?: is| at| on)?[\s:=–-]*(?P<secret>{_PHONE}|{_EMAIL})"
    rf"|\bpersonal{_LINE}(?: is| at| on)?[\s:=–-]*(?P<other>{_PHONE}|{_EMAIL})",
    re.IGNORECASE,
)
_MARKED_AFTER = re.compile(
    rf"(?P<secret>{_PHONE}|{_EMAIL}) ?(?:[(\[](?:{_OWN}|h){_LINE}[)\]]"
    rf"|(?:[-–,] ?|at )?{_OWN}{_LINE}(?= ?(?:$|[\n,;/.)]|or\b)))",
    re.IGNORECASE,
)


def withhold_personal_details(workbooks: Iterable[Workbook]) -> list[Value]:
    """Replace personal numbers and addresses wherever they are typed. Returns the cells that gave them away."""
    cells: list[tuple[Field, Value[Any], Row]] = [
        (item, value, row) for workbook in workbooks for item, value, row in workbook.fields() if is_known(value)
    ]
    found, secrets = [], []
    for item, value, row in cells:
        is_phone = item.kind is kinds.CONTACT
        marked = _marked_details(value)
        says_personal = item.key == "phone" and row.values.get("phone_type") == "Personal"
        if is_phone and (says_personal or (not marked and has_phrase(value, "personal") and value.data)):
            marked += re.findall(_PHONE, value)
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
    known = [secret for value in withheld for secret in _marked_details(value) or re.findall(_PHONE, value)]

    def withhold(text: str) -> str:
        for secret in (*known, *_marked_details(text)):
            text = re.sub(_any_spelling(secret), WITHHELD, text, flags=re.IGNORECASE)
        return text

    return withhold


def _marked_details(text: str) -> list[str]:
    """The consumer addresses in a cell, and the numbers and addresses that it calls personal or home."""
    if "@" not in text and not re.search(r"\d{4}", text):
        return []
    after = [match["secret"] for match in _MARKED_AFTER.finditer(text)]
    # In "202-555-0100 (home) 202-555-0101" the word belongs to the first number alone.
    rest = _MARKED_AFTER.sub(";", text)
    before = [match["secret"] or match["other"] for match in _MARKED_BEFORE.finditer(rest)]
    return [*_CONSUMER_EMAIL.findall(text), *after, *before]


def _any_spelling(secret: str) -> str:
    """A pattern for an address, or for a number however it is punctuated."""
    if "@" in secret:
        return re.escape(secret)
    digits = re.sub(r"\D", "", secret)[-10:]
    groups = filter(None, (digits[:-7], digits[-7:-4], digits[-4:]))
    return r"(?<!\d)(?:\+?1[ .-]?)?\(?" + r"\W{0,3}".join(groups) + r"(?!\d)"
