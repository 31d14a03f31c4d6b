"""The order of the stages: workbooks, plan, findings, Word, PDF. `check`, `export` and `build` are the Python API."""

from dataclasses import dataclass, replace
from pathlib import Path

from generator.checking import check, export, read
from generator.checks import check_plan
from generator.cycle.companions import calendar_file, companion_documents
from generator.documents.contents import form_documents
from generator.documents.contents.reports import missing_parts, quality_checklist
from generator.findings import Finding
from generator.output.contents import PlanFiles, Section, prepare_to_assemble
from generator.output.edition import folder_to_build
from generator.output.findings_workbook import start_findings_file
from generator.output.folder import PlanFolder, locked
from generator.pdf.attachments import supplied_parts
from generator.pdf.cache import Cache
from generator.pdf.drawn_map import drawn_map_parts
from generator.pdf.printer import WORKER_MODULES, Printer, Progress
from generator.pdf.workers import Workers
from generator.plan.export import fingerprint
from generator.plan.plan import Plan

__all__ = ["Build", "build", "check", "export"]


@dataclass(frozen=True)
class Build:
    pdf: Path
    draft: bool
    revision: int
    findings: list[Finding]
    contents: list[Section]
    prevents_pdfa: list[str]  # the supplied files that keep the plan from being PDF/A
    was_kept: bool  # the PDF is signed or filed and still matches, so it was left as it is
    set_aside: list[Path]  # where edited output files were moved

    @property
    def pages(self) -> int:
        return sum(section.pages for section in self.contents)


def build(
    directory: Path,
    output: Path = Path("output"),
    *,
    draft: bool = False,
    engine: str = "auto",
    use_cache: bool = True,
    packet: bool = False,
    parallel: bool = False,
    progress: Progress | None = None,
) -> Build:
    """Check, fill, convert and assemble. `parallel` spawns processes, so the caller needs a `__main__` guard."""
    with Workers(parallel, WORKER_MODULES) as workers:  # they load while the workbooks are read
        plan = read(directory)
        printer = Printer(engine, plan.folder, workers=workers, progress=progress)
        with locked(PlanFolder(output, plan.name).lock):
            findings, sources = check_plan(plan), fingerprint(plan)
            folder = folder_to_build(output, plan.name, sources, draft or any(f.blocks for f in findings))
            plan.revision, printer.cache = folder.revision, Cache(folder.state / "cache", use_cache)
            return _build(plan, findings, sources, folder, printer, draft, packet)


def _build(
    plan: Plan, findings: list[Finding], sources: str, folder: PlanFolder, printer: Printer, draft: bool, packet: bool
) -> Build:
    checked = len(plan.problems)
    forms = printer.start([document for number in plan.order for document in form_documents(plan, number)])
    working = printer.start([*companion_documents(plan, printer.cache, packet), quality_checklist(plan, findings)])
    others = drawn_map_parts(plan, printer) + supplied_parts(plan, printer)
    prepare_to_assemble()
    plan.problems += [replace(problem, in_plan=True) for one in printer.finish(forms) for problem in one.problems]
    findings = check_plan(plan) if len(plan.problems) > checked else findings
    draft = draft or any(finding.blocks for finding in findings)
    files = PlanFiles(plan, forms + printer.print(missing_parts(plan, findings)), others, draft, printer.cache)
    was_kept = folder.is_sealed
    # The plan is assembled while the workers are still on the working forms, which cannot make it a draft.
    contents = ({} if was_kept else {folder.pdf.name: files.plan_pdf(sources)}) | files.word_files()
    checklist = printer.finish(working).pop()
    reported = {problem.source for one in forms for problem in one.problems}
    plan.problems += [
        replace(p, in_plan=False) for one in (*working, checklist) for p in one.problems if p.source not in reported
    ]
    if len(plan.problems) > checked:
        findings = check_plan(plan)
        checklist = printer.print([quality_checklist(plan, findings)])[0]
    listing = start_findings_file(findings, plan.folder.path, folder.path, printer)
    contents |= files.working_files(working) | (files.extracts() if packet else {})
    if checklist.output.pdf and not plan.is_briefing:
        contents["qa-checklist.pdf"] = files.standalone_pdf(checklist)
    set_aside = folder.publish(contents | calendar_file(plan, printer.cache) | listing())
    printer.cache.drop_unused()
    prevents_pdfa = [part.source for part in files.parts if not part.archival]
    return Build(folder.pdf, draft, folder.revision, findings, files.sections, prevents_pdfa, was_kept, set_aside)
