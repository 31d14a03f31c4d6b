"""The styles of an OpenDocument spreadsheet: strikes, bold and raised text, and number formats in Excel's notation."""

from typing import Any

from generator.workbook.damage import whole_number
from generator.workbook.rich_text import Height

_NUMBER_STYLES = ("{*}number-style", "{*}percentage-style", "{*}currency-style", "{*}text-style")
_DEEPEST_INHERITANCE = 10
_MOST_DIGITS = 30


def attributes(element: Any) -> dict[str, str]:
    """An element's attributes, without their namespaces."""
    return {key.rpartition("}")[2]: value for key, value in element.items()}


class Styles:
    """Answers questions about a style by its name. `roots` are the XML documents that define styles."""

    def __init__(self, *roots: Any) -> None:
        self._settings: dict[str, dict[str, str]] = {}
        self._numbers: dict[str, Any] = {}
        for root in roots:
            for style in root.iter("{*}style"):
                about = attributes(style)
                for text in style.iterfind("{*}text-properties"):
                    about |= attributes(text)
                self._settings[about.get("name", "")] = about
            for style in root.iter(*_NUMBER_STYLES):
                self._numbers[attributes(style).get("name", "")] = style

    def is_struck(self, name: str, around: bool = False) -> bool:
        """Whether the style strikes text through. `around` holds where it does not say."""
        said = [self._setting(name, key) for key in ("text-line-through-style", "text-line-through-type")]
        if not any(said):
            return around
        return "none" not in said

    def is_bold(self, name: str, around: bool = False) -> bool:
        """Whether the style is bold. `around` holds where it does not say."""
        weight = self._setting(name, "font-weight")
        return weight in ("bold", "600", "700", "800", "900") if weight else around

    def height(self, name: str, around: Height = Height.NORMAL) -> Height:
        """Whether the style raises or lowers text. `around` holds where it does not say."""
        offset = self._setting(name, "text-position").partition(" ")[0]
        if not offset:
            return around
        if offset == "sub" or offset.startswith("-"):
            return Height.LOWERED
        return Height.RAISED if offset.strip("0.%") else Height.NORMAL

    def number_format(self, name: str) -> str:
        """The style's number format in Excel's notation. Empty if it has none."""
        style = self._numbers.get(self._setting(name, "data-style-name"))
        if style is None:
            return ""
        rules = [attributes(rule) for rule in style.iterfind("{*}map")]
        conditions = [rule.get("condition", "").removeprefix("value()") for rule in rules]
        are_implied = conditions in ([">=0"], [">0", "<0"], [">0", "<0", "=0"])
        sections = []
        for rule, condition in zip(rules, conditions, strict=True):
            other = self._numbers.get(rule.get("apply-style-name", ""))
            if other is not None:
                sections.append(_section(other) if are_implied else f"[{condition}]{_section(other)}")
        return ";".join([*sections, _section(style)])

    def _setting(self, name: str, key: str) -> str:
        """One setting of a style, or of the nearest parent that has it. Empty if none does."""
        for _ in range(_DEEPEST_INHERITANCE):
            about = self._settings.get(name, {})
            if key in about or "parent-style-name" not in about:
                return about.get(key, "")
            name = about["parent-style-name"]
        return ""


def _section(style: Any) -> str:
    """One number style as a section of an Excel format."""
    codes = []
    for part in style.iterchildren("*"):
        match part.tag.rpartition("}")[2]:
            case "number":
                codes.append(_digits(part))
            case "scientific-number":
                codes.append("0.00E+00")
            case "fraction":
                codes.append(_fraction(attributes(part)))
            case "text-content":
                codes.append("@")
            case "text" if style.tag.endswith("}percentage-style"):
                codes.append("%".join(map(_literal, (part.text or "").split("%"))))
            case "text" | "currency-symbol":
                codes.append(_literal(part.text or ""))
    return "".join(codes)


def _literal(text: str) -> str:
    return "".join(f"\\{character}" for character in text)


def _count(about: dict[str, str], key: str, default: int = 0) -> int:
    count = whole_number(about.get(key, str(default)))
    return min(max(count, 0), _MOST_DIGITS)


def _digits(number: Any) -> str:
    """The digits of a number style, such as `#,##0.00`, with any text that stands between them."""
    about = attributes(number)
    if "decimal-places" not in about:
        return "General"
    inserts = {_count(attributes(text), "position"): text.text or "" for text in number.iterfind("{*}embedded-text")}
    zeros = _count(about, "min-integer-digits")
    whole = ""
    length = max(zeros, max(inserts, default=0) + 1)
    for position in range(length):  # from the right
        digit = "0" if position < zeros else "#"
        whole = f"{digit}{_literal(inserts.get(position, ''))}{whole}"
    if about.get("grouping") == "true":
        whole = f"#,##{whole}"
    places = _count(about, "decimal-places")
    if not places:
        return whole
    always_shown = "0" * _count(about, "min-decimal-places", places)
    return f"{whole}.{always_shown.ljust(places, '#')}"


def _fraction(about: dict[str, str]) -> str:
    whole = "# " if "min-integer-digits" in about else ""
    widest = max(len(about.get("max-denominator-value", "")), _count(about, "min-denominator-digits", 1))
    return f"{whole}?/{about.get('denominator-value', '?' * widest)}"
