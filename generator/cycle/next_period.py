"""`iap next`: the following period's folder, as fresh workbooks."""

from collections import Counter
from datetime import timedelta
from pathlib import Path

from generator.cycle.carrying import Shift, carried_entries
from generator.cycle.finished_work import FinishedWork
from generator.cycle.period_writer import NewForm, NewPeriod, units_of
from generator.cycle.seeding import seed_situation_report
from generator.cycle.strategies import leave_achieved_objectives
from generator.errors import IapError
from generator.findings import Source
from generator.forms.declaration import Carry
from generator.plan.history import next_objective_number
from generator.plan.loading import load_plan
from generator.plan.period import Period
from generator.plan.plan import Plan
from generator.values.moments import Moment
from generator.values.text import counted, fold, listed, quoted
from generator.workbook.collection import Workbooks, read_workbooks
from generator.workbook.contents import Workbook, files_of
from generator.workbook.other_tabs import notes_on_front
from generator.workbook.reader import NOTE_NOTICE
from generator.workbook.reading import LINK_NOTICE


def start_next_period(directory: Path, hours: float | None = None) -> NewPeriod:
    plan = load_plan(directory)
    if plan.period is None or plan.cover.plan_number.data is None:
        raise IapError(
            "The next period follows from the plan number and period in "
            f"{plan.form('200').name or 'the cover workbook'}, "
            "which are missing or wrong. Run iap check, and correct them first."
        )
    period = plan.period.following(timedelta(hours=hours) if hours else None)
    new = NewPeriod(plan.folder.following)
    # Read again, as typed: the plan's own rows have been completed from other forms.
    carry_workbooks(new, plan, read_workbooks(plan.folder), Shift(plan.period, period))
    _advance_cover(new, plan, period)
    if objectives := new.entries("202"):
        objectives.note = f"The next free objective number is {next_objective_number(plan.objectives, plan.history)}."
        ended = len(plan.objectives) - len(plan.active_objectives)
        new.carried.append(
            f"{counted(len(plan.active_objectives), 'active objective')}; {ended} ended and left. {objectives.note}"
        )
        if unread := [earlier.name for earlier in plan.history if not earlier.is_readable]:
            new.attention.append(
                f"The objectives of {listed(unread)} could not be read. Check that the next free number is unused."
            )
    if (report := new.entries("sitrep")) and (collection := new.entries("collection-plan")):
        seed_situation_report(report, collection.tables["requirements"])
    if check_ins := new.entries("211"):
        statuses = {fold(resource.name): str(resource.status) for resource in plan.check_ins}
        for row in check_ins.tables["check_ins"]:
            row["status"] = statuses.get(fold(row.get("resource_identifier", "")), "")
    new.write()
    return new


def carry_workbooks(new: NewPeriod, plan: Plan, typed: Workbooks, shift: Shift, without: tuple[str, ...] = ()) -> None:
    """Add the workbooks and files that carry over, with notes on what was cleared or left behind."""
    books = [book for number, books in sorted(typed.by_form.items()) if number not in without for book in books]
    finished: set[Source] = set()
    if shift.new:  # what was completed on one incident is still to be done on a new one
        work = FinishedWork(plan)
        finished = work.rows
        new.attention += work.notes()
    for book in (book for book in books if book.form.carried):
        if book.is_whole:
            label = book.label if book.tabs else None
            new.workbooks.append(
                NewForm(Path(book.file).stem, book.form, carried_entries(book, shift, finished), label)
            )
            new.attention += _cleared(book)
            new.attention += [f"Not carried over from {text.source}: {quoted(text)}." for text in book.left_out]
        else:
            _copy_unchanged(new, plan, book)
    _carry_other_tabs(new, typed)
    new.units = units_of(plan)
    noun = "workbook" if all(one.label is None for one in new.workbooks) else "form"
    copies = Counter(one.form.number for one in new.workbooks)
    numbers = [number if count == 1 else f"{number} ({count})" for number, count in copies.items()]
    new.carried.append(f"{counted(len(new.workbooks), noun)}: {listed(numbers)}.")
    rows = [row for one in new.workbooks for row in one.entries.tables.get("assignments", []) if "status" in row]
    new.carried.append(f"{counted(len(rows), 'assignment')}.")
    if proposed := sum(row["status"] == "Proposed" for row in rows):
        new.attention.append(f"{counted(proposed, 'assignment')} now Proposed. Decide each at the tactics meeting.")
    if shift.old and shift.new and (shift.new.start - shift.old.start) % timedelta(days=1):
        new.attention.append(
            "The period starts at another hour. Check the meetings, and reporting times that have no date."
        )
    for subfolder in ("maps", "logos", "fonts", "templates_docx"):
        new.copy(plan.folder.files(subfolder), subfolder)
    if matrix := new.entries("234"):
        new.attention += leave_achieved_objectives(matrix, plan)
    if plan.supplied.maps:
        new.attention.append("The supplied map was copied. Check its date, and that it still shows the organization.")
    _carry_own_pages(new, plan)
    _carry_cover_picture(new, plan)
    left = [book.name for book in books if not book.form.carried and book.has_content]
    left += [file for file in typed.unread if plan.folder.path / file != plan.supplied.cover_picture]
    left += [plan.folder.relative(path) for path in plan.supplied.attachments if path not in plan.page_workbooks]
    if left:
        new.attention.append(f"Left in {plan.folder.path.name}: {listed(left)}.")
    if noted := sorted({p.source.file for p in typed.problems if p.message.startswith(NOTE_NOTICE)}):
        new.attention.append(f"Cell notes and text boxes were not carried over from {listed(noted)}.")
    if linked := sorted({p.source.file for p in typed.problems if p.message.startswith(LINK_NOTICE)}):
        new.attention.append(f"Links behind other words were not carried over from {listed(linked)}.")
    new.attention += [
        f"{p.source.file} was open. Its unsaved edits were not carried over."
        for p in plan.problems
        if p.rule == "workbook-open"
    ]


def _copy_unchanged(new: NewPeriod, plan: Plan, book: Workbook) -> None:
    if book.tabs:
        new.other_tabs.setdefault(Path(book.file).stem, []).extend(book.sheets)
    else:
        new.copy(plan.folder.path / file for file in files_of(book.file, book.sheets))
    new.attention.append(f"{book.name} could not be read in full, so it was copied as it is. Bring it up to date.")


def _carry_other_tabs(new: NewPeriod, typed: Workbooks) -> None:
    """Keep the tabs that are no form, in each shared workbook that goes on. A copy of the whole file does not."""
    kept = {book.file for books in typed.by_form.values() for book in books if book.form.carried}
    for file, shared in typed.shared.items():
        names = listed(sheet.name for sheet in shared.others)
        if names and file in kept:
            new.other_tabs.setdefault(Path(file).stem, []).extend(shared.others)
            new.attention.append(f"Tabs of {file} that are no form keep their values, but not their formulas: {names}.")
        elif names:
            new.attention.append(f"Tabs of {file} that were not carried over: {names}.")
        notes = [text for front in shared.fronts for _, text in notes_on_front(front)]
        new.attention += [f"Not carried over from the front tab of {file}: {quoted(text)}." for text in notes]


def _carry_own_pages(new: NewPeriod, plan: Plan) -> None:
    if paths := list(plan.page_workbooks):
        new.copy(paths, "attachments")
        new.carried.append(f"Your own pages: {listed(map(plan.folder.relative, paths))}.")
        new.attention.append("Your own pages were copied as they are. Bring them up to date, or delete them.")


def _carry_cover_picture(new: NewPeriod, plan: Plan) -> None:
    """Copy it, unless it lies in the incident's folder, where the new period finds it too."""
    if picture := plan.supplied.cover_picture:
        is_periods_own = picture.is_relative_to(plan.folder.path)
        if is_periods_own or new.path.resolve().parent != plan.folder.incident:
            root = plan.folder.path if is_periods_own else plan.folder.incident
            new.copy([picture], picture.parent.relative_to(root).as_posix())
    if plan.cover.message:
        new.attention.append(f"The Cover Message still says {quoted(plan.cover.message)}.")


def _cleared(book: Workbook) -> list[str]:
    labels = [item.label for item, value, _ in book.fields() if item.carry is Carry.CLEAR and item.is_content and value]
    for table in book.form.tables:
        labels += [
            item.label for item in table.results if any(row.results.get(item.key) for row in book.tables[table.key])
        ]
    labels += [table.name for table in book.form.tables if table.carry is Carry.CLEAR and book.tables[table.key]]
    return [f"{book.name}: cleared {listed(dict.fromkeys(labels))}."] if labels else []


def _advance_cover(new: NewPeriod, plan: Plan, period: Period) -> None:
    cover = new.entries("200")
    if cover is None or plan.period is None:
        raise IapError(f"{plan.form('200').name} lacks a required column. Run iap check, and correct it first.")
    cover.details["plan_number"] = str((plan.cover.plan_number.data or 0) + 1)
    for edge, moment in (("start", Moment.of(period.start)), ("end", Moment.of(period.end))):
        cover.details |= {f"period_{edge}_date": moment.date_text, f"period_{edge}_time": moment.time_text}
    new.carried.insert(0, f"Plan {cover.details['plan_number']} runs from {period}.")
    if period.elapsed != period.length:
        new.attention.append(
            f"The clocks change in this period, so it really lasts {period.elapsed / timedelta(hours=1):g} hours."
        )
    before, after = (one.start.replace(tzinfo=period.zone).tzname() for one in (plan.period, period))
    if after and before != after and plan.cover.time_zone.upper() == before:
        cover.details["time_zone"] = after
        new.attention.append(f"Time Zone is now {after}. Change it back if the clocks do not change where you are.")
