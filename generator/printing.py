"""The stages that print: the plan's own pages, and then the working forms and the checklist."""

from dataclasses import dataclass, replace

from generator.checks.review import Review
from generator.cycle.companions import companion_documents
from generator.documents.contents import plan_documents
from generator.documents.contents.reports import missing_parts, quality_checklist
from generator.documents.contents.side_forms import blank_activity_log
from generator.documents.document import Document
from generator.findings import Problem
from generator.output.contents import PlanFiles, prepare_to_assemble
from generator.output.contents_page import contents_page
from generator.pdf.attachments import supplied_parts
from generator.pdf.drawn_map import drawn_map_parts
from generator.pdf.inspection import differences, inspect_pdf
from generator.pdf.part import Part
from generator.pdf.printer import Printed, Printer
from generator.plan.fingerprints.format_2 import Fingerprint
from generator.plan.plan import Plan


@dataclass(frozen=True)
class PlanPages:
    forms: list[Printed]
    others: list[Part]  # the maps and attachments
    problems: list[Problem]


@dataclass(frozen=True)
class AssembledPlan:
    files: PlanFiles
    pdf: bytes
    problems: list[Problem]


@dataclass(frozen=True)
class WorkingPages:
    forms: list[Printed]
    checklist: Printed
    review: Review  # with the working forms' problems, which cannot make the plan a draft
    blank_log: Printed | None  # the 214 for the back of the print copy, if there is to be one


class PrintRun:
    """All the printing of one build. The workers start on everything at once, the plan's forms first."""

    def __init__(self, plan: Plan, printer: Printer, with_packet: bool, with_print_copy: bool = False) -> None:
        self._plan, self._printer = plan, printer
        self._forms = printer.start(plan_documents(plan))
        self._working = printer.start(companion_documents(plan, printer.cache, with_packet))
        self._blank_logs = printer.start([blank_activity_log(plan)] if with_print_copy else [])

    def plan_pages(self) -> PlanPages:
        """The plan's forms, maps and attachments, each with the problems of its proof."""
        drawn, map_problems = drawn_map_parts(self._plan, self._printer)
        supplied, file_problems = supplied_parts(self._plan, self._printer)
        prepare_to_assemble()
        forms = self._printer.finish(self._forms)
        form_problems = [replace(problem, in_plan=True) for form in forms for problem in form.problems]
        return PlanPages(forms, drawn + supplied, map_problems + file_problems + form_problems + self._overflow(forms))

    def _overflow(self, forms: list[Printed]) -> list[Problem]:
        """A warning if the Cover Message has pushed the cover on to a second page."""
        message = self._plan.cover.message
        if not message or all(len(one.output.reading.pages) < 2 for one in forms if one.document.form == "200"):
            return []
        advice = "The cover runs on to a second page. Shorten this, or make it a page of its own with: iap add page"
        return [Problem(message.source, advice, "print-incomplete", is_harmless=True)]

    def with_pages(self, pages: PlanPages, documents: list[Document]) -> PlanPages:
        """The plan's pages, and those that could not be written until the rest were printed."""
        forms = self._printer.print(documents)
        problems = [replace(problem, in_plan=True) for form in forms for problem in form.problems]
        return PlanPages(pages.forms + forms, pages.others, pages.problems + problems)

    def assemble(self, pages: PlanPages, review: Review, sources: Fingerprint, as_draft: bool) -> AssembledPlan:
        """Merge the pages, and reopen the result to see that it is whole."""
        files, problems = self._in_order(pages, review, is_draft=as_draft or review.has_errors)
        pdf = files.plan_pdf(sources)
        problems += differences(inspect_pdf(pdf), files.parts, signable=not files.draft)
        if review.with_problems(problems).has_errors and not files.draft:
            files, _ = self._in_order(pages, review, is_draft=True)
            pdf = files.plan_pdf(sources)
        return AssembledPlan(files, pdf, problems)

    def _in_order(self, pages: PlanPages, review: Review, is_draft: bool) -> tuple[PlanFiles, list[Problem]]:
        """The pages in their order, with a notice of any that could not be read. Also the problems of the contents."""
        forms = pages.forms + self._printer.print(missing_parts(self._plan, review.findings))
        contents = contents_page(self._plan, forms, pages.others, self._printer)
        files = PlanFiles(self._plan, forms + contents, pages.others, is_draft, self._printer.cache)
        return files, [replace(problem, in_plan=True) for one in contents for problem in one.problems]

    def working_pages(self, review: Review) -> WorkingPages:
        """The working forms, and the checklist of everything that was found."""
        # Working forms seldom add a finding, so the checklist does not wait for them.
        *forms, checklist = self._printer.finish([*self._working, *self._printer.start([quality_checklist(review)])])
        blank_logs = self._printer.finish(self._blank_logs)
        reported = {problem.source for form in self._forms for problem in form.problems}
        problems = [
            problem for one in (*forms, checklist) for problem in one.problems if problem.source not in reported
        ]
        reported |= {problem.source for problem in problems}
        problems += [problem for one in blank_logs for problem in one.problems if problem.source not in reported]
        if problems:
            review = review.with_problems(replace(problem, in_plan=False) for problem in problems)
            checklist = self._printer.print([quality_checklist(review)])[0]
        return WorkingPages(forms, checklist, review, blank_logs[0] if blank_logs else None)
