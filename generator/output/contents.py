"""The files of a plan's folder: the plan, its Word files, the working forms and the extracts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from generator import __version__
from generator.documents.contents.results import REPORT_SHEET, report_sheet_title
from generator.documents.marks import marked
from generator.files import safe_name, sha256, unique_names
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


def prepare_to_assemble() -> None:
    """Load what assembly needs, at a time when this process would only be waiting for its workers."""
    import pypdf  # noqa: F401

    import generator.pdf.assembly  # noqa: F401
    from generator.pdf.stamps import stamp_characters

    stamp_characters()


def in_order(plan: Plan, parts: Sequence[Part]) -> list[Part]:
    """The parts in their order of assembly."""
    first, *rest = plan.order_with_files
    order = [first, "revision", "notice", "contents", *rest]
    return sorted(parts, key=lambda part: order.index(part.place))


class PlanFiles:
    def __init__(self, plan: Plan, forms: Sequence[Printed], others: Sequence[Part], draft: bool, cache: Cache) -> None:
        """`others` are the maps and attachments."""
        self.plan, self.draft, self.cache = plan, draft, cache
        printed = {one.as_part(): one for one in forms if one.output.pdf}
        self.parts = in_order(plan, [*printed, *others])
        digits = max(2, len(str(len(self.parts))))
        self._word_files = {
            part: (f"forms/{number:0{digits}}_{printed[part].document.stem}.docx", printed[part].output.docx)
            for number, part in enumerate((part for part in self.parts if part in printed), 1)
        }
        self._engines = sorted({one.engine.name for one in forms})

    @property
    def sections(self) -> list[Section]:
        return [
            Section(
                part.form,
                part.title,
                first,
                part.pages,
                self._word_files[part][0] if part in self._word_files else None,
            )
            for part, first in first_pages(self.parts).items()
        ]

    @property
    def not_pdfa(self) -> list[str]:
        """The supplied files that keep the plan from being PDF/A."""
        return [part.source for part in self.parts if not part.archival]

    @cached_property
    def word_files(self) -> dict[str, bytes]:
        return {name: marked(docx, self.mark(self.draft)) for name, docx in self._word_files.values()}

    def plan_pdf(self, fingerprint: Fingerprint) -> bytes:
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
        return assemble(self.parts, about, self.mark(self.draft), self.parts, signable=not self.draft)

    def public_pdf(self) -> bytes:
        """The parts with no signature fields and no record, so that the file can be neither signed nor filed."""
        return self._assembled(self.parts, self.about("public copy"), self.mark(self.draft), self.parts)

    def standalone_pdf(self, printed: Printed) -> bytes:
        return self._assembled([printed.as_part()], About(printed.document.title), self.mark(draft=False), ())

    def working_files(self, prints: Sequence[Printed]) -> dict[str, bytes]:
        prints = [one for one in prints if one.document.form != REPORT_SHEET]  # each is in its unit's extract
        names = [f"working/{'packet/' * (one.document.form == 'packet')}{one.document.stem}" for one in prints]
        files: dict[str, bytes] = {}
        for name, one in zip(unique_names(names), prints, strict=True):
            if one.output.pdf:
                files[f"{name}.docx"] = marked(one.output.docx, self.mark(draft=False))
                files[f"{name}.pdf"] = self.standalone_pdf(one)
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
        lists = [part for part in self.parts if part.form == "204"]
        units = [part.title.partition(": ")[2] for part in lists]
        return {
            f"working/extracts/{name}.pdf": self._assembled(
                [part for part in self.parts if part is own or part.form in _IN_EVERY_EXTRACT]
                + [sheet for sheet in sheets if sheet.title == report_sheet_title(unit)],
                self.about(f"extract for {unit}"),
                self.mark(self.draft),
                self.parts,
            )
            for name, unit, own in zip(
                unique_names([safe_name(unit) or "Unit" for unit in units]), units, lists, strict=True
            )
        }

    def _assembled(self, parts: list[Part], about: About, mark: str, plan: Sequence[Part]) -> bytes:
        def make() -> bytes:
            from generator.pdf.assembly import assemble

            return assemble(parts, about, mark, plan)

        layout = repr([(part.title, part.pages, part.has_page_box) for part in (*parts, *plan)])
        return self.cache.remember(cache_key(repr(about), mark, layout, *(part.pdf for part in parts)), make)

    def mark(self, draft: bool) -> str:
        return " – ".join(
            ["DRAFT"] * draft + ["EXERCISE"] * self.plan.is_exercise + ["PUBLIC COPY"] * self.plan.is_public
        )

    def about(self, suffix: str = "") -> About:
        plan, cover = self.plan, self.plan.cover
        number = joined(f"{plan.title} {cover.plan_number}".strip(), f"revision {plan.revision}" * bool(plan.revision))
        period = f"operational period {plan.period}" if plan.period else ""
        facts = (
            str(cover.incident_name),
            *plan.declaration_numbers,
            f"Plan {cover.plan_number}".strip(),
            period,
        )
        facts = tuple(" ".join(fact.split()) for fact in facts if fact)
        return About(joined(number, cover.incident_name, suffix), joined(*facts), facts)
