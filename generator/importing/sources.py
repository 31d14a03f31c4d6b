"""From a file to its transcripts, with a refusal for whatever in it cannot be imported."""

from pathlib import Path

from generator.errors import UnreadableFileError
from generator.importing.pdf_form import FormPage, read_pdf_form
from generator.importing.recognizing import Copy, find_copies, why_form_is_not_imported, why_not_imported
from generator.importing.result import ImportResult, Status
from generator.importing.transcribing import leftover_of, transcribe, unmapped_on
from generator.importing.transcript import Transcript
from generator.values.text import listed


def read_source(file: Path) -> tuple[list[Transcript], list[ImportResult]]:
    """A transcript for each workbook that the file fills, and the refusals."""
    try:
        pdf = read_pdf_form(file)
    except UnreadableFileError as error:
        return [], [ImportResult([file], Status.REFUSED, reason=str(error))]
    copies, other_pages = find_copies(pdf.pages)
    if not copies:
        return [], [ImportResult([file], Status.REFUSED, reason=why_not_imported(pdf.pages))]

    transcripts: list[Transcript] = []
    used_pages = []
    blanks = []
    for copy in copies:
        made = transcribe(file, copy.official, copy.pages)
        filled = [transcript for transcript in made if not transcript.is_empty]
        if not filled:
            blanks.append((copy, _blank_form_refusal(file, copy, made, is_alone=len(copies) == 1)))
            continue
        if made[0].is_empty:  # it has the leftovers of the pages themselves
            filled[0].leftovers += made[0].leftovers
        transcripts += filled
        used_pages += copy.pages

    # In FEMA's booklet, one field shows the period on every form. That does not make the unused forms filled.
    read = {(box.name, box.text) for page in used_pages for box in page.boxes}
    refusals = [refusal for copy, refusal in blanks if any(_says_more(page, read) for page in copy.pages)]
    for page in other_pages:
        if reason := _why_page_is_not_imported(page, read):
            reason = f"Page {page.number}: {reason}"
            refusals.append(ImportResult([file], Status.REFUSED, reason=reason, leftovers=unmapped_on(page, file)))
    if not (transcripts or refusals):
        _, first_refusal = blanks[0]
        refusals.append(first_refusal)

    holder = transcripts[0] if transcripts else refusals[0]
    holder.leftovers += [leftover_of(mark, file) for mark in pdf.marks]
    return transcripts, refusals


def _says_more(page: FormPage, read: set[tuple[str, str]]) -> bool:
    """Whether a page has a mark, or a filled field that is not among the names and texts already `read`."""
    return bool(page.marks) or any(box.text and (box.name, box.text) not in read for box in page.boxes)


def _why_page_is_not_imported(page: FormPage, read: set[tuple[str, str]]) -> str:
    """Why a page of no mapped form is refused. Blank for an unused form, and for plain text such as instructions."""
    if page.is_picture or (page.boxes and _says_more(page, read)):
        return why_not_imported([page])
    if page.boxes:
        return ""
    if reason := why_form_is_not_imported([page]):
        return reason
    return "It is no form, but has comments on it." if page.marks else ""


def _blank_form_refusal(file: Path, copy: Copy, transcripts: list[Transcript], is_alone: bool) -> ImportResult:
    number = copy.official.number
    where = "" if is_alone else f" on page {listed(str(page.number) for page in copy.pages)}"
    reason = (
        f"The body of the ICS {number}{where} is blank. If it looks filled in, the text was not saved in its fields. "
        "Ask for it to be typed in the fields and saved, or type it into the workbook."
    )
    for answer in transcripts[0].details.values():
        transcripts[0].leave(answer, "No workbook is written for a heading alone.")
    leftovers = [leftover for transcript in transcripts for leftover in transcript.leftovers]
    return ImportResult([file], Status.REFUSED, number, reason=reason, leftovers=leftovers)
