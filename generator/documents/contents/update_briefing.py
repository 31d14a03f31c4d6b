"""The situation update briefing: as much of the situation report as fits on one page."""

from bisect import bisect_right
from dataclasses import dataclass, replace

from generator.documents.contents.common import header_context
from generator.documents.document import Context, Document
from generator.documents.metrics import count_lines
from generator.file_names import safe_name
from generator.plan.plan import Plan
from generator.values.text import applies, fold, is_known, joined

_TITLE = "Situation Update Briefing"
# These describe the shipped template, with a little to spare for the engines' differences.
_TEXT_SIZE, _TEXT_WIDTH, _INCIDENT_WIDTH = 9, 520, 170
_PAGE_LINES, _LINES_FOR_A_HEADING = 55, 2
_LONGEST_LABEL = 90  # characters
_MOST_LINES = (_PAGE_LINES, 4, 3, 2, 1)  # for each point: the first of these that lets the page fit is used
_PROSE_SHARE = 4  # the summary may take this many times the lines of a point


@dataclass(frozen=True)
class _BriefingPoint:
    """One paragraph of the briefing."""

    label: str  # in bold
    text: str
    news: str = ""  # the end of the text, where that is the part to keep when it must be shortened

    @property
    def lines(self) -> int:
        return count_lines([(f"{self.label} ", _TEXT_SIZE, True), (self.text, _TEXT_SIZE, False)], _TEXT_WIDTH)

    def within(self, lines: int) -> "_BriefingPoint":
        """This point or, if it takes more lines, its text without line breaks and cut at a word."""
        if self.lines <= lines:
            return self
        words = self.text.split()
        run_together = replace(self, text=" ".join(words))
        if run_together.lines <= lines:
            return run_together
        if self.news:
            return _BriefingPoint(self.label, f"… {self.news}").within(lines)

        def first(count: int) -> _BriefingPoint:
            return replace(self, text=" ".join([*words[:count], "…"]))

        most_that_fit = bisect_right(range(1, len(words)), lines, key=lambda count: first(count).lines)
        return first(most_that_fit)


@dataclass
class _BriefingSection:
    """The points under one heading."""

    title: str
    points: list[_BriefingPoint]  # the most important first
    share: int = 1  # each point may take this many times the usual lines
    left_out: int = 0

    @property
    def lines(self) -> int:
        note_lines = 1 if self.left_out else 0
        return _LINES_FOR_A_HEADING + sum(point.lines for point in self.points) + note_lines

    def shortened(self, lines: int) -> "_BriefingSection":
        """This section with each point cut to its share of `lines`."""
        return replace(self, points=[point.within(lines * self.share) for point in self.points])


def update_briefing(plan: Plan, report: Context) -> Document:
    """The one-page briefing. `report` is what the situation report says."""
    sections = [
        _BriefingSection("Situation", _prose(report["summary"]), _PROSE_SHARE),
        _spot_reports(report["events"]),
        _BriefingSection("Progress on the objectives", [_objective(group) for group in report["objectives"]]),
        _BriefingSection("Elements of information", _elements(report["elements"])),
        _BriefingSection("Resources", _resources(report)),
        _BriefingSection("Outlook", _prose(report["outlook"]), _PROSE_SHARE // 2),
    ]
    room = _PAGE_LINES - count_lines([(plan.cover.incident_name, _TEXT_SIZE, False)], _INCIDENT_WIDTH)
    sections = _fitted([section for section in sections if section.points], room)
    context = header_context(plan) | {
        "as_of": report["as_of"],
        "sections": [
            {
                "title": section.title,
                "points": [{"label": point.label, "text": point.text} for point in section.points],
                "left_out": section.left_out,
            }
            for section in sections
        ],
    }
    return Document("update-briefing", _TITLE, safe_name(_TITLE), "update_briefing", context)


def _fitted(sections: list[_BriefingSection], room: int) -> list[_BriefingSection]:
    """The sections in `room` lines. Long points are shortened first, and only then are the last ones left out."""
    for most in _MOST_LINES:
        fitted = [section.shortened(most) for section in sections]
        if sum(section.lines for section in fitted) <= room:
            return fitted
    while sum(section.lines for section in fitted) > room:
        longest = max(fitted, key=lambda section: len(section.points))
        if len(longest.points) == 1:
            break
        longest.points.pop()
        longest.left_out += 1
    return fitted


def _point(label: str, *sentences: str, note: str = "") -> _BriefingPoint:
    """A point on one paragraph. The `note` follows the label in brackets, even if the label has to be cut."""
    label = " ".join(label.split())
    if len(label) > _LONGEST_LABEL:
        label = f"{label[:_LONGEST_LABEL].rsplit(' ', 1)[0]} …"
    if note:
        label = f"{label} ({note})"
    texts = [" ".join(text.split()) for text in sentences if text]
    ended = [text if text.endswith((".", "!", "?")) else f"{text}." for text in texts[:-1]]
    return _BriefingPoint(f"{label}:", " ".join(ended + texts[-1:]))


def _prose(text: str) -> list[_BriefingPoint]:
    return [_BriefingPoint("", str(text))] if text else []


def _spot_reports(events: list[Context]) -> _BriefingSection:
    """The section of spot reports. Critical ones come first, so that they are the last to be left out."""
    critical = [event for event in reversed(events) if event["is_critical"]]
    others = [event for event in reversed(events) if not event["is_critical"]]
    title = "Spot reports, the latest first"
    if critical and others:
        title = "Spot reports: the critical ones, then the latest"
    return _BriefingSection(title, [_event(event) for event in (*critical, *others)])


def _event(event: Context) -> _BriefingPoint:
    label = joined(event["date_time"], event["subject"]) or "Event"
    return _point(label, event["what_happened"], event["effect_on_operations"], note=event["notes"])


def _objective(group: Context) -> _BriefingPoint:
    result = f"Result: {group['result']}" if group["result"] else ""
    point = _point(group["title"], group["objective"], result, note=group["stages"])
    if not point.text:
        return _point(group["title"], group["stages"])
    return replace(point, news=result)


def _elements(elements: list[Context]) -> list[_BriefingPoint]:
    """A point for each finding, the critical ones first. A last point names the essential elements that have none."""
    critical = [element for element in elements if element["is_critical"]]
    essential = [element for element in elements if not element["is_critical"]]
    points = [_element(element) for element in critical + essential if element["finding"]]
    unreported = [element["element"] for element in essential if not element["finding"]]
    if unreported:
        points.append(_point("Not reported", "; ".join(unreported)))
    return points


def _element(element: Context) -> _BriefingPoint:
    text = _measured(element)
    if is_known(element["time"]):
        text = f"{text.removesuffix('.')}, as of {element['time']}"
    return _point(element["element"] or "Other", text, note="critical" if element["is_critical"] else "")


def _measured(element: Context) -> str:
    """The finding, with its unit of measure if it has a figure and does not name the unit itself."""
    finding, unit = str(element["finding"]), str(element["unit_of_measure"])
    if not applies(unit) or not any(map(str.isdigit, finding)) or fold(unit) in fold(finding):
        return finding
    is_only_a_figure = not any(map(str.isalpha, finding))
    return f"{finding} {unit}" if is_only_a_figure else f"{finding} ({unit})"


def _resources(report: Context) -> list[_BriefingPoint]:
    total = report["total"]
    persons = f"with {total['persons']} persons" if total["persons"][:1].isdigit() else ""
    texts = {
        "Resources assigned": joined(total["resources"], persons),
        "Checked in": report["checked_in"],
        "Shortfalls": report["shortfalls"],
    }
    return [_point(label, text) for label, text in texts.items() if text]
