"""One form's way from template to read-back PDF. A job is plain data, so that any process can do it."""

import gc
import json
import traceback
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace

from generator.documents.document import Context
from generator.documents.fonts import Font, fonts_used
from generator.errors import UnreadableFileError
from generator.pdf.builtin import Builtin
from generator.pdf.cache import CacheEntry
from generator.pdf.engine import Engine, Failure, WordFile
from generator.pdf.proof import Reading, read_back

# Points left free at the foot of a page: first as few as look right, then enough for any error in the estimate.
_SLACKS = (1.5, 6, 16, 80)


@dataclass(frozen=True)
class Job:
    """All that is needed to print one form."""

    template: bytes
    context: Context
    fonts: dict[str, Font | None]
    is_signed: bool
    part: int = 0  # as in Document


@dataclass(frozen=True)
class Output:
    """What came of a job: the Word file, its PDF, and what can be read from that."""

    docx: bytes = b""
    pdf: bytes = b""
    reading: Reading = field(default_factory=lambda: Reading([], []))
    failure: str = ""  # of the template if there is no Word file, else of the engine
    tag_fault: str = ""  # a traceback for the log, if the PDF has only its engine's tags

    def as_entry(self) -> CacheEntry:
        return {"docx": self.docx, "pdf": self.pdf, "reading": json.dumps(asdict(self.reading)).encode()}

    @classmethod
    def from_entry(cls, entry: CacheEntry) -> "Output":
        return cls(entry["docx"], entry["pdf"], Reading(**json.loads(entry["reading"])))


@dataclass(frozen=True)
class _Attempt:
    output: Output
    expected_pages: int | None = None  # None if the form was not fitted to its pages

    @property
    def pages(self) -> int:
        return len(self.output.reading.pages)

    @property
    def runs_over(self) -> bool:
        return self.expected_pages is not None and 0 < self.expected_pages < self.pages

    def improves_on(self, other: "_Attempt") -> bool:
        return bool(self.output.pdf) and (self.pages == self.expected_pages or self.pages < other.pages)


def run_jobs(jobs: Sequence[Job], engine: Engine) -> list[Output]:
    """Fill, convert and read back each job. A form that runs past its pages is fitted again, more loosely."""
    best = _attempt(jobs, engine, _SLACKS[0])
    for slack in _SLACKS[1:]:
        too_long = [index for index, attempt in enumerate(best) if attempt.runs_over]
        looser = _attempt([jobs[index] for index in too_long], engine, slack)
        for index, attempt in zip(too_long, looser, strict=True):
            if attempt.improves_on(best[index]):
                best[index] = attempt
    return [attempt.output for attempt in best]


def run_builtin_job(job: Job) -> Output:
    """Do one job with the built-in engine. This is what a worker is given."""
    output = run_jobs([job], Builtin())[0]
    # A Word document is a few Python objects in a cycle, holding megabytes that the collector cannot see.
    gc.collect(generation=1)
    return output


def _attempt(jobs: Sequence[Job], engine: Engine, slack: float) -> list[_Attempt]:
    """Fill each job's template, and convert all those that could be filled in one batch."""
    from generator.documents.filling import Filled, fill_template

    attempts: dict[int, _Attempt] = {}
    filled: dict[int, Filled] = {}
    for index, job in enumerate(jobs):
        try:
            filled[index] = fill_template(job.template, job.context, job.fonts, slack, job.part)
        except UnreadableFileError as error:
            attempts[index] = _Attempt(Output(failure=str(error)))

    files = [WordFile(form.docx, fonts_used(jobs[index].fonts)) for index, form in filled.items()]
    pdfs = engine.convert(files) if files else []
    for (index, form), pdf in zip(filled.items(), pdfs, strict=True):
        if isinstance(pdf, Failure):
            output = Output(form.docx, failure=pdf.cause)
        else:
            output = _with_true_tags(Output(form.docx, pdf, read_back(pdf, jobs[index].is_signed)))
        attempts[index] = _Attempt(output, form.expected_pages)
    return [attempts[index] for index in range(len(jobs))]


def _with_true_tags(output: Output) -> Output:
    """The output with tags that follow the form, and with the links that its engine overlooked."""
    from generator.pdf.form_tags import retagged
    from generator.pdf.links import overlooked_links, with_links

    try:
        links = overlooked_links(output.pdf, output.docx)
        return replace(output, pdf=with_links(retagged(output.pdf, output.docx), links))
    except Exception:  # any template may meet any version of LibreOffice, and better tags are not worth the plan
        return replace(output, tag_fault=traceback.format_exc())
