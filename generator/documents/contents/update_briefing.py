"""The situation update briefing: as much of the situation report as fits on one page."""

from bisect import bisect_right
from dataclasses import dataclass, replace

from generator.documents.contents.common import header_context
from generator.documents.document import Context, Document
from generator.documents.metrics import count_lines
from generator.files import safe_name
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
class _Point:
    label: str  # in bold
    text: str
    news: str = ""  # the end of the text, where that is the part to keep when it must be shortened

    @property
    def lines(self) -> int:
        return count_lines([(f"{self.label} ", _TEXT_SIZE, True), (self.text, _TEXT_SIZE, False)], _TEXT_WIDTH)

    def within(self, lines: int) -> "_Point":
        """This point or, if it takes more lines, its text without line breaks and cut at a word."""
        if self.lines <= lines:
            return self
        words = self.text.split()
        if (run_together := replace(self, text=" ".join(words))).lines <= lines:
            return run_together
        if self.news:
            return _Point(self.label, f"… {self.news}").within(lines)

        def first(count: int) -> _Point:
            return replace(self, text=" ".join([*words[:count], "…"]))

        return first(bisect_right(range(1, len(words)), lines, key=lambda count: first(count).lines))


@dataclass
class _Section:
    title: str
    points: list[_Point]  # the most important first
    share: int = 1
    left_out: int = 0

    @property
    def lines(self) -> int:
        return _LINES_FOR_A_HEADING + sum(point.lines for point in self.points) + bool(self.left_out)


def update_briefing(plan: Plan, report: Context) -> Document:
    """`report` is what the situation report says."""
    sections = [
        _Section("Situation", _prose(report["summary"]), _PROSE_SHARE),
        _spot_reports(report["events"]),
        _Section("Progress on the objectives", [_objective(one) for one in report["objectives"]]),
        _Section("Elements of information", _elements(report["elements"])),
        _Section("Resources", _resources(report)),
        _Section("Outlook", _prose(report["outlook"]), _PROSE_SHARE // 2),
    ]
    room = _PAGE_LINES - count_lines([(plan.cover.incident_name, _TEXT_SIZE, False)], _INCIDENT_WIDTH)
    sections = _fitted([section for section in sections if section.points], room)
    context = header_context(plan) | {
        "as_of": report["as_of"],
        "sections": [
            {
                "title": one.title,
                "points": [{"label": point.label, "text": point.text} for point in one.points],
                "left_out": one.left_out,
            }
            for one in sections
        ],
    }
    return Document("update-briefing", _TITLE, safe_name(_TITLE), "update_briefing", context)


def _fitted(sections: list[_Section], room: int) -> list[_Section]:
    """The sections in `room` lines. Long points are shortened first, and only then are the last ones left out."""
    for most in _MOST_LINES:
        fitted = [replace(one, points=[point.within(most * one.share) for point in one.points]) for one in sections]
        if sum(one.lines for one in fitted) <= room:
            return fitted
    while sum(one.lines for one in fitted) > room:
        longest = max(fitted, key=lambda one: len(one.points))
        if len(longest.points) == 1:
            break
        longest.points.pop()
        longest.left_out += 1
    return fitted


def _point(label: str, *sentences: str, note: str = "") -> _Point:
    """A point on one paragraph. The `note` follows the label in brackets, even if the label has to be cut."""
    label = " ".join(label.split())
    if len(label) > _LONGEST_LABEL:
        label = f"{label[:_LONGEST_LABEL].rsplit(' ', 1)[0]} …"
    if note:
        label = f"{label} ({note})"
    *earlier, last = [" ".join(text.split()) for text in sentences if text] or [""]
    ended = [text if text.endswith((".", "!", "?")) else f"{text}." for text in earlier]
    return _Point(f"{label}:", " ".join([*ended, last]))


def _prose(text: str) -> list[_Point]:
    return [_Point("", str(text))] if text else []


def _spot_reports(events: list[Context]) -> _Section:
    """The section of spot reports. Critical ones come first, so that they are the last to be left out."""
    critical = [event for event in reversed(events) if event["is_critical"]]
    others = [event for event in reversed(events) if not event["is_critical"]]
    title = "Spot reports, the latest first"
    if critical and others:
        title = "Spot reports: the critical ones, then the latest"
    return _Section(title, [_event(event) for event in (*critical, *others)])


def _event(event: Context) -> _Point:
    label = joined(event["date_time"], event["subject"]) or "Event"
    return _point(label, event["what_happened"], event["effect_on_operations"], note=event["notes"])


def _objective(group: Context) -> _Point:
    result = f"Result: {group['result']}" if group["result"] else ""
    point = _point(group["title"], group["objective"], result, note=group["stages"])
    if not point.text:
        return _point(group["title"], group["stages"])
    return replace(point, news=result)


def _elements(elements: list[Context]) -> list[_Point]:
    """The critical ones first. One last point names the essential ones that have no finding."""
    found = sorted((one for one in elements if one["finding"]), key=lambda one: not one["is_critical"])
    points = [_element(element) for element in found]
    if unreported := [one["element"] for one in elements if not (one["finding"] or one["is_critical"])]:
        points.append(_point("Not reported", "; ".join(unreported)))
    return points


def _element(element: Context) -> _Point:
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


def _resources(report: Context) -> list[_Point]:
    total = report["total"]
    persons = f"{total['persons']} persons" if total["persons"][:1].isdigit() else ""
    texts = {
        "Resources assigned": joined(total["resources"], persons and f"with {persons}"),
        "Checked in": report["checked_in"],
        "Shortfalls": report["shortfalls"],
    }
    return [_point(label, text) for label, text in texts.items() if text]
