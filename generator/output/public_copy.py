"""The copy of the plan for posting, `NAME_public.pdf`. It is printed afresh, so nothing in it is only covered."""

from dataclasses import dataclass

from generator.documents.contents import plan_documents
from generator.output.contents import PlanFiles
from generator.output.contents_page import contents_page
from generator.pdf.attachments import supplied_parts
from generator.pdf.drawn_map import drawn_map_parts
from generator.pdf.part import Part
from generator.pdf.printer import Printed, Printer
from generator.plan.plan import Plan
from generator.plan.public import without_private_files
from generator.values.text import listed, quoted

_MOST_QUOTED = 3


@dataclass(frozen=True)
class PublicCopy:
    """The PDF for posting, and what to say about it."""

    pdf: bytes | None  # None if it would have given something away
    notes: list[str]  # for whoever posts it


def make_public_copy(plan: Plan, is_draft: bool, printer: Printer) -> PublicCopy:
    """Print the public copy, and read it back for contact details. `plan` was read with `is_public`."""
    plan, left_out = without_private_files(plan)
    maker = _PublicCopyMaker(plan, printer)
    if left_out:
        maker.notes.append(
            f"The public copy leaves out {listed(left_out)}. If a file is fit for the public, name it in "
            "Public Attachments on the cover workbook."
        )
    return PublicCopy(maker.pdf(is_draft), maker.notes)


class _PublicCopyMaker:
    """Prints the copy, and gathers the notes as it goes."""

    def __init__(self, plan: Plan, printer: Printer) -> None:
        self._plan = plan
        self._printer = printer
        self.notes: list[str] = []

    def pdf(self, is_draft: bool) -> bytes | None:
        """The finished copy. None if it shows a contact detail that no public attachment accounts for."""
        plan = self._plan
        printer = self._printer
        started = printer.start(plan_documents(plan))
        drawn, _ = drawn_map_parts(plan, printer)
        supplied, _ = supplied_parts(plan, printer)
        forms = [self._from_a_safe_template(form) for form in printer.finish(started)]
        forms += contents_page(plan, forms, drawn + supplied, printer)
        pdf = PlanFiles(plan, forms, drawn + supplied, is_draft, printer.cache).public_pdf()

        vouched_for = {detail for part in supplied for detail in self._shown_by_supplied(part)}
        disclosed = [detail for detail in self._disclosed(pdf) if detail not in vouched_for]
        if disclosed:
            self.notes.append(
                f"The public copy was not written, since it would show {_some(disclosed)}. Look for that in the "
                "plan, and in the names of areas on the map. Take it out, and build again."
            )
            return None
        return pdf

    def _disclosed(self, pdf: bytes) -> list[str]:
        from generator.pdf.disclosure import disclosed_details

        return disclosed_details(pdf, self._plan.kept_from_the_public) if pdf else []

    def _from_a_safe_template(self, form: Printed) -> Printed:
        """The form as it is or, if the wording of the team's template has contact details, from the standard one."""
        if not form.own_template:
            return form
        disclosed = self._disclosed(form.output.pdf)
        if not disclosed:
            return form
        note = f"{form.own_template} shows {_some(disclosed)}, so the public copy uses the standard template."
        if note not in self.notes:
            self.notes.append(note)
        return self._printer.print_as_shipped(form.document)

    def _shown_by_supplied(self, part: Part) -> list[str]:
        """The contact details in a public attachment. They stay, with a note."""
        if disclosed := self._disclosed(part.pdf):
            self.notes.append(
                f"{part.source} shows {_some(disclosed)}. It is in the public copy as it is, since Public "
                "Attachments names it."
            )
        return disclosed


def _some(details: list[str]) -> str:
    """The first few in quotation marks, and a count of the rest."""
    shown = [quoted(detail) for detail in details[:_MOST_QUOTED]]
    if len(details) > _MOST_QUOTED:
        shown.append(f"{len(details) - _MOST_QUOTED} more")
    return listed(shown)
