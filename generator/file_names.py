"""File names that every operating system accepts, and their order."""

import re
import unicodedata
from collections.abc import Sequence

_AFTER_EVERY_NUMBER = 10**18  # where letters sort, since a number is read 18 digits at a time
_NAME_LENGTH = 60  # Windows paths end at 260 characters, and an output path holds the name twice


def safe_name(text: str) -> str:
    """`text` as part of a file name that every operating system accepts."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.sub(r"[\W_]+", "-", unicodedata.normalize("NFC", plain))[:_NAME_LENGTH].strip("-")


def readable_name(text: str) -> str:
    """`text` as a file's stem, with its spaces and punctuation where Windows allows them."""
    name = " ".join(re.sub(r'[<>:"/\\|?*]', " ", text).split())[:_NAME_LENGTH].strip(" .~")
    is_reserved_by_windows = re.fullmatch(r"(?i)con|prn|aux|nul|(?:com|lpt)\d", name)
    return f"{name} page" if is_reserved_by_windows else name


def natural_order(name: str) -> list[tuple[int, str]]:
    """A sort key under which `map 2` comes before `Map 10`."""
    parts = re.findall(r"([0-9]{1,18})|([^0-9]+)", name.casefold())
    return [(int(digits), "") if digits else (_AFTER_EVERY_NUMBER, letters) for digits, letters in parts]


def unique_names(names: Sequence[str]) -> list[str]:
    """The names, with -2, -3 and so on after those that repeat. Windows ignores case."""
    taken: dict[str, str] = {}
    for name in names:
        free = name
        number = 1
        while free.casefold() in taken:
            number += 1
            free = f"{name}-{number}"
        taken[free.casefold()] = free
    return list(taken.values())
