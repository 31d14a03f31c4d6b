"""What changed since the last period, taken from the page of changes that the build has already made."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from generator.documents.document import Document
from generator.review_page.typed_rows import CELL_CHARACTERS, Withhold, shortened

MOST_CHANGES = 100  # for each topic


@dataclass(frozen=True)
class ChangeLine:
    """One thing that was added, removed or changed."""

    kind: str  # added, removed or changed
    name: str
    before: str
    after: str


@dataclass(frozen=True)
class Topic:
    """The changes of one sort, such as those to the objectives."""

    title: str
    count: int
    lines: list[ChangeLine]
    note: str = ""  # what stands in place of a list: that nothing changed, or why there is no telling


@dataclass(frozen=True)
class Changes:
    """The page's section on what changed."""

    title: str = "Changes since the last period"
    topics: list[Topic] = field(default_factory=list)  # none if there is no earlier plan


def changes_among(documents: Sequence[Document], withhold: Withhold) -> Changes:
    """The changes that the page of changes lists, if that is among these documents.

    A number that is withheld today may have printed in the last period, so `withhold` is applied to both.
    """
    page = next((document for document in documents if document.form == "changes"), None)
    if page is None:
        return Changes()
    topics = []
    for section in page.context["sections"]:
        title = section["title"]
        rows = section["rows"]
        if section["headings"]:
            topics.append(Topic(title, len(rows), [_line(row, withhold) for row in rows[:MOST_CHANGES]]))
        else:
            topics.append(Topic(title, count=0, lines=[], note=rows[0][0]))
    return Changes(page.title, topics)


def _line(row: Sequence[str], withhold: Withhold) -> ChangeLine:
    """A row of the page of changes, whose first cell reads `NAME (KIND)`."""

    def shown(text: str) -> str:
        return shortened(withhold(text), CELL_CHARACTERS * 2)

    what, before, after = row
    name, _, kind = what.removesuffix(")").rpartition(" (")
    return ChangeLine(kind, shown(name), shown(before), shown(after))
