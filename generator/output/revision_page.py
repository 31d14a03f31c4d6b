"""The page after a revision's cover, which says what changed from the plan that it replaces."""

from collections.abc import Callable
from dataclasses import replace

from generator.documents.contents.reports import report, section
from generator.documents.document import Context, Document
from generator.errors import ReadError
from generator.files import read_if_present
from generator.findings import Problem, Source
from generator.forms import all_forms
from generator.output.differences import differences
from generator.output.edition import read_edition
from generator.output.folder import PlanFolder
from generator.output.printed_values import PrintedValues
from generator.output.publishing import PRINTED_VALUES
from generator.plan.plan import Plan
from generator.plan.privacy import withholder
from generator.plan.settings import withholds_personal_details
from generator.values.value import Value

_HEADINGS = ("What", "Before", "Now")
_COMPARE_BY_HAND = "so the changes cannot be listed. Compare the two plans, or replace every page."


class _NoValuesError(Exception):
    """The old values are not to be had. The message says why, for the plan's readers."""


def revision_pages(plan: Plan, now: PrintedValues, folder: PlanFolder) -> list[Document]:
    """The page that lists a revision's changes, or nothing for a first issue."""
    if not folder.revision or _was_sealed_without_one(folder):
        return []
    replaced = replace(folder, revision=folder.revision - 1)
    reason = plan.cover["revision_reason"]
    problems = []
    try:
        old = _values_of(replaced)
    except _NoValuesError as error:
        changes = [section("What changed", [[f"{error}, {_COMPARE_BY_HAND}"]])]
    except ReadError as error:
        changes = [section("What changed", [[f"The replaced plan could not be read, {_COMPARE_BY_HAND}"]])]
        message = f"The revision's page does not list the changes. {error}"
        problems.append(Problem(Source("200"), message, "print-incomplete", is_harmless=True))
    else:
        changes = _changes(old, now, _privacy_filter(plan))
        if reason and reason == old.reason and replaced.revision:
            message = f"Revision Reason is still that of revision {replaced.revision}. Type this revision's reason."
            problems.append(Problem(reason.source, message, "value-invalid", is_harmless=True))

    earlier = f"revision {replaced.revision}" if replaced.revision else "the first issue"
    opening = [[f"This revision replaces {earlier} of this plan, {replaced.pdf.name}."]]
    if reason:
        opening.append([f"Reason: {reason}"])
    sections = [section(f"Revision {folder.revision}", opening), *changes]
    document = report(plan, f"Changes in Revision {folder.revision}", sections, "revision")
    texts = []
    for change in changes:
        for row in change["rows"]:
            texts += row
    # Each has a source of its own, so that the proof counts a text that stands twice.
    document.expected = [reason]
    document.expected += [Value(text, Source("revision", row=number)) for number, text in enumerate(texts)]
    document.problems = problems
    return [document]


def _was_sealed_without_one(folder: PlanFolder) -> bool:
    """Whether this revision's PDF is the first release's, and is being kept as it is."""
    edition = read_edition(folder.pdf) if folder.is_sealed else None
    return edition is not None and edition.fingerprint_format == 1


def _values_of(folder: PlanFolder) -> PrintedValues:
    """What the plan in a folder printed. Raises _NoValuesError or ReadError if that cannot be told."""
    edition = read_edition(folder.pdf)
    if edition is None:
        raise _NoValuesError("The replaced plan is damaged or is no longer in the output folder")
    if edition.fingerprint_format == 1:
        raise _NoValuesError("The replaced plan was made by an earlier release, which kept no list of its values")
    values = PrintedValues.from_json(read_if_present(folder.path / PRINTED_VALUES) or b"")
    if values is None or not edition.has_fingerprint(values.cells_fingerprint, values.values_fingerprint):
        raise _NoValuesError(f"The replaced plan's list of values, {PRINTED_VALUES}, is missing or damaged")
    return values


def _privacy_filter(plan: Plan) -> Callable[[str], str]:
    """What takes today's personal details out of a text, so that none comes back under Before."""
    if withholds_personal_details(plan.profile, plan.rule_settings):
        return withholder(plan.withheld)
    return str


def _changes(old: PrintedValues, now: PrintedValues, withhold: Callable[[str], str]) -> list[Context]:
    """A section for each form that was added, removed or changed, and one for the forms that draw on those."""
    sections = []
    for title in now.parts | old.parts:
        found = differences(old.parts.get(title, []), now.parts.get(title, []))
        rows = [(withhold(difference.what), withhold(difference.before), difference.now) for difference in found]
        if title not in old.parts:
            sections.append(section(f"{title} (added)", rows, _HEADINGS, "This form is new."))
        elif title not in now.parts:
            sections.append(section(f"{withhold(title)} (removed)", rows, _HEADINGS, "This form is withdrawn."))
        elif rows:
            sections.append(section(title, rows, _HEADINGS))
    if old.made_with != now.made_with:  # the pages cannot be compared
        if sections:
            sections.append(section("Other forms", [["Those that draw on these, such as a 204, change with them."]]))
    elif following := _changed_in_consequence(old, now):
        sections.append(section("These forms changed too, as they draw on others", [["; ".join(following)]]))
    nothing = "No printed value differs. Something that does not print, such as a waiver, may have changed."
    return sections or [section("What changed", [[nothing]])]


def _changed_in_consequence(old: PrintedValues, now: PrintedValues) -> list[str]:
    """The forms whose own values are as they were, and whose pages are not. The cover always names the revision."""
    titles = []
    for title, checksum in now.pages.items():
        pages_differ = title in old.pages and old.pages[title] != checksum
        if pages_differ and old.parts.get(title) == now.parts[title] and title != all_forms()["200"].name:
            titles.append(title)
    return titles
