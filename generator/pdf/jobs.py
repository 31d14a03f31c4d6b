"""One form's way from template to read-back PDF. A job is plain data, so that any process can do it."""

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
    template: bytes
    context: Context
    fonts: dict[str, Font | None]
    is_signed: bool


@dataclass(frozen=True)
class Output:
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


def run_jobs(jobs: Sequence[Job], engine: Engine) -> list[Output]:
    """A form that runs past the pages that it was fitted to is fitted again, more loosely."""
    outputs, expected = _attempt(jobs, engine, _SLACKS[0])
    for slack in _SLACKS[1:]:
        over = [index for index, pages in enumerate(expected) if pages and len(outputs[index].reading.pages) > pages]
        looser, looser_expected = _attempt([jobs[index] for index in over], engine, slack)
        for index, output, pages in zip(over, looser, looser_expected, strict=True):
            printed = len(output.reading.pages)
            if output.pdf and (printed == pages or printed < len(outputs[index].reading.pages)):
                outputs[index], expected[index] = output, pages
    return outputs


def run_builtin_job(job: Job) -> Output:
    return run_jobs([job], Builtin())[0]


def _attempt(jobs: Sequence[Job], engine: Engine, slack: float) -> tuple[list[Output], list[int | None]]:
    from generator.documents.filling import fill_template

    outputs, expected, files = [Output()] * len(jobs), list[int | None]([None] * len(jobs)), {}
    for index, job in enumerate(jobs):
        try:
            filled = fill_template(job.template, job.context, job.fonts, slack)
        except UnreadableFileError as error:
            outputs[index] = Output(failure=str(error))
        else:
            files[index] = WordFile(filled.docx, fonts_used(job.fonts))
            expected[index] = filled.expected_pages
    for (index, file), pdf in zip(files.items(), engine.convert(list(files.values())) if files else [], strict=True):
        if isinstance(pdf, Failure):
            outputs[index] = Output(file.data, failure=pdf.cause)
        else:
            outputs[index] = _with_true_tags(Output(file.data, pdf, read_back(pdf, jobs[index].is_signed)))
    return outputs, expected


def _with_true_tags(output: Output) -> Output:
    from generator.pdf.form_tags import retagged
    from generator.pdf.links import overlooked_links, with_links

    try:
        links = overlooked_links(output.pdf, output.docx)
        return replace(output, pdf=with_links(retagged(output.pdf, output.docx), links))
    except Exception:  # any template may meet any version of LibreOffice, and better tags are not worth the plan
        return replace(output, tag_fault=traceback.format_exc())
