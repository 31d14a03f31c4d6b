"""The 209, with its totals computed and its resources counted from the 211 and 210."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from generator.documents.contents.common import as_typed, with_standard_rows
from generator.documents.document import Context, Document
from generator.documents.matrix import SUMMARY_COLUMNS, figures, matrix_sheets
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.values.moments import Moment
from generator.values.numbers import amount_text
from generator.values.text import fold, joined

# The letters that the form puts before the standard rows of each table.
_ROW_LETTERS = {"damage": "EF", "public": "DEFGHIJKLM", "responders": "DEFGHIJK", "threats": "ABCDEFGHIJKLMN"}


@dataclass
class _Commitment:
    """What one agency has on the incident of one kind of resource."""

    resources: Decimal = Decimal()
    personnel: Decimal = Decimal()


_Tally = dict[tuple[str, str], _Commitment]  # by agency and kind


def status_summary(plan: Plan, book: FilledForm) -> Document:
    """The 209. Where they are blank, its commanders come from the chart and its time period from the cover."""
    document = as_typed(plan, book, without=["resources"])
    context = document.context
    for key, letters in _ROW_LETTERS.items():
        context[key] = with_standard_rows(book, key)
        caption = book.form.table(key).columns[0].key
        for row, letter in zip(context[key], letters, strict=False):
            row[caption] = f"{letter}. {row[caption]}"
    for key in ("public", "responders"):
        context[f"{key}_total"] = {
            column: _total(row[column].data for row in book.tables[key]) for column in ("this_period", "total_to_date")
        }
    commanders = joined(*(str(holder) for position in plan.organization.command for holder in position.holders))
    context["incident_commanders"] = context["incident_commanders"] or commanders
    if plan.period:
        context["report_from"] = context["report_from"] or str(Moment.of(plan.period.start))
        context["report_to"] = context["report_to"] or str(Moment.of(plan.period.end))
    context |= {"outlook": with_standard_rows(book, "outlook"), "sheets": _sheets(_tally(plan, book))}
    return document


def _total(amounts: Iterable[Decimal | None]) -> str:
    """The sum of the amounts that are known, or blank if none is."""
    known = [amount for amount in amounts if amount is not None]
    return amount_text(sum(known)) if known else ""


def _tally(plan: Plan, book: FilledForm) -> _Tally:
    """The resources typed on the 209 and those checked in. Personnel who belong to no resource have a blank kind."""
    tally: _Tally = {}
    spelling: dict[str, str] = {}  # the first way in which each name was typed

    def add(agency: str, kind: str, resources: Decimal | int, personnel: Decimal | int) -> None:
        agency = spelling.setdefault(fold(agency), agency)
        kind = spelling.setdefault(fold(kind), kind)
        commitment = tally.setdefault((agency, kind), _Commitment())
        commitment.resources += resources
        commitment.personnel += personnel

    for row in book.tables["resources"]:
        add(str(row["agency"]), str(row["kind"]), row["resources"].data or 0, row["personnel"].data or 0)
    for check_in in plan.check_ins:
        if not check_in.is_on_incident:
            continue
        agency = str(check_in.agency) or "Not stated"
        if check_in.is_person:
            add(agency, "", 1, check_in.persons.data or 1)
        else:
            add(agency, check_in.kind, 1, check_in.persons.data or 0)
    return tally


def _sheets(tally: _Tally) -> list[Context]:
    """Each sheet of the resource summary: its headings, its totals, and a row for each agency."""
    agencies = list(dict.fromkeys(agency for agency, _ in tally))
    all_kinds = list(dict.fromkeys(kind for _, kind in tally if kind))
    sheets = []
    for kinds, headings in matrix_sheets(all_kinds, SUMMARY_COLUMNS):
        notes = headings["notes"]
        totals = _line(tally, agencies, kinds, notes)
        rows = [_line(tally, [agency], kinds, notes) | {"agency": agency} for agency in agencies]
        sheets.append(headings | totals | {"rows": rows})
    return sheets


def _line(tally: _Tally, agencies: list[str], kinds: list[str], notes: list[str]) -> Context:
    """The figures of these agencies together: for each kind, for their other personnel, and for all personnel."""

    def commitments_of(kind: str) -> list[_Commitment]:
        return [tally[agency, kind] for agency in agencies if (agency, kind) in tally]

    def cell(kind: str) -> str:
        commitments = commitments_of(kind)
        resources = _total(commitment.resources for commitment in commitments)
        personnel = _total(commitment.personnel for commitment in commitments)
        return figures((resources, personnel), notes)

    return {
        "figures": [cell(kind) if kind else "" for kind in kinds],
        "others": _total(commitment.personnel for commitment in commitments_of("")),
        "total": _total(commitment.personnel for (agency, _), commitment in tally.items() if agency in agencies),
    }
