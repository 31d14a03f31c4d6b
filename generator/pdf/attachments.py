"""Turn each supplied map and attachment into Letter pages with free margins."""

import re

from generator import limits
from generator.documents.fonts import fonts_used
from generator.documents.pictures import read_pictures
from generator.documents.wordml import W
from generator.errors import UnreadableFileError
from generator.findings import Problem
from generator.pdf.builtin import Builtin
from generator.pdf.cache import CacheEntry, cache_key
from generator.pdf.engine import Failure, WordFile
from generator.pdf.part import Part
from generator.pdf.printer import Printer
from generator.pdf.proof import comparable, read_back
from generator.pdf.supplied import read_supplied, supplied_files
from generator.pdf.word_losses import word_losses
from generator.plan.plan import Plan
from generator.plan.public import printed_name
from generator.values.text import quoted
from generator.zips import unzip_parts

_LONGEST_SIDE = 2600  # pixels: about 250 to the inch


def supplied_parts(plan: Plan, printer: Printer) -> tuple[list[Part], list[Problem]]:
    """The maps and attachments as pages, and their problems. A file that cannot be used is left out."""
    parts = []
    problems = []
    refused = {problem.source for problem in plan.problems if problem.rule == "attachment-unreadable"}
    for source, path in supplied_files(plan):
        if source in refused:
            continue
        heading = "Incident Map" if source.form == "map" else "Attachment"
        title = f"{heading}: {printed_name(plan, path)}"
        try:
            kind, data = read_supplied(path)
            engine_and_fonts = f"{printer.for_word_files.stamp} {printer.own_fonts}" if kind == "word" else ""
            key = cache_key(title, data, engine_and_fonts)
            entry = printer.cache.get(key) or printer.cache.put(key, _converted(kind, data, title, printer))
        except UnreadableFileError as error:
            problems.append(Problem(source, str(error), "attachment-unreadable"))
            continue
        if lost := entry.get("lost"):
            message = (
                f"Some of its text did not reach the page, such as {quoted(lost.decode())}. Save it from Word as a PDF."
            )
            problems.append(Problem(source, message, "print-incomplete"))
        for message in entry.get("drawings", b"").decode().splitlines():
            problems.append(Problem(source, message, "print-incomplete", is_harmless=True))
        parts.append(
            Part(source.form, title, entry["pdf"], int(entry["pages"]), source.file, archival=bool(entry["archival"]))
        )
    return parts, problems


def _converted(kind: str, data: bytes, title: str, printer: Printer) -> CacheEntry:
    """A supplied file on Letter pages, with all that must be remembered about it."""
    from generator.pdf.letter_pages import pdf_on_letter, pictures_on_letter
    from generator.pdf.links import overlooked_links

    if kind == "picture":
        is_photo = data.startswith(b"\xff\xd8") or data[4:8] == b"ftyp"  # JPEG or HEIC
        pictures = read_pictures(data, _LONGEST_SIDE)
        return {
            "pdf": pictures_on_letter(pictures, title, is_photo),
            "pages": b"%d" % len(pictures),
            "archival": b"yes",
        }
    if kind == "word":
        pdf, lost, drawings = _word_as_pdf(data, printer)
        links = overlooked_links(pdf, data)
    else:
        pdf = data
        lost = drawings = ""
        links = []
    pdf, pages, archival = pdf_on_letter(pdf, title, links)
    return {
        "pdf": pdf,
        "pages": b"%d" % pages,
        "archival": b"yes" if archival else b"",
        "lost": lost.encode(),
        "drawings": drawings.encode(),
    }


def _word_as_pdf(docx: bytes, printer: Printer) -> tuple[bytes, str, str]:
    """The PDF, any running text of the Word file that is not in it, and a line for each drawing that was lost."""
    from generator.documents.filling import prepare_word_file
    from generator.documents.marks import unmarked

    try:
        docx = unmarked(docx)  # the plan stamps its own mark
        prepared, fonts = prepare_word_file(docx, printer.own_fonts)
    except SyntaxError as error:
        raise UnreadableFileError("The Word file is damaged. Open it in Word and save it again.") from error
    engine = printer.for_word_files
    word_file = WordFile(prepared if isinstance(engine, Builtin) else docx, fonts_used(fonts))
    (pdf,) = engine.convert([word_file])
    if isinstance(pdf, Failure):
        raise UnreadableFileError(f"The Word file cannot be converted ({pdf.cause}). Save it from Word as a PDF.")
    reading = read_back(pdf)
    pages = reading.pages
    if len(pages) > limits.ATTACHMENT_PAGES:
        raise UnreadableFileError(f"The Word file has over {limits.ATTACHMENT_PAGES} pages. Attach a part of it.")
    printed = "".join(pages)
    fontless = "".join(character for character, font in fonts.items() if font is None)
    if fontless:
        lost = fontless
    elif reading.has_boxes:
        lost = "a symbol"
    else:
        lost = _first_lost_word(docx, printed)
    return pdf, lost, "\n".join(word_losses(docx, printed))


def _first_lost_word(docx: bytes, printed: str) -> str:
    """The first longer word of the running text that is not in `printed`. Empty if they all are."""
    from generator.office_xml import parse_xml

    words = []
    for run in parse_xml(unzip_parts(docx)["word/document.xml"]).iter(W + "r"):
        is_in_text_box = next(run.iterancestors(W + "txbxContent"), None) is not None
        is_hidden = run.find(f"{W}rPr/{W}vanish") is not None
        if is_in_text_box or is_hidden:
            continue
        for text in run.iterfind(W + "t"):
            words += re.findall(r"[A-Za-z]{4,}", text.text or "")
    for word in dict.fromkeys(words):
        if comparable(word) not in printed:
            return str(word)
    return ""
