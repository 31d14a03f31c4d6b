"""The stages that print: the plan's own pages, and then the working forms and the checklist."""

from dataclasses import dataclass, replace

from generator.checks.review import Review
from generator.cycle.companions import companion_documents
from generator.documents.contents import plan_documents
from generator.documents.contents.reports import missing_parts, quality_checklist
from generator.documents.contents.side_forms import blank_activity_log
from generator.documents.document import Document
from generator.findings import Problem, Source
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
    """All that goes into the plan's PDF, not yet in order."""

    forms: list[Printed]
    others: list[Part]  # the maps and attachments
    problems: list[Problem]


@dataclass(frozen=True)
class AssembledPlan:
    """The plan's PDF, the files that it was made from, and what was found on reopening it."""

    files: PlanFiles
    pdf: bytes
    problems: list[Problem]


@dataclass(frozen=True)
class WorkingPages:
    """What is printed besides the plan."""

    forms: list[Printed]
    checklist: Printed
    review: Review  # with the working forms' problems, which cannot make the plan a draft


class PrintRun:
    """All the printing of one build. The plan's forms come first, and nothing else is allowed to delay them."""

    def __init__(self, plan: Plan, printer: Printer, with_packet: bool) -> None:
        self._plan = plan
        self._printer = printer
        self._with_packet = with_packet
        self._forms = printer.start(plan_documents(plan))
        self._working: list[Printed] | None = None

    def start_working_forms(self) -> list[Printed]:
        """Offer the working forms to the workers, unless that has been done."""
        if self._working is None:
            documents = companion_documents(self._plan, self._printer.cache, self._with_packet)
            self._working = self._printer.start(documents)
        return self._working

    def plan_pages(self, is_watched: bool = False) -> PlanPages:
        """The plan's forms, maps and attachments, each with the problems of its proof.

        After a small change, the working forms are begun while this process waits, so that the command ends sooner.
        Nobody waits for a build under `iap watch` to end, so there they keep out of the plan's way.
        """
        drawn, map_problems = drawn_map_parts(self._plan, self._printer)
        supplied, file_problems = supplied_parts(self._plan, self._printer)
        is_small_change = self._printer.would_only_wait
        self._printer.print_what_no_worker_has(self._forms)
        prepare_to_assemble(self._printer.cache)
        if is_small_change and not is_watched:
            self.start_working_forms()
        forms = self._printer.finish(self._forms)
        problems = map_problems + file_problems + _problems_in_the_plan(forms) + self._overflow(forms)
        return PlanPages(forms, drawn + supplied, problems)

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
        return PlanPages(pages.forms + forms, pages.others, pages.problems + _problems_in_the_plan(forms))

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
        return files, _problems_in_the_plan(contents)

    def blank_log(self) -> Printed:
        """The empty 214 for the back of the print copy."""
        return self._printer.print([blank_activity_log(self._plan)])[0]

    def working_pages(self, review: Review, blank_log: Printed | None) -> WorkingPages:
        """The working forms, and the checklist of everything that was found."""
        # Working forms seldom add a finding, so the checklist does not wait for them.
        started = self.start_working_forms() + self._printer.start([quality_checklist(review)])
        *forms, checklist = self._printer.finish(started)

        reported = {problem.source for form in self._forms for problem in form.problems}
        problems = _not_yet_reported([*forms, checklist], reported)
        if blank_log:
            reported |= {problem.source for problem in problems}
            problems += _not_yet_reported([blank_log], reported)
        if problems:
            review = review.with_problems(replace(problem, in_plan=False) for problem in problems)
            checklist = self._printer.print([quality_checklist(review)])[0]
        return WorkingPages(forms, checklist, review)


def _problems_in_the_plan(forms: list[Printed]) -> list[Problem]:
    return [replace(problem, in_plan=True) for form in forms for problem in form.problems]


def _not_yet_reported(forms: list[Printed], reported: set[Source]) -> list[Problem]:
    return [problem for form in forms for problem in form.problems if problem.source not in reported]
