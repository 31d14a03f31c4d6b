"""Cells that stand for another cell: a ditto mark, or `same`."""

import re

from generator.values.text import fold

_DITTO = re.compile(
    r"""[- ]*["'“”„‘’″〃^↑][-"'“”„‘’″〃^↑ ]*|- ?do ?-"""
    r"|\(?(?:ditto|same(?: place| time| location)?|(?:same as|same|as|see) (?:the )?(?:row )?(?:above|previous))\.?\)?",
    re.IGNORECASE,
)
_AS_RECEIVED = ("same", "same as rx", "same as receive", "as rx", "simplex")


def is_ditto(text: str) -> bool:
    """Whether a cell says only that it repeats the one above."""
    return bool(_DITTO.fullmatch(text))


def means_as_received(text: str) -> bool:
    """Whether a transmit frequency or tone says that it is the one received."""
    return fold(text) in _AS_RECEIVED
