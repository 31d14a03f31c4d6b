"""Tell which official form each page of a PDF is, by the names of its fields."""

import re
from dataclasses import dataclass, field, replace

from generator.forms import find_form
from generator.importing.mapping import OfficialForm
from generator.importing.official import NOT_MAPPED, official_forms
from generator.importing.pdf_form import FormPage
from generator.values.text import listed

_FEWEST_FIELDS = 6  # the period's four, and more, are the same on many forms
_KNOWN_SHARE = 0.6
_TITLE = re.compile(r"[A-Z]{3,} \(ICS[ -](\d{3} ?[A-Z]{0,2})(?:-CG)?\)")  # pages of instructions have no such line
_RETYPE = "type it into the workbook, or put the PDF in the attachments folder to print it as it is"


@dataclass
class Copy:
    """The pages of one filling of a form. A PDF that was joined from several has several."""

    official: OfficialForm
    pages: list[FormPage] = field(default_factory=list)


def find_copies(pages: list[FormPage]) -> tuple[list[Copy], list[FormPage]]:
    """The forms on these pages, and the pages that are of no mapped form."""
    copies: list[Copy] = []
    others = []
    for page in pages:
        official = _form_of(page)
        if official is None:
            others.append(page)
            continue
        boxes = [replace(box, name=official.other_names.get(box.name, box.name)) for box in page.boxes]
        page = replace(page, boxes=boxes)
        if copies and copies[-1].official is official and not _repeats(page, copies[-1]):
            copies[-1].pages.append(page)
        else:
            copies.append(Copy(official, [page]))
    return copies, others


def _names(page: FormPage) -> set[str]:
    return {box.name for box in page.boxes}


def _form_of(page: FormPage) -> OfficialForm | None:
    """The form that knows the most of a page's fields. None if even that knows too few."""
    names = _names(page)

    def known(official: OfficialForm) -> int:
        return len(names & (official.names | official.other_names.keys()))

    best = max(official_forms().values(), key=known)
    return best if known(best) >= max(_FEWEST_FIELDS, _KNOWN_SHARE * len(names)) else None


def _repeats(page: FormPage, copy: Copy) -> bool:
    """Whether the copy already has this page of the form."""
    names = _names(page)
    return any(2 * len(names & _names(earlier)) > len(names) for earlier in copy.pages)


def why_not_imported(pages: list[FormPage]) -> str:
    """What these pages are, of which none is a mapped form, and what to do with them."""
    if reason := why_form_is_not_imported(pages):
        return reason
    if any(page.boxes for page in pages):
        return (
            f"Its fields are not those of FEMA's fillable {listed(official_forms(), 'or')}. It may be another agency's "
            f"edition. Ask for it on FEMA's form, {_RETYPE}."
        )
    if any(page.printed.strip() for page in pages):
        return (
            "It has no fields to read: it is no fillable form, or it was flattened or printed to PDF. Ask for the form "
            f"as it was filled in and saved, {_RETYPE}."
        )
    return f"It is a scan or a picture, with no fields to read. Ask for the PDF that was filled in, {_RETYPE}."


def why_form_is_not_imported(pages: list[FormPage]) -> str:
    """Why the ICS form that these pages show cannot be imported, and what to do. Blank if they show none."""
    names = {name for page in pages for name in _names(page)}
    for number, telling in NOT_MAPPED.items():
        if names.issuperset(telling):
            return (
                f"It is FEMA's ICS {number}, which cannot be imported. Type it into the workbook from iap add "
                f"{number}, or put the PDF in the attachments folder to print it as it is."
            )
    titles = [title for page in pages for title in _TITLE.findall(page.printed)]
    for title in titles:
        form = find_form(title)
        if form and form.number in official_forms():
            if names:
                continue  # another edition
            return (
                f"It is an ICS {form.number} with no fields to read: it was flattened, printed to PDF or scanned. Ask "
                f"for FEMA's fillable form as it was filled in and saved, {_RETYPE}."
            )
        return f"It is an ICS {title.strip()}, which cannot be imported. You can {_RETYPE}."
    return ""
