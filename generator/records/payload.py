"""What goes in a bag beside the plan's PDF. Whatever belongs there and cannot be had is left out, and said."""

import io
import re
import zipfile
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import pypdfium2
from lxml import etree

from generator.errors import IapError, UnreadableFileError
from generator.files import read_file, read_if_present, sha256, visible_files
from generator.output.edition import CHECKLIST
from generator.output.findings_workbook import with_links_into
from generator.output.folder import is_signed
from generator.pdf.supplied import preview
from generator.plan.distribution import recipients
from generator.plan.plan import Plan
from generator.records.revisions import Revision
from generator.values.text import fold, listed
from generator.workbook.folder import PeriodFolder

_FINDINGS = "findings.xlsx"
_SOURCES = "sources"
_MOST_NAMED = 3  # files, in one message
_LATEST_CHECKLIST = "qa-checklist-latest.pdf"
_ABSENT = "not in the plan's folder"
_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


@dataclass
class Payload:
    """The files of a bag, and what is to be said of those that it lacks."""

    files: dict[str, bytes] = field(default_factory=dict)  # by name under the bag's `data`
    left_out: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    stale_forms: list[str] = field(default_factory=list)  # a warning that holds even if no new bag is needed
    checklist_is_marked: bool = False  # someone signed or annotated it

    def leave_out(self, names: list[str], reason: str) -> None:
        """Record that the bag lacks these files, and warn of it."""
        if not names:
            return
        self.left_out += names
        shown = names
        if len(names) > _MOST_NAMED + 1:  # "1 more" would be no shorter than its name
            shown = [*names[:_MOST_NAMED], f"{len(names) - _MOST_NAMED} more"]
        self.warnings.append(f"The bag lacks {listed(shown)}: {reason}.")


def read_sources(folder: PeriodFolder) -> dict[str, bytes]:
    """All that the plan is built from, by its name in a period folder."""
    paths = {path.name: path for path in folder.workbooks}
    paths |= {f"attachments/{path.name}": path for path in folder.files("attachments")}
    for subfolder in ("maps", "logos", "templates_docx", "fonts"):
        paths |= {f"{subfolder}/{path.name}": path for path in folder.shared_files(subfolder)}
    return {name: read_file(path) for name, path in paths.items()}


def read_cover_picture(plan: Plan) -> dict[str, bytes]:
    """The cover's picture, by the name under which a period folder would hold it."""
    path = plan.supplied.cover_picture
    if path is None:
        return {}
    root = plan.folder.path if path.is_relative_to(plan.folder.path) else plan.folder.incident
    return {path.relative_to(root).as_posix(): read_file(path)}


def read_scan(path: Path) -> dict[str, bytes]:
    """The scan of a page that was signed in ink, by its name in the bag."""
    if path.suffix.lower() in (".doc", ".docx"):
        raise IapError(f"{path} is not a scan. Give a PDF or a picture of the signed page.")
    scan = read_file(path)
    try:
        preview(path, 1)
    except UnreadableFileError as error:
        raise IapError(f"{path}: {error}") from error
    return {f"signed-cover{path.suffix.lower()}": scan}


def gather(revision: Revision, plan: Plan, sources: Mapping[str, bytes]) -> Payload:
    """The plan, what was built with it, and its sources if they still match it."""
    gatherer = _Gatherer(revision)
    gatherer.check_the_unsigned_pdf()
    gatherer.check_that_the_build_finished()
    gatherer.add_word_files()
    gatherer.add_checklist()
    gatherer.add_working_forms()
    payload = gatherer.payload
    if revision.matches_sources:
        payload.files |= {f"{_SOURCES}/{name}": data for name, data in sources.items()}
        gatherer.add_findings(sources)
        gatherer.warn_of_stale_forms(plan)
    else:
        gatherer.add_findings(())
        payload.leave_out([f"{_SOURCES}/", "plan.json"], "the sources have changed since this revision was built")
    gatherer.leave_out_what_is_out_of_date()
    return payload


class _Gatherer:
    """Fills a payload from a revision's output folder."""

    def __init__(self, revision: Revision) -> None:
        self._revision = revision
        self._folder = revision.folder
        self._written = self._folder.written()
        self._stale = self._folder.stale()
        self.payload = Payload({self._folder.pdf.name: revision.pdf})

    def _read(self, name: str) -> bytes:
        """A file of the plan's folder. Empty if it is not there."""
        return read_if_present(self._folder.path / name) or b""

    def _names_in(self, subfolder: str) -> list[str]:
        """The files that are there, and those that a build put there."""
        present = [f"{subfolder}/{path.name}" for path in visible_files(self._folder.path / subfolder)]
        built = [name for name in self._written if name.rpartition("/")[0] == subfolder]
        return sorted({*present, *built})

    def _is_as_built(self, name: str, data: bytes) -> bool:
        return sha256(data) in self._written.get(name, [])

    def _is_out_of_date(self, name: str, data: bytes) -> bool:
        """Whether this is an earlier build's file, which the last build could not replace."""
        return sha256(data) in self._stale.get(name, []) and not self._is_as_built(name, data)

    def _edited_copies(self, name: str) -> dict[str, bytes]:
        """The copies of a file that builds moved to `edited` because someone had changed them, the earliest first."""
        original = Path(name)
        pattern = re.compile(rf"{re.escape(original.stem)}(?: \((\d+)\))?{re.escape(original.suffix)}")
        numbers = {}  # by name. The first copy has none, and the second is `NAME (2)`
        for path in visible_files(self._folder.path / "edited"):
            if match := pattern.fullmatch(path.name):
                numbers[f"edited/{path.name}"] = int(match[1] or 1)
        copies = {}
        for copy in sorted(numbers, key=lambda copy: numbers[copy]):
            if data := self._read(copy):
                copies[copy] = data
        return copies

    def check_the_unsigned_pdf(self) -> None:
        """Raise IapError if the PDF has no signature, and not the build's checksum either."""
        pdf = self._folder.pdf
        if not is_signed(self._revision.pdf) and not self._is_as_built(pdf.name, self._revision.pdf):
            raise IapError(f"{pdf.name} in {pdf.parent} changed after the build. Run iap build again first.")

    def check_that_the_build_finished(self) -> None:
        """Ask for another build if the last was stopped. A signed plan is filed all the same, with a warning."""
        if not self._folder.is_unfinished:
            return
        stopped = "The last build was stopped before it had made the working forms and the QA checklist."
        if not self._folder.is_sealed:
            raise IapError(f"{stopped} Run iap build again first.")
        self.payload.stale_forms.append(f"{stopped} Run iap build, which keeps the signed PDF, and file again.")

    def add_word_files(self) -> None:
        """Add the Word files from which the PDF was printed, and no others."""
        recorded = self._revision.edition.word_files
        if recorded:
            names = list(recorded)
            printed = ""
        else:
            names = [name for name in self._names_in("forms") if name in self._written]
            printed = _letters_of(self._revision.pdf)
        absent = []
        different = []
        for name in names:
            data = self._read(name)
            if recorded:
                is_the_plans = sha256(data) == recorded[name]
            else:  # an earlier release's PDF does not record them, and that release rebuilt them after signing
                is_the_plans = self._is_as_built(name, data) and _is_printed_in(data, printed)
            if is_the_plans:
                self.payload.files[name] = data
            elif data:
                different.append(name)
            else:
                absent.append(name)
        if (absent or different) and not self._folder.is_sealed:  # then a build puts them right
            altered = listed((different + absent)[:_MOST_NAMED])
            raise IapError(f"{altered} in {self._folder.path} changed after the build. Run iap build again first.")
        self.payload.leave_out(absent if names else ["forms/"], _ABSENT)
        self.payload.leave_out(different, "changed since the PDF was printed")

    def add_checklist(self) -> None:
        """Add the checklist: the one that someone signed or annotated, if any, with other marked copies."""
        in_place = self._read(CHECKLIST)
        marked = self._edited_copies(CHECKLIST)
        blanks = [*self._written.get(CHECKLIST, []), *self._stale.get(CHECKLIST, [])]
        is_annotated = in_place and blanks and sha256(in_place) not in blanks
        if is_signed(in_place) or is_annotated:
            marked[CHECKLIST] = in_place
        if not marked:
            if in_place:
                self.payload.files[CHECKLIST] = in_place
            elif CHECKLIST in self._written:
                self.payload.leave_out([CHECKLIST], _ABSENT)
            return
        signed = [name for name, data in marked.items() if is_signed(data)]
        chosen = signed[-1] if signed else list(marked)[-1]
        self.payload.checklist_is_marked = True
        self.payload.files[CHECKLIST] = marked.pop(chosen)
        if chosen != CHECKLIST:
            marked.pop(CHECKLIST, None)
            if in_place:
                marked[_LATEST_CHECKLIST] = in_place
            self.payload.warnings.append(
                f"The checklist that is filed is {chosen}. It was signed or annotated before the last build, so it "
                "may be of an earlier draft."
            )
        self.payload.files |= marked

    def add_working_forms(self) -> None:
        """Add the period's other forms as they now are, since staff sign some, and their edited copies."""
        absent = []
        for name in self._names_in("working"):
            if data := self._read(name):
                self.payload.files[name] = data
            else:
                absent.append(name)
            self.payload.files |= self._edited_copies(name)
        self.payload.leave_out(absent, _ABSENT)

    def add_findings(self, sources: Collection[str]) -> None:
        """Add the workbook of findings, with its links leading to the bag's copies of these sources."""
        findings = self._read(_FINDINGS)
        if not findings:
            self.payload.leave_out([_FINDINGS], _ABSENT)
            return
        try:
            self.payload.files[_FINDINGS] = with_links_into(findings, _SOURCES, sources)
        except UnreadableFileError:
            self.payload.leave_out([_FINDINGS], "it is damaged")

    def leave_out_what_is_out_of_date(self) -> None:
        """Take out the files that the last build could not replace.

        An earlier draft's checklist must not pass for this plan's.
        """
        names = [name for name in self._stale if name in self.payload.files and not name.startswith("forms/")]
        out_of_date = [name for name in names if self._is_out_of_date(name, self._read(name))]
        if self.payload.checklist_is_marked and CHECKLIST in out_of_date:  # a marked copy is filed under its name
            out_of_date[out_of_date.index(CHECKLIST)] = _LATEST_CHECKLIST
        for name in out_of_date:
            del self.payload.files[name]
        self.payload.leave_out(out_of_date, "out of date")
        if names and not self._folder.is_unfinished:
            self.payload.stale_forms.append(
                f"The last build could not update {listed(names)}. Close what is open, run iap build, and file again."
            )

    def warn_of_stale_forms(self, plan: Plan) -> None:
        """Warn of workbooks that were saved since their working forms were printed.

        A 214 is often filled in after the last build, and is no part of what the PDF vouches for.
        """
        if not self._written:
            return
        built_at = (self._folder.state / "written.json").stat().st_mtime  # every build writes it
        newer = [name for name in _working_workbooks(plan) if (plan.folder.path / name).stat().st_mtime > built_at]
        if newer:
            self.payload.stale_forms.append(
                f"{listed(newer)} changed after the last build, so the printed forms under working/ may be behind. "
                "Run iap build, and file again."
            )


def _working_workbooks(plan: Plan) -> list[str]:
    """The files, each once, that hold what prints outside the plan: other forms, results and the distribution list."""
    files = []
    for number, forms in plan.forms.items():
        if number not in plan.order:
            files += [form.file for form in forms if form.has_content and form.file]
    files += [source.file for source in plan.results.by_row]
    files += [recipient.source.file for recipient in recipients(plan)]
    return list(dict.fromkeys(files))


def _letters_of(pdf: bytes) -> str:
    """All the PDF's text, with no spaces, so that a word is found even where it was broken."""
    with pypdfium2.PdfDocument(pdf) as document:
        return "".join(fold(page.get_textpage().get_text_bounded()).replace(" ", "") for page in document)


def _is_printed_in(word_file: bytes, letters: str) -> bool:
    """Whether each word of the Word file's body, headers and footers is among a PDF's letters."""
    parser = etree.XMLParser(resolve_entities=False)
    with zipfile.ZipFile(io.BytesIO(word_file)) as archive:
        parts = [name for name in archive.namelist() if re.fullmatch(r"word/(document|header|footer)\d*\.xml", name)]
        for part in parts:
            for run in etree.fromstring(archive.read(part), parser).iter(f"{_WORD}t"):
                words = fold(run.text or "").split()
                if not all(word in letters for word in words):
                    return False
    return True
