"""The files of a plan's folder: the plan, its Word files, the working forms and the extracts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from generator import __version__
from generator.documents.contents.results import REPORT_SHEET, report_sheet_title
from generator.documents.document import Document
from generator.documents.marks import marked
from generator.file_names import safe_name, unique_names
from generator.files import sha256
from generator.output.edition import Edition
from generator.pdf.cache import Cache, cache_key
from generator.pdf.part import About, Part, first_pages
from generator.pdf.printer import Printed
from generator.plan.demobilization import near_last_days
from generator.plan.fingerprints.format_2 import FORMAT, Fingerprint
from generator.plan.plan import Plan
from generator.plan.titles import signing_names
from generator.values.text import joined

_IN_EVERY_EXTRACT = ("200", "revision", "202", "205", "205A", "206", "map")
_ON_THE_WALL = {"map": "Wall display, map", "207": "Wall display, organization chart"}


@dataclass(frozen=True)
class Section:
    """A line of the plan's table of contents."""

    form: str
    title: str
    first_page: int
    pages: int
    docx: str | None  # relative to the plan's folder


def prepare_to_assemble(cache: Cache) -> None:
    """Load what assembly needs, at a time when this process would only be waiting for its workers."""
    import pypdf  # noqa: F401

    import generator.pdf.assembly  # noqa: F401
    from generator.pdf.stamps import stamp_characters

    stamp_characters(cache)


def in_order(plan: Plan, parts: Sequence[Part]) -> list[Part]:
    """The parts in their order of assembly."""
    first, *rest = plan.order_with_files
    order = [first, "revision", "notice", "contents", *rest]
    return sorted(parts, key=lambda part: order.index(part.place))


def _working_name(document: Document) -> str:
    """Where a working form goes in the plan's folder, without its file's suffix."""
    folder = "working/packet" if document.form == "packet" else "working"
    return f"{folder}/{document.stem}"


class PlanFiles:
    """The printed parts of one plan, in order, and the files that are made from them."""

    def __init__(self, plan: Plan, forms: Sequence[Printed], others: Sequence[Part], draft: bool, cache: Cache) -> None:
        """`others` are the maps and attachments."""
        self.plan = plan
        self.draft = draft
        self.cache = cache
        printed = {form.as_part(): form for form in forms if form.output.pdf}
        self.parts = in_order(plan, [*printed, *others])
        self._engines = sorted({form.engine.name for form in forms})

        digits = max(2, len(str(len(self.parts))))
        from_word = [part for part in self.parts if part in printed]
        self._word_names: dict[Part, str] = {}
        self._unmarked_word_files: dict[str, bytes] = {}
        for number, part in enumerate(from_word, 1):
            name = f"forms/{number:0{digits}}_{printed[part].document.stem}.docx"
            self._word_names[part] = name
            self._unmarked_word_files[name] = printed[part].output.docx

    @property
    def sections(self) -> list[Section]:
        """The plan's table of contents."""
        return [
            Section(part.form, part.title, first, part.pages, self._word_names.get(part))
            for part, first in first_pages(self.parts).items()
        ]

    @property
    def not_pdfa(self) -> list[str]:
        """The supplied files that keep the plan from being PDF/A."""
        return [part.source for part in self.parts if not part.archival]

    @cached_property
    def word_files(self) -> dict[str, bytes]:
        """The Word file of each of the plan's forms, by its name in the folder."""
        return {name: marked(docx, self.mark(self.draft)) for name, docx in self._unmarked_word_files.items()}

    def plan_pdf(self, fingerprint: Fingerprint) -> bytes:
        """The plan itself, with the record of what it was built from."""
        from generator.pdf.assembly import assemble

        roles = [role for part in self.parts for role, _ in part.signatures]
        names = [str(approver.name) for approver in self.plan.approvers]
        edition = Edition(
            fingerprint.cells,
            self.draft,
            self.plan.revision,
            self._engines,
            __version__,
            signing_names(roles),
            fingerprint_format=FORMAT,
            values_fingerprint=fingerprint.values,
            approver_names=dict(zip(signing_names(roles), names, strict=False)),
            word_files={name: sha256(data) for name, data in self.word_files.items()},
            shows_last_work_days=bool(near_last_days(self.plan)),
        )
        about = replace(self.about(), record=edition.as_record())
        return assemble(self.parts, about, self.mark(self.draft), self.parts, signable=not self.draft, cache=self.cache)

    def public_pdf(self) -> bytes:
        """The parts with no signature fields and no record, so that the file can be neither signed nor filed."""
        return self._assembled(self.parts, self.about("public copy"), self.mark(self.draft), self.parts)

    def standalone_pdf(self, printed: Printed) -> bytes:
        """One form as a PDF of its own."""
        return self._assembled([printed.as_part()], About(printed.document.title), self.mark(draft=False), ())

    def working_files(self, prints: Sequence[Printed]) -> dict[str, bytes]:
        """A PDF and a Word file for each working form. One that was printed in parts has a Word file for each."""
        forms: list[list[Printed]] = []
        for printed in prints:
            if printed.document.part > 1:
                forms[-1].append(printed)
            elif printed.document.form != REPORT_SHEET:  # each of those is in its unit's extract
                forms.append([printed])

        mark = self.mark(draft=False)
        names = unique_names([_working_name(form[0].document) for form in forms])
        files: dict[str, bytes] = {}
        for name, form in zip(names, forms, strict=True):
            whole = [printed for printed in form if printed.output.pdf]
            for printed in whole:
                suffix = f"_part-{printed.document.part:02}" if printed.document.part else ""
                files[f"{name}{suffix}.docx"] = marked(printed.output.docx, mark)
            if whole:
                parts = [printed.as_part() for printed in whole]
                files[f"{name}.pdf"] = self._assembled(parts, About(form[0].document.title), mark, ())
        return files

    def wall_displays(self) -> dict[str, bytes]:
        """The plan's map and organization chart at wall size, for the packet. None for one that the plan lacks."""
        files = {}
        for form, title in _ON_THE_WALL.items():
            if parts := [self._enlarged(part) for part in self.parts if part.form == form]:
                pdf = self._assembled(parts, About(title), self.mark(draft=False), ())
                files[f"working/packet/{safe_name(title)}.pdf"] = pdf
        return files

    def _enlarged(self, part: Part) -> Part:
        def make() -> bytes:
            from generator.pdf.letter_pages import pdf_for_the_wall

            return pdf_for_the_wall(part.pdf, part.title)

        return replace(part, pdf=self.cache.remember(cache_key("wall", part.title, part.pdf), make))

    def extracts(self, working: Sequence[Printed]) -> dict[str, bytes]:
        """For each unit's supervisor, the pages that they need, and then the sheet on which to report.

        The plan's pages keep their numbers from the whole plan.
        """
        sheets = [one.as_part() for one in working if one.document.form == REPORT_SHEET and one.output.pdf]
        assignment_lists = [part for part in self.parts if part.form == "204"]
        units = [part.title.partition(": ")[2] for part in assignment_lists]
        names = unique_names([safe_name(unit) or "Unit" for unit in units])
        files = {}
        for name, unit, assignment_list in zip(names, units, assignment_lists, strict=True):
            parts = [part for part in self.parts if part is assignment_list or part.form in _IN_EVERY_EXTRACT]
            parts += [sheet for sheet in sheets if sheet.title == report_sheet_title(unit)]
            about = self.about(f"extract for {unit}")
            files[f"working/extracts/{name}.pdf"] = self._assembled(parts, about, self.mark(self.draft), self.parts)
        return files

    def _assembled(self, parts: list[Part], about: About, mark: str, plan: Sequence[Part]) -> bytes:
        """The parts merged as by `assemble`, or the same from the cache."""

        def make() -> bytes:
            from generator.pdf.assembly import assemble

            return assemble(parts, about, mark, plan, cache=self.cache)

        layout = repr([(part.title, part.pages, part.has_page_box) for part in (*parts, *plan)])
        return self.cache.remember(cache_key(repr(about), mark, layout, *(part.pdf for part in parts)), make)

    def mark(self, draft: bool) -> str:
        """What is stamped on every page, such as DRAFT – EXERCISE."""
        marks = {"DRAFT": draft, "EXERCISE": self.plan.is_exercise, "PUBLIC COPY": self.plan.is_public}
        return " – ".join(mark for mark, applies in marks.items() if applies)

    def about(self, suffix: str = "") -> About:
        """The title, description and keywords of the plan's PDF or, with a `suffix`, of a copy of it."""
        plan = self.plan
        cover = plan.cover
        revision = f"revision {plan.revision}" if plan.revision else ""
        number = joined(f"{plan.title} {cover.plan_number}".strip(), revision)
        period = f"operational period {plan.period}" if plan.period else ""
        facts = (str(cover.incident_name), *plan.declaration_numbers, f"Plan {cover.plan_number}".strip(), period)
        keywords = tuple(" ".join(fact.split()) for fact in facts if fact)
        return About(joined(number, cover.incident_name, suffix), joined(*keywords), keywords)
