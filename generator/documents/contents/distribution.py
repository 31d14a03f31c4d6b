"""The distribution list: who gets the plan, with a box to tick for each."""

from collections import defaultdict

from generator.documents.contents.common import header_context
from generator.documents.document import Document
from generator.plan.distribution import Recipient, recipients, total_copies
from generator.plan.plan import Plan
from generator.values.text import counted, fold

_MOST_WAYS_ADDED_UP = 6  # with more, How holds addresses or notes, and not ways


def distribution_lists(plan: Plan) -> list[Document]:
    """The one distribution list, or none while the cover's Distribution sheet is empty."""
    rows = recipients(plan)
    if not rows:
        return []
    is_any_counted = any(row.copies.data is not None for row in rows)
    context = header_context(plan) | {
        "plan_title": plan.title,
        "revision": plan.revision,
        "recipients": [row.as_text() for row in rows],
        "total": str(total_copies(rows)) if is_any_counted else "Not given",
        "summary": _summary(rows),
    }
    expected = [value for row in rows for value in (row.name, row.copies, row.how)]
    return [Document("distribution", "Distribution List", "Distribution-list", "distribution", context, expected)]


def _summary(rows: list[Recipient]) -> str:
    """The copies by way of delivery, so that whoever prints knows how many to make, and what the total leaves out."""
    by_way: dict[str, list[Recipient]] = defaultdict(list)
    for row in rows:
        if row.copies.data:
            by_way[fold(row.how)].append(row)
    sentences = []
    if 1 < len(by_way) <= _MOST_WAYS_ADDED_UP:
        sentences += [f"{group[0].how or 'Not stated'}: {total_copies(group)}." for group in by_way.values()]
    if uncounted := sum(row.copies.data is None for row in rows):
        sentences.append(f"Not counted: {counted(uncounted, 'recipient')} with no number.")
    return " ".join(sentences)
