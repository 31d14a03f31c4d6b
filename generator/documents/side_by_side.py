"""Deal the two columns of the 203 onto pages, so that a block that runs on says what it continues."""

from collections import deque
from collections.abc import Sequence

from generator.documents.document import Context
from generator.documents.metrics import count_lines

# Each column's label, unit and name, in hundredths of the page's width. A team's own titles need the unit's room.
USUAL_SHARES = ((20, 0, 26), (17, 15, 22))
OWN_TITLE_SHARES = ((26, 0, 24), (26, 0, 24))
_PAGE_WIDTH, _PAGE_HEIGHT = 540, 618  # beneath an incident name of one line
_NAME_WIDTH, _NAME_LINE = 177, 11
_PADDING, _LINE, _ROW_EXTRA = 6, 10, 4.3
_FEWEST_ROWS = 3  # on a page, however tall they are


def entry(label: str = "", name: str = "", unit: str = "") -> Context:
    """One line of a column. With no arguments, it is blank."""
    return {"heading": "", "label": str(label), "unit": unit, "name": str(name)}


def heading(text: str) -> Context:
    """A line that starts a block, across its whole column."""
    return entry() | {"heading": text}


def pages_of(columns: Sequence[list[Context]], shares: Sequence[Sequence[int]], incident_name: str) -> list[Context]:
    """Each page's `left` and `right` lines."""
    name_lines = count_lines([(incident_name, 9, False)], _NAME_WIDTH)
    room = _PAGE_HEIGHT - _NAME_LINE * (name_lines - 1)
    waiting = [deque(column) for column in columns]
    pages = []
    while any(waiting):
        page: list[list[Context]] = [[] for _ in columns]
        used = 0.0
        row_count = 0
        while any(waiting):
            used += max(_height(lines[0], widths) for lines, widths in zip(waiting, shares, strict=True) if lines)
            if used > room and row_count >= _FEWEST_ROWS:
                break
            for placed, lines in zip(page, waiting, strict=True):
                if lines:
                    placed.append(lines.popleft())
            row_count += 1
        for placed, lines in zip(page, waiting, strict=True):
            _carry_heading(placed, lines)
        left, right = page
        pages.append({"left": left, "right": right})
    return pages


def _height(line: Context, shares: Sequence[int]) -> float:
    """The height of a line's tallest cell."""
    line_counts = []
    for key, share in zip(("label", "unit", "name"), shares, strict=True):
        if share:
            width = share * _PAGE_WIDTH / 100 - _PADDING
            line_counts.append(count_lines([(line[key], 8, False)], width))
    return max(line_counts) * _LINE + _ROW_EXTRA


def _carry_heading(placed: list[Context], waiting: deque[Context]) -> None:
    """Start a column's next page with a heading: the one that would be stranded, or else the one that it continues."""
    while waiting and not any(waiting[0].values()):
        waiting.popleft()
    if not waiting:
        return
    if placed[-1]["heading"]:
        while len(placed) > 1 and placed[-1]["heading"]:  # one heading may stand over another
            waiting.appendleft(placed.pop())
    elif not waiting[0]["heading"]:
        current = next(line["heading"] for line in reversed(placed) if line["heading"])
        title = current.removesuffix(":").removesuffix(" (continued)")
        waiting.appendleft(heading(f"{title} (continued):"))
