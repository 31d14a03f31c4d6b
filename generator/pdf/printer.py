"""Print documents: choose each one's template and engine, use the cache, and hold the result to the proof."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from itertools import zip_longest
from pathlib import Path

from generator import limits
from generator.documents import fonts
from generator.documents.document import Document
from generator.errors import IapError, UnreadableFileError
from generator.files import shipped
from generator.findings import Problem, Source
from generator.pdf.builtin import Builtin
from generator.pdf.cache import Cache, cache_key
from generator.pdf.engine import Engine
from generator.pdf.jobs import Job, Output, run_builtin_job, run_jobs
from generator.pdf.libreoffice import find_libreoffice
from generator.pdf.own_templates import omission_problems, signature_problems
from generator.pdf.part import Part
from generator.pdf.proof import comparable, not_printed
from generator.pdf.workers import Task, Workers
from generator.values.text import quoted
from generator.workbook.folder import PeriodFolder
from generator.zips import read_office_file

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
    """A document on its way through an engine. It has its output once the printer has finished it."""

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
    def faults(self) -> int:
        """How much is wrong with the output. Each value that is not on the page counts as one."""
        reading = self.output.reading
        count = len(not_printed(self.document.expected, reading))
        if reading.has_boxes:
            count += 1
        if not self.output.pdf:
            count += 1
        return count

    def as_part(self) -> Part:
        """The printed pages, ready to be merged with others."""
        document = self.document
        reading = self.output.reading
        lines = reading.signature_lines[: len(document.signers)]
        return Part(
            document.form,
            f"{document.title}, part {document.part}" if document.part else document.title,
            self.output.pdf,
            len(reading.pages),
            document.source,
            has_page_box=not self.own_template and document.form != "200",
            signatures=list(zip_longest(document.signers, lines)),
        )


@cache
def _shipped_template(name: str) -> bytes:
    return (shipped("templates_docx") / f"{name}.docx").read_bytes()


class Printer:
    """Prints documents, sharing the work with the workers. `start` offers them, and `finish` waits and proves."""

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
        self.folder = folder
        self.cache = cache or Cache()
        self.workers = workers or Workers()
        self.progress = progress
        templates = folder.shared_files("templates_docx") if folder else []
        font_files = folder.shared_files("fonts") if folder else []
        self._own_templates = {path.name.lower(): path for path in templates}
        self.own_fonts = [path for path in font_files if path.suffix.lower() in fonts.SUFFIXES]
        self._queued: dict[Printed, Task[Output] | None] = {}  # None waits for LibreOffice's next batch
        self._done = 0

    @property
    def would_only_wait(self) -> bool:
        """Whether something is being printed, and there is a worker for each such thing."""
        tasks = list(self._queued.values())
        return 0 < len(tasks) <= self.workers.count and all(tasks)

    def print(self, documents: Sequence[Document]) -> list[Printed]:
        """Print the documents, and return once they are finished."""
        return self.finish(self.start(documents))

    def print_as_shipped(self, document: Document) -> Printed:
        """Print from the standard template, even if the team has its own."""
        prints = [self._prepare(document, may_be_own=False)]
        self._queue(prints)
        return self.finish(prints)[0]

    def start(self, documents: Sequence[Document]) -> list[Printed]:
        """Offer the documents to the workers, except those that are in the cache."""
        prints = [self._prepare(document) for document in documents]
        self._queue(prints)
        return prints

    def print_what_no_worker_has(self, prints: list[Printed]) -> None:
        """Do this process's share. The workers start at the front, so it starts at the back."""
        for printed in reversed(prints):
            task = self._queued.get(printed)
            if task and task.take_back():
                self._keep(printed, task.result())

    def finish(self, prints: list[Printed]) -> list[Printed]:
        """Wait for the output and prove it. What failed is tried with the standard template, or the other engine."""
        self._collect(prints)
        broken = [printed for printed in prints if printed.own_template and not printed.output.docx]
        for printed in broken:
            self._use_shipped_template(printed, printed.output.failure)
        self._run(broken)
        faults = {printed: _proof_problems(printed) for printed in prints}
        if self.for_word_files is not self.usual:
            failed = [printed for printed in prints if faults[printed] and all(printed.job.fonts.values())]
            self._try_other_engine(failed)
            faults |= {printed: _proof_problems(printed) for printed in failed}
        for printed in prints:
            if not printed.output.pdf and self.usual.name == "libreoffice":
                raise IapError(
                    f"{printed.document.title}: {printed.output.failure}. Try again, or use --engine builtin."
                )
            reported = {problem.source for problem in faults[printed]}
            printed.problems += faults[printed] + _template_problems(printed, reported)
            _log.info(
                "Printed %s with %s: %d pages",
                printed.document.title,
                printed.engine.name,
                len(printed.output.reading.pages),
            )
        return prints

    def _prepare(self, document: Document, may_be_own: bool = True) -> Printed:
        chosen = fonts.choose_fonts(fonts.UNUSUAL.findall(document.as_text()), self.own_fonts)
        job = Job(
            _shipped_template(document.template),
            document.plain_context(),
            chosen,
            bool(document.signers),
            document.part,
        )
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
            replace(printed, engine=self.for_word_files if printed.engine is self.usual else self.usual)
            for printed in failed
        ]
        self._run(seconds)
        for first, second in zip(failed, seconds, strict=True):
            if second.faults < first.faults:
                first.engine, first.output = second.engine, second.output

    def _run(self, prints: list[Printed]) -> None:
        self._queue(prints)
        self._collect(prints)

    def _queue(self, prints: list[Printed]) -> None:
        for printed in prints:
            if entry := self.cache.get(printed.cache_key):
                printed.output = Output.from_entry(entry)
            elif isinstance(printed.engine, Builtin):
                self._queued[printed] = self.workers.start(partial(run_builtin_job, printed.job))
            else:
                self._queued[printed] = None

    def _collect(self, prints: list[Printed]) -> None:
        self.print_what_no_worker_has(prints)
        for printed in prints:
            if printed not in self._queued:
                continue
            if task := self._queued[printed]:
                self._keep(printed, task.result())
            else:
                self._run_libreoffice_batch(printed.engine)

    def _run_libreoffice_batch(self, engine: Engine) -> None:
        """Print all that is waiting for LibreOffice at once, since starting it takes seconds."""
        batch = [printed for printed, task in self._queued.items() if not task]
        outputs = run_jobs([printed.job for printed in batch], engine)
        for printed, output in zip(batch, outputs, strict=True):
            self._keep(printed, output)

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
    """What the template lacks: signature lines and, if it is the team's own, tags."""
    if not printed.output.pdf:
        return []
    document = printed.document
    problems = signature_problems(document, printed.own_template, printed.output.reading.signature_lines)
    if printed.own_template:
        standard = _shipped_template(document.template)
        problems += omission_problems(document, printed.own_template, printed.job.template, standard, reported)
    return problems


def _proof_problems(printed: Printed) -> list[Problem]:
    """A problem for each value that is not on the page, or not readable there."""
    document = printed.document
    if not printed.output.pdf:
        message = f"The {document.title} is left out: {printed.output.failure}. Install LibreOffice, and build again."
        return [Problem(Source(document.form), message, "print-incomplete")]

    fontless = _characters_without_a_font(printed)
    boxed = [value for value in document.expected if fontless & set(value)]
    problems = [Problem(value.source, fonts.no_font_message(value, fontless), "print-incomplete") for value in boxed]
    if document.expected and not boxed:
        problems += _boxes_from_no_cell(printed, fontless)

    remedy = "Shorten it, or try the other --engine."
    if printed.own_template:
        remedy = f"Add its tag to {printed.own_template}."
    readable = (value for value in document.expected if value not in boxed)
    for value in not_printed(readable, printed.output.reading):
        message = f"{quoted(value)} did not reach the page of the {document.name}, or not all of it. {remedy}"
        problems.append(Problem(value.source, message, "print-incomplete"))
    return problems


def _characters_without_a_font(printed: Printed) -> set[str]:
    fontless = fonts.without_font(printed.job.fonts)
    if fontless or not printed.output.reading.has_boxes:
        return fontless
    # Every character seemed to have a font, and yet there are boxes. So any unusual one may be the cause.
    beyond_ascii = {character for character in printed.document.as_text() if not character.isascii()}
    return set(printed.job.fonts) or beyond_ascii - set(fonts.TICK_BOXES)


def _boxes_from_no_cell(printed: Printed, fontless: set[str]) -> list[Problem]:
    """A problem if text that the proof does not follow, such as a file's name, has characters without a font."""
    reading = printed.output.reading
    candidates = sorted(fontless)
    on_the_pages = [
        character for character in candidates if any(comparable(character) in page for page in reading.pages)
    ]
    if not on_the_pages and not reading.has_boxes:
        return []
    message = fonts.no_font_message("".join(on_the_pages or candidates), fontless)
    return [Problem(Source(printed.document.form), message, "print-incomplete")]
