"""Documents that are printed outside a build: blank forms, and the page of changes."""

from collections.abc import Sequence
from pathlib import Path

from generator.documents.contents import form_documents
from generator.documents.document import Document
from generator.documents.marks import marked
from generator.errors import IapError, UsageError
from generator.files import write_atomically
from generator.forms.declaration import Form
from generator.pdf.assembly import assemble
from generator.pdf.part import About
from generator.pdf.printer import Printer
from generator.plan.loading import empty_plan
from generator.profiles.profile import Profile


def write_documents(documents: Sequence[Document], folder: Path, engine: str = "auto", mark: str = "") -> list[Path]:
    """Write each as a Word file and a PDF, with `mark` on every page, and return the PDFs."""
    written = []
    for printed in Printer(engine).print(documents):
        if not printed.output.pdf:
            raise IapError(printed.problems[0].message)
        path = folder / f"{printed.document.stem}.pdf"
        written.append(path)
        write_atomically(path, assemble([printed.as_part()], About(printed.document.title), mark))
        write_atomically(path.with_suffix(".docx"), marked(printed.output.docx, mark))
    return written


def blank_documents(forms: Sequence[Form], profile: Profile) -> list[Document]:
    """These forms with nothing filled in. Raises UsageError for the map."""
    if any(form.number == "map" for form in forms):
        raise UsageError("The map has no blank form. For its workbook, run iap add map.")
    return [document for form in forms for document in form_documents(empty_plan(profile), form.number)]
