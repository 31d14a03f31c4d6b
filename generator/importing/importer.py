"""The steps of `iap import`, in order: read each PDF, join those of one workbook, and write each where it is safe."""

import logging
from collections.abc import Sequence
from datetime import date
from functools import cached_property
from pathlib import Path

from generator.errors import IapError
from generator.files import write_atomically
from generator.importing.drafts import Draft, draft_of, holds
from generator.importing.headings import HEADING, heading_differences
from generator.importing.joining import by_workbook, join, why_not_joined
from generator.importing.objectives import number_objectives
from generator.importing.official import official_forms
from generator.importing.placing import InTheWayError, already_holding, choose_place, details_to_keep, how_to_replace
from generator.importing.result import Imported, ImportResult, Status
from generator.importing.sources import read_source
from generator.values.text import listed, quoted
from generator.values.units import unit_key
from generator.values.value import Row
from generator.workbook.collection import read_workbooks
from generator.workbook.contents import Workbook
from generator.workbook.folder import PeriodFolder
from generator.workbook.suggestions import suggestions_in

_log = logging.getLogger(__name__)


def import_forms(files: Sequence[Path], directory: Path) -> Imported:
    """Import what can be into a period folder, or an incident's latest. One file's refusal does not stop the rest."""
    period = _Destination(PeriodFolder.find(directory))
    result = Imported(period.path)
    drafts = []
    for file in files:
        _log.info("Reading %s", file.name)
        transcripts, refusals = read_source(file)
        drafts += [draft_of(transcript, period.first_day) for transcript in transcripts]
        result.outcomes += refusals
    result.outcomes += [period.take(group) for group in by_workbook(drafts)]
    result.outcomes.sort(key=lambda outcome: files.index(outcome.files[0]))
    if any(outcome.workbook for outcome in result.outcomes):
        result.notes += period.cover_notes(drafts)
        if inside := [file.name for file in files if file.resolve().parent == period.path]:
            result.notes.append(f"Move {listed(inside)} out of the period folder, where a PDF gives a warning.")
    return result


class _Destination:
    """The folder that is imported into, and what its workbooks say."""

    def __init__(self, folder: PeriodFolder) -> None:
        self.folder = folder
        self.path = folder.path
        # Without the 215s, since the reader drops those rows of a 204 that repeat one.
        self.found = read_workbooks(folder, only=("200", "217A", *official_forms()))
        covers = self.found.by_form.get("200", [])
        self.cover: Row | None = covers[0].details if covers else None

    @cached_property
    def worksheets(self) -> list[Workbook]:
        """The period's 215s, read only when they are needed."""
        return read_workbooks(self.folder, only=("215",)).by_form.get("215", [])

    @property
    def first_day(self) -> date | None:
        start = self.cover["period_start_date"].data if self.cover else None
        return start.day if start else None

    def take(self, group: list[Draft]) -> ImportResult:
        """Write one workbook from these drafts, unless it is there already or something is in the way."""
        transcript = join(group)
        outcome = ImportResult(transcript.files, Status.REFUSED, transcript.form.number)
        outcome.reason = why_not_joined(group)
        if outcome.reason:
            return outcome
        number_objectives(transcript)
        is_as_drafted = len(group) == 1 and "objectives" not in transcript.tables
        draft = group[0] if is_as_drafted else draft_of(transcript, self.first_day)
        if book := already_holding(draft, self.found):
            outcome.status = Status.UNCHANGED
            outcome.workbook = self.path / book.file
            if not holds(draft.book, book):
                outcome.notes.append(f"{book.name} also says more than the PDF does. {how_to_replace(book)}")
        else:
            try:
                self._write(draft, outcome)
            except (InTheWayError, IapError) as error:
                outcome.reason = str(error)
                return outcome
        outcome.notes += transcript.notes
        outcome.leftovers = list(dict.fromkeys(transcript.leftovers))
        outcome.errors = self._heading_errors(draft.book, outcome.status)
        return outcome

    def _write(self, draft: Draft, outcome: ImportResult) -> None:
        """Save the workbook, record that in `outcome`, and count it among the period's for the imports that follow."""
        place = choose_place(draft, self.path, self.found)
        kept: dict[str, str] = {}
        notes: list[str] = []
        if place.blank:
            kept, notes = details_to_keep(place.blank, draft.transcript)
        every_book = [*self.worksheets, *self.found.all, draft.book]
        suggestions = suggestions_in([(book.form, book.as_entries()) for book in every_book])
        write_atomically(place.path, draft.as_file(kept, suggestions))
        _log.info("Wrote %s", place.path.name)
        outcome.status = Status.WRITTEN
        outcome.workbook = place.path
        outcome.notes += notes + self._others_with_work_for(draft.transcript.label, draft.book)
        draft.book.file = place.path.name
        books = self.found.by_form.setdefault(draft.book.form.number, [])
        if place.blank:
            books.remove(place.blank)
        books.append(draft.book)

    def _others_with_work_for(self, unit: str, imported: Workbook) -> list[str]:
        """A note if other workbooks assign work to the unit of an imported 204."""
        if not (unit and "assignments" in imported.tables):
            return []
        files = []
        for book in (*self.worksheets, *self.found.by_form.get("204", [])):
            units = {unit_key(row["division_group"]) for row in book.tables.get("assignments", [])}
            if unit_key(unit) in units:
                files.append(book.name)
        if not files:
            return []
        return [
            f"{unit} also has work in {listed(dict.fromkeys(files))}. Delete any rows there that this PDF replaces."
        ]

    def _heading_errors(self, book: Workbook, status: Status) -> list[str]:
        """An error if the PDF states another incident or period than the cover does."""
        differences = heading_differences(book.details, self.cover) if self.cover else []
        if not differences:
            return []
        said = " ".join(
            f"{label} is {quoted(ours)} on the PDF, but {quoted(theirs)} on the cover."
            for label, ours, theirs in differences
        )
        if status is Status.UNCHANGED:
            return [f"{said} Check that the PDF is for this plan."]
        return [
            f"{said} If the PDF is for this plan, correct the workbook's Details sheet. If not, move the workbook out "
            "of the period folder."
        ]

    def cover_notes(self, drafts: list[Draft]) -> list[str]:
        """What the cover lacks that the PDFs state. Their headings can be checked only once it has it."""
        if self.cover is None and all(draft.book.form.number == "201" for draft in drafts):
            return []  # a 201 builds alone
        stated = []
        for item in HEADING:
            if self.cover and self.cover[item.key]:
                continue
            values = [draft.book.details[item.key] for draft in drafts]
            distinct = dict.fromkeys(quoted(value) for value in values if value)
            if distinct:
                stated.append(f"{item.label} {listed(distinct, 'or')}")
        given = f" The PDFs give {'; '.join(stated)}." if stated else ""
        if self.cover is None:
            return [f'There is no cover workbook yet. Add one with: iap add 200 "{self.path}", and fill it in.{given}']
        return [f"Fill in the cover, which an import never changes.{given}"] if stated else []
