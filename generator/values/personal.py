"""Find the personal phone numbers and e-mail addresses in a text.

An address gives itself away by its provider. Anything else is personal only if a mark says so, such as `home`, `H:` or
`her own cell`. A mark belongs to the number that it leads to, or to the one that it follows.
"""

import re

PHONE = r"(?<![\d-])(?:\+?1[ .-]?)?(?:\(?\d{3}\)?[ ./-]{0,2})?\d{3}[ .-]?\d{4}(?![\d-])"
_DETAIL = re.compile(rf"{PHONE}|(?<![\w.+'-])[\w.+'-]{{1,64}}@[\w-]+(?:\.[\w-]+)+")

_AT = r"(?: ?@ ?| at | ?[(\[{]at[)\]}] ?)"
_DOT = r"(?:\.| dot | ?[(\[{]dot[)\]}] ?)"
_CONSUMER_EMAIL = re.compile(
    rf"(?<![\w.+'-])(?:\w{{1,30}} dot ){{0,3}}[\w.+'-]{{1,64}}{_AT}(?:"
    r"(?:gmail|googlemail|yahoo|ymail|rocketmail|hotmail|outlook|live|msn|aol|aim|icloud|me|mac|mail|gmx|proton"
    rf"|protonmail|pm|tutanota|zoho|yandex|fastmail|juno){_DOT}(?:com|me|net|co\.\w\w|\w\w)"
    rf"|(?:comcast|att|verizon|sbcglobal|bellsouth|cox|charter|earthlink|windstream|centurylink){_DOT}net"
    r"|gmail|hotmail|yahoo|aol|icloud)\b(?![.-]\w)",
    re.IGNORECASE,
)

_LINE = r"(?:cell ?phone|cell|mobile|mob|(?:tele|i)?phone|ph|number|num|no|(?:land)?line|tel|e-?mail|contact)\b\.?|#"
_MARK = re.compile(
    r"(?<![\w-])(?P<word>personal|private|pers|priv|pvt|own|home|residence|residential|house|res|hm|h)(?![\w'’])\.?"
    rf"(?P<line>(?:[ /-]?(?:{_LINE}))*)",
    re.IGNORECASE,
)
# What stands before a word that is then no mark: a nursing home, Division H, 1400 h, or "do not use your own phone".
_A_PLACE = re.compile(
    r"\b(?:nursing|funeral|group|care|rest|retirement|mobile|motor|manufactured|foster|boarding|convalescent|senior"
    r"|living|children|veteran|soldier|elder|the|a|each|every|per|go|send|sent|return)(?:['’]?s['’]?)?[ -]$",
    re.IGNORECASE,
)
_A_SERIES = re.compile(
    r"(?:\b(?:div|division|branch|group|zone|sector|district|team|crew|unit|building|bldg|gate|lot|room|wing|hall|site"
    r"|station|pod|dock|area)s?\.? ?|(?<![\d.-])\d{1,4} ?)$",
    re.IGNORECASE,
)
_FORBIDDEN = re.compile(r"\b(?:no|not|never|don['’]t|instead of)(?: \w+){0,3} $", re.IGNORECASE)

# What may stand between a bare mark, such as `home`, and its number.
_LINKS = re.compile(
    r"(?:\W|\b(?:is|at|on|call|try|use|only|after|before|until|from|to|hours|hrs|(?:night|evening|weekend|day)s?"
    r"|tonight|overnight|[ap]\.?m|\d{1,4}(?:[ap]m?)?|(?:for|of) (?-i:[A-Z]\w+(?: [A-Z]\w+)?))\b)*",
    re.IGNORECASE,
)
_WHOSE = re.compile(
    r"(?:\W|\b(?:which|that|this|it|is|are|at|on|a|his|her|their|my|our|own|cell|mobile|phone|\w+['’]s)\b)*",
    re.IGNORECASE,
)
_ENDS_A_PHRASE = re.compile(
    r"\W*$|\s*[^\w\s]|\s*\n| (?:or|and|but|so|only|after|before|until|if|for|at|on|please|nights?|evenings?|\d+)\b",
    re.IGNORECASE,
)
_NEW_SUBJECT = re.compile(r"\b(?:and|or|then|but|instead|work|office|desk|dispatch|gov\w*|duty)\b", re.IGNORECASE)
_FULL_STOP = re.compile(r"(?<!\b\w)(?<!\b[DM]r)(?<!\bMs)(?<!\bMrs)[.!?] +[A-Z]|;")
_OTHER_LABEL = r"\b(?:work|wk|office|desk|cell|mobile|fax|gov\w*|[wcom])\b"
_SEPARATOR = re.compile(r"[,;/\n]|\bor\b")
_MOST_WORDS_BETWEEN = 8
_LOOK_BACK = 40  # characters


def personal_details(text: str) -> list[str]:
    """The consumer addresses in a text, and the numbers and addresses that it calls personal or home."""
    found = []
    if re.search(r"@|\bat\b", text, re.IGNORECASE):
        found += _CONSUMER_EMAIL.findall(text)
    if details := list(_DETAIL.finditer(text)):
        for mark in _MARK.finditer(text):
            earlier, later = _details_around(mark, details)
            is_inside_an_address = earlier is not None and earlier.end() > mark.start()
            if not is_inside_an_address and _is_mark(mark):
                found += [detail[0] for detail in _marked(mark, earlier, later)]
    return list(dict.fromkeys(found))


def _details_around(
    mark: re.Match[str], details: list[re.Match[str]]
) -> tuple[re.Match[str] | None, re.Match[str] | None]:
    """The last detail that starts before a mark, and the first that starts after it."""
    earlier = None
    for detail in details:
        if detail.start() <= mark.start():
            earlier = detail
        elif detail.start() >= mark.end():
            return earlier, detail
    return earlier, None


def _is_mark(mark: re.Match[str]) -> bool:
    """Whether the word is about a person's own line, unlike those of `Shady Oaks Home` and `Division H`."""
    text = mark.string
    word = mark["word"].lower()
    before = text[max(mark.start() - _LOOK_BACK, 0) : mark.start()]
    if _FORBIDDEN.search(before) and mark["line"]:
        return False
    if word == "h":
        lists_other_letters = re.search(r"(?<![\w.])[ADEGIJK]:", text)
        return not (_A_SERIES.search(before) or lists_other_letters)
    if word == "hm":  # beside IA or PA, it is Hazard Mitigation
        return not re.search(r"\b(?:IA|PA)\b", text)
    if word in ("house", "residential", "res") and re.search(r"[a-z] $", before, re.IGNORECASE):
        return bool(re.search(r"(?:\b(?:his|her|my|their)|['’]s) $", before, re.IGNORECASE))
    if word in ("home", "residence"):
        if mark["line"] and re.search(r"\b(?:the|a) $", before, re.IGNORECASE):  # the home phone
            return True
        if _A_PLACE.search(before):
            return False
        is_proper_name = mark["word"].istitle() and re.search(r"(?<!['’])\b[A-Z][a-z]+ $", before)
        return bool(mark["line"]) or not is_proper_name
    return True


def _marked(mark: re.Match[str], earlier: re.Match[str] | None, later: re.Match[str] | None) -> list[re.Match[str]]:
    """Which of the details on either side a mark is about. Both, where that cannot be told."""
    text = mark.string
    if earlier and not _follows(mark, text[earlier.end() : mark.start()]):
        earlier = None
    if later and not _leads(mark, text[mark.end() : later.start()]):
        later = None
    if not (earlier and later):
        return [detail for detail in (earlier, later) if detail]
    before, after = text[earlier.end() : mark.start()], text[mark.end() : later.start()]
    is_parted_before = bool(_SEPARATOR.search(before))
    is_parted_after = bool(_SEPARATOR.search(after))
    if is_parted_before != is_parted_after:
        return [later if is_parted_before else earlier]
    if ":" in after or re.search(rf"{_OTHER_LABEL}\W*$", text[: earlier.start()], re.IGNORECASE):
        return [later]
    if ")" in after or re.match(rf"\W*{_OTHER_LABEL}", text[later.end() :], re.IGNORECASE):
        return [earlier]
    return [earlier, later]


def _leads(mark: re.Match[str], gap: str) -> bool:
    """Whether a mark is about the number after it, with `gap` between them."""
    if _FULL_STOP.search(gap) or len(gap.split()) > _MOST_WORDS_BETWEEN:
        return False
    if mark["line"]:
        return not _NEW_SUBJECT.search(gap)
    return bool(_LINKS.fullmatch(gap))


def _follows(mark: re.Match[str], gap: str) -> bool:
    """Whether a mark is about the number before it. In `202-555-0100, Home Supply Co.` it is not."""
    if len(gap.split()) > _MOST_WORDS_BETWEEN or not _WHOSE.fullmatch(gap):
        return False
    rest = mark.string[mark.end() :]
    if re.match(r" ?:", rest) or (mark["line"] and re.search(r"[.;\n]", gap) and _DETAIL.search(rest)):
        return False  # it starts the next entry
    return bool(mark["line"] or _ENDS_A_PHRASE.match(rest))
