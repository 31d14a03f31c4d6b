"""Find web and e-mail addresses in a text, and say where a link may lead."""

import re
from typing import NamedTuple
from urllib.parse import quote, unquote

_REST = r"(?:(?![,;](?:https?://|www\.))[^\s<>\"“”«»…—。，\x00-\x1f])"
_LABEL = r"[^\W_](?:[\w-]{0,61}[^\W_])?"
_HOST = rf"(?:{_LABEL}\.){{1,8}}"
_NOT_A_TIME = r"(?!\d{4}\.)"  # as in "crews@0700.Then"
_EMAIL = rf"\w[\w.+%'’-]{{0,63}}@{_NOT_A_TIME}{_HOST}[^\W\d_]{{2,24}}(?![\w@])"
# With no www, only these endings tell an address from a file's name or a full stop that lacks its space.
_ENDINGS = "gov|mil|org|com|net|edu"
_BARE = (
    rf"{_HOST}(?:(?-i:{_ENDINGS}|{_ENDINGS.upper()})|(?<=\.\w\w\.)us|(?:us|io|co|ly|gl|gle|is|ms|be|app|info)(?=/\w))"
    rf"(?![\w@-]|\.\w)(?:(?::\d+)?[/?#]{_REST}*)?"
)
_ADDRESS = re.compile(
    rf"(?P<whole>(?<![a-z])https?://[\w\[]{_REST}*|\bmailto:{_EMAIL}(?:\?{_REST}+)?"
    rf"|\btel:\+?\d[\d.-]{{1,20}}\d(?![\w(]| \d))"
    rf"|(?P<other>(?:\b[a-z]{{2,12}}://|\\\\){_REST}*)"  # such as ftp, or a shared drive: no part of it is a link
    rf"|(?<![\w.+%@-])(?P<email>{_EMAIL})"
    rf"|(?<![\w.@\\-])(?P<web>www\.{_HOST}[^\W\d_]{{2,24}}(?![\w@])(?:(?::\d+)?[/?#]{_REST}*)?|{_BARE})",
    re.IGNORECASE,
)
_MAY_HOLD_AN_ADDRESS = re.compile(r"\.[^\W\d_]{2}|://|tel:", re.IGNORECASE)
_ALLOWED = re.compile(
    r"(?P<scheme>https?://|mailto:|tel:)(?P<host>(?<=/)[^/?#]+|(?<=:)(?=.))(?P<rest>.*)", re.IGNORECASE
)
_PUNCTUATION = ".,;:!?*'’"
_BRACKETS = {")": "(", "]": "[", "}": "{"}
_KEPT_AS_TYPED = "%/:?#[]@!$&'()*+,;=~"


class Address(NamedTuple):
    """Where an address stands in a text, and where a link on it leads."""

    start: int
    end: int
    target: str


def find_addresses(text: str) -> list[Address]:
    """Each address, without the punctuation of the sentence around it."""
    if not _MAY_HOLD_AN_ADDRESS.search(text):
        return []
    found = []
    for match in _ADDRESS.finditer(text):
        if match["other"]:
            continue
        typed = _without_punctuation(match[0])
        if target := link_target(_missing_scheme(match) + typed.replace("’", "'")):
            found.append(Address(match.start(), match.start() + len(typed), target))
    return found


def _missing_scheme(match: re.Match[str]) -> str:
    """What to put before an address that was typed without its scheme."""
    if match["email"]:
        return "mailto:"
    if match["web"]:
        return "https://"
    return ""


def _without_punctuation(typed: str) -> str:
    """The address less the punctuation at its end. A closing bracket stays if the address opened it."""
    while True:
        last = typed[-1]
        is_unopened = last in _BRACKETS and typed.count(last) > typed.count(_BRACKETS[last])
        if last not in _PUNCTUATION and not is_unopened:
            return typed
        typed = typed[:-1]


def link_target(address: str) -> str:
    """The address in the ASCII that a PDF asks for. Empty unless it is http, https, mailto or tel."""
    address = address.strip()
    if address.lower().startswith("www."):
        address = f"https://{address}"
    parts = _ALLOWED.fullmatch(address)
    if parts is None:
        return ""
    try:
        host = parts["host"] if parts["host"].isascii() else parts["host"].encode("idna").decode()
        return parts["scheme"].lower() + quote(host + parts["rest"], _KEPT_AS_TYPED)
    except UnicodeError:
        return ""


def web_address(text: str) -> str:
    """The link for a cell that holds one web address and nothing else. Empty for any other cell."""
    found = find_addresses(text)
    is_one_address = bool(found) and found[0].start == 0 and " " not in text
    target = found[0].target if is_one_address else link_target(text)
    return target if target.startswith("http") else ""


def shows_address(text: str, address: str) -> bool:
    """Whether a reader of `text` learns where a link to `address` leads."""
    if address.lower().startswith("tel:"):
        last_ten_digits = re.sub(r"\D", "", unquote(address))[-10:]
        return last_ten_digits in re.sub(r"\D", "", text)
    shown = (text, *(found.target for found in find_addresses(text)))
    return _comparable(address) in map(_comparable, shown)


def _comparable(address: str) -> str:
    """An address without what Excel adds when it makes a link of one."""
    plain = unquote(link_target(address) or address).lower()
    return re.sub(r"^(?:https?://|mailto:)?(?:www\.)?", "", plain).rstrip("/" + _PUNCTUATION)
