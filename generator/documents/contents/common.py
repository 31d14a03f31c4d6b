"""What every form says: its header blocks, its preparer and its workbook's own fields."""

from collections.abc import Iterable
from pathlib import Path

from generator.documents.document import Context, Document
from generator.documents.pictures import picture_file
from generator.documents.placed import Picture
from generator.errors import UnreadableFileError
from generator.file_names import safe_name
from generator.findings import Problem, Source
from generator.forms.declaration import PREPARATION, Form, Table
from generator.plan.entry import Entry
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.values.text import fold, joined
from generator.values.value import Value

_FROM_THE_COVER = ("incident_name", "incident_number")
_LABEL_KEYS = ("subject", "name", "resource_released", "resource_request_number")
_LONGEST_LABEL = 60  # characters


def is_blank(plan: Plan) -> bool:
    """Whether the forms are being printed empty, for a pen."""
    return not plan.forms


def header_context(plan: Plan) -> Context:
    """What every template may print: the incident, the period and the facility."""
    cover = plan.cover.as_text()
    period = {
        "date_from": cover["period_start_date"],
        "date_to": cover["period_end_date"],
        "time_from": cover["period_start_time"],
        "time_to": cover["period_end_time"],
    }
    start = f"{period['date_from']} {period['time_from']}".strip()
    end = f"{period['date_to']} {period['time_to']}".strip()
    return {
        **{key: cover[key] for key in ("incident_name", "incident_number", "plan_number", "time_zone")},
        **{key: cover[key] for key in ("facility_name", "facility_address", "facility_usng", "date_time_prepared")},
        **period,
        "period": f"{start} to {end}" if start or end else "",
        "blank": is_blank(plan),
        "not_applicable": "" if is_blank(plan) else "N/A",
        "page_label": "IAP Page ______" if is_blank(plan) else "",
    }


def as_typed(plan: Plan, book: FilledForm, label: str = "", without: Iterable[str] = ()) -> Document:
    """A document with the workbook's fields and tables under their keys.

    `label` tells it from others of its form. The proof is to ignore the tables named in `without`.
    """
    form, details = book.form, book.details
    context: Context = {item.key: details[item.key] for item in form.details if item.offered}
    context |= {key: value for key, value in header_context(plan).items() if value or key not in context}
    context["date_time_prepared"] = details["date_time_prepared"] or plan.cover.prepared_at
    context["credit"] = joined(*(details[item.key] for item in PREPARATION))
    context |= {table.key: [row.as_text() for row in book.tables[table.key]] for table in form.plan_tables}
    if form.many and not label:
        label = _label(book)
    return Document(
        form.number,
        f"{form.name}: {label}" if label else form.name,
        file_stem(form, label),
        form.stem + plan.profile.templates.get(form.number, ""),
        context,
        _expected(plan, book, without),
    )


def _expected(plan: Plan, book: FilledForm, without: Iterable[str]) -> list[Value]:
    """The values that the proof looks for on a form that prints its workbook."""
    form = book.form
    keys = [item.key for item in form.details if item.prints and item.key not in _FROM_THE_COVER]
    expected = [book.details[key] for key in keys]
    if form.number != "217A":  # which has no block for the incident
        expected.append(plan.cover.incident_name)
    for table in form.tables:
        if table.key not in without:
            expected += printed_values(table, book.tables[table.key])
    return expected


def file_stem(form: Form, label: str = "") -> str:
    """The name of a printed form's file: ICS-214_Pat-Example, or Delegation-of-Authority."""
    if form.has_number:
        return f"ICS-{form.number}_{safe_name(label or form.title)}"
    return f"{safe_name(form.title)}_{safe_name(label)}".rstrip("_")


def _label(book: FilledForm) -> str:
    """What tells one of several workbooks from the others."""
    keys = list(_LABEL_KEYS)
    if not book.form.has_number:
        keys += book.form.known_by
    for key in keys:
        if value := book.details.cells.get(key):
            return " ".join(value.split())[:_LONGEST_LABEL]
    return ""


def printed_values(table: Table, rows: Iterable[Entry]) -> list[Value]:
    """The cells of these rows that a form prints."""
    return [row[item.key] for row in rows for item in table.columns if item.prints]


def with_standard_rows(book: FilledForm, key: str) -> list[Context]:
    """A table whose rows the form prints whether or not they are filled in, then any that staff added."""
    table = book.form.table(key)
    caption = table.columns[0].key
    rows = [row.as_text() for row in book.tables[key]]
    blank = {item.key: "" for item in table.columns}
    standard = []
    for text in table.starter_rows:
        typed = next((row for row in rows if fold(row[caption]) == fold(text)), None)
        if typed:
            standard.append(typed)
            rows = [row for row in rows if row is not typed]
        else:
            standard.append(blank | {caption: text})
    return standard + rows


def supplied_picture(
    document: Document, plan: Plan, path: Path | None, size: tuple[float, float], description: str
) -> Picture | None:
    """A logo, sketch or photograph. None, and a problem for the document, if the file cannot be used."""
    if path is None:
        return None
    try:
        return picture_file(path, size, description, plan.prints_grey)
    except UnreadableFileError as error:
        source = Source(document.form, plan.folder.relative(path))
        document.problems.append(Problem(source, str(error), "attachment-unreadable"))
        return None
