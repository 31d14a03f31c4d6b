"""Read a position's title: which post it is, for which shift, and the unit that it names."""

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache

from generator.file_names import safe_name, unique_names
from generator.plan import ics_positions as ics
from generator.values.text import fold
from generator.values.units import KIND_OF_WORD, branch_key, branch_name, divisions_in, unit_key, unit_name

_SHIFT_NAMES = "day|night|evening|morning|afternoon|swing|overnight|graveyard|weekend|weekday|am|pm|early|late"
_ORDINALS = {"1st": "1", "first": "1", "2nd": "2", "second": "2", "3rd": "3", "third": "3", "4th": "4", "fourth": "4"}
_HOUR = r"(?:\d{4}|\d\d?[: ]\d\d(?: ?[ap]m?)?|\d\d? ?[ap]m?)"
_SHIFT = re.compile(
    rf"(?:(?:{_SHIFT_NAMES})s?(?: ?time)?(?: shift| watch)?|shift \w+|\w+ shift)(?: \d+(?:[ap]m?)?| [ap]m| to)*"
    rf"|{_HOUR} (?:to )?{_HOUR}(?: hrs| hours)?"
)
_TRAINEE = re.compile(r"t|tr|trn|trainee|in training|shadow|understudy")
_STANDS_IN = ("acting", "interim", "s")  # these change nothing; the last is that of Incident Commander(s)
_BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]*")
# What people set off with a dash or a comma, or put first, where others use brackets.
_PLAIN_NOTE = rf"trainee|(?:{_SHIFT_NAMES}|{'|'.join(_ORDINALS)})[ -]shift|shift [1-4]|{_HOUR} ?(?:[-–—]|to) ?{_HOUR}"
_UNBRACKETED = re.compile(
    rf"(?: [-–—] |, | )({_PLAIN_NOTE})$|(?: [-–—] |, )((?:{_SHIFT_NAMES})s?)$|^({_PLAIN_NOTE})(?: [-–—]|[,:])? ",
    re.IGNORECASE,
)
# What may be a shift, or may belong to the title, as in Day Care Manager.
_LOOSE_NOTE = rf"(?:{_SHIFT_NAMES})s?(?:[ -]?time)?|[a-d][ -]shift|shift [a-d]"
_LOOSE_SHIFTS = (
    re.compile(rf"^(?:(?:deputy|acting|interim) )?(?P<cut>(?P<note>{_LOOSE_NOTE})(?: [-–—]|[,:])? )", re.IGNORECASE),
    re.compile(rf"(?P<cut>(?: [-–—] |, |[ /-])(?P<note>{_LOOSE_NOTE}))$", re.IGNORECASE),
    re.compile(rf"(?P<cut> (?P<note>{_LOOSE_NOTE})) \w+$", re.IGNORECASE),
)
# A shift with a unit's name. Brackets may hold any; without them, only the usual words count.
_ONE_SHIFT = rf"(?:(?!trainee)(?:{_PLAIN_NOTE})|{_LOOSE_NOTE})"
_SHIFTS = rf"{_ONE_SHIFT}(?:(?: ?[/&] ?| and ){_ONE_SHIFT})*"
_SHIFT_AFTER_UNIT = re.compile(rf"(?P<unit>.+?)(?P<mark> ?[-–—,:/] ?| )(?P<note>{_SHIFTS})", re.IGNORECASE)
_SHIFT_BEFORE_UNIT = re.compile(rf"(?P<note>{_SHIFTS})(?P<mark> [-–—] |[,:] | )(?P<unit>.+)", re.IGNORECASE)
_INITIALS = re.compile(r"\b(?:[A-Za-z]\. ?){1,4}[A-Za-z]\b\.?")  # S.C.O.
# A mnemonic that needs a unit beside it, with that unit's kind and the rank.
_LEADS_A_UNIT = {"divs": ("Division", "Supervisor"), "opbd": ("Branch", "Director")}
_MNEMONIC_FIRST = re.compile(r"(?P<mnemonic>divs|opbd)[ .,:/–-]+(?P<unit>.+)", re.IGNORECASE)
_MNEMONIC_LAST = re.compile(r"(?=.*\b(?P<mnemonic>divs|opbd)$)(?P<unit>.+?)[ ,:/–-]+\w+", re.IGNORECASE)
# Br and Dist need a rank or a number after them: Food Dist Manager leads no district.
_SHORT_KINDS = {
    "Group": re.compile(r"\bgrp\b\.?", re.IGNORECASE),
    "Branch": re.compile(r"\bbr\b\.?(?= (?:dir|director|chief|[ivx]+|\d+)\b)", re.IGNORECASE),
    "District": re.compile(r"\bdist\b\.?(?= (?:[a-z]|[ivx]+|\d+)\b)", re.IGNORECASE),
}
_DEPUTY = re.compile(r"\b(?:deputy|dep|dpty)\b\.?", re.IGNORECASE)
_ACTING = re.compile(r"\b(?:acting|interim)\b", re.IGNORECASE)
_ICS_RANK = re.compile(r"\b(?:supervisor|supv?r?|spvr|director|dir|manager|mgr)\b\.?", re.IGNORECASE)
_OTHER_RANK = re.compile(
    r"\b(?:lead|leader|ldr|coordinator|coord|chief|commander|captain|boss|head|officer|superintendent)\b\.?(?: of\b)?",
    re.IGNORECASE,
)
_RANK_FIRST = re.compile(r"(chief|leader) (?:of )?(?:the )?(.+ (?:section|unit))")  # Chief, Operations Section
_BELOW_SUPERVISOR = re.compile(r"\b(?:(?:force|team|crew|squad) leader|specialist|recorder|clerk|technician)\b")


@dataclass(frozen=True)
class Title:
    """What a position's title says, in the parts by which titles are compared."""

    key: str  # the same for every spelling and shift, and for a deputy, a trainee and their principal
    subject: str = ""  # what is left without the rank: Shelters, of Shelters Manager
    qualifier: str = ""  # what else is in brackets, folded. It makes another position: north
    shift: str = ""  # folded and shortened: night
    is_deputy: bool = False
    is_trainee: bool = False
    unit: str = ""  # Division A, Branch I, Sheltering Group, Zone 1
    kind: str = ""  # of that unit: division, group, branch, staging, zone, district or sector
    branch: str = ""  # of `Branch I, Division A Supervisor`
    base: str = field(default="", compare=False)  # as typed, without its notes
    notes: tuple[str, ...] = field(default=(), compare=False)  # as typed: what is in brackets, or might have been

    @property
    def own_key(self) -> str:
        """The key, with `deputy` before it for a deputy, so that it differs from the principal's."""
        return f"deputy {self.key}" if self.is_deputy else self.key

    @property
    def post(self) -> tuple[str, str]:
        """What tells one position from another. Its shifts and trainees share it."""
        return self.own_key, self.qualifier

    @property
    def standing(self) -> tuple[bool, bool]:
        """Whether it is a deputy's, and whether a trainee's. As a sort key, it puts the principal first."""
        return self.is_deputy, self.is_trainee

    @property
    def is_below_supervisor(self) -> bool:
        """Whether it is too junior to lead a division or a group, as a team leader or a clerk is."""
        return not self.unit and bool(_BELOW_SUPERVISOR.search(self.key))


@dataclass(frozen=True)
class UnitShift:
    """A unit's name with a shift, such as `Zone 1 (Day)`, taken apart."""

    unit: str
    note: str  # the shift as typed
    is_certain: bool  # the Day of `Day Care Group` or `Field Day` may belong to the name
    is_first: bool = False

    @property
    def shift(self) -> str:
        """The shift as a title has it: night, for `Nights`."""
        return _shift_key(fold(self.note))


@lru_cache(maxsize=4096)
def read_unit_shift(name: str) -> UnitShift | None:
    """The unit and the shift in `Zone 1 (Day)`, `Div A nights` or `Day Shift Pumps`. None if there is no such word."""
    if divisions_in(name):
        return None
    for match in _BRACKETS.finditer(name):
        unit = _trimmed(f"{name[: match.start()]} {name[match.end() :]}")
        if unit and (_SHIFT.fullmatch(fold(match[1])) or re.fullmatch(_SHIFTS, match[1], re.IGNORECASE)):
            return UnitShift(unit_name(unit), match[1].strip(), is_certain=True)
    for pattern in (_SHIFT_AFTER_UNIT, _SHIFT_BEFORE_UNIT):
        parts = pattern.fullmatch(name)
        if not parts or all(word in (*KIND_OF_WORD, "shift") for word in fold(parts["unit"]).split()):
            continue
        unit = unit_name(parts["unit"])
        is_bare_word = parts["mark"] == " " and bool(re.fullmatch(_SHIFT_NAMES, parts["note"], re.IGNORECASE))
        is_certain = not is_bare_word or _is_only_a_unit(unit)
        return UnitShift(unit, parts["note"], is_certain, is_first=pattern is _SHIFT_BEFORE_UNIT)
    return None


@lru_cache(maxsize=4096)
def read_title(text: str) -> Title:
    """What a title says. `OSC2(T)` is the trainee of the Operations Section Chief."""
    return _with_notes(*_split(text))


@lru_cache(maxsize=4096)
def read_as_shift(text: str) -> Title | None:
    """`Night Pumps Foreman` read as `Pumps Foreman (Night)`. None for a title with no such word.

    Only the rest of the chart can say whether this is meant.
    """
    base, notes = _split(text)
    for pattern in _LOOSE_SHIFTS:
        if match := pattern.search(base):
            rest = base[: match.start("cut")] + base[match.end("cut") :]
            return _with_notes(rest, [match["note"], *notes])
    return None


def _with_notes(base: str, notes: list[str]) -> Title:
    """Read a title, and take each of its notes as a trainee's mark, a shift, a deputy's mark or a qualifier."""
    notes = list({note.casefold(): note for note in notes if note}.values())  # `Night Lead (Night)` says it twice
    title = replace(_read_base(base), base=base, notes=tuple(notes))
    qualifiers = []
    for note in filter(None, map(fold, notes)):
        if _TRAINEE.fullmatch(note):
            title = replace(title, is_trainee=True)
        elif _SHIFT.fullmatch(note):
            title = replace(title, shift=_shift_key(note))
        elif _DEPUTY.fullmatch(note):
            title = replace(title, is_deputy=True)
        elif note not in _STANDS_IN and _read_base(note).key != title.key:  # a title may repeat its mnemonic
            qualifiers.append(note)
    return replace(title, qualifier=" ".join(qualifiers))


def _shift_key(note: str) -> str:
    """`night` for `nights`, `nighttime` or `night shift`."""
    words = [_ORDINALS.get(word, word).removesuffix("time").removesuffix("s") for word in note.split()]
    return " ".join(word for word in words if word not in ("shift", "watch", ""))


def _split(text: str) -> tuple[str, list[str]]:
    """A title without its brackets, and the notes that were in them, as typed."""
    # The brackets of `DIVS (A)` hold its unit, and no note. (T) is a trainee.
    text = re.sub(r"(?i)^(divs|opbd) ?\(([a-su-z]|[ivx]+|\d+)\)", r"\1 \2", text)
    notes = [note.strip() for inside in _BRACKETS.findall(text) for note in re.split(r"[,;(\[]", inside)]
    base = " ".join(_BRACKETS.sub(" ", text).split())
    if not base:
        return text, []
    if match := _UNBRACKETED.search(base):
        return _UNBRACKETED.sub("", base), [*notes, *filter(None, match.groups())]
    return base, notes


def _read_base(base: str) -> Title:
    """Read a title that has no notes: its key, its subject and the unit that it names."""
    plain = _trimmed(_ACTING.sub(" ", _DEPUTY.sub(" ", base))) or base
    is_deputy = bool(_DEPUTY.search(base)) and plain != base
    plain = re.sub(r"(?i)^the ", "", plain)
    plain = _INITIALS.sub(lambda match: re.sub("[. ]", "", match[0]), plain)
    for kind, short in _SHORT_KINDS.items():
        plain = short.sub(kind, plain)
    plain = _with_mnemonic_spelled_out(plain)

    words = [ics.ABBREVIATIONS.get(word, word) for word in fold(plain).split()]
    key = " ".join(filter(None, words))
    without_type = re.sub(r"(?<=[a-z]) ?[1-5]$", "", key)  # the 2 of OSC2
    if spelled_out := ics.MNEMONICS.get(without_type):
        is_deputy = is_deputy or spelled_out.startswith("deputy ")
        key = spelled_out.removeprefix("deputy ")
        plain = key.title()
    if match := _RANK_FIRST.fullmatch(key):
        key = f"{match[2]} {match[1]}"
    key = ics.SAME_AS.get(key, key)

    without_ics_rank = _trimmed(_ICS_RANK.sub(" ", plain))
    subject = _trimmed(_OTHER_RANK.sub(" ", without_ics_rank)).removeprefix("of ")
    title = Title(key, subject, is_deputy=is_deputy)
    has_rank = subject != plain
    may_lead_a_unit = "assistant" not in key.split() and (has_rank or _is_only_a_unit(plain))
    if not may_lead_a_unit:
        return title
    title = _with_unit(title)
    if title.kind in ("division", "group", "branch", "staging") and subject == without_ics_rank:
        ics_key = f"branch {branch_key(title.unit)}" if title.kind == "branch" else f"unit {unit_key(title.unit)}"
        return replace(title, key=ics_key)
    return title


def _with_mnemonic_spelled_out(text: str) -> str:
    """`Branch I Director` for `OPBD I`, `OPBD-I` or `Branch I OPBD`."""
    match = _MNEMONIC_FIRST.fullmatch(text) or _MNEMONIC_LAST.fullmatch(text)
    if not match:
        return text
    kind, rank = _LEADS_A_UNIT[match["mnemonic"].lower()]
    unit = _trimmed(_ICS_RANK.sub(" ", match["unit"]))
    says_its_kind = any(word in KIND_OF_WORD for word in fold(unit).split())
    return f"{unit} {rank}" if says_its_kind else _trimmed(f"{kind} {unit} {rank}")


def _trimmed(text: str) -> str:
    return " ".join(text.split()).strip(" ,:-–")


def _is_only_a_unit(text: str) -> bool:
    """Whether a title with no rank is a unit's name, which then means its leader."""
    words = fold(text).split()
    is_designated = len(words) == 2 and words[0] in KIND_OF_WORD and len(words[1]) <= 4
    return is_designated or (len(words) > 1 and bool(divisions_in(text)))


def _with_unit(title: Title) -> Title:
    """The title with the unit that its subject names, if it names one."""
    name = title.subject
    words = fold(name).split()
    if all(word in KIND_OF_WORD for word in words):
        return title
    if match := re.fullmatch(r"(?i)(branch \w+)?[ ,/:-]*(\bdiv(?:ision)?s?\b.*|.*\bdivision)", name):
        return replace(title, unit=unit_name(match[2]), kind="division", branch=match[1] or "")
    if "branch" in words and "group" not in words:
        return replace(title, unit=branch_name(re.sub(r"(?i)^operations (?=branch \w)", "", name)), kind="branch")
    for kind in ("group", "staging", "zone", "district", "sector"):
        if kind in words:
            return replace(title, unit=name, kind=kind)
    return title


def signing_names(roles: list[str]) -> list[str]:
    """A short name for each approver's signature field: FCO, SCO, or IC and IC-2."""
    names = []
    for role in roles:
        title = read_title(role)
        name = ics.FIELD_NAMES.get(title.key) or safe_name(title.key.title()) or "Approver"
        names.append(f"Deputy-{name}" if title.is_deputy else name)
    return unique_names(names)
