"""The order of the stages: workbooks, plan, findings, Word, PDF. `check`, `export` and `build` are the Python API."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from generator.checks import check_plan
from generator.cycle.companions import calendar_file, companion_documents
from generator.documents.contents import form_documents
from generator.documents.contents.reports import missing_parts, quality_checklist
from generator.findings import Finding
from generator.output.contents import PlanFiles, Section
from generator.output.edition import folder_to_build
from generator.output.findings_workbook import findings_file
from generator.output.folder import PlanFolder, locked
from generator.pdf.attachments import supplied_parts
from generator.pdf.cache import Cache
from generator.pdf.drawn_map import drawn_map_parts
from generator.pdf.printer import WORKER_MODULES, Printer, Progress
from generator.pdf.supplied import examine_supplied
from generator.pdf.workers import Workers
from generator.plan.export import export_plan, fingerprint
from generator.plan.loading import load_plan
from generator.plan.plan import Plan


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


def read(directory: Path) -> Plan:
    """The plan in a period folder, or in an incident's latest. Raises IapError if there is no cover workbook."""
    plan = load_plan(directory)
    plan.problems += examine_supplied(plan)
    return plan


def check(directory: Path) -> list[Finding]:
    return check_plan(read(directory))


def export(directory: Path) -> dict[str, Any]:
    return export_plan(load_plan(directory, with_history=False))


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
    with Workers(parallel, WORKER_MODULES) as workers:
        if not (use_cache and output.is_dir()):
            workers.start()  # they load while the workbooks are read
        plan = read(directory)
        printer = Printer(engine, plan.folder, workers=workers, progress=progress)
        with locked(PlanFolder(output, plan.name).lock):
            findings = check_plan(plan)
            folder = folder_to_build(output, plan.name, fingerprint(plan), draft or any(f.blocks for f in findings))
            plan.revision, printer.cache = folder.revision, Cache(folder.state / "cache", use_cache)
            return _build(plan, findings, folder, printer, draft, packet)


def _build(
    plan: Plan, findings: list[Finding], folder: PlanFolder, printer: Printer, draft: bool, packet: bool
) -> Build:
    problems_before = len(plan.problems)
    forms = [document for number in plan.order for document in form_documents(plan, number)]
    *prints, checklist = printer.print(
        [*forms, *companion_documents(plan, printer.cache, packet), quality_checklist(plan, findings)]
    )
    in_plan, working = prints[: len(forms)], prints[len(forms) :]
    others = drawn_map_parts(plan, printer) + supplied_parts(plan, printer)
    spoiling = [replace(problem, in_plan=True) for one in in_plan for problem in one.problems]
    sources = {problem.source for problem in spoiling}
    plan.problems += spoiling
    plan.problems += [
        replace(p, in_plan=False) for one in (*working, checklist) for p in one.problems if p.source not in sources
    ]
    if len(plan.problems) > problems_before:
        findings = check_plan(plan)
        checklist = printer.print([quality_checklist(plan, findings)])[0]
    draft = draft or any(finding.blocks for finding in findings)
    files = PlanFiles(plan, in_plan + printer.print(missing_parts(plan, findings)), others, draft, printer.cache)
    was_kept = folder.is_sealed
    set_aside = folder.publish(
        ({} if was_kept else {folder.pdf.name: files.plan_pdf()})
        | files.word_files()
        | files.working_files(working)
        | (files.extracts() if packet else {})
        | (
            {"qa-checklist.pdf": files.standalone_pdf(checklist)}
            if checklist.output.pdf and not plan.is_briefing
            else {}
        )
        | findings_file(findings, plan.folder.path, folder.path, printer.cache)
        | calendar_file(plan, printer.cache)
    )
    printer.cache.drop_unused()
    prevents_pdfa = [part.source for part in files.parts if not part.archival]
    return Build(folder.pdf, draft, folder.revision, findings, files.sections, prevents_pdfa, was_kept, set_aside)
