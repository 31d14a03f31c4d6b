"""What a workbook passes on to the next period, or to a new incident."""

from collections.abc import Callable, Set
from dataclasses import dataclass
from datetime import datetime, timedelta

from generator.findings import Source
from generator.forms.declaration import Carry, Field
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
    """From one period to the next. With no periods, dates are dropped and times are kept."""

    old: Period | None = None
    new: Period | None = None

    def moved(self, when: datetime) -> Moment:
        if self.old and self.new:
            return Moment.of(when + (self.new.start - self.old.start))
        return Moment(minutes=Moment.of(when).minutes)

    def text(self, value: Value) -> str:
        """A dated time moves with the period. So does a date, alone or among words. A bare time stays."""
        if isinstance(value.data, Moment) and value.data.when:
            return str(self.moved(value.data.when))
        text = str(value)
        near = self.old.start.date() if self.old else None  # it gives 3/14 its year
        for day, start, end in reversed(dates_in(text, near) if value.valid else []):
            days = self.new.start.date() - self.old.start.date() if self.old and self.new else None
            text = f"{text[:start]}{'' if days is None else Moment(day + days)}{text[end:]}"
        return text.strip()

    def meeting(self, day: Value[Moment], time: Value[Moment]) -> tuple[str, str]:
        if when := combined(day, time):
            return self.moved(when).date_text, self.moved(when).time_text
        if time.data and time.data.minutes is not None and day.is_blank and self.old:
            return "", self.moved(self.old.place(time.data.minutes, timedelta())).time_text
        return self.text(day), str(time)


def carried_entries(book: Workbook, shift: Shift, finished: Set[Source] = frozenset()) -> Entries:
    """What the new workbook starts with. The `finished` rows stay behind, and so does every result."""
    entries = Entries(_carried(book.form.details, book.details, shift), added_sheets=book.added_sheets)
    for table in book.form.tables:
        rows = [] if table.carry is Carry.CLEAR else list(filter(_stays(book, table.key), book.tables[table.key]))
        carried = [_carried(table.columns, row, shift) for row in rows if row.source not in finished]
        if table.key == "assignments" and uses_status(row["status"] for row in book.tables[table.key]):
            carried = [row | {"status": "Proposed"} for row in carried]
        own_rows = [] if table.carry is Carry.CLEAR else [row.added for row in book.added_rows.get(table.key, [])]
        headings = {heading: "" for row in book.tables[table.key] for heading in row.added}
        if carried or own_rows or headings or not table.starter_rows:
            entries.tables[table.key] = [*carried, *own_rows, *filter(None, [headings])]
    if _is_excused_from_objectives(book):
        entries.omitted_columns = frozenset({"objective"})
    return entries


def _is_excused_from_objectives(book: Workbook) -> bool:
    """Whether it is a 204 with no Objective column, as the official one is. A blank column would be an error."""
    rows = book.tables["assignments"] if book.form.number == "204" else []
    return bool(rows) and all(row["objective"].source.absent_label for row in rows)


def _stays(book: Workbook, table: str) -> Callable[[Row], bool]:
    if table == "objectives" and book.form.number == "202":
        return lambda row: not has_ended(row["status"])
    if table == "assignments":
        return lambda row: row["status"] not in ("Disapproved", "Other")
    if table == "needs":
        rows, stays = book.tables["assignments"], _stays(book, "assignments")
        every, kept = ({fold(row["resource_identifier"]) for row in some} for some in (rows, filter(stays, rows)))
        return lambda row: fold(row["resource_identifier"]) not in every - kept - {""}
    return lambda row: True


def _carried(fields: tuple[Field, ...], row: Row, shift: Shift) -> dict[str, str]:
    texts = {
        item.key: shift.text(row[item.key]) if item.carry is Carry.SHIFT else str(row[item.key])
        for item in fields
        if item.carry is not Carry.CLEAR
    }
    for item in (item for item in fields if item.date_key and item.carry is Carry.SHIFT):
        texts[item.date_key], texts[item.key] = shift.meeting(row[item.date_key], row[item.key])
    return texts | row.added
