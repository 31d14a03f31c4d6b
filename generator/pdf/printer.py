"""Print documents: choose each one's template and engine, use the cache, and hold the result to the proof."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path

from generator import limits
from generator.documents import fonts
from generator.documents.document import Document
from generator.errors import IapError, UnreadableFileError
from generator.files import read_office_file, shipped
from generator.findings import Problem, Source
from generator.pdf.builtin import Builtin
from generator.pdf.cache import Cache, cache_key
from generator.pdf.engine import Engine
from generator.pdf.jobs import Job, Output, run_builtin_job, run_jobs
from generator.pdf.libreoffice import find_libreoffice
from generator.pdf.own_templates import omission_problems, signature_problems
from generator.pdf.part import Part
from generator.pdf.proof import comparable, not_printed
from generator.pdf.workers import Workers
from generator.values.text import quoted
from generator.workbook.folder import PeriodFolder

WORKER_MODULES = (
    "generator.documents.filling",
    "generator.pdf.jobs",
    "generator.pdf.form_tags",
    "generator.pdf.links",
    "rdocx",
)
Progress = Callable[[int, int], None]  # forms done, and forms to do
_log = logging.getLogger(__name__)


@dataclass(eq=False)
class Printed:
    document: Document
    job: Job
    engine: Engine
    own_template: str = ""  # where the user's template is, if it was used
    output: Output = field(default_factory=Output)
    problems: list[Problem] = field(default_factory=list)

    @property
    def cache_key(self) -> str:
        font_files = {f"{font.path} {font.path.stat().st_mtime_ns}" for font in self.job.fonts.values() if font}
        ingredients = (self.engine.stamp, self.job.template, self.document.as_text(), str(self.job.fonts))
        return cache_key(*ingredients, *sorted(font_files))

    @property
    def lost(self) -> int:
        """How many values are not on the page."""
        reading = self.output.reading
        return len(not_printed(self.document.expected, reading)) + reading.has_boxes + (not self.output.pdf)

    def as_part(self) -> Part:
        document, reading = self.document, self.output.reading
        lines = [*reading.signature_lines, *[None] * len(document.signers)]
        return Part(
            document.form,
            document.title,
            self.output.pdf,
            len(reading.pages),
            document.source,
            has_page_box=not self.own_template and document.form != "200",
            signatures=list(zip(document.signers, lines, strict=False)),
        )


@cache
def _shipped_template(name: str) -> bytes:
    return (shipped("templates_docx") / f"{name}.docx").read_bytes()


class Printer:
    def __init__(
        self,
        engine: str = "auto",
        folder: PeriodFolder | None = None,
        cache: Cache | None = None,
        workers: Workers | None = None,
        progress: Progress | None = None,
    ) -> None:
        libreoffice = find_libreoffice() if engine != "builtin" else None
        if engine == "libreoffice" and not libreoffice:
            raise IapError("LibreOffice is not installed. Install it, or use --engine builtin, which needs nothing.")
        self.usual: Engine = libreoffice if libreoffice and engine == "libreoffice" else Builtin()
        self.for_word_files: Engine = libreoffice or self.usual  # for what was made in Word
        self.folder, self.cache, self.workers, self.progress = folder, cache or Cache(), workers or Workers(), progress
        files = {name: folder.shared_files(name) if folder else [] for name in ("templates_docx", "fonts")}
        self._own_templates = {path.name.lower(): path for path in files["templates_docx"]}
        self.own_fonts = [path for path in files["fonts"] if path.suffix.lower() in fonts.SUFFIXES]
        self._queued: dict[Printed, Callable[[], Output] | None] = {}  # None waits for LibreOffice's next batch
        self._done = 0

    def print(self, documents: Sequence[Document]) -> list[Printed]:
        return self.finish(self.start(documents))

    def print_as_shipped(self, document: Document) -> Printed:
        """Print from the standard template, even if the team has its own."""
        prints = [self._prepare(document, may_be_own=False)]
        self._queue(prints)
        return self.finish(prints)[0]

    def start(self, documents: Sequence[Document]) -> list[Printed]:
        """The workers begin on them. They have their output once they are finished."""
        prints = [self._prepare(document) for document in documents]
        self._queue(prints)
        return prints

    def finish(self, prints: list[Printed]) -> list[Printed]:
        self._collect(prints)
        broken = [one for one in prints if one.own_template and not one.output.docx]
        for one in broken:
            self._use_shipped_template(one, one.output.failure)
        self._run(broken)
        faults = {one: _proof_problems(one) for one in prints}
        if self.for_word_files is not self.usual:
            failed = [one for one in prints if faults[one] and all(one.job.fonts.values())]
            self._try_other_engine(failed)
            faults |= {one: _proof_problems(one) for one in failed}
        for one in prints:
            if not one.output.pdf and self.usual.name == "libreoffice":
                raise IapError(f"{one.document.title}: {one.output.failure}. Try again, or use --engine builtin.")
            one.problems += faults[one] + _template_problems(one, {problem.source for problem in faults[one]})
            _log.info(
                "Printed %s with %s: %d pages", one.document.title, one.engine.name, len(one.output.reading.pages)
            )
        return prints

    def _prepare(self, document: Document, may_be_own: bool = True) -> Printed:
        chosen = fonts.choose_fonts(fonts.UNUSUAL.findall(document.as_text()), self.own_fonts)
        job = Job(_shipped_template(document.template), document.plain_context(), chosen, bool(document.signers))
        printed = Printed(document, job, self.usual, problems=list(document.problems))
        if may_be_own and self.folder and (path := self._own_templates.get(f"{document.template}.docx")):
            printed.own_template, printed.engine = self.folder.relative(path), self.for_word_files
            try:
                printed.job = replace(job, template=read_office_file(path, limits.ATTACHMENT_BYTES))
            except UnreadableFileError as error:
                self._use_shipped_template(printed, str(error))
        return printed

    def _use_shipped_template(self, printed: Printed, cause: str) -> None:
        message = f"The template {Path(printed.own_template).name} cannot be used, so the standard one was. {cause}"
        printed.problems.append(
            Problem(Source(printed.document.form, printed.own_template), message, "print-incomplete")
        )
        printed.job = replace(printed.job, template=_shipped_template(printed.document.template))
        printed.own_template, printed.engine = "", self.usual

    def _try_other_engine(self, failed: list[Printed]) -> None:
        seconds = [
            replace(one, engine=self.for_word_files if one.engine is self.usual else self.usual) for one in failed
        ]
        self._run(seconds)
        for first, second in zip(failed, seconds, strict=True):
            if second.lost < first.lost:
                first.engine, first.output = second.engine, second.output

    def _run(self, prints: list[Printed]) -> None:
        self._queue(prints)
        self._collect(prints)

    def _queue(self, prints: list[Printed]) -> None:
        for one in prints:
            if entry := self.cache.get(one.cache_key):
                one.output = Output.from_entry(entry)
            elif isinstance(one.engine, Builtin):
                self._queued[one] = self.workers.start(partial(run_builtin_job, one.job))
            else:
                self._queued[one] = None

    def _collect(self, prints: list[Printed]) -> None:
        for one in reversed(prints):  # the workers start at the front
            if result := self._queued.get(one):
                self._keep(one, result())
            elif one in self._queued:
                batch = [other for other, started in self._queued.items() if not started]
                for other, output in zip(batch, run_jobs([other.job for other in batch], one.engine), strict=True):
                    self._keep(other, output)

    def _keep(self, printed: Printed, output: Output) -> None:
        printed.output = output
        del self._queued[printed]
        if output.tag_fault:
            _log.error("The %s keeps its engine's tags.\n%s", printed.document.title, output.tag_fault)
        if output.pdf:
            self.cache.put(printed.cache_key, output.as_entry())
        self._done += 1
        if self.progress:
            self.progress(self._done, self._done + len(self._queued))


def _template_problems(printed: Printed, reported: set[Source]) -> list[Problem]:
    if not printed.output.pdf:
        return []
    document, file = printed.document, printed.own_template
    problems = signature_problems(document, file, printed.output.reading.signature_lines)
    if file:
        shipped_one = _shipped_template(document.template)
        problems += omission_problems(document, file, printed.job.template, shipped_one, reported)
    return problems


def _proof_problems(printed: Printed) -> list[Problem]:
    document, problems = printed.document, []
    if not printed.output.pdf:
        message = f"The {document.title} is left out: {printed.output.failure}. Install LibreOffice, and build again."
        return [Problem(Source(document.form), message, "print-incomplete")]
    fontless = fonts.without_font(printed.job.fonts)
    if printed.output.reading.has_boxes and not fontless:  # the font that was found for them did not work
        fontless = set(printed.job.fonts) or {c for c in document.as_text() if not c.isascii()} - set(fonts.TICK_BOXES)
    boxed = [value for value in document.expected if fontless & set(value)]
    problems += [Problem(value.source, fonts.no_font_message(value, fontless), "print-incomplete") for value in boxed]
    unexplained = "".join(
        c for c in sorted(fontless) if any(comparable(c) in page for page in printed.output.reading.pages)
    )
    if document.expected and not boxed and (unexplained or printed.output.reading.has_boxes):  # text from elsewhere
        message = fonts.no_font_message(unexplained or "".join(sorted(fontless)), fontless)
        problems.append(Problem(Source(document.form), message, "print-incomplete"))
    remedy = (
        f"Add its tag to {printed.own_template}." if printed.own_template else "Shorten it, or try the other --engine."
    )
    for value in not_printed((value for value in document.expected if value not in boxed), printed.output.reading):
        message = f"{quoted(value)} did not reach the page of the {document.name}, or not all of it. {remedy}"
        problems.append(Problem(value.source, message, "print-incomplete"))
    return problems
