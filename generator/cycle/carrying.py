"""What a workbook passes on to the next period, or to a new incident."""

from collections.abc import Set
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from generator.findings import Source
from generator.forms.declaration import Carry, Field, Table
from generator.plan.assignments import uses_status
from generator.plan.objectives import has_ended
from generator.plan.period import Period, combined
from generator.values.moments import Moment, dates_in
from generator.values.text import fold
from generator.values.value import Row, Value
from generator.workbook.contents import Workbook
from generator.workbook.entries import Entries


@dataclass(frozen=True)
class Shift:
    """Moves dates and times from one period to the next. With no periods, dates are dropped and times are kept."""

    old: Period | None = None
    new: Period | None = None

    def moved(self, when: datetime) -> Moment:
        """The same point in the new period."""
        if self.old and self.new:
            return Moment.of(when + (self.new.start - self.old.start))
        return Moment(minutes=Moment.of(when).minutes)

    def text(self, value: Value) -> str:
        """A cell's text for the new period. A date moves, alone, with a time or among words. A bare time stays."""
        if isinstance(value.data, Moment) and value.data.when:
            return str(self.moved(value.data.when))
        text = str(value)
        if value.valid:
            near = self.old.start.date() if self.old else None  # it gives 3/14 its year
            for day, start, end in reversed(dates_in(text, near)):
                text = text[:start] + self._moved_day(day) + text[end:]
        return text.strip()

    def _moved_day(self, day: date) -> str:
        if not (self.old and self.new):
            return ""
        days_on = self.new.start.date() - self.old.start.date()
        return str(Moment(day + days_on))

    def meeting(self, day: Value[Moment], time: Value[Moment]) -> tuple[str, str]:
        """The texts of a date cell and its time cell for the new period. The two move as one."""
        if when := combined(day, time):
            return self.moved(when).date_text, self.moved(when).time_text
        if time.data and time.data.minutes is not None and day.is_blank and self.old:
            return "", self.moved(self.old.place(time.data.minutes, timedelta())).time_text
        return self.text(day), str(time)


def carried_entries(book: Workbook, shift: Shift, finished: Set[Source] = frozenset()) -> Entries:
    """What the new workbook starts with. The `finished` rows stay behind, and so does every result."""
    entries = Entries(_carried(book.form.details, book.details, shift), added_sheets=book.added_sheets)
    for table in book.form.tables:
        rows = []
        if table.carry is not Carry.CLEAR:
            rows = _carried_rows(book, table, shift, finished)
        # An empty row keeps the headings of staff's own columns, even when none of their rows goes on.
        headings = {heading: "" for row in book.tables[table.key] for heading in row.added}
        if headings:
            rows.append(headings)
        if rows or not table.starter_rows:
            entries.tables[table.key] = rows
    if _is_excused_from_objectives(book):
        entries.omitted_columns = frozenset({"objective"})
    return entries


def _carried_rows(book: Workbook, table: Table, shift: Shift, finished: Set[Source]) -> list[dict[str, str]]:
    """The texts of a table's rows that go on, and then of those that are filled only under staff's own headings."""
    wanted = _still_wanted(book, table.key)
    rows = [_carried(table.columns, row, shift) for row in wanted if row.source not in finished]
    if table.key == "assignments" and uses_status(row["status"] for row in book.tables[table.key]):
        rows = [row | {"status": "Proposed"} for row in rows]
    return rows + [row.added for row in book.added_rows.get(table.key, [])]


def _is_excused_from_objectives(book: Workbook) -> bool:
    """Whether it is a 204 with no Objective column, as the official one is. A blank column would be an error."""
    rows = book.tables["assignments"] if book.form.number == "204" else []
    return bool(rows) and all(row["objective"].source.absent_label for row in rows)


def _still_wanted(book: Workbook, table: str) -> list[Row]:
    """A table's rows, less objectives that have ended, work that was turned down, and the needs of that work."""
    rows = book.tables[table]
    if table == "objectives" and book.form.number == "202":
        return [row for row in rows if not has_ended(row["status"])]
    if table == "assignments":
        return [row for row in rows if row["status"] not in ("Disapproved", "Other")]
    if table == "needs":
        assigned = {fold(row["resource_identifier"]) for row in book.tables["assignments"]}
        still_assigned = {fold(row["resource_identifier"]) for row in _still_wanted(book, "assignments")}
        dropped = assigned - still_assigned - {""}
        return [row for row in rows if fold(row["resource_identifier"]) not in dropped]
    return rows


def _carried(fields: tuple[Field, ...], row: Row, shift: Shift) -> dict[str, str]:
    """One row's texts for the new period: each kept, moved or left out as its field declares."""
    texts = {}
    for item in fields:
        if item.carry is Carry.SHIFT:
            texts[item.key] = shift.text(row[item.key])
        elif item.carry is Carry.KEEP:
            texts[item.key] = str(row[item.key])
    for item in fields:
        if item.date_key and item.carry is Carry.SHIFT:
            texts[item.date_key], texts[item.key] = shift.meeting(row[item.date_key], row[item.key])
    return texts | row.added
