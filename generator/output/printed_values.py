"""What a plan prints, value by value. It is kept beside the plan, so that a revision can say what it changed."""

import json
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass

from generator import __version__
from generator.documents.contents.assignment_lists import last_day_note
from generator.documents.document import Context, Document
from generator.file_names import unique_names
from generator.files import sha256
from generator.forms import all_forms
from generator.forms.declaration import Field, Table
from generator.forms.shared import ASSIGNMENTS
from generator.pdf.printer import Printed
from generator.plan.entry import Entry
from generator.plan.filled_form import FilledForm
from generator.plan.fingerprints.format_2 import Fingerprint
from generator.plan.pages.page import OwnPage, PageCell, PageTable, PageText
from generator.plan.plan import Plan
from generator.values.text import joined

FORMAT_VERSION = 1
FILES_TITLE = "Maps, attachments, logos and templates"

_NOT_IN_THE_PLAN = ("waivers", "rules", "stafford_act", "revision_reason", "public_attachments")  # of the cover
_NAME_LENGTH = 50
# What a 204 takes from workbooks that are not in the plan themselves, by its key in the template.
_ON_A_204 = {
    "needs": "Logistical Needs",
    "safety": "Safety Considerations",
    "special_instructions": "Special Instructions",
    "staging_area": "Staging Area",
    "prepared_by": "Prepared By",
    "prepared_by_position": "Prepared By Position",
}
_OF_A_RESOURCE = {"name": "Resource", "kind": "Kind and Agency", "persons": "Persons", "last_work_day": "Last Work Day"}
_ON_THE_DEMOB_PLAN = {
    "leaving": ("Leaving", _OF_A_RESOURCE | {"assigned_to": "Assigned To", "travel": "Home Unit and Travel"}),
    "unassigned": ("No Assignment", _OF_A_RESOURCE | {"status": "Status"}),
}
_ON_A_CARD = {
    "name": "Name/ID #",
    "kind": "Cat/Kind/Type",
    "agency": "Agency",
    "unit": "ST/Unit",
    "persons": "Persons",
    "order_request_number": "Order Number",
    "last_day_worked": "Last Day Worked",
}


@dataclass(frozen=True)
class Item:
    """A row of a table, or with no `name` the fields of a form."""

    table: str
    name: str
    values: dict[str, str]  # by label; blanks are left out


@dataclass(frozen=True)
class PrintedValues:
    """All that one edition of a plan prints, as `printed-values.json` holds it."""

    cells_fingerprint: str  # these two say which plan it is of
    values_fingerprint: str
    reason: str
    parts: dict[str, list[Item]]  # by title
    made_with: str  # pages can be compared only if the same product and engines made them
    pages: dict[str, str]  # by title, a checksum of the text on each form's pages

    def as_json(self) -> bytes:
        return json.dumps({"format_version": FORMAT_VERSION} | asdict(self), indent=1, ensure_ascii=False).encode()

    @classmethod
    def from_json(cls, data: bytes) -> "PrintedValues | None":
        """The values that `as_json` wrote. None if the file is damaged."""
        try:
            stored = json.loads(data)
            stored["parts"] = {title: [Item(**item) for item in items] for title, items in stored["parts"].items()}
            return cls(**{key: stored[key] for key in cls.__dataclass_fields__})
        except (ValueError, KeyError, TypeError, AttributeError):
            return None


def printed_values(plan: Plan, forms: Sequence[Printed], sources: Fingerprint) -> PrintedValues:
    """What these printed forms, and the plan's pages and files, say.

    Personal details are already withheld from `plan`, and so are never among these.
    """
    parts: dict[str, list[Item]] = {}
    pages: dict[str, str] = {}
    for number in plan.order:
        instances = [printed for printed in forms if printed.document.form == number]
        documents = [printed.document for printed in instances]
        for printed, items in zip(instances, _items_of_each(plan, number, documents), strict=True):
            title = printed.document.title
            parts.setdefault(title, []).extend(items)
            text = "".join(printed.output.reading.pages)
            pages[title] = sha256((pages.get(title, "") + text).encode())  # two instances may share a title
        if number == "map" and plan.geography.is_drawn:
            parts[all_forms()["map"].name] = list(_workbook_items(plan, plan.form("map")))
    for workbook in plan.page_workbooks.values():
        for page in workbook.pages:
            parts.setdefault(str(page.title), []).extend(_page_items(page))
    parts[FILES_TITLE] = [
        Item("", file.role, {"File": f"{file.path.name} (checksum {file.checksum[:8] or 'unknown'})"})
        for file in sources.files
    ]
    made_with = " ".join([__version__, *sorted({printed.engine.name for printed in forms})])
    return PrintedValues(sources.cells, sources.values, str(plan.cover["revision_reason"]), parts, made_with, pages)


def _items_of_each(plan: Plan, number: str, documents: Sequence[Document]) -> list[list[Item]]:
    """The items of each printed instance of a form."""
    if not documents:
        return []
    items = []
    if number == "204":
        for document, work in zip(documents, plan.assignment_lists, strict=True):
            communications = [str(note["communications"]) for note in work.notes]
            items.append(list(_assignment_items(document, communications)))
        return items
    books = [book for book in plan.filled(number) if book.has_content]
    if not books:
        books = [plan.form(number)]
    for book, document in zip(books, documents, strict=True):
        items.append([*_workbook_items(plan, book), *_derived_items(document)])
    return items


def _assignment_items(document: Document, communications: Sequence[str]) -> Iterator[Item]:
    """A 204's fields, and then an item for each of its resources."""
    context = document.context
    values = {label: context[key] for key, label in _ON_A_204.items()}
    values["Special Communications"] = "\n".join(filter(None, communications))
    yield Item("", "", _filled({"Branch": context["branch"]} | values))
    for line in context["resources"]:
        values = {item.label: line[item.key] for item in ASSIGNMENTS.columns if item.key in line}
        if day := line["last_work_day"]:
            typed = line["additional_information"].removeprefix(last_day_note(day)).strip()
            values |= {"Additional Information": typed, "Last Work Day": day}
        yield Item(ASSIGNMENTS.name, _short(line["resource_identifier"]), _filled(values))


def _derived_items(document: Document) -> Iterator[Item]:
    """What the 209, the 219 and the demobilization plan take from the 211, which is not in the plan itself."""
    if document.form == "209":
        for sheet in document.context["sheets"]:
            for row in sheet["rows"]:
                yield Item("Totals", row["agency"], _filled({"Personnel": row["total"]}))
    if document.form == "219":
        for card in document.context["cards"]:
            yield Item("T-cards", _short(card["name"]), _filled(_on_a_card(card)))
    if document.form == "demob-plan":
        for key, (table, labels) in _ON_THE_DEMOB_PLAN.items():
            for row in document.context[key]:
                values = {label: row[column] for column, label in labels.items()}
                yield Item(table, _short(row["name"]), _filled(values))


def _on_a_card(card: Context) -> dict[str, str]:
    """What a T-card prints, by label."""
    values = {label: card[key] for key, label in _ON_A_CARD.items()}
    for number, (front, change) in enumerate(card["panels"], 1):
        values |= {field["label"]: field["text"] for field in front}
        values[f"Location and Status {number}"] = joined(*change.values())
    return values


def _page_items(page: OwnPage) -> Iterator[Item]:
    """The paragraphs and rows of a team's own page, each named by its first words."""
    for block in page.blocks:
        if isinstance(block, PageText):
            yield Item("Paragraphs", _short(block.value), {"Text": str(block.value)})
        elif isinstance(block, PageTable):
            yield from _row_items(block)


def _row_items(table: PageTable) -> Iterator[Item]:
    """The rows of a table on a team's own page.

    Each is named by as few of its first cells as tell it from the others, so that an edit shows as a change.
    """
    rows = [_texts_by_column(row) for row in table.rows[table.heading_rows :]]
    names = [_possible_names(list(texts.values())) for texts in rows]
    uses = Counter(name for choices in names for name in set(choices))
    for texts, choices in zip(rows, names, strict=True):
        unique = [name for name in choices if uses[name] == 1]
        name = unique[0] if unique else choices[-1]
        labels = unique_names([table.heading_over(column) or f"Column {column + 1}" for column in texts])
        yield Item("Rows", name, dict(zip(labels, texts.values(), strict=True)))


def _texts_by_column(row: Sequence[PageCell]) -> dict[int, str]:
    """The text of each filled cell, under the first column that it spans."""
    texts = {}
    column = 0
    for cell in row:
        if cell.text:
            texts[column] = str(cell.text.value)
        column += cell.span
    return texts


def _possible_names(texts: list[str]) -> list[str]:
    """A row's first cell, its first two, and its first three."""
    return [_short(joined(*texts[:count])) for count in (1, 2, 3)]


def _workbook_items(plan: Plan, book: FilledForm) -> Iterator[Item]:
    """A form's fields, and then the rows of its tables, less what does not print in the plan."""
    form = book.form
    left_out = _NOT_IN_THE_PLAN if form.number == "200" else ()
    fields = [item for item in form.details if item.offered and item.key not in left_out]
    yield Item("", "", _values(fields, book.details))
    for table in form.plan_tables:
        if (form.number, table.key) == ("202", "objectives"):  # only the active ones print, in order of priority
            for objective in plan.active_objectives:
                values = {"Number": str(objective.number), "Objective": str(objective.text)}
                yield Item(table.name, f"Objective {objective.number}", _filled(values))
        elif table.key not in left_out:
            for entry in book.tables[table.key]:
                yield Item(table.name, _row_name(table, entry), _values(table.columns, entry))


def _values(fields: Iterable[Field], entry: Entry) -> dict[str, str]:
    return _filled({item.label: entry[item.key] for item in fields})


def _filled(values: dict[str, str]) -> dict[str, str]:
    """The values that are not blank, as plain text."""
    return {label: str(text) for label, text in values.items() if text}


def _row_name(table: Table, entry: Entry) -> str:
    """What to call a row: its first required words, such as a hospital's name, or else whatever it has."""
    columns = sorted(table.columns, key=lambda item: (not item.required, not item.kind.is_text))
    for item in columns:
        if entry[item.key]:
            return _short(entry[item.key])
    return _short(table.name)


def _short(text: str) -> str:
    """The first words. No word is cut, so that a number that is later withheld can still be recognised."""
    return textwrap.shorten(text, _NAME_LENGTH, placeholder="...", break_on_hyphens=False)
