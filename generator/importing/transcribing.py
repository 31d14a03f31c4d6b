"""Apply a form's mapping to the fields of a PDF. Every filled field is given a key or reported."""

from collections.abc import Sequence
from pathlib import Path

from generator.forms import all_forms
from generator.forms.declaration import Field
from generator.importing.mapping import (
    Caption,
    CellSource,
    Detail,
    Joined,
    OfficialForm,
    Rows,
    RowSources,
    Ticks,
    names_in,
)
from generator.importing.pdf_form import FieldBox, FormPage, Mark
from generator.importing.transcript import NO_PLACE, Answer, Answers, Leftover, Transcript, first_answer, text_of
from generator.limits import CELL_CHARACTERS
from generator.values import kinds
from generator.values.text import fold, listed, quoted
from generator.values.value import InvalidValueError, Typed


def transcribe(file: Path, official: OfficialForm, pages: Sequence[FormPage]) -> list[Transcript]:
    """A transcript for each workbook that these pages fill. The first has the leftovers of the pages themselves."""
    transcript = Transcript(all_forms()[official.number], [file])
    filled = [box for page in pages for box in page.boxes if box.text]
    transcriber = _Transcriber(file, filled, transcript)
    for part in official.parts:
        if isinstance(part, Detail):
            transcriber.read_detail(part)
        elif isinstance(part, Rows):
            transcriber.read_rows(part)
        else:
            transcript.leave(transcriber.answer(part.source, part.block), part.remedy)
    for page in pages:
        transcript.leftovers += unmapped_on(page, file, official.names)
    transcript.label = text_of(transcript.details, official.label_key)
    transcripts = [transcript]
    if official.arrange:
        transcripts += official.arrange(transcript) or []
    for arranged in transcripts:
        _leave_what_no_cell_holds(arranged)
    return transcripts


def unmapped_on(page: FormPage, file: Path, mapped: frozenset[str] = frozenset()) -> list[Leftover]:
    """A page's marks, and its filled fields other than those that are mapped."""
    boxes = [box for box in page.boxes if box.text and box.name not in mapped]
    leftovers = [Leftover(Answer(box.text, file, box.page, f"The field {box.name}")) for box in boxes]
    return leftovers + [leftover_of(mark, file) for mark in page.marks]


def leftover_of(mark: Mark, file: Path) -> Leftover:
    """The report of a comment, drawing or signature, which no cell takes."""
    remedy = "A signature is not carried over. Keep the PDF as its record." if mark.is_signature else NO_PLACE
    return Leftover(Answer(mark.text, file, mark.page, mark.what), remedy)


class _Transcriber:
    """Copies the filled fields of one form into its transcript."""

    def __init__(self, file: Path, filled: list[FieldBox], transcript: Transcript) -> None:
        self.file = file
        self.transcript = transcript
        self.boxes: dict[str, list[FieldBox]] = {}
        for box in filled:
            self.boxes.setdefault(box.name, []).append(box)

    def answer(self, source: CellSource, block: str) -> Answer | None:
        """What a source says, or None if it is blank."""
        boxes = [self._box(name, block) for name in names_in(source) if name in self.boxes]
        if not boxes:
            return None
        answer = Answer(boxes[0].text, self.file, boxes[0].page, block)
        if isinstance(source, Joined):
            return answer.reworded(source.separator.join(box.text for box in boxes))
        if isinstance(source, Ticks):
            words = [word for name, word in zip(source.names, source.words, strict=True) if name in self.boxes]
            if source.is_exclusive and len(words) > 1:
                remedy = "Both boxes are ticked, so the cell is left blank. Ask which is meant, and type it."
                self.transcript.leave(answer.reworded(listed(words)), remedy)
                return None
            return answer.reworded(", ".join(words))
        return answer

    def _box(self, name: str, block: str) -> FieldBox:
        """A field's first box. One that shows on several pages may, against the rules of PDF, differ between them."""
        first, *others = self.boxes[name]
        for other in others:
            if other.text != first.text:
                self._leave_second(Answer(other.text, self.file, other.page, block), first.text)
        return first

    def _leave_second(self, answer: Answer, kept: str) -> None:
        self.transcript.leave(answer, f"The form also says {quoted(kept)} for this, and the workbook has that.")

    def read_detail(self, part: Detail) -> None:
        """Take a detail, unless it is already filled. A second answer that differs is reported."""
        if answer := self.answer(part.source, part.block):
            kept = self.transcript.details.setdefault(part.key, answer)
            if self._as_read(part.key, kept.text) != self._as_read(part.key, answer.text):
                self._leave_second(answer, kept.text)

    def _as_read(self, key: str, text: str) -> str:
        """A text to compare by, which is the same for `3/19/27 18:00` and `03/19/2027 1800`."""
        kind = next((item.kind for item in self.transcript.form.details if item.key == key), kinds.TEXT)
        try:
            return fold(kind.parse(Typed(text, text)).text)
        except InvalidValueError:
            return fold(text)

    def read_rows(self, part: Rows) -> None:
        """Add each filled row to its table, or to the row above if it only continues that."""
        above: Answers = {}
        for number, sources in enumerate(part.rows, 1):
            block = f"{part.block}, row {number}" if len(part.rows) > 1 else part.block
            row = {}
            for key, source in sources.items():
                if answer := self.answer(source, block):
                    row[key] = answer
            if not row:
                above = {}
            elif above and row.keys() <= set(part.runs_on):
                _continue_row(above, row)
            else:
                above = _with_captions(row, sources)
                self.transcript.rows(part.table).append(above)


def _continue_row(above: Answers, row: Answers) -> None:
    """Add each of a row's answers to the cell above it, on a new line."""
    for key, answer in row.items():
        if key in above:
            above[key] = above[key].reworded(f"{above[key].text}\n{answer.text}")
        else:
            above[key] = answer


def _with_captions(row: Answers, sources: RowSources) -> Answers:
    """The row with the words that the form prints on it, as if they had been typed there."""
    place = first_answer(row)
    captions = {key: place.reworded(source.text) for key, source in sources.items() if isinstance(source, Caption)}
    return captions | row


def _leave_what_no_cell_holds(transcript: Transcript) -> None:
    """Move to the leftovers each answer whose key the workbook lacks, or that is too long for a cell."""

    def sift(answers: Answers, fields: Sequence[Field]) -> None:
        keys = {item.key for item in fields}
        for key, answer in list(answers.items()):
            if key not in keys:
                transcript.leave(answers.pop(key))
            elif len(answer.text) > CELL_CHARACTERS:
                transcript.leave(answers.pop(key), "This is more than a cell can hold. Shorten it, and type it in.")

    sift(transcript.details, transcript.form.details)
    columns = {table.key: table.columns for table in transcript.form.tables}
    for key, rows in transcript.tables.items():
        for row in rows:
            sift(row, columns.get(key, ()))
        rows[:] = filter(None, rows)
