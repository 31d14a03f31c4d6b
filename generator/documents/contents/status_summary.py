"""The 209, with its totals computed and its resources counted from the 211 and 210."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from string import ascii_uppercase

from generator.documents.contents.common import as_typed, with_standard_rows
from generator.documents.document import Context, Document
from generator.documents.matrix import SUMMARY_COLUMNS, figures, matrix_sheets
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.values.moments import Moment
from generator.values.numbers import amount_text
from generator.values.text import fold, joined

_FIRST_LETTERS = {"damage": "EF", "public": "DEFGHIJKLM", "responders": "DEFGHIJK", "threats": ascii_uppercase[:14]}
_Tally = dict[tuple[str, str], tuple[Decimal, Decimal]]  # by agency and kind: resources and personnel


def status_summary(plan: Plan, book: FilledForm) -> Document:
    document = as_typed(plan, book, without=["resources"])
    context = document.context
    for key, letters in _FIRST_LETTERS.items():
        context[key], caption = with_standard_rows(book, key), book.form.table(key).columns[0].key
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
    known = [amount for amount in amounts if amount is not None]
    return amount_text(sum(known)) if known else ""


def _tally(plan: Plan, book: FilledForm) -> _Tally:
    """Personnel who belong to no resource have a blank kind."""
    entries = [
        (row["agency"], row["kind"], row["resources"].data, row["personnel"].data) for row in book.tables["resources"]
    ]
    counts = [(str(agency), str(kind), number, people) for agency, kind, number, people in entries]
    for resource in (resource for resource in plan.check_ins if resource.is_on_incident):
        persons = resource.persons.data or int(resource.is_person)
        counts.append((str(resource.agency) or "Not stated", "" if resource.is_person else resource.kind, 1, persons))
    spelling: dict[str, str] = {}
    tally: _Tally = defaultdict(lambda: (Decimal(), Decimal()))
    for agency, kind, number, people in counts:
        key = (spelling.setdefault(fold(agency), agency), spelling.setdefault(fold(kind), kind))
        tally[key] = (tally[key][0] + (number or 0), tally[key][1] + (people or 0))
    return dict(tally)


def _sheets(tally: _Tally) -> list[Context]:
    def line(agencies: list[str], kinds: list[str], notes: list[str]) -> Context:
        def figure(kind: str, index: int) -> str:
            return _total(tally[agency, kind][index] for agency in agencies if (agency, kind) in tally)

        return {
            "figures": [kind and figures((figure(kind, 0), figure(kind, 1)), notes) for kind in kinds],
            "others": figure("", 1),
            "total": _total(people for (agency, _), (_, people) in tally.items() if agency in agencies),
        }

    agencies = list(dict.fromkeys(agency for agency, _ in tally))
    return [
        headings
        | line(agencies, kinds, headings["notes"])
        | {"rows": [line([one], kinds, headings["notes"]) | {"agency": one} for one in agencies]}
        for kinds, headings in matrix_sheets(list(dict.fromkeys(kind for _, kind in tally if kind)), SUMMARY_COLUMNS)
    ]
