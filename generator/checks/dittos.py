"""Find ditto marks in the cells that print apart from the row above them."""

from collections.abc import Iterator

from generator.findings import Problem, Source
from generator.forms.declaration import Field, Table
from generator.plan.entry import Entry
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.plan.radio import repeats_receive
from generator.values.dittos import is_ditto
from generator.values.text import quoted

# The rows of these forms are sorted, or shared out among the 204s, the chart, the T-cards or the calendar.
_REARRANGED = ("203", "204", "205A", "207", "210", "211", "215", "215A", "219", "230")
# These tables print as they were typed, but some of their columns print on another form too.
_TUNING = ("rx_frequency", "rx_tone", "tx_frequency", "tx_tone")
_REPRINTED = {
    ("205", "channels"): ("zone", "channel", "function", "name", *_TUNING),
    ("206", "hospitals"): ("name", "address", "contact"),
    ("217A", "channels"): (*_TUNING, "mode"),
}
_REASON = "The row may print apart from the one above it, so type the value itself."


def ditto_problems(plan: Plan) -> Iterator[Problem]:
    """A warning for each such ditto mark, unless reading the cell already gave a finding."""
    reported: set[Source] = {problem.source for problem in plan.problems}
    for book in plan.every_form():
        for item, row in _reprinted_cells(book):
            value = row[item.key]
            if not is_ditto(value) or value.source in reported:
                continue
            if item.key in _TUNING and repeats_receive(row.cells, item.key):
                continue
            reported.add(value.source)  # one form's cell may also fill a blank on another
            typed = quoted(value) if any(map(str.isalpha, value)) else "a ditto mark"
            yield Problem(value.source, f"{item.label} is only {typed}. {_REASON}", is_harmless=True)


def _reprinted_cells(book: FilledForm) -> Iterator[tuple[Field, Entry]]:
    for table in book.form.tables:
        for item in _reprinted_columns(book.form.number, table):
            for row in book.tables[table.key]:
                yield item, row


def _reprinted_columns(number: str, table: Table) -> list[Field]:
    if number in _REARRANGED:
        return list(table.columns)
    keys = _REPRINTED.get((number, table.key), ())
    return [item for item in table.columns if item.key in keys]
