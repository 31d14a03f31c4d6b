"""Which of a plan's revisions is to be filed."""

from dataclasses import dataclass
from pathlib import Path

from generator.errors import IapError
from generator.files import is_present, read_if_present
from generator.output.edition import Edition, edition_of
from generator.output.folder import PlanFolder
from generator.plan.plan import Plan
from generator.records.signatures import SignatureReport, check_signatures


@dataclass(frozen=True)
class Revision:
    """A plan's PDF as it is now. The first issue is revision 0."""

    folder: PlanFolder
    pdf: bytes
    report: SignatureReport
    edition: Edition  # as it was signed: a PDF's properties can be changed without breaking a signature
    matches_sources: bool

    @property
    def unsigned_fields(self) -> list[str]:
        """The names of the approvers' fields that hold no signature."""
        signed = {signature.field for signature in self.report.signatures}
        return [name for name in self.edition.approvers if name not in signed]

    @property
    def is_signed(self) -> bool:
        """Whether every approver has signed."""
        return bool(self.report.signatures) and not self.unsigned_fields


def not_built(plan: Plan, output: Path, revision: int = 0) -> IapError:
    """The error for a plan that is not in the output folder. It points to the launchers' folder, if it is there."""
    pdf = PlanFolder(output, plan.name, revision).pdf
    message = f"There is no {pdf}. Build the plan first, or name its output folder with --output."
    launchers_output = plan.folder.incident / "output"
    if is_present(PlanFolder(launchers_output, plan.name, revision).pdf):
        message += f' The Build plan launcher made one, so add: --output "{launchers_output}"'
    return IapError(message)


class Revisions:
    """Every revision of the plan that is in the output folder."""

    def __init__(self, plan: Plan, output: Path) -> None:
        self._latest = PlanFolder.latest(output, plan.name)
        self._plan = plan
        self._sound: dict[int, Revision] = {}
        self._refusals: dict[int, str] = {}  # by revision, why it can never be filed as it is
        for number in range(self._latest.revision + 1):
            self._read(PlanFolder(output, plan.name, number), plan)

    def _read(self, folder: PlanFolder, plan: Plan) -> None:
        """Note a folder's revision as sound, or else why it cannot be filed. One with no PDF is passed over."""
        pdf = read_if_present(folder.pdf)
        if pdf is None:
            return
        report = check_signatures(pdf)
        edition = edition_of(report.as_first_signed) or edition_of(pdf)
        if edition is None:
            refusal = "is damaged, or was replaced by another PDF. Put back a good copy, or build again."
        elif edition.draft:
            refusal = "is a draft, and cannot be filed. Fix or waive any errors, build without --draft, and sign it."
        elif report.changes:
            refusal = f"cannot be filed. {report.changes[0]} Put back a good copy."
        else:
            self._sound[folder.revision] = Revision(folder, pdf, report, edition, edition.matches(plan))
            return
        self._refusals[folder.revision] = f"{folder.pdf} {refusal}"

    @property
    def signed(self) -> list[Revision]:
        """Those that every approver has signed, the earliest first."""
        return [revision for revision in self._sound.values() if revision.is_signed]

    def numbered(self, number: int) -> Revision:
        """That revision, whether or not it still matches the workbooks."""
        if number in self._sound:
            return self._sound[number]
        if number in self._refusals:
            raise IapError(self._refusals[number])
        raise not_built(self._plan, self._latest.output, number)

    def current(self, prefer_signed: bool) -> Revision:
        """The latest revision that matches the workbooks and is no draft."""
        matching = [revision for revision in self._sound.values() if revision.matches_sources]
        signed = [revision for revision in matching if revision.is_signed]
        if prefer_signed and signed:
            return signed[-1]
        if matching:
            return matching[-1]
        latest = self.numbered(self._latest.revision)
        raise IapError(
            f"The workbooks, maps or attachments have changed since {latest.folder.pdf.name} was built. Run iap build, "
            "have the result signed, and file that."
        )
