"""Which addresses may be links in a plan. Any other kind could open a file or start a program."""

import re

_ALLOWED = re.compile(r"(?:https?://|mailto:|tel:)\S", re.IGNORECASE)
_BARE_SITE = re.compile(r"(?:[a-z0-9-]+\.)+[a-z]{2,}(?::\d+)?(?:[/?#]\S*)?", re.IGNORECASE)
_FILE_ENDING = re.compile(r"[^/]*\.(?:pdf|docx?|xlsx?|pptx?|png|jpe?g|txt|csv|html?|exe)", re.IGNORECASE)


def link_target(address: str) -> str:
    """The address as a link takes it, or nothing if it is no web, mail or telephone address."""
    address = address.strip()
    return address.replace(" ", "%20") if _ALLOWED.match(address) and address.isprintable() else ""


def web_address(text: str) -> str:
    """The link that a cell means if it holds only an address, with or without its https://. Otherwise nothing."""
    if _BARE_SITE.fullmatch(text) and not _FILE_ENDING.fullmatch(text):
        return f"https://{text}"
    return link_target(text)
