"""What every form says: its header blocks, its preparer and its workbook's own fields."""

from collections.abc import Iterable
from pathlib import Path

from generator.documents.document import Context, Document, Picture
from generator.documents.pictures import grey_picture
from generator.errors import UnreadableFileError
from generator.files import safe_name
from generator.findings import Problem, Source
from generator.forms.declaration import PREPARATION, Table
from generator.plan.plan import Plan
from generator.values.text import fold, joined
from generator.values.value import Row, Value
from generator.workbook.contents import Workbook


def is_blank(plan: Plan) -> bool:
    """Whether the forms are being printed empty, for a pen."""
    return not plan.workbooks.by_form


def plain(row: Row) -> Context:
    return {key: str(value) for key, value in row.values.items()}


def header_context(plan: Plan) -> Context:
    cover = plain(plan.cover)
    period = {
        f"{part}_{end}": cover[f"period_{edge}_{part}"]
        for part in ("date", "time")
        for end, edge in (("from", "start"), ("to", "end"))
    }
    start, end = (f"{period[f'date_{end}']} {period[f'time_{end}']}".strip() for end in ("from", "to"))
    return {
        **{key: cover[key] for key in ("incident_name", "incident_number", "plan_number", "time_zone")},
        **{key: cover[key] for key in ("facility_name", "facility_address", "facility_usng", "date_time_prepared")},
        **period,
        "period": f"{start} to {end}" if start or end else "",
        "blank": is_blank(plan),
        "not_applicable": "" if is_blank(plan) else "N/A",
        "page_label": "IAP Page ______" if is_blank(plan) else "",
    }


def as_typed(plan: Plan, book: Workbook, label: str = "", without: Iterable[str] = ()) -> Document:
    """The workbook's fields and tables under their keys. The proof is to ignore the tables named in `without`."""
    form, details = book.form, book.details
    context: Context = {item.key: str(details[item.key]) for item in form.details if item.offered}
    context |= {key: value for key, value in header_context(plan).items() if value or key not in context}
    context["date_time_prepared"] = str(details["date_time_prepared"] or plan.cover["date_time_prepared"])
    context["credit"] = joined(*(details[item.key] for item in PREPARATION))
    context |= {key: [plain(row) for row in rows] for key, rows in book.tables.items()}
    expected = [details[item.key] for item in form.details if item.prints and not item.key.startswith("incident_n")]
    expected += [] if form.number == "217A" else [plan.cover["incident_name"]]
    for table in form.tables:
        expected += [] if table.key in without else printed_values(table, book.tables[table.key])
    label = label or (_label(book) if form.many else "")
    return Document(
        form.number,
        f"{form.name}: {label}" if label else form.name,
        f"ICS-{form.number}_{safe_name(label or form.title)}",
        form.stem + plan.profile.templates.get(form.number, ""),
        context,
        expected,
    )


def _label(book: Workbook) -> str:
    """What tells one of several workbooks from the others."""
    keys = ("subject", "name", "resource_released", "resource_request_number")
    return next((" ".join(value.split())[:60] for key in keys if (value := book.details.values.get(key))), "")


def printed_values(table: Table, rows: Iterable[Row]) -> list[Value]:
    return [row[item.key] for row in rows for item in table.columns if item.prints]


def with_standard_rows(book: Workbook, key: str) -> list[Context]:
    """A table whose rows the form prints whether or not they are filled in, then any that staff added."""
    table = book.form.table(key)
    caption, rows = table.columns[0].key, [plain(row) for row in book.tables[key]]
    standard = []
    for text in table.starter_rows:
        typed = next((row for row in rows if fold(row[caption]) == fold(text)), None)
        rows = [row for row in rows if row is not typed]
        standard.append(typed or {item.key: "" for item in table.columns} | {caption: text})
    return standard + rows


def supplied_picture(plan: Plan, path: Path | None, form: str, size: tuple[float, float], alt: str) -> Picture | None:
    """None, and a problem for the plan, if the file cannot be used."""
    try:
        return grey_picture(path, *size, alt) if path else None
    except UnreadableFileError as error:
        source = Source(form, plan.folder.relative(path) if path else "")
        plan.problems.append(Problem(source, str(error), "attachment-unreadable"))
        return None
