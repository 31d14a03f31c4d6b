"""Page numbers for a form that is printed in parts."""

import copy
from typing import Any

from docx.document import Document

from generator.documents import oxml
from generator.documents.word_files import footers, headers
from generator.documents.wordml import W


def number_pages_as_part(document: Document, part: int) -> None:
    """Put the part's number before each page number, so that the third page of part 2 is 2-3."""
    for root in (*headers(document), *footers(document)):
        for field in list(root.iter(W + "fldSimple")):
            if _is_page_number(field.get(W + "instr")):
                field.addprevious(_run_like(field.find(W + "r"), f"{part}-"))
        # Word and LibreOffice save a field as several runs, of which the first only marks its beginning.
        for instruction in list(root.iter(W + "instrText")):
            beginning = instruction.getparent().getprevious()
            if _is_page_number(instruction.text) and beginning is not None:
                beginning.addprevious(_run_like(beginning, f"{part}-"))


def _is_page_number(instruction: str | None) -> bool:
    return (instruction or "").upper().split()[:1] == ["PAGE"]


def _run_like(model: Any, text: str) -> Any:
    """A run of text in the same type as another."""
    run = oxml.element("r")
    if model is not None:
        run.extend(copy.deepcopy(properties) for properties in model.iterchildren(W + "rPr"))
    run.append(oxml.element("t"))
    run[-1].text = text
    return run
